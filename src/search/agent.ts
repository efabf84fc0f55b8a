import { CellList } from '../world/cell-list.js';
import { type Cell, NO_CELL } from '../world/grid.js';
import { pathCost } from '../world/moves.js';
import type { Terrain } from '../world/terrain.js';
import { AStar } from './a-star.js';
import { type Algorithm, lookaheadOf } from './algorithms.js';
import { Belief } from './belief.js';
import { Heuristic, type HeuristicSnapshot } from './heuristic.js';
import type { Lookahead, LookaheadSnapshot } from './lookahead.js';
import { OneStep } from './one-step.js';

/** What an agent is asked to do. */
export interface Task {
  readonly start: Cell;
  readonly goals: readonly Cell[];
  readonly algorithm: Algorithm;
  readonly lookahead: number;
  /** Per trial; may be infinite. */
  readonly maxMoves: number;
}

export type Outcome = 'solved' | 'unreachable' | 'limit';

/** What the agent did last. */
export type Phase = 'ready' | 'expanded' | 'selected' | 'learned' | 'moved';

/** Where one trial stands. */
export class Progress {
  status: Outcome | 'running' = 'running';
  phase: Phase = 'ready';
  moves = 0;
  diagonals = 0;
  episodes = 0;
  expansions = 0;
  /** How many cells of the route are still to be walked. */
  ahead = 0;
  /** Whether the last move found the rest of the route blocked. */
  interrupted = false;

  constructor(
    public trial: number,
    public at: Cell,
    /** The walls known before this trial's first look. */
    public wallsBefore: number,
  ) {}
}

export interface AgentSnapshot {
  readonly progress: Progress;
  readonly heuristic: HeuristicSnapshot;
  readonly lookahead: LookaheadSnapshot;
  readonly trodden: Int32Array;
  readonly route: Int32Array;
}

/** Algorithm 1. `step`, `move` and `finish` go through the same four phases, at different strides. */
export class Agent {
  readonly belief: Belief;
  readonly heuristic: Heuristic;
  /** The last lookahead. It means nothing while the phase is 'ready'. */
  lookahead: Lookahead;
  /** The path of the last episode, from the selected cell back to the first step. */
  readonly route = new CellList();
  progress = new Progress(1, NO_CELL, 0);
  task!: Task;
  /** The lookahead in force. */
  k = 1;
  private readonly aStar: AStar;
  private readonly oneStep: OneStep;

  constructor(
    readonly terrain: Terrain,
    known: boolean,
    task: Task,
  ) {
    this.belief = new Belief(terrain, known);
    this.heuristic = new Heuristic(terrain.grid, terrain.movement.moves);
    this.aStar = new AStar(this.belief.graph, this.heuristic);
    this.lookahead = this.oneStep = new OneStep(this.belief.graph, this.heuristic);
    this.begin(task);
  }

  /** Forgets everything and starts a task. This costs as much as the last run touched, not as much as the map. */
  begin(task: Task): void {
    this.task = task;
    this.k = lookaheadOf(task.algorithm, task.lookahead);
    this.lookahead = this.k === 1 ? this.oneStep : this.aStar;
    this.belief.reset();
    this.heuristic.reset(task.goals);
    this.startTrial(1);
  }

  /** Returns to the start with what was learned and sensed. */
  nextTrial(): void {
    if (this.task.algorithm.overestimates) this.heuristic.reset();
    else this.heuristic.rebase();
    this.startTrial(this.progress.trial + 1);
  }

  get cost(): number {
    return pathCost(this.progress.moves, this.progress.diagonals);
  }

  /** Whether this trial reached a goal and left nothing new for the next, which would therefore repeat it. */
  get converged(): boolean {
    if (this.progress.status !== 'solved' || this.belief.wallsFound > this.progress.wallsBefore) return false;
    return this.task.algorithm.overestimates === true || !this.heuristic.changed();
  }

  /** Does one thing: an expansion, the selection, the learning or a move. */
  step(): void {
    const { phase, ahead, status } = this.progress;
    if (status !== 'running') return;
    if (phase === 'selected') this.learn();
    else if (ahead > 0) this.walk();
    else if (phase === 'expanded' && this.lookahead.isDone(this.k)) this.select();
    else this.expand(1);
  }

  /** Goes on to the end of the next move. With no move after `budget` expansions it stops, and returns false. */
  move(budget: number): boolean {
    const { progress } = this;
    if (progress.status !== 'running') return true;
    if (progress.ahead === 0) {
      this.expand(budget);
      if (!this.lookahead.isDone(this.k)) return false;
      this.select();
    }
    if (progress.phase === 'selected') this.learn();
    this.walk();
    return true;
  }

  /** Runs to the end of the trial. */
  finish(onMove?: (cell: Cell) => void): Outcome {
    const { progress } = this;
    while (progress.status === 'running') {
      this.move(Infinity);
      onMove?.(progress.at);
    }
    return progress.status;
  }

  /** The whole state, between two moves. */
  save(): AgentSnapshot {
    return {
      progress: { ...this.progress },
      heuristic: this.heuristic.save(),
      lookahead: this.lookahead.save(),
      trodden: this.belief.trodden.view().slice(),
      route: this.route.view().slice(),
    };
  }

  restore(snapshot: AgentSnapshot): void {
    Object.assign(this.progress, snapshot.progress);
    this.heuristic.restore(snapshot.heuristic);
    snapshot.lookahead.restore();
    this.route.assign(snapshot.route);
    this.belief.reset();
    for (const cell of snapshot.trodden) this.belief.sense(cell);
  }

  private startTrial(trial: number): void {
    const { start, goals } = this.task;
    this.progress = new Progress(trial, start, this.belief.wallsFound);
    this.route.clear();
    this.belief.sense(start);
    // With a small k an agent would look for ever for a goal that it cannot reach, so the simulator tells.
    if (this.terrain.reaches(start, goals)) this.checkEnd();
    else this.progress.status = 'unreachable';
  }

  /** Line 4. */
  private expand(budget: number): void {
    const { progress, lookahead } = this;
    if (progress.phase !== 'expanded') {
      lookahead.begin(progress.at);
      this.route.clear();
      progress.phase = 'expanded';
      progress.interrupted = false;
      progress.episodes++;
    }
    const before = lookahead.closedCount;
    lookahead.expandUpTo(Math.min(this.k, before + budget));
    progress.expansions += lookahead.closedCount - before;
  }

  /** Line 6. */
  private select(): void {
    this.lookahead.trace(this.task.algorithm.select(this.lookahead), this.route);
    this.progress.ahead = this.route.length;
    this.progress.phase = 'selected';
  }

  /** Line 7. */
  private learn(): void {
    this.task.algorithm.learn(this.lookahead);
    this.progress.phase = 'learned';
  }

  /** Lines 8-10, one step of them. */
  private walk(): void {
    const { progress } = this;
    const next = this.route.at(--progress.ahead);
    if (this.terrain.grid.isDiagonal(progress.at, next)) progress.diagonals++;
    progress.moves++;
    progress.at = next;
    progress.phase = 'moved';
    if (this.belief.sense(next) && this.routeIsBlocked()) {
      progress.ahead = 0;
      progress.interrupted = true;
    }
    this.checkEnd();
  }

  private routeIsBlocked(): boolean {
    let from = this.progress.at;
    for (let i = this.progress.ahead - 1; i >= 0; i--) {
      if (!this.belief.graph.allows(from, this.route.at(i))) return true;
      from = this.route.at(i);
    }
    return false;
  }

  private checkEnd(): void {
    const { progress } = this;
    if (this.heuristic.isGoal(progress.at)) progress.status = 'solved';
    else if (progress.moves >= this.task.maxMoves) progress.status = 'limit';
  }
}
