import { wantsNextTrial } from '../run/results.js';
import type { Setup } from '../run/setup.js';
import { type Checkpoint, Checkpoints, comparePositions, type Position } from './checkpoints.js';
import { Lane } from './lane.js';

/** Work is counted in moves and expansions, each about a tenth of a microsecond. */
export const WORK_QUANTUM = 2000;
const SURVEY_WORK = 100_000;
const TRIALS_REMEMBERED = 1000;

export interface History {
  /** The memory that checkpoints may take. */
  readonly bytes: number;
  /** The least work between two checkpoints. */
  readonly spacing: number;
}

export const DEFAULT_HISTORY: History = { bytes: 64 * 2 ** 20, spacing: 60_000 };

/** How far a trial is known to go. */
export interface Extent {
  moves: number;
  ended: boolean;
}

/** One or more agents in lockstep, that can be stepped and taken back. A tick is one move of each. */
export class Race implements Position {
  readonly lanes: readonly Lane[];
  readonly checkpoints: Checkpoints;
  trial = 1;
  move = 0;
  work = 0;
  /** Whether the next tick has begun: some lane is inside an episode, or has already moved. */
  midMove = false;
  /** The first tick after which the agents stand on different cells, once it has been seen. */
  parting: Position | undefined;
  extent: Extent = { moves: 0, ended: false };
  private readonly extents = new Map([[1, this.extent]]);
  private checkpointDue = 0;

  constructor(
    readonly setup: Setup,
    private readonly history: History = DEFAULT_HISTORY,
  ) {
    this.lanes = setup.rules.algorithms.map((algorithm) => new Lane(setup, algorithm));
    this.checkpoints = new Checkpoints(this.save(), history.bytes);
    this.extent.ended = this.ended;
  }

  get position(): Position {
    return { trial: this.trial, move: this.move };
  }

  /** Whether this trial is over for all. */
  get ended(): boolean {
    return this.lanes.every(({ agent }) => agent.progress.status !== 'running');
  }

  /** Whether all have reached a goal, so that another trial can follow. */
  get solved(): boolean {
    return this.lanes.every(({ agent }) => agent.progress.status === 'solved');
  }

  /** Whether this trial is over and the options ask for another. */
  get wantsNextTrial(): boolean {
    return this.solved && this.lanes.some(({ agent }) => wantsNextTrial(agent, this.setup.rules.trials));
  }

  get finished(): boolean {
    return this.ended && !this.wantsNextTrial;
  }

  /** Completes a tick of a trial that has not ended. A long lookahead makes it return false, to be called again. */
  tick(): boolean {
    this.midMove = true;
    for (const lane of this.lanes) {
      if (!this.isDue(lane)) continue;
      const { progress } = lane.agent;
      const before = progress.expansions;
      const moved = lane.move(WORK_QUANTUM);
      this.work += progress.expansions - before;
      if (!moved) return false;
    }
    this.completeTick();
    return true;
  }

  /** Takes each lane that has yet to move one phase on. */
  stepPhase(): void {
    this.midMove = true;
    for (const lane of this.lanes) {
      if (!this.isDue(lane)) continue;
      lane.step();
      if (lane.agent.progress.phase === 'expanded') this.work++;
    }
    if (!this.lanes.some((lane) => this.isDue(lane))) this.completeTick();
  }

  /** Takes each lane to the brink of its next move: it has looked ahead, selected and learned. */
  plan(): void {
    this.midMove = true;
    for (const lane of this.lanes) {
      const { progress } = lane.agent;
      while (this.isDue(lane) && (progress.ahead === 0 || progress.phase === 'selected')) lane.step();
    }
  }

  nextTrial(): void {
    for (const lane of this.lanes) {
      lane.nextTrial();
      this.work += 1 + (lane.agent.heuristic.stored.length >> 4);
    }
    this.enterTrial(this.trial + 1);
    this.move = 0;
    this.extent.ended ||= this.ended;
    this.checkpointIfDue();
  }

  /** Jumps to the checkpoint from which `target` is soonest reached, unless playing on is sooner. */
  approach(target: Position): void {
    const checkpoint = this.checkpoints.before(target);
    const passed = comparePositions(this, target) >= (this.midMove ? 0 : 1);
    if (passed || comparePositions(checkpoint, this) > 0) this.restore(checkpoint);
  }

  /** Plays a little way ahead and comes back, so that the timeline of a short trial has its length from the start. */
  survey(): void {
    if (this.extent.ended) return;
    const here = this.save();
    while (!this.ended && this.work < here.work + SURVEY_WORK) this.tick();
    this.restore(here);
  }

  private isDue({ agent: { progress } }: Lane): boolean {
    return progress.moves === this.move && progress.status === 'running';
  }

  private completeTick(): void {
    const { lanes, extent } = this;
    this.midMove = false;
    this.move++;
    this.work += lanes.length;
    if (this.move > extent.moves) {
      extent.moves = this.move;
      extent.ended = this.ended;
    }
    if (!this.parting && lanes.length > 1) {
      const { at } = lanes[0].agent.progress;
      if (lanes.some(({ agent }) => agent.progress.at !== at)) this.parting = this.position;
    }
    this.checkpointIfDue();
  }

  private enterTrial(trial: number): void {
    const { extents } = this;
    this.trial = trial;
    this.extent = extents.get(trial) ?? { moves: 0, ended: false };
    if (extents.size >= TRIALS_REMEMBERED) extents.clear();
    extents.set(trial, this.extent);
  }

  private checkpointIfDue(): void {
    if (this.work < this.checkpointDue) return;
    // A large state is slow to copy, so it is copied less often.
    const stored = this.lanes.reduce((sum, { agent }) => sum + agent.heuristic.stored.length, 0);
    const spacing = Math.max(this.history.spacing, stored >> 1);
    if (this.work >= this.checkpoints.before(this).work + spacing) this.checkpoints.add(this.save());
    this.checkpointDue = this.checkpoints.before(this).work + spacing;
  }

  private save(): Checkpoint {
    return { ...this.position, work: this.work, lanes: this.lanes.map((lane) => lane.save()) };
  }

  private restore({ trial, move, work, lanes }: Checkpoint): void {
    for (const [i, lane] of this.lanes.entries()) lane.restore(lanes[i]);
    this.enterTrial(trial);
    this.move = move;
    this.work = this.checkpointDue = work;
    this.midMove = false;
  }
}
