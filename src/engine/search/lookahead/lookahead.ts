import { CellList } from '../../world/cell-list.js';
import type { MoveGraph } from '../../world/graph.js';
import { type Cell, NO_CELL } from '../../world/grid.js';
import { STRAIGHT_COST } from '../../world/moves.js';
import type { Episode, RankFunction } from '../episode.js';
import type { Heuristic } from '../heuristic.js';
import type { SearchState } from '../planner.js';
import type { Snapshot } from '../snapshot.js';
import { findCheapestMove } from './cheapest-move.js';

/**
 * The base class for implementations of the paper's Algorithm 2. It gives the selection and learning rules access to
 * the finished search. Read BestFirstLookahead alongside the paper. AStarLookahead and, for k = 1, OneStepLookahead
 * give the same results faster.
 */
export abstract class Lookahead implements Episode, SearchState {
  /** Whether Open is ordered by f, as in the paper, and not by a custom key. */
  readonly ordersByF: boolean = true;
  readonly unit = STRAIGHT_COST;
  readonly moveCount: number;
  current: Cell = NO_CELL;
  best: Cell = NO_CELL;
  closedCount = 0;
  /** The h values, indexed by cell. They are valid for every cell in Open and Closed. */
  protected readonly values: Float64Array;
  protected readonly initial: Float64Array;
  protected readonly steps: Int32Array;
  protected readonly costs: Float64Array;
  /** The cells of Open. The list is filled only on demand, because many episodes need only the best cell. */
  protected readonly openCells = new CellList();

  constructor(
    protected readonly graph: MoveGraph,
    protected readonly heuristic: Heuristic,
  ) {
    this.values = heuristic.values;
    this.initial = heuristic.initial;
    this.steps = graph.steps;
    this.costs = Float64Array.from(graph.costs);
    this.moveCount = graph.steps.length;
  }

  /** Starts a new search from a cell. Its results are not valid until `expandUpTo` has been called. */
  begin(from: Cell): void {
    this.current = this.best = from;
    this.closedCount = 0;
  }

  /**
   * Expands cells until Closed has k of them or the best cell is a goal. Call it again with a greater k to continue.
   */
  abstract expandUpTo(k: number): void;
  /** Fills `path` with the path to a cell in Open, in reverse order. The agent's own cell is not included. */
  abstract tracePath(target: Cell, path: CellList): void;
  abstract isOpen(cell: Cell): boolean;
  abstract isClosed(cell: Cell): boolean;
  abstract closed(index: number): Cell;
  /**
   * Returns the first cell in Open among those of least rank. For speed, `rank` may be called for any cell that the
   * search has reached, and more than once. With `onlyOpen`, it is called once for each cell in Open, except that the
   * best cell may be ranked twice.
   */
  abstract firstOfLeast(rank: RankFunction, onlyOpen?: boolean): Cell;
  abstract g(cell: Cell): number;
  abstract f(cell: Cell): number;
  /** Takes a snapshot of a finished lookahead. Once restored, the lookahead can be read but not continued. */
  abstract save(): Snapshot;
  protected abstract collectOpenCells(): void;

  /**
   * The stopping test of Algorithm 2, line 7. Open never becomes empty, because an agent does not start if no goal can
   * be reached.
   */
  isDone(k: number): boolean {
    return this.closedCount >= k || this.heuristic.isGoal(this.best);
  }

  get leastF(): number {
    return this.f(this.best);
  }

  get openCount(): number {
    if (this.openCells.length === 0) this.collectOpenCells();
    return this.openCells.length;
  }

  open(index: number): Cell {
    if (this.openCells.length === 0) this.collectOpenCells();
    return this.openCells.at(index);
  }

  h(cell: Cell): number {
    return this.values[cell];
  }

  delta(cell: Cell): number {
    return this.values[cell] - this.initial[cell];
  }

  /** Returns how much this episode's learning has added to the h of a cell in Closed. */
  changeInH(cell: Cell): number {
    const before = this.f(cell) - this.g(cell);
    // Test for equality first, because Infinity − Infinity is NaN.
    return this.values[cell] === before ? 0 : this.values[cell] - before;
  }

  setH(cell: Cell, h: number): void {
    this.values[cell] = h;
  }

  neighbour(cell: Cell, move: number): Cell {
    // This avoids a branch: the mask is all ones for a legal move, and 0 (NO_CELL) for an illegal one.
    return (cell + this.steps[move]) & -((this.graph.exits(cell) >> move) & 1);
  }

  cost(move: number): number {
    return this.costs[move];
  }

  backup(cell: Cell, weight = 1): number {
    const { steps, costs, values } = this;
    const move = findCheapestMove(cell, this.graph.exits(cell), steps, costs, weight, values);
    return move < 0 ? Infinity : weight * costs[move] + values[cell + steps[move]];
  }
}
