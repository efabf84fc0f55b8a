import type { Point } from '../world/grid.js';

const DIRECTIONS = [
  { arrow: 'left', letter: 'h', compass: 'W', step: [-1, 0] },
  { arrow: 'down', letter: 'j', compass: 'S', step: [0, 1] },
  { arrow: 'up', letter: 'k', compass: 'N', step: [0, -1] },
  { arrow: 'right', letter: 'l', compass: 'E', step: [1, 0] },
] as const;

function stepsBy(keysOf: (direction: (typeof DIRECTIONS)[number]) => string[]): ReadonlyMap<string, Point> {
  return new Map(DIRECTIONS.flatMap((direction) => keysOf(direction).map((key) => [key, direction.step] as const)));
}

/** The keys that move a cursor. */
export const STEPS = stepsBy(({ arrow, letter }) => [arrow, letter]);

/** The keys that move the view. Several terminals have no Shift-arrows. */
export const PANS = stepsBy(({ arrow, compass }) => [compass, `shift-${arrow}`]);
