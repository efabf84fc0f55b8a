import type { CellList } from '../../world/cell-list.js';
import { firstMove } from '../../world/graph.js';
import type { Cell } from '../../world/grid.js';
import type { RankFunction } from '../episode.js';
import type { Snapshot } from '../snapshot.js';
import { findCheapestMove } from './cheapest-move.js';
import { Lookahead } from './lookahead.js';

/** A local alias, for speed: V8 inlines a module's own constants, but checks an imported name at each use. */
const localFirstMove = firstMove;

/**
 * The paper's Algorithm 2, optimized for k = 1. Closed is the agent's cell and Open is its neighbours, so no nodes or
 * queue are needed.
 */
export class OneStepLookahead extends Lookahead {
  /** The legal moves at the time of the expansion. They are kept so that walls sensed later do not change Open. */
  private exits = 0;
  /**
   * The cost of each move, minus 0.5 for a diagonal. Adding h gives one number that orders the moves by f, and then by
   * larger g.
   */
  private readonly sortCosts = Float64Array.from(this.costs, (cost) => (cost === this.unit ? cost : cost - 0.5));
  // These two fields start as fractions, so that V8 stores them as doubles from the beginning.
  private bestF = 0.5;
  /** The h of the agent's cell before learning. */
  private oldH = 0.5;

  expandUpTo(): void {
    if (this.closedCount === 1) return;
    const { current, heuristic, steps, values } = this;
    if (values[current] === 0) heuristic.store(current);
    // Set this first: a custom initial h may throw for a neighbour, and the screen then still shows this cell's values.
    this.oldH = values[current];
    if (!heuristic.areNeighboursStored(current)) heuristic.storeNeighbours(current, this.graph);
    this.closedCount = 1;
    this.openCells.clear();
    this.exits = this.graph.exits(current);
    const cheapest = findCheapestMove(current, this.exits, steps, this.sortCosts, 1, values);
    const move = cheapest < 0 ? this.firstCostliestMove() : cheapest;
    this.best = current + steps[move];
    this.bestF = this.costs[move] + values[this.best];
  }

  /** Chooses the move when every neighbour's h is infinite. The larger g decides, and then the tie order. */
  private firstCostliestMove(): number {
    return this.findMoveTo(this.firstOfLeast((cell) => -this.g(cell)));
  }

  override get leastF(): number {
    return this.bestF;
  }

  tracePath(target: Cell, path: CellList): void {
    path.clear();
    path.push(target);
  }

  isOpen(cell: Cell): boolean {
    const move = this.findMoveTo(cell);
    return move >= 0 && ((this.exits >> move) & 1) === 1;
  }

  isClosed(cell: Cell): boolean {
    return cell === this.current;
  }

  closed(): Cell {
    return this.current;
  }

  firstOfLeast(rank: RankFunction): Cell {
    const { steps, sortCosts, values, initial, current } = this;
    let first = this.best;
    let leastRank = Infinity;
    let leastKey = Infinity;
    for (let { exits } = this; exits !== 0; exits &= exits - 1) {
      const move = localFirstMove(exits);
      const cell = current + steps[move];
      const h = values[cell];
      const value = rank(cell, h - initial[cell]);
      if (value > leastRank) continue;
      const key = sortCosts[move] + h;
      if (value < leastRank || key < leastKey) {
        first = cell;
        leastRank = value;
        leastKey = key;
      }
    }
    return first;
  }

  g(cell: Cell): number {
    return cell === this.current ? 0 : this.costs[this.findMoveTo(cell)];
  }

  f(cell: Cell): number {
    return cell === this.current ? this.oldH : this.g(cell) + this.values[cell];
  }

  save(): Snapshot {
    const { current, best, bestF, oldH, exits, closedCount } = this;
    const restore = (): void => {
      this.current = current;
      this.best = best;
      this.bestF = bestF;
      this.oldH = oldH;
      this.exits = exits;
      this.closedCount = closedCount;
      this.openCells.clear();
    };
    return { bytes: 0, restore };
  }

  /**
   * Returns the move that leads to a neighbour, or −1 for any other cell. A typed array's `indexOf` would leave
   * compiled code, and be much slower.
   */
  private findMoveTo(cell: Cell): number {
    let move = this.moveCount - 1;
    while (move >= 0 && this.current + this.steps[move] !== cell) move--;
    return move;
  }

  protected collectOpenCells(): void {
    const { steps, current, openCells } = this;
    for (let { exits } = this; exits !== 0; exits &= exits - 1) openCells.push(current + steps[localFirstMove(exits)]);
  }
}
