import type { Point } from '../../engine/world/grid.js';

const DIRECTIONS = [
  { arrow: 'left', letter: 'h', compass: 'W', offset: [-1, 0] },
  { arrow: 'down', letter: 'j', compass: 'S', offset: [0, 1] },
  { arrow: 'up', letter: 'k', compass: 'N', offset: [0, -1] },
  { arrow: 'right', letter: 'l', compass: 'E', offset: [1, 0] },
] as const;

function mapKeysToOffsets(getKeys: (direction: (typeof DIRECTIONS)[number]) => string[]): ReadonlyMap<string, Point> {
  return new Map(DIRECTIONS.flatMap((direction) => getKeys(direction).map((key) => [key, direction.offset] as const)));
}

/** The keys that move a cursor, each with its [dx, dy] offset. */
export const CURSOR_KEYS = mapKeysToOffsets(({ arrow, letter }) => [arrow, letter]);

/** The keys that pan the view. Compass letters are included because some terminals cannot send Shift with an arrow. */
export const PAN_KEYS = mapKeysToOffsets(({ arrow, compass }) => [compass, `shift-${arrow}`]);
