import type { Round } from '../../../playback/walk/round.js';
import { LegendUsage } from '../../model/legend-usage.js';
import { regionCentre } from '../../model/map/visible-region.js';
import { buildRoundModel, regionUsedByRound } from '../../model/walk/round-model.js';
import type { Frame, Rect } from '../frame.js';
import { drawMap } from '../map/map.js';
import type { MapDrawContext } from '../map/map-draw-context.js';
import { centreMapIn, createViewport, type Viewport, zoomToFit } from '../map/viewport.js';

/** Creates a viewport for a round's map, centred in the available rectangle. */
export function createRoundViewport(round: Round, available: Rect): Viewport {
  const { grid } = round.scene.setup.terrain;
  const used = regionUsedByRound(round);
  const zoom = zoomToFit(grid, available, used);
  return createViewport(centreMapIn(available, grid, zoom), grid, zoom, { centre: regionCentre(used) });
}

/** Draws the map of a round that is over. It gives the route away, so no screen shows it earlier. */
export function drawRoundMap(
  frame: Frame,
  viewport: Viewport,
  round: Round,
  { theme, budget }: Pick<MapDrawContext, 'theme' | 'budget'>,
): void {
  const { map, scale } = buildRoundModel(round, theme.colours === 0);
  drawMap(frame, viewport, map, { theme, usage: new LegendUsage(), scale, budget });
}
