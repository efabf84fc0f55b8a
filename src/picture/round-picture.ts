import type { Round } from '../playback/round.js';
import { isLettered } from '../world/cell-names.js';
import { type Region, wholeOf } from '../world/region.js';
import { FILL } from './fills.js';
import { walkedRegion } from './framing.js';
import { HeatScale } from './heat.js';
import { endSigns, type Line, type MapPicture, NO_NOTE } from './map-picture.js';

const LEAST_TOP = 4;

/** The map of a round that is over. */
export interface RoundPicture {
  readonly map: MapPicture;
  readonly scale: HeatScale;
}

/** The walls, heat for where people have been, and the best route. Where heat has no colour, its cells are `numbered`. */
export function pictureOfRound({ scene: { setup }, crowd, best }: Round, numbered: boolean): RoundPicture {
  const { grid } = setup.terrain;
  let top = LEAST_TOP;
  for (const count of crowd.values()) while (count > top) top *= 2;
  // On an even scale, as h has. On a log scale a whole room's visits would all be near the top.
  const scale = new HeatScale('h', top, 'visits');

  const lines: Line[] = [];
  if (best?.cost !== setup.optimal) lines.push({ stroke: 'optimal', cells: setup.optimalPath });
  if (best) lines.push({ stroke: 'route', cells: best.path.map((point) => grid.cell(...point)) });
  const map: MapPicture = {
    grid,
    revealed: true,
    signs: endSigns(setup),
    lines,
    sensed: undefined,
    touched: [[...crowd.keys()]],
    overlaysAll: false,
    fill(cell) {
      const count = crowd.get(cell);
      return count ? scale.fill(count) : grid.isWall(cell) ? FILL.wall : FILL.floor;
    },
    note: (cell) => (numbered ? { ...NO_NOTE, value: crowd.get(cell) ?? 0 } : NO_NOTE),
    links: () => 0,
    isWorn: () => false,
  };
  return { map, scale };
}

/** All of a small map, or the part of a large one that the room has used. */
export function regionOfRound({ scene: { setup }, region }: Round): Region {
  const { grid } = setup.terrain;
  return isLettered(grid) ? wholeOf(grid) : walkedRegion(setup, region, true);
}
