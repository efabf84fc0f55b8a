import type { Drawing } from '../formats/level-grid.js';
import { Shown } from '../picture/legend.js';
import { levelPicture, type MapPicture } from '../picture/map-picture.js';
import type { Point } from '../world/grid.js';
import { drawCloseMap, type MapBrush } from './close-map.js';
import { drawFarMap } from './far-map.js';
import type { Frame } from './frame.js';
import type { Theme } from './theme.js';
import { drawRulers, type Viewport } from './viewport.js';

export function drawMap(frame: Frame, viewport: Viewport, map: MapPicture, brush: MapBrush): void {
  drawRulers(frame, viewport, brush.theme);
  (viewport.zoom > 0 ? drawCloseMap : drawFarMap)(frame, viewport, map, brush);
}

/** Draws a level as it is, with no agent and no fog. */
export function drawLevel(frame: Frame, viewport: Viewport, drawing: Drawing, theme: Theme, cursor?: Point): void {
  const brush = { theme, shown: new Shown(), cursor: cursor && drawing.grid.cell(...cursor) };
  drawMap(frame, viewport, levelPicture(drawing), brush);
}
