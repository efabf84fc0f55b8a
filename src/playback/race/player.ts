import { EventEmitter } from 'eventemitter3';
import type { SeekTarget } from '../../formats/seek-target.js';
import type { RunRules } from '../../run/setup.js';
import { compareMoments, comparePositions, findLastReachedStop, type Moment, RUN_END, RUN_START } from '../moment.js';
import type { DisplayOptions, Scene, SceneStop } from '../scene.js';
import { schedule, unschedule } from '../scheduler.js';
import { stepSetting, TICK_RATES } from '../setting-steps.js';
import { DEFAULT_HISTORY_LIMITS, type HistoryLimits } from './checkpoints.js';
import { Race } from './race.js';
import { Seek } from './seek.js';
import { TickClock } from './tick-clock.js';

/**
 * How long a custom algorithm may block the program before it is interrupted. The limit doubles each time the user
 * resumes.
 */
const INITIAL_TIME_LIMIT_MS = 2000;

/** The state of a playback that a renderer needs in order to draw it. */
export interface PlaybackState {
  readonly scene: Scene;
  readonly race: Race;
  readonly display: DisplayOptions;
  readonly tickRate: number;
  readonly paused: boolean;
  readonly seek: Seek | undefined;
  /** A message for the user, such as why the last command did nothing or did less than was asked. */
  readonly notice: string;
  /** The current caption. If it is missing, the scene's first caption is shown. */
  readonly caption?: string;
  /** Whether the current move is being played one phase at a time. This can be true without being paused. */
  readonly isSteppingPhases?: boolean;
}

/**
 * Whether the playback is showing the inside of an episode, so that the search's values and explanation should be
 * displayed.
 */
export function isExplainingEpisode({ paused, isSteppingPhases = false, race, seek }: PlaybackState): boolean {
  return (paused || isSteppingPhases) && race.midMove && !seek;
}

/**
 * Plays a scene in real time, and handles commands such as pause, step and seek. No timer runs while it is paused or
 * finished.
 */
export class Player
  extends EventEmitter<{ change: []; error: [unknown]; failure: [message: string | undefined] }>
  implements PlaybackState
{
  scene!: Scene;
  race!: Race;
  display!: DisplayOptions;
  paused = false;
  /** Whether it is paused at one of the scene's stops, rather than by the user. */
  atScriptedPause = false;
  seek: Seek | undefined;
  notice = '';
  /** The most recent of the scene's stops that has been reached. */
  stop!: SceneStop;
  private readonly clock = new TickClock();
  /** Whether the last seek went back to an earlier checkpoint. */
  private rewound = false;
  private timeLimitMs = INITIAL_TIME_LIMIT_MS;
  /**
   * How many phases of the current move have been stepped through. It is Infinity when the move is being played in one
   * go.
   */
  private steps = 0;
  /** The stop that the current seek is heading for, if any. */
  private targetStop: SceneStop | undefined;

  constructor(
    scene: Scene,
    private readonly history: HistoryLimits = DEFAULT_HISTORY_LIMITS,
  ) {
    super();
    this.load(scene);
  }

  get tickRate(): number {
    return this.clock.rate;
  }

  /** The current moment or, while seeking a stop, the moment of that stop. */
  get moment(): Moment {
    const { race } = this;
    if (this.seek && this.targetStop) return this.targetStop.at;
    return race.finished ? RUN_END : { trial: race.trial, move: race.move, steps: race.midMove ? this.steps : 0 };
  }

  /**
   * Whether the race still uses the scene's rules. Once the user changes them, the scene's stops and captions no longer
   * apply.
   */
  get followsScene(): boolean {
    return this.race.setup === this.scene.setup;
  }

  get isSteppingPhases(): boolean {
    return this.race.midMove && this.steps < Infinity;
  }

  get caption(): string {
    return this.followsScene ? this.stop.caption : '';
  }

  /** Switches to a scene, and goes to its first stop. */
  load(scene: Scene): void {
    const [first] = scene.stops;
    this.scene = scene;
    this.stop = first;
    this.display = first.display;
    this.clock.rate = first.tickRate;
    this.replaceRace(new Race(scene.setup, this.history));
    if (compareMoments(first.at, RUN_START) > 0) this.goToStop(first);
    else this.setPaused(first.waits, first.waits);
    const [warning] = scene.setup.rules.algorithms.flatMap(({ warnings = [] }) => warnings);
    if (warning) this.setNotice(warning);
  }

  /**
   * Restarts the race with different algorithms or a different lookahead. The movement rules cannot be changed here.
   */
  changeRules(change: Partial<Pick<RunRules, 'algorithms' | 'lookahead'>>): void {
    const { setup } = this.race;
    this.replaceRace(new Race({ ...setup, rules: { ...setup.rules, ...change } }, this.history));
    this.setPaused(this.paused);
  }

  setDisplay(display: DisplayOptions): void {
    this.display = display;
    this.emit('change');
  }

  setNotice(notice: string): void {
    this.notice = notice;
    this.emit('change');
  }

  /**
   * Pauses or resumes, and cancels any seek at the point that it has reached. Resuming after a timeout retries with
   * twice the time limit.
   */
  setPaused(paused: boolean, scripted = false): void {
    unschedule(this.retryStep);
    this.paused = paused;
    this.atScriptedPause = scripted;
    this.targetStop = undefined;
    this.seek = undefined;
    if (!paused && this.race.failure?.timedOut) {
      this.timeLimitMs *= 2;
      this.emit('failure', undefined);
      this.seek = new Seek(this.race, this.race.position);
    }
    this.notice = '';
    this.clock.restart();
    this.handleChange();
  }

  /** Pauses or resumes. During a seek, it pauses at the point that the seek has reached. */
  togglePause(): void {
    this.setPaused(!this.paused || this.seek !== undefined);
  }

  /** Plays the scene again from where it opens. If it opens at the end of its run, it plays from the start instead. */
  restart(): void {
    const { at } = this.scene.stops[0];
    this.goTo(this.followsScene && at !== RUN_END ? at : RUN_START, false);
  }

  changeSpeed(faster: boolean): void {
    this.setTickRate(stepSetting(TICK_RATES, this.tickRate, faster));
  }

  setTickRate(tickRate: number): void {
    this.clock.setRate(tickRate);
    this.handleChange();
  }

  /** Seeks to a target, and then stays paused or resumes playing. */
  goTo(seekTarget: SeekTarget, paused = true): void {
    this.setPaused(true);
    this.paused = paused;
    this.startSeek(seekTarget);
  }

  /**
   * Seeks to one of the scene's stops and pauses there. If the user has changed the rules, the scene's own are restored
   * first.
   */
  goToStop(stop: SceneStop): void {
    if (!this.followsScene) this.replaceRace(new Race(this.scene.setup, this.history));
    this.setPaused(true);
    this.targetStop = stop;
    this.startSeek(stop.at === RUN_END ? 'end' : stop.at);
  }

  stepForward(): void {
    const { trial, move, ended, finished } = this.race;
    if (!ended) this.goTo({ trial, move: move + 1 });
    else if (!finished) this.goTo({ trial: trial + 1, move: 0 });
  }

  stepBack(): void {
    const from = this.seek?.seekTarget;
    const { trial, move } = typeof from === 'object' && from.move < Infinity ? from : this.race;
    if (this.race.midMove && !this.seek) this.goTo({ trial, move });
    else if (move > 0 || trial === 1) this.goTo({ trial, move: Math.max(0, move - 1) });
    else this.goTo({ trial: trial - 1, move: Infinity });
  }

  /** Advances by one phase of the episode and pauses. At the end of a trial, it goes to the next trial. */
  stepPhase(): void {
    if (this.race.ended) {
      this.stepForward();
      return;
    }
    const { racers, move } = this.race;
    let isWaiting = false;
    this.runGuarded(() => {
      if (racers.every((racer) => racer.agent.progress.moves > move || racer.prepareStep())) this.step();
      else isWaiting = true;
    });
    this.setPaused(true);
    if (isWaiting) schedule(this.retryStep);
  }

  /** Stops playback permanently, and removes the change listeners. */
  close(): void {
    this.removeAllListeners('change');
    this.setPaused(true);
  }

  private replaceRace(race: Race): void {
    race.previewTrialLength();
    this.race = race;
  }

  private startSeek(seekTarget: SeekTarget): void {
    const { work } = this.race;
    this.seek = new Seek(this.race, seekTarget);
    this.rewound = this.race.work < work;
    // Run the first slice now, so that a short seek finishes before the next key or frame.
    this.runSlice(performance.now());
  }

  private step(): void {
    this.steps = this.race.midMove ? this.steps + 1 : 1;
    this.race.stepPhase();
  }

  /** Updates the current stop, and applies any display options or speed that differ from those of the previous stop. */
  private applyReachedStop(): void {
    const { stop: last, scene } = this;
    if (!this.followsScene || (this.seek && !this.targetStop)) return;
    this.stop = scene.stops[findLastReachedStop(scene.stops, this.moment)];
    if (this.stop.display !== last.display) this.display = this.stop.display;
    if (this.stop.tickRate !== last.tickRate) this.clock.rate = this.stop.tickRate;
  }

  /** Schedules or cancels the next slice of work to match the new state, and notifies listeners. */
  private handleChange(): void {
    this.applyReachedStop();
    if (this.seek) schedule(this.runSlice);
    else if (this.paused || this.race.finished) unschedule(this.runSlice);
    else schedule(this.runSlice, this.clock.waitMs);
    this.emit('change');
  }

  /** Repeats a step that had to wait for an agent program. Any other command cancels it. */
  private readonly retryStep = (): void => this.stepPhase();

  private readonly runSlice = (deadline: number): void => {
    try {
      this.runGuarded(() => {
        if (!this.seek) this.play(deadline);
        else if (this.seek.advance(deadline)) this.finishSeek(this.seek.seekTarget);
      });
      this.handleChange();
    } catch (error) {
      if (!this.emit('error', error)) throw error;
    }
  };

  /**
   * Runs `work` under the time limit. If a custom algorithm fails, playback pauses at that move and reports the
   * failure.
   */
  private runGuarded(work: () => void): void {
    const { race } = this;
    race.runGuarded(this.timeLimitMs, work);
    if (!race.failure) return;
    this.paused = true;
    this.seek = undefined;
    // A clean screen has no result line to show the failure, so it is shown as a notice.
    this.notice = this.display.clean ? race.failure.message : '';
    this.emit('failure', race.failure.message);
  }

  /** Makes the ticks that are due, until `deadline` or the next stop that waits. */
  private play(deadline: number): void {
    const { race, clock } = this;
    const now = performance.now();
    const from = this.moment;
    const next = this.followsScene ? this.scene.stops.find(({ at }) => compareMoments(at, from) > 0) : undefined;
    const isLate = race.createDeadlineCheck(deadline);
    while (clock.isDue(now) && !race.finished && !isLate()) {
      if (race.ended) {
        race.nextTrial();
        if (clock.showsEachTick) race.previewTrialLength();
      } else if (next && comparePositions(race, next.at) === 0) this.step();
      else {
        this.steps = Infinity;
        if (!race.tick()) {
          // Waiting for a program counts as no work, so `isLate` would not notice the time that it takes.
          if (performance.now() >= deadline) return;
          continue;
        }
      }
      clock.recordTick(race.ended);
      if (race.finished) this.notice = '';
      if (next?.waits && next.at !== RUN_END && compareMoments(this.moment, next.at) >= 0) {
        this.paused = this.atScriptedPause = true;
        return;
      }
    }
  }

  private finishSeek(seekTarget: SeekTarget): void {
    const { race } = this;
    this.seek = undefined;
    if (race.move === 0) race.previewTrialLength();
    for (let steps = this.targetStop?.at.steps ?? 0; steps > 0 && !race.ended; steps--) this.step();
    this.atScriptedPause = this.targetStop !== undefined;
    this.clock.restart();
    const nondeterministic = race.racers.find(({ algorithm }) => algorithm.unrepeatable)?.algorithm;
    if (nondeterministic && this.rewound)
      this.notice = `${nondeterministic.name} keeps hidden state, so the run may differ after a rewind.`;
    if (seekTarget === 'parting' && !race.divergence)
      this.notice = 'The agents never diverge: all make the same moves.';
    if (typeof seekTarget !== 'object' || seekTarget.move === Infinity) return;
    if (race.trial < seekTarget.trial) this.notice = 'A trial can only follow one that reached a goal.';
  }
}
