import type { Algorithm } from '../../engine/search/algorithm.js';
import { combineSnapshots } from '../../engine/search/snapshot.js';
import { AgentError, describeFailurePosition } from '../../run/agent-error.js';
import { shouldRunNextTrial } from '../../run/run-trials.js';
import type { Setup } from '../../run/setup.js';
import { comparePositions, type RunPosition } from '../moment.js';
import { type Checkpoint, CheckpointStore, DEFAULT_HISTORY_LIMITS, type HistoryLimits } from './checkpoints.js';
import { Racer } from './racer.js';

/**
 * The most expansions in one call to a racer, and the usual work between checks of the clock. Work is counted in moves
 * and expansions, each of which takes about 0.1 µs.
 */
const WORK_PER_SLICE = 2000;
const PREVIEW_WORK = 100_000;
/** A custom algorithm can be arbitrarily slow, so its preview is also limited by time. */
const PREVIEW_MS = 100;
const MAX_CACHED_TRIALS = 1000;

/** The known length of a trial: the most moves seen so far, and whether the trial is known to end there. */
export interface TrialLength {
  moves: number;
  ended: boolean;
}

/** Why a race cannot continue: a custom algorithm failed, or it ran past its time limit (`timedOut`). */
export interface RaceFailure {
  readonly message: string;
  readonly timedOut: boolean;
}

/**
 * Runs one or more agents in lockstep, and can step and rewind them. In one tick, each running agent makes one move.
 */
export class Race implements RunPosition {
  readonly racers: readonly Racer[];
  readonly checkpoints: CheckpointStore;
  trial = 1;
  move = 0;
  work = 0;
  /** Whether the next tick has begun: some racer is inside an episode, or has already moved. */
  midMove = false;
  /** The first position at which the agents are on different cells. It is undefined until the race has reached it. */
  divergence: RunPosition | undefined;
  trialLength: TrialLength = { moves: 0, ended: false };
  /** Set when a custom algorithm fails. It ends the race at this move, and is cleared by a rewind. */
  failure: RaceFailure | undefined;
  /** Called with the last position of a trial, each time that the race goes on to the next one. */
  onTrialEnd: ((end: RunPosition) => void) | undefined;
  /**
   * How much work to do between checks of the clock. It is 1 if the race has a custom algorithm, whose speed is
   * unknown.
   */
  private readonly workPerClockCheck: number;
  private readonly hasCustomAlgorithm: boolean;
  private readonly runWithTimeLimit: Algorithm['runWithTimeLimit'];
  private readonly trialLengths = new Map([[1, this.trialLength]]);

  constructor(
    readonly setup: Setup,
    history: HistoryLimits = DEFAULT_HISTORY_LIMITS,
  ) {
    this.racers = setup.rules.algorithms.map((algorithm) => new Racer(setup, algorithm));
    this.runWithTimeLimit = setup.rules.algorithms.find(({ runWithTimeLimit }) => runWithTimeLimit)?.runWithTimeLimit;
    this.hasCustomAlgorithm = setup.rules.algorithms.some(({ isCustom }) => isCustom);
    this.workPerClockCheck = this.hasCustomAlgorithm ? 1 : WORK_PER_SLICE;
    // No custom code has run yet, so the state can always be copied.
    this.checkpoints = new CheckpointStore(this.save() as Checkpoint, history);
    this.trialLength.ended = this.ended;
  }

  get position(): RunPosition {
    return { trial: this.trial, move: this.move };
  }

  /** Whether the current trial has ended for every agent. */
  get ended(): boolean {
    return this.failure !== undefined || this.racers.every(({ agent }) => agent.progress.status !== 'running');
  }

  /** Whether every agent has reached a goal, so that another trial can follow. */
  get solved(): boolean {
    return this.racers.every(({ agent }) => agent.progress.status === 'solved');
  }

  /** Whether the current trial is solved and the rules ask for another. */
  get wantsNextTrial(): boolean {
    return this.solved && this.racers.some(({ agent }) => shouldRunNextTrial(agent, this.setup.rules.trials));
  }

  get finished(): boolean {
    return this.ended && !this.wantsNextTrial;
  }

  /**
   * Advances a running trial by one tick. Returns false if a long lookahead has not finished yet, in which case it must
   * be called again.
   */
  tick(): boolean {
    this.midMove = true;
    for (const racer of this.racers) {
      if (!this.hasYetToMove(racer)) continue;
      const { progress } = racer.agent;
      const before = progress.expansions;
      const moved = racer.move(WORK_PER_SLICE);
      this.work += progress.expansions - before;
      if (!moved) return false;
    }
    this.completeTick();
    return true;
  }

  /** Advances each racer that has not moved in this tick by one phase. */
  stepPhase(): void {
    this.midMove = true;
    for (const racer of this.racers) if (this.hasYetToMove(racer)) this.stepRacer(racer);
    if (!this.racers.some((racer) => this.hasYetToMove(racer))) this.completeTick();
  }

  /** Advances each racer to just before its next move, when it has done its lookahead, selection and learning. */
  planNextMove(): void {
    this.midMove = true;
    for (const racer of this.racers) {
      const { progress } = racer.agent;
      while (this.hasYetToMove(racer) && (progress.routeRemaining === 0 || progress.planning)) this.stepRacer(racer);
    }
  }

  /** Starts the next trial for every racer. */
  nextTrial(): void {
    this.onTrialEnd?.(this.position);
    for (const racer of this.racers) {
      racer.nextTrial();
      this.work += 1 + (racer.agent.heuristic.stored.length >> 4);
    }
    this.enterTrial(this.trial + 1);
    this.move = 0;
    this.trialLength.ended ||= this.ended;
    this.checkpoints.saveIfDue(this, this.save);
  }

  /**
   * Restores the last checkpoint at or before `target`, unless playing on from the current position would get there
   * sooner.
   */
  restoreNearestCheckpoint(target: RunPosition): void {
    const checkpoint = this.checkpoints.latestAtOrBefore(target);
    const passed = comparePositions(this, target) >= (this.midMove ? 0 : 1);
    if (passed || this.failure?.timedOut || comparePositions(checkpoint, this) > 0) this.restore(checkpoint);
  }

  /** Plays a little way ahead and rewinds, so that the timeline knows the length of a short trial from the start. */
  previewTrialLength(): void {
    // An agent with state outside the race's snapshots could not be rewound correctly.
    if (this.trialLength.ended || this.racers.some(({ algorithm }) => algorithm.unrepeatable)) return;
    const here = this.save();
    if (!here) return;
    const deadline = this.hasCustomAlgorithm && performance.now() + PREVIEW_MS;
    this.runGuarded(2 * PREVIEW_MS, () => {
      while (!this.ended && this.work < here.work + PREVIEW_WORK && !(deadline && performance.now() > deadline))
        this.tick();
    });
    this.restore(here);
  }

  /**
   * Returns a function that reports whether `deadline` has passed. Reading the clock after every tick would be slow, so
   * it is only read after a fixed amount of work.
   */
  createDeadlineCheck(deadline: number): () => boolean {
    let nextCheckAt = this.work + this.workPerClockCheck;
    return () => {
      if (this.work < nextCheckAt) return false;
      nextCheckAt = this.work + this.workPerClockCheck;
      return performance.now() >= deadline;
    };
  }

  /**
   * Runs `work`, which advances the race. If a custom algorithm fails or takes longer than `ms`, this sets `failure`
   * instead of throwing.
   */
  runGuarded(ms: number, work: () => void): void {
    try {
      if (!this.runWithTimeLimit) work();
      else if (!this.runWithTimeLimit(ms, work)) {
        const { algorithm, agent } = this.racers.find((racer) => this.hasYetToMove(racer)) ?? this.racers[0];
        this.failure = {
          message: `${algorithm.id} timed out after ${ms / 1000} s. ${describeFailurePosition(agent)}`,
          timedOut: true,
        };
        this.midMove = true;
      }
    } catch (error) {
      if (!(error instanceof AgentError)) throw error;
      this.failure = { message: error.message, timedOut: false };
      this.trialLength.ended = true;
    }
  }

  private stepRacer(racer: Racer): void {
    const { progress } = racer.agent;
    const before = progress.expansions;
    racer.step();
    this.work += progress.expansions - before;
  }

  private hasYetToMove({ agent: { progress } }: Racer): boolean {
    return progress.moves === this.move && progress.status === 'running';
  }

  private completeTick(): void {
    const { racers, trialLength } = this;
    if (racers.every(({ agent }) => agent.progress.moves <= this.move)) {
      // No agent moved: the last running agent gave up, so the trial ends within this tick.
      trialLength.ended = true;
      return;
    }
    this.midMove = false;
    this.move++;
    this.work += racers.length;
    if (this.move > trialLength.moves) {
      trialLength.moves = this.move;
      trialLength.ended = this.ended;
    }
    if (!this.divergence && racers.length > 1) {
      const { at } = racers[0].agent.progress;
      if (racers.some(({ agent }) => agent.progress.at !== at)) this.divergence = this.position;
    }
    this.checkpoints.saveIfDue(this, this.save);
  }

  private enterTrial(trial: number): void {
    const { trialLengths } = this;
    this.trial = trial;
    this.trialLength = trialLengths.get(trial) ?? { moves: 0, ended: false };
    if (trialLengths.size >= MAX_CACHED_TRIALS) trialLengths.clear();
    trialLengths.set(trial, this.trialLength);
  }

  /**
   * Returns a checkpoint, or undefined if an agent's state cannot be copied. Seeks then start from an earlier
   * checkpoint.
   */
  private readonly save = (): Checkpoint | undefined => {
    const racers = combineSnapshots(...this.racers.map((racer) => racer.save()));
    return racers && { ...this.position, work: this.work, racers };
  };

  private restore(checkpoint: Checkpoint): void {
    this.checkpoints.restore(checkpoint);
    this.enterTrial(checkpoint.trial);
    this.move = checkpoint.move;
    this.work = checkpoint.work;
    this.midMove = false;
    this.failure = undefined;
  }
}
