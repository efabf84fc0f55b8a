import type { Plot } from '../../../formats/results/plot-data.js';
import type { FigureCanvas } from '../figure-canvas.js';
import { drawFigureHeading, figureContentBox } from '../heading.js';
import type { PixelBox } from '../surface.js';
import { drawCanvasBarPlot } from './bar-plot.js';
import { drawCanvasLinePlot } from './line-plot.js';

/** Draws a plot in a box of a cleared canvas. */
export function drawCanvasPlot(canvas: FigureCanvas, plot: Plot, box: PixelBox = figureContentBox(canvas)): void {
  const body = drawFigureHeading(canvas, box, plot);
  if (plot.kind === 'bars') drawCanvasBarPlot(canvas, body, plot);
  else drawCanvasLinePlot(canvas, body, plot);
}
