import { CellList } from '../world/cell-list.js';
import type { Cell, Grid } from '../world/grid.js';
import { type Snapshot, totalByteLength } from './snapshot.js';

/**
 * Maps some cells to a number from 1 to 255, and all other cells to 0. Clearing or saving it takes time in proportion
 * to the number of cells that are set, not to the size of the map.
 */
export class CellByteMap {
  /** The cells that have a value, in the order in which they were first set. */
  readonly cells = new CellList();
  private readonly values: Uint8Array;

  constructor(grid: Grid) {
    this.values = new Uint8Array(grid.size);
  }

  has(cell: Cell): boolean {
    return this.values[cell] !== 0;
  }

  get(cell: Cell): number {
    return this.values[cell];
  }

  set(cell: Cell, value = 1): void {
    if (this.values[cell] === 0) this.cells.push(cell);
    this.values[cell] = value;
  }

  clear(): void {
    const { cells, values } = this;
    for (let i = 0; i < cells.length; i++) values[cells.at(i)] = 0;
    cells.clear();
  }

  save(): Snapshot {
    const cells = this.cells.view().slice();
    const values = new Uint8Array(cells.length);
    for (let i = 0; i < cells.length; i++) values[i] = this.values[cells[i]];
    const restore = (): void => {
      this.clear();
      this.cells.assign(cells);
      for (let i = 0; i < cells.length; i++) this.values[cells[i]] = values[i];
    };
    return { bytes: totalByteLength(cells, values), restore };
  }
}
