import type { Drawing } from '../formats/level-grid.js';
import { Shown } from '../picture/legend.js';
import { levelPicture, type MapPicture } from '../picture/map-picture.js';
import { rowLetter } from '../world/cell-names.js';
import type { Point } from '../world/grid.js';
import { drawCloseMap } from './close-map.js';
import { drawFarMap } from './far-map.js';
import type { Frame } from './frame.js';
import type { MapBrush } from './map-brush.js';
import type { Theme } from './theme.js';
import { middleOf, RULER_WIDTH, type Viewport } from './viewport.js';

export function drawMap(frame: Frame, viewport: Viewport, map: MapPicture, brush: MapBrush): void {
  drawRulers(frame, viewport, brush.theme);
  (viewport.zoom > 0 ? drawCloseMap : drawFarMap)(frame, viewport, map, brush);
}

/** Draws a level as it is, with no agent and no fog. */
export function drawLevel(frame: Frame, viewport: Viewport, drawing: Drawing, theme: Theme, cursor?: Point): void {
  const brush = { theme, shown: new Shown(), cursor: cursor && drawing.grid.cell(...cursor) };
  drawMap(frame, viewport, levelPicture(drawing), brush);
}

/** Row letters and column numbers, as the paper's figures have. */
function drawRulers(frame: Frame, viewport: Viewport, theme: Theme): void {
  const { rect, zoom, cellWidth, left, top, columns, rows, ruled } = viewport;
  if (!ruled) return;
  const [across, down] = middleOf(viewport);
  for (let row = 0; row < rows; row++) {
    frame.put(rect.x - RULER_WIDTH, rect.y + row * zoom + down, rowLetter(top + row), theme.dim);
  }
  const every = String(left + columns).length < cellWidth ? 1 : left + columns < 100 ? 2 : 5;
  for (let column = 0; column < columns; column++) {
    const number = left + column + 1;
    if (number % every !== 0 && !(every === 2 && number < 9)) continue;
    const x = rect.x + column * cellWidth + Math.max(0, across - (String(number).length >> 1));
    frame.text(x, rect.y - 1, String(number), theme.dim, rect.x + rect.width - x);
  }
}
