import type { Region } from '../../engine/world/region.js';
import { LegendUsage } from '../model/legend-usage.js';
import type { RaceModel } from '../model/race-model.js';
import type { FigureHeading } from '../model/scene/scene-model.js';
import type { FigureCanvas } from './figure-canvas.js';
import { drawFigureHeading, figureContentBox } from './heading.js';
import { drawCanvasLegend, LEGEND_ROW_HEIGHT } from './legend.js';
import type { MapPlacement } from './map/map-placement.js';
import { drawCanvasPanes, type PaneLayoutLock } from './panes.js';
import { reliefLegendItems } from './relief/relief-legend.js';
import type { PixelBox } from './surface.js';

/** The contents of a figure that shows one moment of a race. */
export interface RaceFigure extends FigureHeading {
  readonly model: RaceModel;
  /** The part of the map to show. */
  readonly region: Region;
  readonly legend: boolean;
  /**
   * Records what has been drawn. A video passes the same object for every frame, so that its legend does not flicker.
   */
  readonly usage?: LegendUsage;
  readonly layoutLock?: PaneLayoutLock;
}

/** Draws a figure in a box of a cleared canvas, and returns the placement of each map. */
export function drawRaceFigure(
  canvas: FigureCanvas,
  figure: RaceFigure,
  box: PixelBox = figureContentBox(canvas),
): MapPlacement[] {
  const { model, region, usage = new LegendUsage() } = figure;
  const { relief } = model;
  // A relief always has a legend, because it has to say what the height means.
  const legend = figure.legend || relief !== undefined;
  const { unit } = canvas;
  const rest = drawFigureHeading(canvas, box, figure);
  const height = legend ? LEGEND_ROW_HEIGHT * unit * ((box.width < 1500 * unit ? 2 : 1) + (relief ? 1 : 0)) : 0;
  const body = { ...rest, height: rest.height - (legend ? height + 24 * unit : 0) };
  const placements = drawCanvasPanes(canvas, body, model, region, usage, figure.layoutLock);
  const legendBox = { ...rest, y: rest.y + rest.height - height, height };
  if (legend) drawCanvasLegend(canvas, legendBox, usage, model.scale, relief && reliefLegendItems(canvas, relief));
  return placements;
}
