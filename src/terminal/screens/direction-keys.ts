import type { Point } from '../../engine/world/grid.js';

/** The keys that move a cursor, each with its [dx, dy] offset. */
export const CURSOR_KEYS: ReadonlyMap<string, Point> = new Map([
  ['left', [-1, 0]],
  ['down', [0, 1]],
  ['up', [0, -1]],
  ['right', [1, 0]],
  ['h', [-1, 0]],
  ['j', [0, 1]],
  ['k', [0, -1]],
  ['l', [1, 0]],
]);
