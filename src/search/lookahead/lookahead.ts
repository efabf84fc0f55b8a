import { CellList } from '../../world/cell-list.js';
import type { Moves } from '../../world/graph.js';
import { type Cell, NO_CELL } from '../../world/grid.js';
import { STRAIGHT } from '../../world/moves.js';
import type { Episode, Rank } from '../episode.js';
import type { Heuristic } from '../heuristic.js';
import type { Search } from '../planner.js';
import type { Snapshot } from '../snapshot.js';
import { cheapestMove } from './cheapest-move.js';

/**
 * Algorithm 2, and what it leaves for the selection and learning rules to read. BestFirst is the one to read beside the
 * paper; AStar and, for k = 1, OneStep give the same answers faster.
 */
export abstract class Lookahead implements Episode, Search {
  /** Whether Open is in the order of the paper. */
  readonly ordersByF: boolean = true;
  readonly unit = STRAIGHT;
  readonly moveCount: number;
  current: Cell = NO_CELL;
  best: Cell = NO_CELL;
  closedCount = 0;
  /** h, of every cell in Open and Closed. */
  protected readonly values: Float64Array;
  protected readonly initial: Float64Array;
  protected readonly steps: Int32Array;
  protected readonly costs: Float64Array;
  /** Listed only when a rule asks; many episodes need no more than the best cell. */
  protected readonly openCells = new CellList();

  constructor(
    protected readonly graph: Moves,
    protected readonly heuristic: Heuristic,
  ) {
    this.values = heuristic.values;
    this.initial = heuristic.initial;
    this.steps = graph.steps;
    this.costs = Float64Array.from(graph.costs);
    this.moveCount = graph.steps.length;
  }

  /** There is nothing to read until it has expanded. */
  begin(from: Cell): void {
    this.current = this.best = from;
    this.closedCount = 0;
  }

  /** It may be called again with a greater k, to go on. */
  abstract expandUpTo(k: number): void;
  /** Lists the path to a cell of Open, from that cell back to the first step. */
  abstract trace(target: Cell, path: CellList): void;
  abstract isOpen(cell: Cell): boolean;
  abstract isClosed(cell: Cell): boolean;
  abstract closed(index: number): Cell;
  /** It may ask the rank of any cell that it has reached, and more than once, unless it is to be `sparing`. */
  abstract firstOfLeast(rank: Rank, sparing?: boolean): Cell;
  abstract g(cell: Cell): number;
  abstract f(cell: Cell): number;
  /** Puts a finished lookahead back as it was, to be read but not continued. */
  abstract save(): Snapshot;
  protected abstract listOpen(): void;

  /** Line 7. Open never runs empty, because no agent sets out for a goal that it cannot reach. */
  isDone(k: number): boolean {
    return this.closedCount >= k || this.heuristic.isGoal(this.best);
  }

  get leastF(): number {
    return this.f(this.best);
  }

  get openCount(): number {
    if (this.openCells.length === 0) this.listOpen();
    return this.openCells.length;
  }

  open(index: number): Cell {
    if (this.openCells.length === 0) this.listOpen();
    return this.openCells.at(index);
  }

  h(cell: Cell): number {
    return this.values[cell];
  }

  delta(cell: Cell): number {
    return this.values[cell] - this.initial[cell];
  }

  /** How much this episode has added to the h of a cell of Closed. */
  learned(cell: Cell): number {
    const before = this.f(cell) - this.g(cell);
    // An infinite h less itself is not 0.
    return this.values[cell] === before ? 0 : this.values[cell] - before;
  }

  setH(cell: Cell, h: number): void {
    this.values[cell] = h;
  }

  neighbour(cell: Cell, move: number): Cell {
    // With no branch: the mask is all ones for a legal move, and otherwise gives NO_CELL.
    return (cell + this.steps[move]) & -((this.graph.exits(cell) >> move) & 1);
  }

  cost(move: number): number {
    return this.costs[move];
  }

  backup(cell: Cell, weight = 1): number {
    const { steps, costs, values } = this;
    const move = cheapestMove(cell, this.graph.exits(cell), steps, costs, weight, values);
    return move < 0 ? Infinity : weight * costs[move] + values[cell + steps[move]];
  }
}
