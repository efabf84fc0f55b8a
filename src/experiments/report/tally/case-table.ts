import type { ResultRow } from '../../../formats/results/result-row.js';

/** The columns of a results row that identify its case on a map. */
export type CaseKey = Pick<ResultRow, 'case' | 'sx' | 'sy' | 'gx' | 'gy'>;

const FIELDS_PER_CASE = 5;
const NO_NUMBER = -1;

/**
 * Gives each case of one map an index, from 0. It is a hash table in typed arrays, because a Map with string keys takes
 * five times the memory.
 */
export class CaseTable {
  length = 0;
  private fields = new Int32Array(FIELDS_PER_CASE);
  /** The hash slots. Each holds a case's index plus one, or 0 if it is empty. At most half are in use. */
  private slots = new Int32Array(2);

  /** Returns the index of a case, after adding the case if it is new. */
  findOrAdd(row: CaseKey): number {
    const slot = this.findSlot(row);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    if (this.length * FIELDS_PER_CASE === this.fields.length) this.grow();
    this.fields.set([row.case ?? NO_NUMBER, row.sx, row.sy, row.gx, row.gy], this.length * FIELDS_PER_CASE);
    this.slots[this.findSlot(row)] = ++this.length;
    return this.length - 1;
  }

  get(index: number): CaseKey {
    const [number, sx, sy, gx, gy] = this.fields.subarray(index * FIELDS_PER_CASE, (index + 1) * FIELDS_PER_CASE);
    return { case: number === NO_NUMBER ? undefined : number, sx, sy, gx, gy };
  }

  /** Returns the slot that holds the case, or else the empty slot where it would go. */
  private findSlot({ case: number = NO_NUMBER, sx, sy, gx, gy }: CaseKey): number {
    const { fields, slots } = this;
    for (let slot = mixHash(mixHash(mixHash(mixHash(mixHash(0, number), sx), sy), gx), gy); ; slot++) {
      slot &= slots.length - 1;
      const offset = (slots[slot] - 1) * FIELDS_PER_CASE;
      if (offset < 0) return slot;
      const differences =
        (fields[offset] ^ number) |
        (fields[offset + 1] ^ sx) |
        (fields[offset + 2] ^ sy) |
        (fields[offset + 3] ^ gx) |
        (fields[offset + 4] ^ gy);
      if (differences === 0) return slot;
    }
  }

  private grow(): void {
    const fields = new Int32Array(2 * this.fields.length);
    fields.set(this.fields);
    this.fields = fields;
    this.slots = new Int32Array(2 * this.slots.length);
    for (let index = 0; index < this.length; index++) this.slots[this.findSlot(this.get(index))] = index + 1;
  }
}

function mixHash(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}
