import type { CellList } from '../../world/cell-list.js';
import { firstMove } from '../../world/graph.js';
import type { Cell } from '../../world/grid.js';
import type { Rank } from '../episode.js';
import type { Snapshot } from '../snapshot.js';
import { cheapestMove } from './cheapest-move.js';
import { Lookahead } from './lookahead.js';

/** V8 folds a module's own constants, but checks an import at each use. */
const firstOf = firstMove;

/** Algorithm 2 for k = 1. Closed is the agent's cell and Open its neighbours, so it needs no nodes and no queue. */
export class OneStep extends Lookahead {
  /** The legal moves at the time of the expansion; walls sensed since then do not change Open. */
  private exits = 0;
  /** Each move's cost, less a half for a diagonal: added to h, it orders by f and then by larger g. */
  private readonly keys = Float64Array.from(this.costs, (cost) => (cost === this.unit ? cost : cost - 0.5));
  // These two start as fractions so that V8 keeps them as doubles from the first.
  private bestF = 0.5;
  /** h of the agent's cell before learning. */
  private oldH = 0.5;

  expandUpTo(): void {
    if (this.closedCount === 1) return;
    const { current, heuristic, steps, values } = this;
    if (values[current] === 0) heuristic.store(current);
    // First, because someone's own h may fail for a neighbour, and the screen then shows this cell.
    this.oldH = values[current];
    if (!heuristic.isStoredAround(current)) heuristic.storeAround(current, this.graph);
    this.closedCount = 1;
    this.openCells.clear();
    this.exits = this.graph.exits(current);
    const cheapest = cheapestMove(current, this.exits, steps, this.keys, 1, values);
    const move = cheapest < 0 ? this.longestMove() : cheapest;
    this.best = current + steps[move];
    this.bestF = this.costs[move] + values[this.best];
  }

  /** Where every h is infinite, the larger g and the tie order decide. */
  private longestMove(): number {
    return this.moveTo(this.firstOfLeast((cell) => -this.g(cell)));
  }

  override get leastF(): number {
    return this.bestF;
  }

  trace(target: Cell, path: CellList): void {
    path.clear();
    path.push(target);
  }

  isOpen(cell: Cell): boolean {
    const move = this.moveTo(cell);
    return move >= 0 && ((this.exits >> move) & 1) === 1;
  }

  isClosed(cell: Cell): boolean {
    return cell === this.current;
  }

  closed(): Cell {
    return this.current;
  }

  firstOfLeast(rank: Rank): Cell {
    const { steps, keys, values, initial, current } = this;
    let first = this.best;
    let leastRank = Infinity;
    let leastKey = Infinity;
    for (let { exits } = this; exits !== 0; exits &= exits - 1) {
      const move = firstOf(exits);
      const cell = current + steps[move];
      const h = values[cell];
      const value = rank(cell, h - initial[cell]);
      if (value > leastRank) continue;
      const key = keys[move] + h;
      if (value < leastRank || key < leastKey) {
        first = cell;
        leastRank = value;
        leastKey = key;
      }
    }
    return first;
  }

  g(cell: Cell): number {
    return cell === this.current ? 0 : this.costs[this.moveTo(cell)];
  }

  f(cell: Cell): number {
    return cell === this.current ? this.oldH : this.g(cell) + this.values[cell];
  }

  save(): Snapshot {
    const { current, best, bestF, oldH, exits, closedCount } = this;
    const restore = (): void => {
      Object.assign(this, { current, best, bestF, oldH, exits, closedCount });
      this.openCells.clear();
    };
    return { bytes: 0, restore };
  }

  /** The move to a neighbour, or −1. A typed array's `indexOf` is a call out of compiled code, and far slower. */
  private moveTo(cell: Cell): number {
    let move = this.moveCount - 1;
    while (move >= 0 && this.current + this.steps[move] !== cell) move--;
    return move;
  }

  protected listOpen(): void {
    const { steps, current, openCells } = this;
    for (let { exits } = this; exits !== 0; exits &= exits - 1) openCells.push(current + steps[firstOf(exits)]);
  }
}
