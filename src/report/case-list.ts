import type { ResultRow } from '../formats/results.js';

export type Case = Pick<ResultRow, 'case' | 'sx' | 'sy' | 'gx' | 'gy'>;

const WIDTH = 5;
const NO_NUMBER = -1;

/** Numbers the cases of one map from 0. It is a hash table in typed arrays: a Map of strings takes five times the room. */
export class CaseList {
  length = 0;
  private fields = new Int32Array(WIDTH);
  /** One more than the index of a case, or 0. At most half are in use. */
  private slots = new Int32Array(2);

  /** Adds the case if it is new. */
  indexOf(row: Case): number {
    const slot = this.slotOf(row);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    if (this.length * WIDTH === this.fields.length) this.grow();
    this.fields.set([row.case ?? NO_NUMBER, row.sx, row.sy, row.gx, row.gy], this.length * WIDTH);
    this.slots[this.slotOf(row)] = ++this.length;
    return this.length - 1;
  }

  get(index: number): Case {
    const [number, sx, sy, gx, gy] = this.fields.subarray(index * WIDTH, (index + 1) * WIDTH);
    return { case: number === NO_NUMBER ? undefined : number, sx, sy, gx, gy };
  }

  /** The slot that holds the case, or else the free one where it belongs. */
  private slotOf({ case: number = NO_NUMBER, sx, sy, gx, gy }: Case): number {
    const { fields, slots } = this;
    for (let slot = mix(mix(mix(mix(mix(0, number), sx), sy), gx), gy); ; slot++) {
      slot &= slots.length - 1;
      const at = (slots[slot] - 1) * WIDTH;
      if (at < 0) return slot;
      const differences =
        (fields[at] ^ number) |
        (fields[at + 1] ^ sx) |
        (fields[at + 2] ^ sy) |
        (fields[at + 3] ^ gx) |
        (fields[at + 4] ^ gy);
      if (differences === 0) return slot;
    }
  }

  private grow(): void {
    const fields = new Int32Array(2 * this.fields.length);
    fields.set(this.fields);
    this.fields = fields;
    this.slots = new Int32Array(2 * this.slots.length);
    for (let index = 0; index < this.length; index++) this.slots[this.slotOf(this.get(index))] = index + 1;
  }
}

function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}
