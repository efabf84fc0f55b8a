import { firstMove, type Graph } from '../../world/graph.js';
import { type Cell, NO_CELL } from '../../world/grid.js';
import { CellMarks } from '../cell-marks.js';
import type { Search } from '../planner.js';
import { fieldsOf, type Snapshot, together } from '../snapshot.js';

// A cell's mark is the move that reached it, and whether it has left the queue.
const MOVE = 7;
const QUEUED = 8;
const EXPANDED = 16;

/** Breadth-first search in tie order, an expansion at a time. Open is its queue. */
export class BreadthFirst implements Search {
  closedCount = 0;
  private readonly reached: CellMarks;

  constructor(private readonly graph: Graph) {
    this.reached = new CellMarks(graph.grid);
  }

  clear(): void {
    this.reached.clear();
    this.closedCount = 0;
  }

  begin(from: Cell): void {
    this.clear();
    this.reached.set(from, QUEUED);
  }

  /** The next cell to leave the queue. */
  get first(): Cell {
    return this.openCount > 0 ? this.open(0) : NO_CELL;
  }

  expand(): void {
    const { reached, graph, first } = this;
    reached.set(first, (reached.get(first) & MOVE) | EXPANDED);
    this.closedCount++;
    for (let exits = graph.exits(first); exits !== 0; exits &= exits - 1) {
      const move = firstMove(exits);
      if (!reached.has(first + graph.steps[move])) reached.set(first + graph.steps[move], move | QUEUED);
    }
  }

  /** Visits each move of the path to a cell, the last first, and tells how many there are. */
  traceBack(target: Cell, visit: (from: Cell, move: number) => void): number {
    let length = 0;
    for (let cell = target; cell !== this.closed(0); length++) {
      const move = this.reached.get(cell) & MOVE;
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
    return together(this.reached.save(), fieldsOf(this, { closedCount: this.closedCount }));
  }
}
