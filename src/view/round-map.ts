import { centreOf } from '../picture/framing.js';
import { Shown } from '../picture/legend.js';
import { pictureOfRound, regionOfRound } from '../picture/round-picture.js';
import type { Round } from '../playback/round.js';
import type { Frame, Rect } from './frame.js';
import { drawMap } from './map.js';
import type { MapBrush } from './map-brush.js';
import { centredIn, type Viewport, viewportIn, zoomToFit } from './viewport.js';

/** Where a round's map goes in the middle of `room`. */
export function roundViewport(round: Round, room: Rect): Viewport {
  const { grid } = round.scene.setup.terrain;
  const used = regionOfRound(round);
  const zoom = zoomToFit(grid, room, used);
  return viewportIn(centredIn(room, grid, zoom), grid, zoom, { centre: centreOf(used) });
}

/** Draws the map of a round that is over. It gives the route away, so no screen shows it earlier. */
export function drawRoundMap(
  frame: Frame,
  viewport: Viewport,
  round: Round,
  { theme, patience }: Pick<MapBrush, 'theme' | 'patience'>,
): void {
  const { map, scale } = pictureOfRound(round, theme.colours === 0);
  drawMap(frame, viewport, map, { theme, shown: new Shown(), scale, patience });
}
