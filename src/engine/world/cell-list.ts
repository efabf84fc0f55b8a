import type { Cell } from './grid.js';

/** Returns a copy of `array` that is at least twice as long, and has room for at least `length` values. */
export function growArray<T extends Uint8Array | Int32Array | Float64Array>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}

/** A growable list of cells. It keeps its memory when cleared, so reusing it allocates nothing. */
export class CellList {
  length = 0;
  private items = new Int32Array(64);

  push(cell: Cell): void {
    if (this.length === this.items.length) this.items = growArray(this.items, 0);
    this.items[this.length++] = cell;
  }

  at(index: number): Cell {
    return this.items[index];
  }

  clear(): void {
    this.length = 0;
  }

  /** Returns the cells without copying them. The result is valid only until the list changes. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }

  /** Replaces the contents of the list with a copy of `cells`. */
  assign(cells: Int32Array): void {
    if (cells.length > this.items.length) this.items = growArray(this.items, cells.length);
    this.items.set(cells);
    this.length = cells.length;
  }
}
