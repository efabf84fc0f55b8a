import type { Grid } from '../../../engine/world/grid.js';
import { padRegion, type Region, unionOfRegions, wholeGridRegion } from '../../../engine/world/region.js';
import { TRAIL_LINK_OFFSETS } from '../../../playback/race/trail.js';
import type { MapModel } from '../map/map-model.js';
import { boundingRegion } from '../map/visible-region.js';

// Chooses the part of the map that each pane of an episode strip shows.

/** A level with at most this many cells is shown whole. */
const MAX_SMALL_MAP_AREA = 50;
/** Cells of the lookahead are included up to this distance from the agent. */
const MAX_LOOKAHEAD_DISTANCE = 12;

/** Returns the region that contains the agent and its lookahead. */
export function lookaheadRegion(map: MapModel): Region {
  const { grid } = map;
  const agent = map.markers[map.markers.length - 1].cell;
  const found = new Set([agent]);
  for (const cell of found) {
    for (const [dx, dy] of TRAIL_LINK_OFFSETS) {
      const [x, y] = [grid.x(cell) + dx, grid.y(cell) + dy];
      const isNear = Math.max(Math.abs(x - grid.x(agent)), Math.abs(y - grid.y(agent))) <= MAX_LOOKAHEAD_DISTANCE;
      if (isNear && grid.contains(x, y) && map.label(grid.cell(x, y)).role) found.add(grid.cell(x, y));
    }
  }
  return boundingRegion(grid, agent, found);
}

/**
 * Chooses regions of equal size for all panes. They share one region if that is not much larger than each pane needs.
 * Otherwise, each pane is centred on its own required region.
 */
export function chooseStripRegions(grid: Grid, requiredRegions: Region[][]): Region[][] {
  const area = ({ width, height }: Region): number => width * height;
  const all = requiredRegions.flat().map((required) => padRegion(required, grid, 1));
  const [width, height] = [Math.max(...all.map((each) => each.width)), Math.max(...all.map((each) => each.height))];
  const candidates = [wholeGridRegion(grid), all.reduce(unionOfRegions), requiredRegions.flat().reduce(unionOfRegions)];
  const shared = candidates.find((each) => area(each) <= Math.max(MAX_SMALL_MAP_AREA, 1.5 * width * height));
  const centred = (from: number, length: number, side: number, mapSide: number): number =>
    Math.max(0, Math.min(from - ((side - length) >> 1), mapSide - side));
  const centredRegion = (required: Region): Region => {
    const [left, top] = [
      centred(required.left, required.width, width, grid.width),
      centred(required.top, required.height, height, grid.height),
    ];
    return { left, top, width, height };
  };
  return requiredRegions.map((row) => row.map((required) => shared ?? centredRegion(required)));
}
