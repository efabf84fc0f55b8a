import { EventEmitter } from 'eventemitter3';
import type { Rules } from '../run/setup.js';
import { DEFAULT_HISTORY, type History } from './checkpoints.js';
import { compareMoments, comparePositions, END, lastReached, type Moment, START } from './moment.js';
import { Pace } from './pace.js';
import { Race } from './race.js';
import type { Scene, Showing, Stop } from './scene.js';
import { schedule, unschedule } from './scheduler.js';
import { type Destination, Seek } from './seek.js';

/** How long someone's own agent may hold up the keys, at first. */
const TIME_LIMIT_MS = 2000;

/** What a screen needs to know of a playback. */
export interface Playback {
  readonly scene: Scene;
  readonly race: Race;
  readonly showing: Showing;
  readonly tickRate: number;
  readonly paused: boolean;
  readonly seek: Seek | undefined;
  /** Why the last command did nothing, or less than was asked. */
  readonly notice: string;
  /** In place of the scene's first. */
  readonly caption?: string;
  /** Whether it is going through an episode phase by phase, though not paused. */
  readonly phased?: boolean;
}

/** Whether it stands inside an episode, whose numbers and reasons are then given. */
export function isExplained({ paused, phased = false, race, seek }: Playback): boolean {
  return (paused || phased) && race.midMove && !seek;
}

/** Plays a scene in real time, and takes commands. It sets no timer while it is paused or finished. */
export class Player
  extends EventEmitter<{ change: []; error: [unknown]; fault: [message: string | undefined] }>
  implements Playback
{
  scene!: Scene;
  race!: Race;
  showing!: Showing;
  paused = false;
  /** Whether it is paused because the scene said so. */
  atScriptedPause = false;
  seek: Seek | undefined;
  notice = '';
  /** The last of the scene's stops that has been reached. */
  stop!: Stop;
  private readonly pace = new Pace();
  /** Whether the last seek went back to a checkpoint. */
  private rewound = false;
  private timeLimit = TIME_LIMIT_MS;
  /** How many phases of the present move have been stepped; infinite once it is being played whole. */
  private steps = 0;
  /** The stop that the seek leads to. */
  private soughtStop: Stop | undefined;

  constructor(
    scene: Scene,
    private readonly history: History = DEFAULT_HISTORY,
  ) {
    super();
    this.load(scene);
  }

  get tickRate(): number {
    return this.pace.rate;
  }

  /** Where it is, or the stop that it is seeking. */
  get moment(): Moment {
    const { race } = this;
    if (this.seek && this.soughtStop) return this.soughtStop.at;
    return race.finished ? END : { trial: race.trial, move: race.move, steps: race.midMove ? this.steps : 0 };
  }

  /** Whether the run is still the scene's own. Under other rules, its stops and captions would not be true. */
  get onScript(): boolean {
    return this.race.setup === this.scene.setup;
  }

  get phased(): boolean {
    return this.race.midMove && this.steps < Infinity;
  }

  get caption(): string {
    return this.onScript ? this.stop.caption : '';
  }

  load(scene: Scene): void {
    const [first] = scene.stops;
    this.scene = scene;
    this.stop = first;
    this.showing = first.showing;
    this.pace.rate = first.tickRate;
    this.replaceRace(new Race(scene.setup, this.history));
    if (compareMoments(first.at, START) > 0) this.goToStop(first);
    else this.setPaused(first.waits, first.waits);
    const [note] = scene.setup.rules.algorithms.flatMap(({ notes = [] }) => notes);
    if (note) this.tell(note);
  }

  /** Starts again under other rules, which must not change how agents move. */
  changeRules(change: Partial<Pick<Rules, 'algorithms' | 'lookahead'>>): void {
    const { setup } = this.race;
    this.replaceRace(new Race({ ...setup, rules: { ...setup.rules, ...change } }, this.history));
    this.setPaused(this.paused);
  }

  show(showing: Showing): void {
    this.showing = showing;
    this.emit('change');
  }

  tell(notice: string): void {
    this.notice = notice;
    this.emit('change');
  }

  /** Also gives up a seek, where it has got to. */
  setPaused(paused: boolean, scripted = false): void {
    this.paused = paused;
    this.atScriptedPause = scripted;
    this.soughtStop = undefined;
    this.seek = undefined;
    if (!paused && this.race.fault?.stalled) {
      this.timeLimit *= 2;
      this.emit('fault', undefined);
      this.seek = new Seek(this.race, this.race.position);
    }
    this.notice = '';
    this.pace.restart();
    this.changed();
  }

  setTickRate(tickRate: number): void {
    this.pace.changeRate(tickRate);
    this.changed();
  }

  /** Seeks, and then stays paused or plays on. */
  goTo(destination: Destination, paused = true): void {
    this.setPaused(true);
    this.paused = paused;
    this.startSeek(destination);
  }

  /** Seeks one of the scene's stops, under the scene's own rules, and waits there. */
  goToStop(stop: Stop): void {
    if (!this.onScript) this.replaceRace(new Race(this.scene.setup, this.history));
    this.setPaused(true);
    this.soughtStop = stop;
    this.startSeek(stop.at === END ? 'end' : stop.at);
  }

  stepForward(): void {
    const { trial, move, ended, finished } = this.race;
    if (!ended) this.goTo({ trial, move: move + 1 });
    else if (!finished) this.goTo({ trial: trial + 1, move: 0 });
  }

  stepBack(): void {
    const from = this.seek?.destination;
    const { trial, move } = typeof from === 'object' && from.move < Infinity ? from : this.race;
    if (this.race.midMove && !this.seek) this.goTo({ trial, move });
    else if (move > 0 || trial === 1) this.goTo({ trial, move: Math.max(0, move - 1) });
    else this.goTo({ trial: trial - 1, move: Infinity });
  }

  stepPhase(): void {
    if (this.race.ended) {
      this.stepForward();
      return;
    }
    this.guarded(() => this.step());
    this.setPaused(true);
  }

  /** Stops for good. */
  close(): void {
    this.removeAllListeners('change');
    this.setPaused(true);
  }

  private replaceRace(race: Race): void {
    race.survey();
    this.race = race;
  }

  private startSeek(destination: Destination): void {
    const { work } = this.race;
    this.seek = new Seek(this.race, destination);
    this.rewound = this.race.work < work;
    // A short seek is over before the next key or frame.
    this.work(performance.now());
  }

  private step(): void {
    this.steps = this.race.midMove ? this.steps + 1 : 1;
    this.race.stepPhase();
  }

  /** Takes on whatever the scene has changed between the last stop and the one now reached. */
  private followStops(): void {
    const { stop: last, scene } = this;
    if (!this.onScript || (this.seek && !this.soughtStop)) return;
    this.stop = scene.stops[lastReached(scene.stops, this.moment)];
    if (this.stop.showing !== last.showing) this.showing = this.stop.showing;
    if (this.stop.tickRate !== last.tickRate) this.pace.rate = this.stop.tickRate;
  }

  private changed(): void {
    this.followStops();
    if (this.seek) schedule(this.work);
    else if (this.paused || this.race.finished) unschedule(this.work);
    else schedule(this.work, this.pace.wait);
    this.emit('change');
  }

  private readonly work = (deadline: number): void => {
    try {
      this.guarded(() => {
        if (!this.seek) this.play(deadline);
        else if (this.seek.advance(deadline)) this.arrive(this.seek.destination);
      });
      this.changed();
    } catch (error) {
      if (!this.emit('error', error)) throw error;
    }
  };

  /** The playback stops at the move at which someone's own agent goes wrong. */
  private guarded(work: () => void): void {
    const { race } = this;
    race.guarded(this.timeLimit, work);
    if (!race.fault) return;
    this.paused = true;
    this.seek = undefined;
    // A clean screen gives no verdict.
    this.notice = this.showing.clean ? race.fault.message : '';
    this.emit('fault', race.fault.message);
  }

  private play(deadline: number): void {
    const { race, pace } = this;
    const now = performance.now();
    const from = this.moment;
    const next = this.onScript ? this.scene.stops.find(({ at }) => compareMoments(at, from) > 0) : undefined;
    const isLate = race.alarmAt(deadline);
    while (pace.isDue(now) && !race.finished && !isLate()) {
      if (race.ended) {
        race.nextTrial();
        if (pace.showsEachTick) race.survey();
      } else if (next && comparePositions(race, next.at) === 0) this.step();
      else {
        this.steps = Infinity;
        if (!race.tick()) continue;
      }
      pace.ticked(race.ended);
      if (race.finished) this.notice = '';
      if (next?.waits && next.at !== END && compareMoments(this.moment, next.at) >= 0) {
        this.paused = this.atScriptedPause = true;
        return;
      }
    }
  }

  private arrive(destination: Destination): void {
    const { race } = this;
    this.seek = undefined;
    if (race.move === 0) race.survey();
    for (let steps = this.soughtStop?.at.steps ?? 0; steps > 0 && !race.ended; steps--) this.step();
    this.atScriptedPause = this.soughtStop !== undefined;
    this.pace.restart();
    const fickle = race.lanes.find(({ algorithm }) => algorithm.unrepeatable)?.algorithm;
    if (fickle && this.rewound)
      this.notice = `${fickle.name} keeps state of its own, so after a rewind this may be another run.`;
    if (destination === 'parting' && !race.parting) this.notice = 'They never part: all make the same moves.';
    if (typeof destination !== 'object' || destination.move === Infinity) return;
    if (race.trial < destination.trial) this.notice = 'A trial can only follow one that reached a goal.';
  }
}
