import { CellList } from '../world/cell-list.js';
import { type Cell, NO_CELL } from '../world/grid.js';
import { costOfMoves } from '../world/moves.js';
import type { Terrain } from '../world/terrain.js';
import { type AgentConditions, type Algorithm, resolveConditions } from './algorithm.js';
import { Belief } from './belief.js';
import { Heuristic } from './heuristic.js';
import type { Planner, PlannerContext } from './planner.js';
import { combineSnapshots, createSnapshot, type Snapshot, snapshotCellList } from './snapshot.js';
import { type TrialOutcome, TrialProgress } from './trial-progress.js';

/**
 * The problem that an agent is to solve, and the algorithm to use. Conditions that the algorithm fixes override those
 * given here.
 */
export interface AgentTask extends Partial<AgentConditions> {
  readonly start: Cell;
  readonly goals: readonly Cell[];
  readonly algorithm: Algorithm;
  /** The move limit for each trial. It may be infinite. */
  readonly maxMoves: number;
}

/**
 * The main loop of the paper's Algorithm 1. The agent senses, moves, counts and stops, and leaves every choice of route
 * to a planner. `step`, `move` and `finish` all produce the same run, and differ only in how far they advance it.
 */
export class Agent implements PlannerContext {
  readonly belief: Belief;
  readonly heuristic: Heuristic;
  readonly progress = new TrialProgress();
  readonly route = new CellList();
  start: Cell = NO_CELL;
  goals: readonly Cell[] = [];
  algorithm!: Algorithm;
  /** The conditions in effect, after defaults and the algorithm's fixed values have been applied. */
  conditions!: AgentConditions;
  planner!: Planner;
  private maxMoves = Infinity;
  private readonly reusable = new Map<unknown, unknown>();

  constructor(
    readonly terrain: Terrain,
    known: boolean,
    task: AgentTask,
  ) {
    this.belief = new Belief(terrain, known);
    this.heuristic = new Heuristic(terrain.grid, terrain.movement.moves);
    this.begin(task);
  }

  /**
   * Forgets everything and starts a new task. The time that this takes depends on how many cells the last run touched,
   * not on the size of the map.
   */
  begin(task: AgentTask): void {
    const { algorithm } = task;
    const { parameters = {} } = algorithm;
    // `| 0` makes the start an integer for V8. If it were held as a double, every later cell of the run would be too.
    this.start = task.start | 0;
    this.goals = task.goals;
    this.maxMoves = task.maxMoves;
    this.algorithm = algorithm;
    this.conditions = resolveConditions(algorithm, task);
    this.belief.begin(this.conditions.sight);
    this.heuristic.begin(task.goals, this.conditions.heuristic, algorithm.firstH?.(this, parameters));
    this.planner = algorithm.createPlanner(this, parameters);
    this.startTrial(1);
  }

  /** Starts the next trial. The agent returns to the start, and keeps what it has learned and sensed. */
  nextTrial(): void {
    if (this.algorithm.forgetsBetweenTrials) this.heuristic.forget();
    else this.heuristic.clearMarks();
    this.startTrial(this.progress.trial + 1);
    this.planner.nextTrial?.();
  }

  get k(): number {
    return this.conditions.lookahead;
  }

  get seed(): number {
    return this.conditions.seed;
  }

  get cost(): number {
    return costOfMoves(this.progress.moves, this.progress.diagonals);
  }

  /**
   * Whether this trial reached a goal without changing anything that could affect the next trial. A custom algorithm's
   * own state is not considered.
   */
  get converged(): boolean {
    if (this.progress.status !== 'solved' || this.belief.wallsFound > this.progress.wallsAtStart) return false;
    return !this.planner.unsettled && (this.algorithm.forgetsBetweenTrials === true || !this.heuristic.hasChanged());
  }

  /** Whether the trial ended because the planner had no move to offer. */
  get gaveUp(): boolean {
    return this.progress.status === 'limit' && this.progress.moves < this.maxMoves;
  }

  reuse<T>(create: (context: PlannerContext) => T): T {
    if (!this.reusable.has(create)) this.reusable.set(create, create(this));
    return this.reusable.get(create) as T;
  }

  /** Advances the run by one visible step: either a phase of planning or a move. */
  step(): void {
    const { progress, planner } = this;
    if (progress.status !== 'running') return;
    if (!this.ensureEpisode()) this.followRoute();
    else if (planner.step ? planner.step() : planner.plan(1)) this.acceptRoute();
    else progress.routeRemaining = this.route.length;
  }

  /**
   * Advances to the end of the next move, or of the trial. Returns false if the planner has not finished, for example
   * because it used up its `budget` of expansions.
   */
  move(budget: number): boolean {
    if (this.progress.status !== 'running') return true;
    if (this.ensureEpisode()) {
      if (!this.planner.plan(budget)) return false;
      if (!this.acceptRoute()) return true;
    }
    this.followRoute();
    return true;
  }

  /** Runs to the end of the trial. */
  finish(): TrialOutcome {
    const { progress } = this;
    while (progress.status === 'running') this.move(Infinity);
    return progress.status;
  }

  /**
   * Takes a snapshot of the agent's whole state between two moves. Returns undefined if the planner's state cannot be
   * copied.
   */
  save(): Snapshot | undefined {
    const { progress, belief, heuristic, route, planner } = this;
    const savedProgress = { ...progress };
    return combineSnapshots(
      createSnapshot(() => Object.assign(progress, savedProgress)),
      belief.save(),
      heuristic.save(),
      snapshotCellList(route),
      planner.save(),
    );
  }

  private startTrial(trial: number): void {
    const { start, goals, progress, belief } = this;
    progress.begin(trial, start, belief.wallsFound);
    this.route.clear();
    belief.sense(start);
    // With a small k, an agent would search for ever for an unreachable goal, so the simulator checks the true map
    // first.
    if (this.algorithm.skipsReachabilityCheck || this.terrain.canReach(start, goals)) this.updateStatus();
    else progress.status = 'unreachable';
  }

  /**
   * Begins a new episode if the current route is used up. Returns whether the planner has work to do before the next
   * move.
   */
  private ensureEpisode(): boolean {
    const { progress } = this;
    if (progress.planning) return true;
    if (progress.routeRemaining > 0) return false;
    progress.planning = true;
    progress.interrupted = false;
    progress.episodes++;
    this.route.clear();
    this.planner.begin?.();
    return true;
  }

  /** Ends planning, and returns whether the planner produced a route. An empty route ends the trial. */
  private acceptRoute(): boolean {
    const { progress } = this;
    progress.planning = false;
    const expansions = progress.expansions - progress.earlierExpansions;
    if (expansions > progress.maxExpansions) progress.maxExpansions = expansions;
    progress.earlierExpansions = progress.expansions;
    progress.routeRemaining = this.route.length;
    if (progress.routeRemaining > 0) return true;
    progress.episodes--;
    progress.status = 'limit';
    return false;
  }

  /**
   * Algorithm 1, lines 8-10: makes one move along the route, and abandons the rest if a newly sensed wall blocks it.
   */
  private followRoute(): void {
    const { progress } = this;
    const next = this.route.at(--progress.routeRemaining);
    if (this.terrain.grid.isDiagonal(progress.at, next)) progress.diagonals++;
    progress.moves++;
    progress.at = next;
    progress.phase = 'moved';
    if (this.belief.sense(next) && this.isRouteBlocked()) {
      progress.routeRemaining = 0;
      progress.interrupted = true;
    }
    this.updateStatus();
  }

  private isRouteBlocked(): boolean {
    let from = this.progress.at;
    for (let i = this.progress.routeRemaining - 1; i >= 0; i--) {
      if (!this.belief.graph.allows(from, this.route.at(i))) return true;
      from = this.route.at(i);
    }
    return false;
  }

  private updateStatus(): void {
    const { progress } = this;
    if (this.heuristic.isGoal(progress.at)) progress.status = 'solved';
    else if (progress.moves >= this.maxMoves) progress.status = 'limit';
  }
}
