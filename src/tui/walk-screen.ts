import type { Scene } from '../playback/scene.js';
import { Walk } from '../playback/walk.js';
import type { Frame, Size } from '../view/frame.js';
import type { Theme } from '../view/theme.js';
import type { Mouse } from './input.js';
import { type Binding, hinted } from './key-table.js';
import type { PlayScreen } from './play-screen.js';
import { type RaceOptions, raceScreen } from './race-screen.js';
import type { Host, Screen } from './screen.js';
import { WalkPad } from './walk-pad.js';

/** The lifted fog stays up this long after the last key, so that one that is still held down cannot steer the race. */
const LIFTED_MS = 3000;

export interface WalkScreenOptions extends RaceOptions {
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

  private bindings({ ended }: Walk): Binding[] {
    const race = hinted(['enter', 'space'], ['Enter', 'race the algorithms'], () => this.startRace());
    const menu = hinted(['backspace'], ['Bksp', 'menu'], () => this.host.back());
    return [...(ended ? [race] : []), ...(this.options.below === 'menu' ? [menu] : [])];
  }

  private startRace(): void {
    const { host, options } = this;
    const { walk } = this.pad;
    clearTimeout(this.timer);
    this.timer = undefined;
    const again = hinted(['w'], ['w', 'walk again'], () => this.begin());
    try {
      this.race = raceScreen(host, [this.scene, { name: 'Your route', path: walk.points }], again, options);
      if (this.trouble) this.race.player.tell(this.trouble);
      host.redraw();
    } catch (error) {
      host.fail(error);
    }
  }
}
