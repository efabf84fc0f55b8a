import type { CellList } from '../../world/cell-list.js';
import { firstMove } from '../../world/graph.js';
import type { Cell } from '../../world/grid.js';
import type { Rank } from '../episode.js';
import type { Snapshot } from '../snapshot.js';
import { Lookahead } from './lookahead.js';

/** Algorithm 2 for k = 1. Closed is the agent's cell and Open its neighbours, so it needs no nodes and no queue. */
export class OneStep extends Lookahead {
  /** The legal moves at the time of the expansion; walls sensed since then do not change Open. */
  private exits = 0;
  private bestMove = 0;
  /** Each move's cost, less a half for a diagonal: added to h, it orders by f and then by larger g. */
  private readonly keys = Float64Array.from(this.costs, (cost) => (cost === this.unit ? cost : cost - 0.5));
  /** h of the agent's cell before learning. It sits in a typed array so that storing it allocates nothing. */
  private readonly oldH = new Float64Array(1);

  begin(from: Cell): void {
    this.current = this.best = from;
    this.closedCount = 0;
    if (this.values[from] === 0) this.heuristic.store(from);
    this.oldH[0] = this.values[from];
  }

  expandUpTo(): void {
    if (this.closedCount === 1) return;
    const { steps, keys, values, current, moveCount } = this;
    if (!this.heuristic.isStoredAround(current)) this.heuristic.storeAround(current, this.graph);
    const exits = this.graph.exits(current);
    let best = firstMove(exits);
    let least = Infinity;
    for (let move = 0; move < moveCount; move++) {
      if (((exits >> move) & 1) === 0) continue;
      const key = keys[move] + values[current + steps[move]];
      if (key < least) {
        best = move;
        least = key;
      }
    }
    this.exits = exits;
    this.bestMove = best;
    this.best = current + steps[best];
    this.closedCount = 1;
    this.openCells.clear();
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
    const { steps, keys, values, initial, current, exits, moveCount } = this;
    let first = this.best;
    let leastRank = Infinity;
    let leastKey = Infinity;
    for (let move = 0; move < moveCount; move++) {
      if (((exits >> move) & 1) === 0) continue;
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
    if (cell === this.current) return this.oldH[0];
    return (cell === this.best ? this.costs[this.bestMove] : this.g(cell)) + this.values[cell];
  }

  save(): Snapshot {
    const { current, best, bestMove, exits, closedCount } = this;
    const oldH = this.oldH[0];
    const restore = (): void => {
      Object.assign(this, { current, best, bestMove, exits, closedCount });
      this.oldH[0] = oldH;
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
    for (let { exits } = this; exits !== 0; exits &= exits - 1) openCells.push(current + steps[firstMove(exits)]);
  }
}
