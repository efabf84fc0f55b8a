import type { Race } from '../playback/race.js';
import type { Setup } from '../run/setup.js';
import type { Cell, Grid } from '../world/grid.js';
import { including, type Region, regionAt, union, wholeOf, widened } from '../world/region.js';

/** A map no larger than this is always shown whole. */
const SMALL_SIDE = 64;
const LEAST_MARGIN = 4;

const ways = new WeakMap<Setup['optimalPath'], Region>();

export function regionAround(grid: Grid, first: Cell, cells: Iterable<Cell>): Region {
  let region = regionAt(grid.point(first));
  for (const cell of cells) region = including(region, grid.x(cell), grid.y(cell));
  return region;
}

/**
 * The part of the map that a race has used so far. It takes in the optimal path from the start, and grows in jumps,
 * so that the view seldom changes.
 */
export function usedRegion({ setup, lanes }: Race): Region {
  const { terrain, start, goals, optimalPath } = setup;
  const { grid } = terrain;
  if (Math.max(grid.width, grid.height) <= SMALL_SIDE) return wholeOf(grid);
  const way = ways.get(optimalPath) ?? regionAround(grid, start, optimalPath.length > 0 ? optimalPath : goals);
  ways.set(optimalPath, way);
  const used = lanes.map(({ trail }) => trail.region).reduce(union, way);
  const step = 2 ** Math.max(2, Math.round(Math.log2(Math.max(used.width, used.height) / 24)));
  return widened(used, grid, Math.max(LEAST_MARGIN, step / 2), step);
}
