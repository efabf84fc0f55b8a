import type { CellList } from '../world/cell-list.js';

/** A copy of some state, which can be put back any number of times. */
export interface Snapshot {
  /** About how much memory it holds. */
  readonly bytes: number;
  restore(): void;
}

export const NOTHING_TO_SAVE: Snapshot = { bytes: 0, restore: () => {} };

export function bytesOf(...arrays: readonly ArrayBufferView[]): number {
  return arrays.reduce((sum, array) => sum + array.byteLength, 0);
}

/** Several snapshots as one, restored in order; undefined if any of them is. */
export function together(...parts: readonly (Snapshot | undefined)[]): Snapshot | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  return {
    bytes: parts.reduce((sum, { bytes }) => sum + bytes, 0),
    restore() {
      for (const part of parts) part.restore();
    },
  };
}

/** Some fields of an object, whose values are never changed in place. */
export function fieldsOf<T extends object>(owner: T, fields: object): Snapshot {
  return { bytes: 0, restore: () => void Object.assign(owner, fields) };
}

export function listOf(list: CellList): Snapshot {
  const cells = list.view().slice();
  return { bytes: cells.byteLength, restore: () => list.assign(cells) };
}
