import { centreOf } from '../picture/framing.js';
import { Shown } from '../picture/legend.js';
import { pictureOfRound, regionOfRound } from '../picture/round-picture.js';
import type { Round } from '../playback/round.js';
import { drawNumber, numberSize, scaleToFit } from './big-type.js';
import { contains, type Frame, type Rect } from './frame.js';
import { GLYPH } from './glyphs.js';
import { drawLegend } from './legend.js';
import { drawMap } from './map.js';
import type { MapBrush } from './map-brush.js';
import type { Theme } from './theme.js';
import { centredIn, characterOf, type Viewport, viewportIn, zoomToFit } from './viewport.js';

/** Where a round's map goes in the middle of `room`. */
export function roundViewport(round: Round, room: Rect): Viewport {
  const { grid } = round.scene.setup.terrain;
  const used = regionOfRound(round);
  const zoom = zoomToFit(grid, room, used);
  return viewportIn(centredIn(room, grid, zoom), grid, zoom, { centre: centreOf(used) });
}

/** Draws where a room has been and where its people stand, and the legend on a row if one is given. */
export function drawRoundMap(
  frame: Frame,
  viewport: Viewport,
  round: Round,
  { theme, patience }: Pick<MapBrush, 'theme' | 'patience'>,
  legendRow?: number,
): void {
  const { map, scale, people } = pictureOfRound(round, theme.colours === 0);
  const shown = new Shown();
  drawMap(frame, viewport, map, { theme, shown, scale, patience });
  // From afar, several cells share a character.
  const places = new Map<string, { x: number; y: number; count: number }>();
  for (const [cell, count] of people) {
    const [x, y] = characterOf(viewport, map.grid.point(cell));
    places.set(`${x},${y}`, { x, y, count: count + (places.get(`${x},${y}`)?.count ?? 0) });
  }
  for (const { x, y, count } of places.values()) {
    if (contains(viewport.rect, x, y)) drawPeople(frame, x, y, count, viewport, theme);
  }
  if (legendRow) drawLegend(frame, legendRow, shown, scale, viewport.zoom, theme);
}

/** A badge in the middle of a cell, which leaves the heat around it to be seen: `@` for one, and else their number. */
function drawPeople(frame: Frame, x: number, y: number, count: number, viewport: Viewport, theme: Theme): void {
  const [width, height] = viewport.zoom > 0 ? [viewport.cellWidth, viewport.zoom] : [1, 1];
  const number = String(count);
  const scale =
    count > 1 && height >= 4 ? scaleToFit(number, { width: width - 2, height: height - 1 }, theme.glyphs) : 0;
  const text = count === 1 ? GLYPH.agent : number.length <= width ? number : '+';
  const inner = scale > 0 ? numberSize(number, scale) : { width: text.length, height: 1 };
  const across = Math.min(Math.max(inner.width, width - Number(width > 2)), inner.width + 2);
  const badge = {
    x: x + ((width - across) >> 1),
    y: y + ((height - inner.height) >> 1),
    width: across,
    height: inner.height,
  };
  frame.fill(badge, ' ', theme.agent);
  const at = { ...badge, x: badge.x + ((across - inner.width) >> 1) };
  drawNumber(frame, at, scale > 0 ? number : text, scale, theme.agent, theme.glyphs);
}
