import { CellList } from '../world/cell-list.js';
import type { Cell, Grid } from '../world/grid.js';
import { bytesOf, type Snapshot } from './snapshot.js';

/** A number from 1 to 255 for some cells, and 0 for the rest. Clearing and copying cost only as much as is marked. */
export class CellMarks {
  /** In the order that they were first marked. */
  readonly cells = new CellList();
  private readonly marks: Uint8Array;

  constructor(grid: Grid) {
    this.marks = new Uint8Array(grid.size);
  }

  has(cell: Cell): boolean {
    return this.marks[cell] !== 0;
  }

  get(cell: Cell): number {
    return this.marks[cell];
  }

  set(cell: Cell, mark = 1): void {
    if (this.marks[cell] === 0) this.cells.push(cell);
    this.marks[cell] = mark;
  }

  clear(): void {
    const { cells, marks } = this;
    for (let i = 0; i < cells.length; i++) marks[cells.at(i)] = 0;
    cells.clear();
  }

  save(): Snapshot {
    const cells = this.cells.view().slice();
    const marks = new Uint8Array(cells.length);
    for (let i = 0; i < cells.length; i++) marks[i] = this.marks[cells[i]];
    const restore = (): void => {
      this.clear();
      this.cells.assign(cells);
      for (let i = 0; i < cells.length; i++) this.marks[cells[i]] = marks[i];
    };
    return { bytes: bytesOf(cells, marks), restore };
  }
}
