import type { Cell } from './grid.js';

/** A copy of `array` with room for at least `length` values. */
export function grown<T extends Uint8Array | Int32Array | Float64Array>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}

/** A list that keeps its memory when cleared, so that steady use allocates nothing. */
export class CellList {
  length = 0;
  private items = new Int32Array(64);

  push(cell: Cell): void {
    if (this.length === this.items.length) this.items = grown(this.items, 0);
    this.items[this.length++] = cell;
  }

  at(index: number): Cell {
    return this.items[index];
  }

  clear(): void {
    this.length = 0;
  }

  /** The cells, without copying: good until the list changes. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }

  assign(cells: Int32Array): void {
    if (cells.length > this.items.length) this.items = grown(this.items, cells.length);
    this.items.set(cells);
    this.length = cells.length;
  }
}
