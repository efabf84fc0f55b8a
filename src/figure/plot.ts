import type { Plot } from '../picture/plot.js';
import { pageOf, paintHeading } from './heading.js';
import { paintBars } from './plot-bars.js';
import { paintLines } from './plot-lines.js';
import type { Sheet } from './sheet.js';
import type { Box } from './surface.js';

/** Paints a plot over a box of a cleared sheet. */
export function paintPlot(sheet: Sheet, plot: Plot, box: Box = pageOf(sheet)): void {
  const body = paintHeading(sheet, box, plot);
  if (plot.kind === 'bars') paintBars(sheet, body, plot);
  else paintLines(sheet, body, plot);
}
