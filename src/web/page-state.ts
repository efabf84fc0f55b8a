import type { ThemeName } from '../formats/options/play-options.js';
import { compareMoments } from '../playback/moment.js';
import type { Player } from '../playback/race/player.js';
import type { DisplayOptions } from '../playback/scene.js';
import { Talk } from '../playback/talk/talk.js';
import { SoloWalkStage } from '../playback/talk/walk-stage.js';
import { PALETTES, toCssColour } from '../render/model/palette.js';
import { extendSceneBounds } from '../render/model/scene/scene-bounds.js';
import type { PageData } from './data/serialized-page.js';
import { RunEditor } from './editor/run-editor.js';
import { FrameScheduler } from './frame-scheduler.js';
import { PageWalkView } from './views/page-walk-view.js';
import { SceneView } from './views/scene-view.js';

/** The time left free for the run after each frame, as a multiple of the frame's duration. */
const [PLAYING_PAUSE_FACTOR, SEEKING_PAUSE_FACTOR] = [0.5, 4];

/** The state of an exported page. The views and controls subscribe to it, and call its commands. */
export class PageState {
  readonly talk: Talk;
  /** Whether the page shows a talk rather than a single run. */
  readonly isTalk: boolean;
  /** Lets the reader change the run. A talk has no editor. */
  readonly editor: RunEditor | undefined;
  theme!: ThemeName;
  private readonly frames = new FrameScheduler();
  private cachedSceneView: SceneView | undefined;
  private cachedWalkView: PageWalkView | undefined;

  constructor(private readonly data: PageData) {
    this.talk = new Talk(data.deck);
    this.isTalk = !this.player || this.player.scene.slide !== undefined;
    const [bounds] = data.sceneBounds;
    this.editor = !this.isTalk && this.player && bounds ? new RunEditor(this.player, bounds) : undefined;
    // This is the first listener, so every view sees the race after the reader's latest changes.
    this.subscribe(() => this.editor?.update());
    this.talk.on('change', () => this.requestRedraw());
    this.setTheme(data.theme);
  }

  /** The current scene's player. It is undefined on a text slide and during a walk. */
  get player(): Player | undefined {
    return this.talk.player;
  }

  get sceneView(): SceneView | undefined {
    const { player } = this;
    const bounds = this.data.sceneBounds[this.talk.index];
    if (this.cachedSceneView?.player !== player) {
      this.cachedSceneView =
        player && bounds && new SceneView(player, extendSceneBounds(bounds, this.talk.route), this.editor);
    }
    return this.cachedSceneView;
  }

  /** The view of the current walk, or undefined if no scene is being walked. */
  get walkView(): PageWalkView | undefined {
    const { walkStage } = this.talk;
    if (this.cachedWalkView?.walkStage !== walkStage)
      this.cachedWalkView = walkStage instanceof SoloWalkStage ? new PageWalkView(walkStage) : undefined;
    return this.cachedWalkView;
  }

  get isPlaying(): boolean {
    return this.player?.paused === false && !this.player.race.finished;
  }

  /** A message for the user, such as why the last command did nothing. */
  get notice(): string {
    return this.talk.notice || this.player?.notice || (this.editor?.message ?? '');
  }

  /** Calls `listener` once in each frame in which something has changed. */
  subscribe(listener: () => void): void {
    this.frames.onFrame(listener);
  }

  requestRedraw(): void {
    this.frames.request(this.player?.seek ? SEEKING_PAUSE_FACTOR : this.isPlaying ? PLAYING_PAUSE_FACTOR : 0);
  }

  /** Acts as a clicker's forward (1) or back (-1) button. */
  pressClicker(by: 1 | -1): void {
    if (by < 0) this.talk.back();
    else if (this.canPressClicker(1)) this.talk.forward();
  }

  /** Whether the page has anything more to show in this direction. */
  canPressClicker(by: 1 | -1): boolean {
    const { talk, player } = this;
    if (by > 0) return talk.forwardAction.kind !== 'slide' || talk.index < talk.deck.slides.length - 1;
    const hasPlayed = player !== undefined && compareMoments(player.moment, player.scene.stops[0].at) > 0;
    return talk.index > 0 || talk.position > 0 || hasPlayed;
  }

  /** Goes to the slide at `index`, counted from 0, if it exists. */
  goToSlide(index: number, stop?: number): void {
    if (index in this.talk.deck.slides) this.talk.goToSlide(index, stop);
  }

  /** Acts as the Play button, which plays a finished run again. */
  playOrPause(): void {
    if (this.player?.race.finished) this.player.restart();
    else this.player?.togglePause();
  }

  step(by: 1 | -1): void {
    if (by > 0) this.player?.stepForward();
    else this.player?.stepBack();
  }

  updateDisplay(change: (display: DisplayOptions) => Partial<DisplayOptions>): void {
    const { player } = this;
    player?.setDisplay({ ...player.display, ...change(player.display) });
  }

  switchTheme(): void {
    this.setTheme(this.theme === 'dark' ? 'light' : 'dark');
  }

  private setTheme(theme: ThemeName): void {
    this.theme = theme;
    const { style } = document.documentElement;
    style.colorScheme = theme;
    for (const name of ['background', 'foreground', 'muted', 'agent'] as const) {
      style.setProperty(`--${name}`, toCssColour(PALETTES[theme][name]));
    }
    this.requestRedraw();
  }
}
