import type { Point } from '../../../engine/world/grid.js';
import type { Region } from '../../../engine/world/region.js';
import type { LegendUsage } from '../../model/legend-usage.js';
import type { HeatScale } from '../../model/map/heat-scale.js';
import type { MapModel } from '../../model/map/map-model.js';
import type { FigureCanvas } from '../figure-canvas.js';
import { drawCellFills } from './cell-fills.js';
import { drawCanvasCellLabels } from './cell-labels.js';
import { drawCanvasRulers, type MapFit, MapPlacement } from './map-placement.js';
import { drawCanvasMarkers } from './markers.js';
import { drawCanvasTrail, drawSelectionArrow } from './trail.js';

export interface CanvasMapContent {
  readonly map: MapModel;
  readonly region: Region;
  readonly scale?: HeatScale;
  /** Records what is drawn, for the legend. */
  readonly usage: LegendUsage;
}

/** Draws a map and its rulers, with the top left corner at the given point. */
export function drawCanvasMap(
  canvas: FigureCanvas,
  [x, y]: Point,
  { cellSize, rulerSize }: MapFit,
  { map, region, scale, usage }: CanvasMapContent,
): MapPlacement {
  const placement = new MapPlacement(map.grid, region, cellSize, [x + rulerSize, y + rulerSize], canvas.unit);
  drawCanvasRulers(canvas, placement, rulerSize);
  drawCellFills(canvas, placement, map, usage);
  canvas.withClip(placement.box, () => {
    drawCanvasTrail(canvas, placement, map, usage);
    if (map.selectedPath && placement.isZoomedIn) drawSelectionArrow(canvas, placement, map.selectedPath);
  });
  drawCanvasCellLabels(canvas, placement, map, scale?.overlay, usage);
  drawCanvasMarkers(canvas, placement, map, usage);
  return placement;
}
