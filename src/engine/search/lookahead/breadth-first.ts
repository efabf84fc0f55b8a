import { firstMove, type Graph } from '../../world/graph.js';
import { type Cell, NO_CELL } from '../../world/grid.js';
import { CellByteMap } from '../cell-byte-map.js';
import type { SearchState } from '../planner.js';
import { combineSnapshots, createSnapshot, type Snapshot } from '../snapshot.js';

// The byte stored for each cell holds the move that reached it, and a flag that says whether it is queued or expanded.
const MOVE_MASK = 7;
const QUEUED = 8;
const EXPANDED = 16;

/**
 * A breadth-first search that tries moves in tie order, and advances one expansion at a time. Its queue plays the part
 * of Open.
 */
export class BreadthFirstSearch implements SearchState {
  closedCount = 0;
  private readonly reached: CellByteMap;

  constructor(private readonly graph: Graph) {
    this.reached = new CellByteMap(graph.grid);
  }

  clear(): void {
    this.reached.clear();
    this.closedCount = 0;
  }

  begin(from: Cell): void {
    this.clear();
    this.reached.set(from, QUEUED);
  }

  /** The next cell to be expanded, or NO_CELL if the queue is empty. */
  get first(): Cell {
    return this.openCount > 0 ? this.open(0) : NO_CELL;
  }

  expand(): void {
    const { reached, graph, first } = this;
    reached.set(first, (reached.get(first) & MOVE_MASK) | EXPANDED);
    this.closedCount++;
    for (let exits = graph.exits(first); exits !== 0; exits &= exits - 1) {
      const move = firstMove(exits);
      if (!reached.has(first + graph.steps[move])) reached.set(first + graph.steps[move], move | QUEUED);
    }
  }

  /** Visits each move of the path to `target`, from the last to the first, and returns the number of moves. */
  traceBack(target: Cell, visit: (from: Cell, move: number) => void): number {
    let length = 0;
    for (let cell = target; cell !== this.closed(0); length++) {
      const move = this.reached.get(cell) & MOVE_MASK;
      cell -= this.graph.steps[move];
      visit(cell, move);
    }
    return length;
  }

  get openCount(): number {
    return this.reached.cells.length - this.closedCount;
  }

  open(index: number): Cell {
    return this.reached.cells.at(this.closedCount + index);
  }

  closed(index: number): Cell {
    return this.reached.cells.at(index);
  }

  isOpen(cell: Cell): boolean {
    return (this.reached.get(cell) & QUEUED) !== 0;
  }

  isClosed(cell: Cell): boolean {
    return (this.reached.get(cell) & EXPANDED) !== 0;
  }

  save(): Snapshot | undefined {
    const { closedCount } = this;
    return combineSnapshots(
      this.reached.save(),
      createSnapshot(() => {
        this.closedCount = closedCount;
      }),
    );
  }
}
