import { hasLetteredRows } from '../../../engine/world/cell-names.js';
import { type Region, wholeGridRegion } from '../../../engine/world/region.js';
import type { Round } from '../../../playback/walk/round.js';
import { FILL } from '../fills.js';
import { HeatScale } from '../map/heat-scale.js';
import { EMPTY_LABEL, type MapLine, type MapModel, startAndGoalMarkers } from '../map/map-model.js';
import { OVERLAY_DEFINITIONS } from '../map/overlays.js';
import { regionUsedByWalk } from '../map/visible-region.js';

const MIN_SCALE_TOP = 4;

/** The map of a round that is over. */
export interface RoundModel {
  readonly map: MapModel;
  readonly scale: HeatScale;
}

/** The walls, heat for where people have been, and the best route. Where heat has no colour, its cells are `numbered`. */
export function buildRoundModel({ scene: { setup }, visitCounts, best }: Round, numbered: boolean): RoundModel {
  const { grid } = setup.terrain;
  let top = MIN_SCALE_TOP;
  for (const count of visitCounts.values()) while (count > top) top *= 2;
  // The scale is linear. On a logarithmic one, the visits of a whole audience would all be near the top.
  const scale = new HeatScale({ ...OVERLAY_DEFINITIONS.visits, heatMap: { label: 'visits', scale: 'linear' } }, top);

  const lines: MapLine[] = [];
  if (best?.cost !== setup.optimal) lines.push({ stroke: 'optimal', cells: setup.optimalPath });
  if (best) lines.push({ stroke: 'route', cells: best.path.map((point) => grid.cell(...point)) });
  const map: MapModel = {
    grid,
    revealed: true,
    markers: startAndGoalMarkers(setup),
    lines,
    sensed: undefined,
    touched: [[...visitCounts.keys()]],
    overlayCoversMap: false,
    fill(cell) {
      const count = visitCounts.get(cell);
      return count ? scale.fill(count) : grid.isWall(cell) ? FILL.wall : FILL.floor;
    },
    label: (cell) => (numbered ? { ...EMPTY_LABEL, value: visitCounts.get(cell) ?? 0 } : EMPTY_LABEL),
    links: () => 0,
    isHeavilyVisited: () => false,
  };
  return { map, scale };
}

/** Returns the whole of a small map, or the part of a large map that the walkers have used. */
export function regionUsedByRound({ scene: { setup }, region }: Round): Region {
  const { grid } = setup.terrain;
  return hasLetteredRows(grid) ? wholeGridRegion(grid) : regionUsedByWalk(setup, region, true);
}
