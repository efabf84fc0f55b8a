import type { Round } from '../playback/round.js';
import { isLettered } from '../world/cell-names.js';
import { type Cell, Grid } from '../world/grid.js';
import { type Region, wholeOf } from '../world/region.js';
import { FILL } from './fills.js';
import { walkedRegion } from './framing.js';
import { HeatScale } from './heat.js';
import { endSigns, type Line, type MapPicture, NO_NOTE } from './map-picture.js';

const LEAST_TOP = 4;

/** A whole room on one map. */
export interface RoundPicture {
  readonly map: MapPicture;
  readonly scale: HeatScale;
  /** How many people stand on each cell that has any. */
  readonly people: ReadonlyMap<Cell, number>;
}

const blanks = new WeakMap<Grid, Grid>();

/**
 * Until the round is over, it is drawn on a grid with no walls: the people who walk can see the projector. Where heat
 * has no colour, its cells are `numbered`.
 */
export function pictureOfRound(
  { scene: { setup }, phase, crowd, best, running }: Round,
  numbered: boolean,
): RoundPicture {
  const truth = setup.terrain.grid;
  const revealed = phase === 'over' || setup.rules.known;
  const grid = revealed ? truth : (blanks.get(truth) ?? new Grid(truth.width, truth.height));
  if (!revealed) blanks.set(truth, grid);

  let top = LEAST_TOP;
  for (const count of crowd.values()) while (count > top) top *= 2;
  // On an even scale, as h has. On a log scale a whole room's visits would all be near the top.
  const scale = new HeatScale('h', top, 'visits');
  const people = new Map<Cell, number>();
  for (const { agent } of running) people.set(agent.progress.at, (people.get(agent.progress.at) ?? 0) + 1);

  const lines: Line[] = [];
  if (phase === 'over' && best?.cost !== setup.optimal) lines.push({ stroke: 'optimal', cells: setup.optimalPath });
  if (phase === 'over' && best) lines.push({ stroke: 'route', cells: best.path.map((point) => grid.cell(...point)) });
  const map: MapPicture = {
    grid,
    revealed,
    signs: endSigns(setup),
    lines,
    sensed: revealed ? undefined : [],
    touched: [[...crowd.keys()]],
    overlaysAll: false,
    fill(cell) {
      const count = crowd.get(cell);
      return count ? scale.fill(count) : grid.isWall(cell) ? FILL.wall : revealed ? FILL.floor : FILL.fog;
    },
    note: (cell) => (numbered ? { ...NO_NOTE, value: crowd.get(cell) ?? 0 } : NO_NOTE),
    links: () => 0,
    isWorn: () => false,
  };
  return { map, scale, people };
}

/** All of a small map, or the part of a large one that the room has used. */
export function regionOfRound({ scene: { setup }, region, phase }: Round): Region {
  const { grid } = setup.terrain;
  return isLettered(grid) ? wholeOf(grid) : walkedRegion(setup, region, phase === 'over');
}
