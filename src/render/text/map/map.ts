import { rowLetter } from '../../../engine/world/cell-names.js';
import type { Point } from '../../../engine/world/grid.js';
import type { LevelGeometry } from '../../../formats/levels/grid/level-grid.js';
import { LegendUsage } from '../../model/legend-usage.js';
import { buildLevelMapModel, type MapModel } from '../../model/map/map-model.js';
import type { Frame } from '../frame.js';
import type { Theme } from '../theme.js';
import type { MapDrawContext } from './map-draw-context.js';
import { cellCentreOffset, RULER_WIDTH, type Viewport } from './viewport.js';
import { drawZoomedInMap } from './zoomed-in-map.js';
import { drawZoomedOutMap } from './zoomed-out-map.js';

/** Draws a map and its rulers, with the renderer that suits the viewport's zoom. */
export function drawMap(frame: Frame, viewport: Viewport, map: MapModel, context: MapDrawContext): void {
  drawRulers(frame, viewport, context.theme);
  (viewport.zoom >= 0 ? drawZoomedInMap : drawZoomedOutMap)(frame, viewport, map, context);
}

/** Draws a level on its own, with no agent and no fog. */
export function drawLevel(
  frame: Frame,
  viewport: Viewport,
  drawing: LevelGeometry,
  theme: Theme,
  cursor?: Point,
): void {
  const context = { theme, usage: new LegendUsage(), cursor: cursor && drawing.grid.cell(...cursor) };
  drawMap(frame, viewport, buildLevelMapModel(drawing), context);
}

/** Draws row letters and column numbers, as in the paper's figures. */
function drawRulers(frame: Frame, viewport: Viewport, theme: Theme): void {
  const { rect, zoom, cellWidth, left, top, columns, rows, hasRulers } = viewport;
  if (!hasRulers) return;
  const [across, down] = cellCentreOffset(viewport);
  for (let row = 0; row < rows; row++) {
    frame.put(rect.x - RULER_WIDTH, rect.y + row * zoom + down, rowLetter(top + row), theme.faint);
  }
  const labelInterval = String(left + columns).length < cellWidth ? 1 : left + columns < 100 ? 2 : 5;
  for (let column = 0; column < columns; column++) {
    const number = left + column + 1;
    if (number % labelInterval !== 0 && !(labelInterval === 2 && number < 9)) continue;
    const x = rect.x + column * cellWidth + Math.max(0, across - (String(number).length >> 1));
    frame.drawText(x, rect.y - 1, String(number), theme.faint, rect.x + rect.width - x);
  }
}
