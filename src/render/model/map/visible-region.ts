import type { Cell, Grid, Point } from '../../../engine/world/grid.js';
import {
  extendRegion,
  padRegion,
  type Region,
  singleCellRegion,
  unionOfRegions,
  wholeGridRegion,
} from '../../../engine/world/region.js';
import type { Race } from '../../../playback/race/race.js';
import type { Setup } from '../../../run/setup.js';

/** A map whose width and height are at most this many cells is always shown whole. */
const MAX_SMALL_MAP_SIDE = 64;
const MIN_MARGIN = 4;

const optimalRegionCache = new WeakMap<Setup['optimalPath'], Region>();

/** Returns the cell on which to centre a view so that it shows the region. */
export function regionCentre({ left, top, width, height }: Region): Point {
  return [left + (width >> 1), top + (height >> 1)];
}

/** Returns the smallest region that contains `first` and all of `cells`. */
export function boundingRegion(grid: Grid, first: Cell, cells: Iterable<Cell>): Region {
  let region = singleCellRegion(grid.point(first));
  for (const cell of cells) region = extendRegion(region, grid.x(cell), grid.y(cell));
  return region;
}

/**
 * Returns the bounds of the optimal path, or of the start and goals if there is no path. The result is cached, because
 * a path may have millions of cells.
 */
function optimalPathRegion({ terrain: { grid }, start, goals, optimalPath }: Setup): Region {
  const region =
    optimalRegionCache.get(optimalPath) ?? boundingRegion(grid, start, optimalPath.length > 0 ? optimalPath : goals);
  optimalRegionCache.set(optimalPath, region);
  return region;
}

/**
 * Returns the part of the map that a race has used so far. It includes the optimal path from the first move on, and
 * grows in large steps, so that the view rarely changes.
 */
export function regionUsedByRace({ setup, racers }: Race): Region {
  const { grid } = setup.terrain;
  if (Math.max(grid.width, grid.height) <= MAX_SMALL_MAP_SIDE) return wholeGridRegion(grid);
  const used = racers.map(({ trail }) => trail.region).reduce(unionOfRegions, optimalPathRegion(setup));
  const step = 2 ** Math.max(2, Math.round(Math.log2(Math.max(used.width, used.height) / 24)));
  return padRegion(used, grid, Math.max(MIN_MARGIN, step / 2), step);
}

/**
 * Returns the part of the map that holds the start, the goals and everywhere that people have walked. Once the fog has
 * `lifted`, it also includes the optimal path.
 */
export function regionUsedByWalk(setup: Setup, walked: Region, lifted: boolean): Region {
  const { terrain, start, goals } = setup;
  const known = unionOfRegions(boundingRegion(terrain.grid, start, goals), walked);
  return padRegion(lifted ? unionOfRegions(known, optimalPathRegion(setup)) : known, terrain.grid, 8, 8);
}
