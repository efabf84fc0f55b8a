import type { CellList } from '../world/cell-list.js';

/** A saved copy of some state, which can be restored any number of times. */
export interface Snapshot {
  /** Roughly how much memory the snapshot uses. */
  readonly bytes: number;
  restore(): void;
}

export const EMPTY_SNAPSHOT: Snapshot = { bytes: 0, restore: () => {} };

export function totalByteLength(...arrays: readonly ArrayBufferView[]): number {
  return arrays.reduce((sum, array) => sum + array.byteLength, 0);
}

/** Combines snapshots into one that restores them in order. Returns undefined if any of them is undefined. */
export function combineSnapshots(...parts: readonly (Snapshot | undefined)[]): Snapshot | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  return {
    bytes: parts.reduce((sum, { bytes }) => sum + bytes, 0),
    restore() {
      for (const part of parts) part.restore();
    },
  };
}

/**
 * Creates a snapshot from a function that puts a few saved values back. It should assign each field by name, so that
 * the compiler checks it. The values are not copied, so they must never be mutated.
 */
export function createSnapshot(restore: () => void): Snapshot {
  return { bytes: 0, restore };
}

export function snapshotCellList(list: CellList): Snapshot {
  const cells = list.view().slice();
  return { bytes: cells.byteLength, restore: () => list.assign(cells) };
}
