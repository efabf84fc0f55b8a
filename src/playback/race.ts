import { AgentFault, momentOfFault } from '../run/fault.js';
import { wantsNextTrial } from '../run/results.js';
import type { Setup } from '../run/setup.js';
import type { Algorithm } from '../search/algorithm.js';
import { together } from '../search/snapshot.js';
import { type Checkpoint, Checkpoints, DEFAULT_HISTORY, type History } from './checkpoints.js';
import { Lane } from './lane.js';
import { comparePositions, type Position } from './moment.js';

/** Work is counted in moves and expansions, each about a tenth of a microsecond. */
const WORK_QUANTUM = 2000;
const SURVEY_WORK = 100_000;
/** Someone's own code may take any time over that work. */
const SURVEY_MS = 100;
const TRIALS_REMEMBERED = 1000;

/** How far a trial is known to go. */
export interface Extent {
  moves: number;
  ended: boolean;
}

/** Why a race cannot go on: someone's own agent went wrong, or `stalled` and was cut off. */
export interface Fault {
  readonly message: string;
  readonly stalled: boolean;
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
  /** It ends the race at this move, until the race is taken back. */
  fault: Fault | undefined;
  /** How much work to do between two looks at the clock. */
  private readonly quantum: number;
  private readonly withinTime: Algorithm['withinTime'];
  private readonly extents = new Map([[1, this.extent]]);

  constructor(
    readonly setup: Setup,
    history: History = DEFAULT_HISTORY,
  ) {
    this.lanes = setup.rules.algorithms.map((algorithm) => new Lane(setup, algorithm));
    this.withinTime = setup.rules.algorithms.find(({ withinTime }) => withinTime)?.withinTime;
    this.quantum = this.withinTime ? 1 : WORK_QUANTUM;
    // No hook has run yet, so there is no state that could not be copied.
    this.checkpoints = new Checkpoints(this.save() as Checkpoint, history);
    this.extent.ended = this.ended;
  }

  get position(): Position {
    return { trial: this.trial, move: this.move };
  }

  /** Whether this trial is over for all. */
  get ended(): boolean {
    return this.fault !== undefined || this.lanes.every(({ agent }) => agent.progress.status !== 'running');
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
    for (const lane of this.lanes) if (this.isDue(lane)) this.stepLane(lane);
    if (!this.lanes.some((lane) => this.isDue(lane))) this.completeTick();
  }

  /** Takes each lane to the brink of its next move: it has looked ahead, selected and learned. */
  plan(): void {
    this.midMove = true;
    for (const lane of this.lanes) {
      const { progress } = lane.agent;
      while (this.isDue(lane) && (progress.ahead === 0 || progress.planning)) this.stepLane(lane);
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
    this.checkpoints.offer(this, this.save);
  }

  /** Jumps to the checkpoint from which `target` is soonest reached, unless playing on is sooner. */
  approach(target: Position): void {
    const checkpoint = this.checkpoints.before(target);
    const passed = comparePositions(this, target) >= (this.midMove ? 0 : 1);
    if (passed || this.fault?.stalled || comparePositions(checkpoint, this) > 0) this.restore(checkpoint);
  }

  /** Plays a little way ahead and comes back, so that the timeline of a short trial has its length from the start. */
  survey(): void {
    // An agent with state that the race does not hold would come back changed.
    if (this.extent.ended || this.lanes.some(({ algorithm }) => algorithm.unrepeatable)) return;
    const here = this.save();
    if (!here) return;
    const deadline = this.withinTime && performance.now() + SURVEY_MS;
    this.guarded(2 * SURVEY_MS, () => {
      while (!this.ended && this.work < here.work + SURVEY_WORK && !(deadline && performance.now() > deadline))
        this.tick();
    });
    this.restore(here);
  }

  /** Tells whether `deadline` has come. Ticks are too quick for a look at the clock after each, so it goes by the work. */
  alarmAt(deadline: number): () => boolean {
    let lookAt = this.work + this.quantum;
    return () => {
      if (this.work < lookAt) return false;
      lookAt = this.work + this.quantum;
      return performance.now() >= deadline;
    };
  }

  /** Does work on the race. Where someone's own agent throws, or takes over `ms`, it sets `fault` and returns. */
  guarded(ms: number, work: () => void): void {
    try {
      if (!this.withinTime) work();
      else if (!this.withinTime(ms, work)) {
        const { algorithm, agent } = this.lanes.find((lane) => this.isDue(lane)) ?? this.lanes[0];
        this.fault = {
          message: `${algorithm.id} gave no answer in ${ms / 1000} s. ${momentOfFault(agent)}`,
          stalled: true,
        };
        this.midMove = true;
      }
    } catch (error) {
      if (!(error instanceof AgentFault)) throw error;
      this.fault = { message: error.message, stalled: false };
      this.extent.ended = true;
    }
  }

  private stepLane(lane: Lane): void {
    const { progress } = lane.agent;
    const before = progress.expansions;
    lane.step();
    this.work += progress.expansions - before;
  }

  private isDue({ agent: { progress } }: Lane): boolean {
    return progress.moves === this.move && progress.status === 'running';
  }

  private completeTick(): void {
    const { lanes, extent } = this;
    if (lanes.every(({ agent }) => agent.progress.moves <= this.move)) {
      // The last to be running gave up, so the trial ends within this tick.
      extent.ended = true;
      return;
    }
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
    this.checkpoints.offer(this, this.save);
  }

  private enterTrial(trial: number): void {
    const { extents } = this;
    this.trial = trial;
    this.extent = extents.get(trial) ?? { moves: 0, ended: false };
    if (extents.size >= TRIALS_REMEMBERED) extents.clear();
    extents.set(trial, this.extent);
  }

  /** Undefined where an agent's state cannot be copied. A seek then plays from an earlier checkpoint. */
  private readonly save = (): Checkpoint | undefined => {
    const lanes = together(...this.lanes.map((lane) => lane.save()));
    return lanes && { ...this.position, work: this.work, lanes };
  };

  private restore(checkpoint: Checkpoint): void {
    this.checkpoints.restore(checkpoint);
    this.enterTrial(checkpoint.trial);
    this.move = checkpoint.move;
    this.work = checkpoint.work;
    this.midMove = false;
    this.fault = undefined;
  }
}
