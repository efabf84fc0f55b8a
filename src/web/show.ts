import type { ThemeName } from '../formats/play-options.js';
import { cssOf, PALETTES } from '../picture/palette.js';
import { surveyWith } from '../picture/survey.js';
import { climb, TICK_RATES } from '../playback/ladders.js';
import { END, START } from '../playback/moment.js';
import type { Player } from '../playback/player.js';
import type { Showing } from '../playback/scene.js';
import { Talk } from '../talk/talk.js';
import { SoloWalking } from '../talk/walking.js';
import { Frames } from './frames.js';
import type { Cargo } from './parcel.js';
import { SceneView } from './scene-view.js';
import { WalkView } from './walk-view.js';

/** The time that is left to the engine after a frame, as a multiple of what the frame took. */
const [PLAYING_REST, SEEKING_REST] = [0.5, 4];

/** All that the page's parts look at and act on. */
export class Show {
  readonly talk: Talk;
  /** Or else it is one run. */
  readonly isTalk: boolean;
  theme!: ThemeName;
  private readonly frames = new Frames();
  private lastView: SceneView | undefined;
  private lastWalk: WalkView | undefined;

  constructor(private readonly cargo: Cargo) {
    this.talk = new Talk(cargo.deck);
    this.isTalk = !this.player || this.player.scene.slide !== undefined;
    this.talk.on('change', () => this.changed());
    this.setTheme(cargo.theme);
  }

  /** None on a slide of text. */
  get player(): Player | undefined {
    return this.talk.player;
  }

  get view(): SceneView | undefined {
    const { player } = this;
    const survey = this.cargo.surveys[this.talk.index];
    if (this.lastView?.player !== player) {
      this.lastView = player && survey && new SceneView(player, surveyWith(survey, this.talk.route));
    }
    return this.lastView;
  }

  /** While a scene is being walked. */
  get walk(): WalkView | undefined {
    const { walking } = this.talk;
    if (this.lastWalk?.walking !== walking)
      this.lastWalk = walking instanceof SoloWalking ? new WalkView(walking) : undefined;
    return this.lastWalk;
  }

  get isPlaying(): boolean {
    return this.player?.paused === false && !this.player.race.finished;
  }

  /** Why the last command did nothing. */
  get notice(): string {
    return this.talk.notice || (this.player?.notice ?? '');
  }

  /** `watcher` is called once for each frame in which something has changed. */
  watch(watcher: () => void): void {
    this.frames.watch(watcher);
  }

  changed(): void {
    this.frames.request(this.player?.seek ? SEEKING_REST : this.isPlaying ? PLAYING_REST : 0);
  }

  /** A clicker's two buttons. */
  click(by: 1 | -1): void {
    const { talk } = this;
    const isOver = talk.next.kind === 'slide' && talk.index === talk.deck.slides.length - 1;
    if (by < 0) talk.back();
    else if (!isOver) talk.forward();
  }

  /** Goes to a slide, from 0, if there is one. */
  open(index: number, stop?: number): void {
    if (index in this.talk.deck.slides) this.talk.show(index, stop);
  }

  playOrPause(): void {
    if (this.player?.race.finished) this.replay();
    else this.player?.setPaused(this.isPlaying);
  }

  replay(): void {
    const at = this.player?.scene.stops[0].at ?? START;
    // A scene that opens at its ending has nothing to play from there.
    this.player?.goTo(at === END ? START : at, false);
  }

  step(by: 1 | -1): void {
    if (by > 0) this.player?.stepForward();
    else this.player?.stepBack();
  }

  alter(change: (showing: Showing) => Partial<Showing>): void {
    const { player } = this;
    player?.show({ ...player.showing, ...change(player.showing) });
  }

  changeSpeed(faster: boolean): void {
    const { player } = this;
    player?.setTickRate(climb(TICK_RATES, player.tickRate, faster));
  }

  switchTheme(): void {
    this.setTheme(this.theme === 'dark' ? 'light' : 'dark');
  }

  private setTheme(theme: ThemeName): void {
    this.theme = theme;
    const { style } = document.documentElement;
    style.colorScheme = theme;
    for (const name of ['page', 'ink', 'quiet', 'agent'] as const) {
      style.setProperty(`--${name}`, cssOf(PALETTES[theme][name]));
    }
    this.changed();
  }
}
