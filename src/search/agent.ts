import { CellList } from '../world/cell-list.js';
import { type Cell, NO_CELL } from '../world/grid.js';
import { pathCost } from '../world/moves.js';
import type { Terrain } from '../world/terrain.js';
import { type Algorithm, type Conditions, conditionsOf } from './algorithm.js';
import { Belief } from './belief.js';
import { Heuristic } from './heuristic.js';
import type { Planner, Situation } from './planner.js';
import { type Outcome, Progress } from './progress.js';
import { fieldsOf, listOf, type Snapshot, together } from './snapshot.js';

/** What an agent is asked to do. The algorithm may overrule the conditions. */
export interface Task extends Partial<Conditions> {
  readonly start: Cell;
  readonly goals: readonly Cell[];
  readonly algorithm: Algorithm;
  /** Per trial; may be infinite. */
  readonly maxMoves: number;
}

/**
 * The walk of Algorithm 1: it senses, moves, counts and stops, and leaves every choice to a planner. `step`, `move`
 * and `finish` make the same run, at different strides.
 */
export class Agent implements Situation {
  readonly belief: Belief;
  readonly heuristic: Heuristic;
  readonly progress = new Progress();
  readonly route = new CellList();
  start: Cell = NO_CELL;
  goals: readonly Cell[] = [];
  algorithm!: Algorithm;
  /** Those in force. */
  conditions!: Conditions;
  planner!: Planner;
  private maxMoves = Infinity;
  private readonly kept = new Map<unknown, unknown>();

  constructor(
    readonly terrain: Terrain,
    known: boolean,
    task: Task,
  ) {
    this.belief = new Belief(terrain, known);
    this.heuristic = new Heuristic(terrain.grid, terrain.movement.moves);
    this.begin(task);
  }

  /** Forgets everything and starts a task. This costs as much as the last run touched, not as much as the map. */
  begin(task: Task): void {
    const { algorithm } = task;
    const { parameters = {} } = algorithm;
    // A cell that was computed as a double would make V8 keep every cell of the run as one.
    this.start = task.start | 0;
    this.goals = task.goals;
    this.maxMoves = task.maxMoves;
    this.algorithm = algorithm;
    this.conditions = conditionsOf(algorithm, task);
    this.belief.begin(this.conditions.sight);
    this.heuristic.begin(task.goals, this.conditions.heuristic, algorithm.firstH?.(this, parameters));
    this.planner = algorithm.planner(this, parameters);
    this.startTrial(1);
  }

  /** Returns to the start with what was learned and sensed. */
  nextTrial(): void {
    if (this.algorithm.forgets) this.heuristic.forget();
    else this.heuristic.rebase();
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
    return pathCost(this.progress.moves, this.progress.diagonals);
  }

  /** Whether this trial reached a goal and left nothing new for the next. Someone's own state is not looked at. */
  get converged(): boolean {
    if (this.progress.status !== 'solved' || this.belief.wallsFound > this.progress.wallsBefore) return false;
    return !this.planner.unsettled && (this.algorithm.forgets === true || !this.heuristic.changed());
  }

  /** Whether the trial ended because the planner had no move to offer. */
  get gaveUp(): boolean {
    return this.progress.status === 'limit' && this.progress.moves < this.maxMoves;
  }

  reuse<T>(make: (situation: Situation) => T): T {
    if (!this.kept.has(make)) this.kept.set(make, make(this));
    return this.kept.get(make) as T;
  }

  /** Does one thing: a phase of planning, or a move. */
  step(): void {
    const { progress, planner } = this;
    if (progress.status !== 'running') return;
    if (!this.mustPlan()) this.walk();
    else if (planner.step ? planner.step() : planner.plan(1)) this.setOut();
    else progress.ahead = this.route.length;
  }

  /** Goes on to the end of the next move, or of the trial. It returns false where the planner's `plan` does. */
  move(budget: number): boolean {
    if (this.progress.status !== 'running') return true;
    if (this.mustPlan()) {
      if (!this.planner.plan(budget)) return false;
      if (!this.setOut()) return true;
    }
    this.walk();
    return true;
  }

  /** Runs to the end of the trial. */
  finish(): Outcome {
    const { progress } = this;
    while (progress.status === 'running') this.move(Infinity);
    return progress.status;
  }

  /** The whole state, between two moves; undefined where the planner's cannot be copied. */
  save(): Snapshot | undefined {
    const { progress, belief, heuristic, route, planner } = this;
    return together(
      fieldsOf(progress, { ...progress }),
      belief.save(),
      heuristic.save(),
      listOf(route),
      planner.save(),
    );
  }

  private startTrial(trial: number): void {
    const { start, goals, progress, belief } = this;
    progress.begin(trial, start, belief.wallsFound);
    this.route.clear();
    belief.sense(start);
    // With a small k an agent would look for ever for a goal that it cannot reach, so the simulator tells.
    if (this.algorithm.untold || this.terrain.reaches(start, goals)) this.checkEnd();
    else progress.status = 'unreachable';
  }

  /** Whether the planner has work to do before the next move. It begins an episode where one is due. */
  private mustPlan(): boolean {
    const { progress } = this;
    if (progress.planning) return true;
    if (progress.ahead > 0) return false;
    progress.planning = true;
    progress.interrupted = false;
    progress.episodes++;
    this.route.clear();
    this.planner.begin?.();
    return true;
  }

  /** Takes the planner's route, and tells whether there is one. */
  private setOut(): boolean {
    const { progress } = this;
    progress.planning = false;
    progress.ahead = this.route.length;
    if (progress.ahead > 0) return true;
    progress.episodes--;
    progress.status = 'limit';
    return false;
  }

  /** Algorithm 1, lines 8-10: one move along the route, which is dropped if a new wall blocks it. */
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
    else if (progress.moves >= this.maxMoves) progress.status = 'limit';
  }
}
