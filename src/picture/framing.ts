import type { Race } from '../playback/race.js';
import type { Setup } from '../run/setup.js';
import type { Cell, Grid, Point } from '../world/grid.js';
import { including, type Region, regionAt, union, wholeOf, widened } from '../world/region.js';

/** A map no larger than this is always shown whole. */
const SMALL_SIDE = 64;
const LEAST_MARGIN = 4;

const ways = new WeakMap<Setup['optimalPath'], Region>();

/** The cell to centre a view on, if it is to show a region. */
export function centreOf({ left, top, width, height }: Region): Point {
  return [left + (width >> 1), top + (height >> 1)];
}

export function regionAround(grid: Grid, first: Cell, cells: Iterable<Cell>): Region {
  let region = regionAt(grid.point(first));
  for (const cell of cells) region = including(region, grid.x(cell), grid.y(cell));
  return region;
}

/** Around the optimal path, or the start and goals if there is none. It is kept, as a path may have millions of cells. */
function wayRegion({ terrain: { grid }, start, goals, optimalPath }: Setup): Region {
  const way = ways.get(optimalPath) ?? regionAround(grid, start, optimalPath.length > 0 ? optimalPath : goals);
  ways.set(optimalPath, way);
  return way;
}

/**
 * The part of the map that a race has used so far. It takes in the optimal path from the start, and grows in jumps,
 * so that the view seldom changes.
 */
export function usedRegion({ setup, lanes }: Race): Region {
  const { grid } = setup.terrain;
  if (Math.max(grid.width, grid.height) <= SMALL_SIDE) return wholeOf(grid);
  const used = lanes.map(({ trail }) => trail.region).reduce(union, wayRegion(setup));
  const step = 2 ** Math.max(2, Math.round(Math.log2(Math.max(used.width, used.height) / 24)));
  return widened(used, grid, Math.max(LEAST_MARGIN, step / 2), step);
}

/** The part of a map that holds the goals and all that people walked; and once the fog has `lifted`, the optimal path. */
export function walkedRegion(setup: Setup, walked: Region, lifted: boolean): Region {
  const { terrain, start, goals } = setup;
  const known = union(regionAround(terrain.grid, start, goals), walked);
  return widened(lifted ? union(known, wayRegion(setup)) : known, terrain.grid, 8, 8);
}
