import { EventEmitter } from 'eventemitter3';
import { RUN_END } from '../moment.js';
import type { HistoryLimits } from '../race/checkpoints.js';
import { Player } from '../race/player.js';
import { type Scene, withFirstStop } from '../scene.js';
import { type WalkedRoute, withWalkedRoute } from '../walk/replay.js';
import type { Room } from '../walk/room.js';
import type { Round } from '../walk/round.js';
import {
  type ClickerAction,
  getBackAction,
  getForwardAction,
  type SceneProgress,
  type StepProgress,
  withSteps,
} from './clicker.js';
import type { Deck, Slide } from './deck.js';
import { findSlideAfterEdit } from './find-slide-after-edit.js';
import { outlineStep } from './outline.js';
import { ReadingTimer } from './reading-timer.js';
import { getSceneStepIndex, getSlideSteps, listPositions, type SlideStep, withStepText } from './slide-steps.js';
import { RoomWalkStage, SoloWalkStage, type WalkStage } from './walk-stage.js';

export interface TalkOptions {
  /**
   * Whether the talk runs unattended. Each slide, pause and ending stays up long enough to be read, and the last slide
   * leads back to the first.
   */
  readonly loop?: boolean;
  /** The index of the slide to begin with, counted from 0. */
  readonly first?: number;
  readonly history?: HistoryLimits;
  /** In a broadcast, the room whose viewers do the walks instead of the presenter. */
  readonly room?: Room;
}

/**
 * A deck that is being presented. It tracks the current slide, step and stop, and has the commands that move between them. It
 * does not depend on any screen.
 */
export class Talk extends EventEmitter<{ change: []; error: [unknown] }> {
  index = 0;
  /** The index of the current step of the slide's text. */
  stepIndex = 0;
  /** The current scene's player, created anew for each scene. It is undefined on a text slide and while people walk. */
  player: Player | undefined;
  walkStage: WalkStage | undefined;
  /** The route that was just walked, while it is part of the scene's race. */
  route: WalkedRoute | undefined;
  blank = false;
  /** A message that only the presenter sees, such as why the last command did nothing. */
  notice = '';
  private resumesAfterBlank = false;
  /** The last round that the room walked on each slide, so that coming back to the slide shows its results. */
  private readonly rounds = new Map<Slide, Round>();
  private readonly readingTimer = new ReadingTimer(() => this.forward());

  constructor(
    public deck: Deck,
    private readonly options: TalkOptions = {},
  ) {
    super();
    this.goToSlide(options.first ?? 0);
  }

  get slide(): Slide {
    return this.deck.slides[this.index];
  }

  /** The index of the last stop reached in the current scene, counted from 0. */
  get stopIndex(): number {
    return this.player ? this.player.scene.stops.indexOf(this.player.stop) : 0;
  }

  get step(): SlideStep {
    return getSlideSteps(this.slide)[this.stepIndex];
  }

  /** The number of steps and stops that have been passed on the current slide. */
  get position(): number {
    return this.stepIndex + this.stopIndex;
  }

  /** What the forward button would do now. */
  get forwardAction(): ClickerAction {
    return this.walkStage ? { kind: 'play' } : withSteps(getForwardAction(this.sceneProgress), 1, this.stepProgress);
  }

  forward(): void {
    const { player, forwardAction, walkStage } = this;
    if (walkStage && !this.blank) this.advanceWalkStage(walkStage);
    // Once the user has changed the rules, the stops no longer apply, so skip to the end.
    else if (forwardAction.kind === 'stop' && player && !player.followsScene && !this.blank) player.goTo('end');
    else this.click(forwardAction);
  }

  back(): void {
    const { player, walkStage, blank } = this;
    // Once the user has changed the rules, going back restores the scene as it was written.
    const click: ClickerAction =
      player && !player.followsScene
        ? { kind: 'stop', stop: player.stop }
        : walkStage
          ? getBackAction(undefined)
          : withSteps(getBackAction(this.sceneProgress), -1, this.stepProgress);
    const round = walkStage instanceof RoomWalkStage ? walkStage.round : undefined;
    // A room's results take the place of the race's opening, so that one press brings them back.
    const isToResults = this.rounds.has(this.slide) && click.kind === 'stop' && click.stop === player?.scene.stops[0];
    if (!blank && round?.isEndRequested) {
      round.cancelEndRequest();
      this.setNotice('');
    } else if (!blank && round?.phase === 'walking' && round.hasBegun)
      this.setNotice('People are walking. PgDn ends the round, and < leaves the slide.');
    else if (!blank && round && this.hasEarlierRound(round)) this.goToSlide(this.index);
    else if (!blank && player && (click.kind === 'slide' || isToResults) && this.startsWithWalk)
      this.goToSlide(this.index);
    else this.click(click);
  }

  /** Goes to the next or previous slide, at its opening or at the given position. */
  changeSlide(by: 1 | -1, position?: number): void {
    const { length } = this.deck.slides;
    const index = this.options.loop ? (this.index + by + length) % length : this.index + by;
    if (index === length) this.setNotice(`That was the last ${this.player ? 'scene' : 'slide'}. q quits.`);
    else if (index >= 0) this.goToSlide(index, position);
  }

  /** Opens a slide. If `position` is given (−1 means the last), it skips any walk and pauses at that step or stop. */
  goToSlide(index: number, position?: number): void {
    this.closeSlide();
    this.index = index;
    this.blank = false;
    const { slide } = this;
    if (slide.kind === 'scene' && this.startsWithWalk && position === undefined)
      this.startWalkStage(slide.scene, this.rounds.get(slide));
    else if (slide.kind === 'scene') this.startScene(slide.scene, this.rounds.get(slide)?.best, position);
    else this.stepIndex = listPositions(slide, 1).at(position ?? 0)?.step ?? 0;
    this.readingTimer.stop();
    this.setNotice('');
  }

  /** Gathers the room for a new round of this scene. */
  walkAgain(): void {
    const { slide } = this;
    if (slide.kind !== 'scene') return;
    this.closeSlide();
    this.startWalkStage(slide.scene);
    this.setNotice('');
  }

  /**
   * Blanks or restores the screen. A run is paused while the screen is blank, so that the audience misses none of it.
   */
  setBlank(blank: boolean): void {
    const { player } = this;
    if (blank === this.blank) return;
    this.blank = blank;
    if (blank) this.resumesAfterBlank = this.sceneProgress?.state === 'playing';
    if (this.resumesAfterBlank) player?.setPaused(blank);
    this.handleChange();
  }

  setNotice(notice: string): void {
    this.notice = notice;
    this.handleChange();
  }

  /** Switches to a reloaded deck, and stays at the same slide and position if they still exist. */
  replaceDeck(deck: Deck): void {
    const { slide: oldSlide, player, walkStage, stepIndex, stopIndex, blank } = this;
    const index = findSlideAfterEdit(deck.slides, this.deck.slides, this.index);
    const slide = deck.slides[index];
    const isUnchanged = slide.kind === 'scene' && slide.contentKey === oldSlide.contentKey;
    const hadEnded = player?.moment === RUN_END;
    if (!isUnchanged) this.closeSlide();
    this.moveRoundsTo(deck);
    this.deck = deck;
    if (isUnchanged) {
      this.index = index;
      this.stepIndex = Math.min(stepIndex, this.stepProgress.lastStep);
      if (player) player.scene = withStepText({ ...player.scene, slide: slide.scene.slide }, this.step);
    } else {
      const last = slide.kind === 'scene' ? slide.scene.stops.length - 1 : 0;
      const step = Math.min(stepIndex, getSlideSteps(slide).length - 1);
      this.goToSlide(index, walkStage ? undefined : step + (hadEnded ? last : Math.min(stopIndex, last)));
      this.resumesAfterBlank = false;
      this.blank = blank;
    }
    this.handleChange();
  }

  /** Stops the talk permanently, and removes the change listeners. */
  close(): void {
    this.removeAllListeners('change');
    this.player?.close();
    this.walkStage?.close();
    this.readingTimer.stop();
  }

  /** Whether this slide begins with a walk. A looping talk skips walks, because nobody is there to do them. */
  private get startsWithWalk(): boolean {
    return this.slide.kind === 'scene' && this.slide.walk === true && !this.options.loop;
  }

  private hasEarlierRound(current: Round): boolean {
    return (this.rounds.get(this.slide) ?? current) !== current && !current.hasBegun;
  }

  /** Keeps the results of the slides that an edit has not changed. */
  private moveRoundsTo({ slides }: Deck): void {
    const oldSlide = this.deck.slides;
    const rounds = [...this.rounds];
    this.rounds.clear();
    for (const [slide, round] of rounds) {
      const moved = slides[findSlideAfterEdit(slides, oldSlide, oldSlide.indexOf(slide))];
      if (moved.contentKey === slide.contentKey) this.rounds.set(moved, round);
    }
  }

  private closeSlide(): void {
    const { walkStage } = this;
    if (walkStage instanceof RoomWalkStage && walkStage.round.hasBegun) this.rounds.set(this.slide, walkStage.round);
    this.player?.close();
    this.walkStage?.close();
    this.player = this.walkStage = this.route = undefined;
    this.stepIndex = 0;
  }

  private startScene(written: Scene, route?: WalkedRoute, position?: number): void {
    const { slide } = this;
    const raced = route ? withWalkedRoute(written, route) : written;
    const { step = 0, stop = 0 } = listPositions(slide, raced.stops.length).at(position ?? 0) ?? {};
    this.stepIndex = step;
    const followsPause = getSceneStepIndex(slide) > 0 || (slide.kind === 'scene' && slide.sceneStep !== undefined);
    const scene = withStepText(followsPause ? withFirstStop(raced, { waits: true }) : raced, this.step);
    this.route = route;
    const player = new Player(scene, this.options.history);
    this.player = player;
    player.on('change', () => this.handleChange());
    player.on('error', (error) => {
      if (!this.emit('error', error)) throw error;
    });
    if (position !== undefined) player.goToStop(scene.stops[stop]);
  }

  private startWalkStage(scene: Scene, earlier?: Round): void {
    const { room } = this.options;
    this.walkStage = room ? new RoomWalkStage(scene, room, earlier) : new SoloWalkStage(scene);
    if (this.walkStage instanceof SoloWalkStage) this.walkStage.walk.on('change', () => this.handleChange());
  }

  private advanceWalkStage({ nextStep, route, scene: opened }: WalkStage): void {
    const isConfirmed = nextStep.confirm?.() ?? true;
    if (isConfirmed && nextStep.run) nextStep.run();
    else if (isConfirmed) {
      const scene = this.slide.kind === 'scene' ? this.slide.scene : opened;
      this.closeSlide();
      this.startScene(scene, route);
    }
    this.setNotice('');
  }

  private get stepProgress(): StepProgress {
    const { slide, stepIndex: step } = this;
    return { step, lastStep: getSlideSteps(slide).length - 1, sceneStep: getSceneStepIndex(slide) };
  }

  private changeStep(by: 1 | -1): void {
    this.stepIndex += by;
    if (this.player) this.player.scene = withStepText(this.player.scene, this.step);
  }

  private get sceneProgress(): SceneProgress | undefined {
    const { player } = this;
    if (!player) return undefined;
    const { scene, moment, seek, paused } = player;
    return { stops: scene.stops, moment, state: seek ? 'seeking' : paused ? 'waiting' : 'playing' };
  }

  /** Performs a clicker action. If the screen is blank, the press only restores it. */
  private click(click: ClickerAction): void {
    const { player } = this;
    this.notice = '';
    if (this.blank) this.setBlank(false);
    else if (click.kind === 'slide') this.changeSlide(click.by, click.by < 0 ? -1 : undefined);
    else if (click.kind === 'step') this.changeStep(click.by);
    else if (click.kind === 'play') player?.setPaused(false);
    else if (click.kind === 'stop') player?.goToStop(click.stop);
    this.handleChange();
  }

  private handleChange(): void {
    if (this.options.loop) this.updateAutoAdvance();
    this.emit('change');
  }

  /**
   * Starts or stops the timer that advances a looping talk once its text has been read. It does not run while the user
   * has paused.
   */
  private updateAutoAdvance(): void {
    const { player, slide, readingTimer } = this;
    const heading = player ? player.caption : this.stepIndex === 0 ? slide.title : '';
    const isPlayedPast = this.stopIndex > 0 && this.stepIndex === getSceneStepIndex(slide);
    readingTimer.setText([heading, ...(isPlayedPast ? [] : outlineStep(slide, this.stepIndex))].join(' '));
    if (this.blank || (player && !player.atScriptedPause && !player.race.finished)) readingTimer.stop();
    else readingTimer.start();
  }
}
