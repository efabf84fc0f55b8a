import { Player } from '../playback/player.js';
import type { History } from '../playback/race.js';
import { replayOf } from '../playback/replay.js';
import type { Scene } from '../playback/scene.js';
import { Walk } from '../playback/walk.js';
import type { Frame, Size } from '../view/frame.js';
import type { Theme } from '../view/theme.js';
import type { Mouse } from './input.js';
import type { Binding } from './play-keys.js';
import { PlayScreen, type PlayScreenOptions } from './play-screen.js';
import type { Host, Screen } from './screen.js';
import { WalkPad } from './walk-pad.js';

/** The lifted fog stays up this long after the last key, so that one that is still held down cannot steer the race. */
const LIFTED_MS = 3000;

export interface WalkScreenOptions extends PlayScreenOptions {
  readonly history?: History;
  /** Is given each walk once it has ended or been left, and returns what went wrong in keeping it, if anything. */
  readonly keep?: (walk: Walk) => string | undefined;
}

/** One person walks a scene's level. Then the fog lifts, and their route races its algorithms. */
export class WalkScreen implements Screen {
  private pad!: WalkPad;
  private race: PlayScreen | undefined;
  private timer: NodeJS.Timeout | undefined;
  private trouble: string | undefined;

  constructor(
    private readonly host: Host,
    private readonly scene: Scene,
    private readonly options: WalkScreenOptions = {},
  ) {
    this.begin();
  }

  draw(size: Size, theme: Theme): Frame {
    return (this.race ?? this.pad).draw(size, theme);
  }

  key(key: string): void {
    this.timer?.refresh();
    (this.race ?? this.pad).key(key);
  }

  mouse(mouse: Mouse): void {
    (this.race ?? this.pad).mouse(mouse);
  }

  close(): void {
    const { walk } = this.pad;
    clearTimeout(this.timer);
    this.race?.close();
    if (!walk.ended) this.options.keep?.(walk);
  }

  private begin(): void {
    const { host, options } = this;
    const walk = new Walk(this.scene.setup);
    this.race?.close();
    this.race = undefined;
    this.pad = new WalkPad(host, walk, () => ({
      name: 'You',
      lifted: walk.ended,
      state: options.badge?.(),
      notice: walk.ended ? this.trouble : undefined,
      bindings: this.bindings(walk),
    }));
    const lift = (): void => {
      this.trouble = options.keep?.(walk);
      this.timer = setTimeout(() => this.startRace(), LIFTED_MS);
    };
    if (walk.ended) lift();
    else walk.once('end', lift);
  }

  private bindings({ ended }: Walk): Binding<unknown>[] {
    const all: Binding<unknown>[] = [
      {
        keys: ['enter', 'space'],
        help: ['Enter', 'race the algorithms'],
        hint: ['Enter', 'race the algorithms'],
        when: () => ended,
        run: () => this.startRace(),
      },
      {
        keys: ['backspace'],
        help: ['Backspace', 'back to the menu'],
        when: () => this.options.below === 'menu',
        run: () => this.host.back(),
      },
    ];
    return all.filter(({ when }) => when?.(this));
  }

  private startRace(): void {
    const { host, options } = this;
    const { walk } = this.pad;
    clearTimeout(this.timer);
    this.timer = undefined;
    const again: Binding<unknown> = {
      keys: ['w'],
      help: ['w', 'walk it again'],
      hint: ['w', 'walk again'],
      run: () => this.begin(),
    };
    try {
      const replay = replayOf(this.scene, { name: 'Your route', path: walk.points });
      const player = new Player(replay, options.history);
      this.race = new PlayScreen(host, player, {
        ...options,
        talk: { bindings: () => [again], quit: () => host.quit() },
      });
      if (this.trouble) player.tell(this.trouble);
      host.redraw();
    } catch (error) {
      host.fail(error);
    }
  }
}
