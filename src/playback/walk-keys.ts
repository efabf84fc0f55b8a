import type { Point } from '../world/grid.js';
import { type Direction, OFFSETS } from '../world/moves.js';

/** A roguelike's letters, WASD, the keypad's digits, and what the keypad sends with Num Lock off. */
const KEYS: Readonly<Record<Direction, readonly string[]>> = {
  up: ['k', 'w', '8', 'up'],
  right: ['l', 'd', '6', 'right'],
  down: ['j', 's', '2', 'down'],
  left: ['h', 'a', '4', 'left'],
  'up-right': ['u', '9', 'pageup'],
  'down-right': ['n', '3', 'pagedown'],
  'down-left': ['b', '1', 'end'],
  'up-left': ['y', '7', 'home'],
};

export interface Stride {
  readonly way: Point;
  readonly runs: boolean;
}

/** What each key does in a walk, in a terminal or a browser. A capital letter runs, as does Shift with an arrow. */
export const STRIDES: ReadonlyMap<string, Stride> = new Map(
  Object.entries(KEYS).flatMap(([direction, keys]) => {
    const way = OFFSETS[direction as Direction];
    const shifted = keys
      .filter((key) => !/\d/.test(key))
      .map((key) => (key.length > 1 ? `shift-${key}` : key.toUpperCase()));
    return [...keys, ...shifted].map((key): [string, Stride] => [key, { way, runs: shifted.includes(key) }]);
  }),
);

export function isDiagonal({ way: [dx, dy] }: Stride): boolean {
  return dx !== 0 && dy !== 0;
}
