import { InputError } from '../../../formats/input-error.js';
import { type Scene, withFirstStop } from '../../../playback/scene.js';
import type { WalkOutcome } from '../../../playback/walk/scorecard.js';
import { Walk } from '../../../playback/walk/walk.js';
import { describeScore, WALK_OUTCOME_MESSAGES } from '../../../render/model/walk/score-text.js';
import type { Frame, Size } from '../../../render/text/frame.js';
import type { Theme } from '../../../render/text/theme.js';
import type { MouseInput } from '../../io/input-decoder.js';
import type { Screen, ScreenHost } from '../../io/screen.js';
import { hintedBinding, type KeyBinding } from '../key-bindings.js';
import type { PlayScreen } from '../play/play-screen.js';
import { createReplayScreen, type ReplayScreenOptions } from './replay-screen.js';
import { LEVEL_MISMATCH_NOTICE, type WalkSeries } from './walk-series.js';
import { TerminalWalkView } from './walk-view.js';

/**
 * The revealed map stays up this long after the last key press, so that a key that is still held down cannot control
 * the replay.
 */
const REPLAY_DELAY_MS = 3000;

export interface WalkScreenOptions extends ReplayScreenOptions {
  /**
   * Called with each walk of the first level when it ends or is abandoned. Returns an error message if the walk could
   * not be saved.
   */
  readonly saveWalk?: (walk: Walk) => string | undefined;
}

/**
 * The screen on which one person walks a scene's level. Afterwards the map is revealed, their route races the
 * scene's algorithms, and they can go on to the next level of the series.
 */
export class WalkScreen implements Screen {
  private walkView!: TerminalWalkView;
  private race: PlayScreen | undefined;
  private timer: NodeJS.Timeout | undefined;
  private scene!: Scene;
  /** An error to show after a walk: it could not be saved, or the next level could not be opened. */
  private notice: string | undefined;
  private outcome: WalkOutcome = 'unscored';
  /** The running score and the next level, once the walk has ended. */
  private summary = '';

  constructor(
    private readonly host: ScreenHost,
    private readonly firstScene: Scene,
    private readonly series: WalkSeries,
    private readonly options: WalkScreenOptions = {},
  ) {
    this.startWalk(firstScene);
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
    this.stopReplay();
    if (walk.ended) return;
    this.saveWalk(walk);
    // Leaving counts as giving up. Otherwise a person could explore a map, leave, and then walk it for a point.
    if (walk.moves > 0) this.series.scorecard.record(walk);
  }

  /** Whether walks of the current level are saved. A file of paths is for one level, so only the first level's are. */
  private get isSaved(): boolean {
    return this.scene === this.firstScene;
  }

  private saveWalk(walk: Walk): string | undefined {
    return this.isSaved ? this.options.saveWalk?.(walk) : undefined;
  }

  private startWalk(scene: Scene): void {
    const { scorecard } = this.series;
    const walk = new Walk(scene.setup);
    this.stopReplay();
    this.scene = scene;
    this.notice = undefined;
    this.summary = '';
    const reminder = this.describeLimits();
    this.walkView = new TerminalWalkView(this.host, walk, () => ({
      name: 'You',
      lifted: walk.ended,
      relief: scene.display.relief,
      state: [walk.ended ? '' : describeScore(scorecard), this.options.badge?.()].filter(Boolean).join(' · '),
      notice: this.notice,
      footnote: walk.ended ? this.summary : reminder,
      afterResultText: walk.ended ? WALK_OUTCOME_MESSAGES[this.outcome] : '',
      bindings: this.bindings(walk),
    }));
    if (walk.ended) this.finishWalk(walk);
    else walk.once('end', () => this.finishWalk(walk));
  }

  /** Tells the person in advance if the walk that is starting will not be scored or saved. */
  private describeLimits(): string {
    if (this.options.saveWalk && !this.isSaved)
      return `Not saved: --out is only for ${this.firstScene.setup.level.name}.`;
    return this.series.scorecard.hasSeen(this.scene.setup.level.grid)
      ? 'You have seen this map, so this walk is practice and does not count.'
      : '';
  }

  private finishWalk(walk: Walk): void {
    const { series } = this;
    this.notice = this.saveWalk(walk);
    this.outcome = series.scorecard.record(walk);
    const score = describeScore(series.scorecard);
    this.summary = `${score && `${score}. `}Next: ${series.levelAfter(walk.setup.level).description}.`;
    this.timer = setTimeout(() => this.startReplay(), REPLAY_DELAY_MS);
  }

  private startNextLevel(): void {
    try {
      const scene = this.series.levelAfter(this.scene.setup.level).createScene();
      this.startWalk(scene);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.notice = LEVEL_MISMATCH_NOTICE;
      this.race?.player.setNotice(this.notice);
    }
  }

  private nextLevelBinding(keys: readonly string[]): KeyBinding {
    return hintedBinding(keys, ['Tab', 'next level'], () => this.startNextLevel());
  }

  private bindings({ ended }: Walk): KeyBinding[] {
    const race = hintedBinding(['enter', 'space'], ['Enter', 'race the algorithms'], () => this.startReplay());
    const menu = hintedBinding(['backspace'], ['Bksp', 'menu'], () => this.host.back());
    return [
      ...(ended ? [race, this.nextLevelBinding(['tab'])] : []),
      ...(this.options.returnsTo === 'menu' ? [menu] : []),
    ];
  }

  private startReplay(): void {
    const { host, options } = this;
    const scene = withFirstStop(this.scene, { caption: this.summary });
    const route = { name: 'Your route', path: this.walkView.walk.points };
    const bindings = [
      this.nextLevelBinding(['tab', 'enter']),
      hintedBinding(['w'], ['w', 'walk again'], () => this.startWalk(this.scene)),
    ];
    this.stopReplay();
    try {
      this.race = createReplayScreen(host, [scene, route], bindings, options);
      if (this.notice) this.race.player.setNotice(this.notice);
      host.redraw();
    } catch (error) {
      host.fail(error);
    }
  }

  /** Closes the replay, or cancels it if it has not started yet. */
  private stopReplay(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.race?.close();
    this.race = undefined;
  }
}
