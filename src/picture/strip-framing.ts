import { LINKS } from '../playback/trail.js';
import type { Grid } from '../world/grid.js';
import { type Region, union, wholeOf, widened } from '../world/region.js';
import { regionAround } from './framing.js';
import type { MapPicture } from './map-picture.js';

// Which part of the map each pane of a strip shows.

/** A level of no more cells than this is shown whole. */
const SMALL_AREA = 50;
/** A lookahead is followed this far from the agent. */
const REACH = 12;

/** Around the agent and its lookahead. */
export function lookaheadOf(map: MapPicture): Region {
  const { grid } = map;
  const agent = map.signs[map.signs.length - 1].cell;
  const found = new Set([agent]);
  for (const cell of found) {
    for (const [dx, dy] of LINKS) {
      const [x, y] = [grid.x(cell) + dx, grid.y(cell) + dy];
      const isNear = Math.max(Math.abs(x - grid.x(agent)), Math.abs(y - grid.y(agent))) <= REACH;
      if (isNear && grid.contains(x, y) && map.note(grid.cell(x, y)).role) found.add(grid.cell(x, y));
    }
  }
  return regionAround(grid, agent, found);
}

/** One region for all, where that is not much larger than each needs. Otherwise each is centred on its own. */
export function regionsOf(grid: Grid, needs: Region[][]): Region[][] {
  const area = ({ width, height }: Region): number => width * height;
  const all = needs.flat().map((need) => widened(need, grid, 1));
  const [width, height] = [Math.max(...all.map((each) => each.width)), Math.max(...all.map((each) => each.height))];
  const candidates = [wholeOf(grid), all.reduce(union), needs.flat().reduce(union)];
  const shared = candidates.find((each) => area(each) <= Math.max(SMALL_AREA, 1.5 * width * height));
  const centred = (from: number, length: number, side: number, most: number): number =>
    Math.max(0, Math.min(from - ((side - length) >> 1), most - side));
  const around = (need: Region): Region => {
    const [left, top] = [
      centred(need.left, need.width, width, grid.width),
      centred(need.top, need.height, height, grid.height),
    ];
    return { left, top, width, height };
  };
  return needs.map((row) => row.map((need) => shared ?? around(need)));
}
