import type { Point } from '../../engine/world/grid.js';
import { DIRECTION_OFFSETS, type Direction } from '../../engine/world/moves.js';

/** The roguelike letters, WASD, the keypad's digits, and the keys that the keypad sends with Num Lock off. */
const KEYS_BY_DIRECTION: Readonly<Record<Direction, readonly string[]>> = {
  up: ['k', 'w', '8', 'up'],
  right: ['l', 'd', '6', 'right'],
  down: ['j', 's', '2', 'down'],
  left: ['h', 'a', '4', 'left'],
  'up-right': ['u', '9', 'pageup'],
  'down-right': ['n', '3', 'pagedown'],
  'down-left': ['b', '1', 'end'],
  'up-left': ['y', '7', 'home'],
};

/** A movement key's effect: one step by `offset`, or with `repeats`, steps until something new is seen. */
export interface WalkCommand {
  readonly offset: Point;
  readonly repeats: boolean;
}

/**
 * The command for each movement key, in the terminal and on the exported page. A capital letter, or Shift with an
 * arrow, repeats the step.
 */
export const WALK_KEYS: ReadonlyMap<string, WalkCommand> = new Map(
  Object.entries(KEYS_BY_DIRECTION).flatMap(([direction, keys]) => {
    const offset = DIRECTION_OFFSETS[direction as Direction];
    const shifted = keys
      .filter((key) => !/\d/.test(key))
      .map((key) => (key.length > 1 ? `shift-${key}` : key.toUpperCase()));
    return [...keys, ...shifted].map((key): [string, WalkCommand] => [key, { offset, repeats: shifted.includes(key) }]);
  }),
);

export function isDiagonal({ offset: [dx, dy] }: WalkCommand): boolean {
  return dx !== 0 && dy !== 0;
}
