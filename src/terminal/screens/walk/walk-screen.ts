import type { Scene } from '../../../playback/scene.js';
import { Walk } from '../../../playback/walk/walk.js';
import type { Frame, Size } from '../../../render/text/frame.js';
import type { Theme } from '../../../render/text/theme.js';
import type { MouseInput } from '../../io/input-decoder.js';
import type { Screen, ScreenHost } from '../../io/screen.js';
import { hintedBinding, type KeyBinding } from '../key-bindings.js';
import type { PlayScreen } from '../play/play-screen.js';
import { createReplayScreen, type ReplayScreenOptions } from './replay-screen.js';
import { TerminalWalkView } from './walk-view.js';

/**
 * The revealed map stays up this long after the last key press, so that a key that is still held down cannot control
 * the replay.
 */
const REPLAY_DELAY_MS = 3000;

export interface WalkScreenOptions extends ReplayScreenOptions {
  /** Called with each walk when it ends or is abandoned. Returns an error message if the walk could not be saved. */
  readonly saveWalk?: (walk: Walk) => string | undefined;
}

/**
 * The screen on which one person walks a scene's level. Afterwards the map is revealed, and their route races the
 * scene's algorithms.
 */
export class WalkScreen implements Screen {
  private walkView!: TerminalWalkView;
  private race: PlayScreen | undefined;
  private timer: NodeJS.Timeout | undefined;
  private saveError: string | undefined;

  constructor(
    private readonly host: ScreenHost,
    private readonly scene: Scene,
    private readonly options: WalkScreenOptions = {},
  ) {
    this.startWalk();
  }

  draw(size: Size, theme: Theme): Frame {
    return (this.race ?? this.walkView).draw(size, theme);
  }

  handleKey(key: string): void {
    this.timer?.refresh();
    (this.race ?? this.walkView).handleKey(key);
  }

  handleMouse(mouse: MouseInput): void {
    (this.race ?? this.walkView).handleMouse(mouse);
  }

  close(): void {
    const { walk } = this.walkView;
    clearTimeout(this.timer);
    this.race?.close();
    if (!walk.ended) this.options.saveWalk?.(walk);
  }

  private startWalk(): void {
    const { host, options } = this;
    const walk = new Walk(this.scene.setup);
    this.race?.close();
    this.race = undefined;
    this.walkView = new TerminalWalkView(host, walk, () => ({
      name: 'You',
      lifted: walk.ended,
      state: options.badge?.(),
      notice: walk.ended ? this.saveError : undefined,
      bindings: this.bindings(walk),
    }));
    const onWalkEnd = (): void => {
      this.saveError = options.saveWalk?.(walk);
      this.timer = setTimeout(() => this.startReplay(), REPLAY_DELAY_MS);
    };
    if (walk.ended) onWalkEnd();
    else walk.once('end', onWalkEnd);
  }

  private bindings({ ended }: Walk): KeyBinding[] {
    const race = hintedBinding(['enter', 'space'], ['Enter', 'race the algorithms'], () => this.startReplay());
    const menu = hintedBinding(['backspace'], ['Bksp', 'menu'], () => this.host.back());
    return [...(ended ? [race] : []), ...(this.options.returnsTo === 'menu' ? [menu] : [])];
  }

  private startReplay(): void {
    const { host, options } = this;
    const { walk } = this.walkView;
    clearTimeout(this.timer);
    this.timer = undefined;
    const walkAgain = hintedBinding(['w'], ['w', 'walk again'], () => this.startWalk());
    try {
      this.race = createReplayScreen(host, [this.scene, { name: 'Your route', path: walk.points }], walkAgain, options);
      if (this.saveError) this.race.player.setNotice(this.saveError);
      host.redraw();
    } catch (error) {
      host.fail(error);
    }
  }
}
