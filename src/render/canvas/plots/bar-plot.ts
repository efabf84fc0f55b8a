import type { Point } from '../../../engine/world/grid.js';
import type { BarPlot, PlotBar } from '../../../formats/results/plot-data.js';
import { fitBarsToRows, maxBarValue, OVERALL_STYLE_INDEX } from '../../model/plots/plot.js';
import type { FigureCanvas } from '../figure-canvas.js';
import type { PixelBox } from '../surface.js';
import {
  axisPen,
  drawPlotFooter,
  MIN_PLOT_FONT_SIZE,
  maxTextWidth,
  PLOT_FONT_SIZE,
  referenceLinePen,
  seriesColour,
} from './plot-parts.js';

/** In slide units (see `FigureCanvas`). */
const MAX_ROW_HEIGHT = 140;

export function drawCanvasBarPlot(canvas: FigureCanvas, box: PixelBox, plot: BarPlot): void {
  const { unit, palette } = canvas;
  const footerHeight = 1.7 * PLOT_FONT_SIZE * unit;
  const available = box.height - footerHeight;
  if (available <= 0) return;
  const rows = fitBarsToRows(plot, Math.max(1, Math.floor(available / (1.2 * MIN_PLOT_FONT_SIZE * unit))));
  const rowHeight = Math.min(MAX_ROW_HEIGHT * unit, available / rows.length);
  const top = box.y + (available - rowHeight * rows.length) / 2;
  const bottom = top + rowHeight * rows.length;
  const textStyle = { size: Math.min(1.15 * PLOT_FONT_SIZE * unit, rowHeight / 1.2), colour: palette.foreground };
  const bold = { ...textStyle, bold: true };
  const gap = textStyle.size / 2;
  const [allNames, allValues] = [plot.bars.map(({ name }) => name), plot.bars.map(({ text }) => text)];
  const nameWidth = Math.min(maxTextWidth(canvas, allNames, textStyle), 0.4 * box.width);
  const left = box.x + nameWidth + gap;
  const length = Math.max(0, box.x + box.width - left - gap - maxTextWidth(canvas, allValues, bold));
  const toX = (value: number): number => left + (value * length) / maxBarValue(plot);
  const verticalLine = (x: number, from: number, to: number): Point[] => [
    [x, from],
    [x, to],
  ];

  const drawBar = ({ name, styleIndex, value, range, text, isPartial }: PlotBar, y: number): void => {
    const colour = styleIndex === OVERALL_STYLE_INDEX ? palette.muted : seriesColour(canvas, styleIndex);
    const bar = {
      x: left,
      y: y - 0.34 * rowHeight,
      width: Math.max(5 * unit, toX(value) - left),
      height: 0.68 * rowHeight,
    };
    if (isPartial)
      canvas.strokePath({ colour, width: 5 * unit }, (path) => path.rect(bar.x, bar.y, bar.width, bar.height));
    else canvas.fillRect(bar, colour);
    const [low, high] = (range ?? [value, value]).map(toX);
    if (high - low > 8 * unit) {
      const ends = [low, high].map((x) => verticalLine(x, y - 0.14 * rowHeight, y + 0.14 * rowHeight));
      canvas.strokeLines(
        [
          [
            [low, y],
            [high, y],
          ],
          ...ends,
        ],
        { colour: palette.foreground, width: 3.5 * unit },
      );
    }
    canvas.drawText(name, left - gap, y, { ...textStyle, align: 'right' }, nameWidth);
    // Clear the area behind the value, so that the reference line does not run through its digits.
    const textBackground = {
      x: high + gap / 2,
      y: y - 0.55 * textStyle.size,
      width: canvas.measure(text, bold) + gap,
      height: 1.1 * textStyle.size,
    };
    if (plot.referenceValue) canvas.fillRect(textBackground, palette.background);
    canvas.drawText(text, high + gap, y, bold);
  };
  if (plot.referenceValue)
    canvas.strokeLines([verticalLine(toX(plot.referenceValue), top, bottom)], referenceLinePen(canvas));
  canvas.strokeLines([verticalLine(left, top, bottom)], axisPen(canvas));
  for (const [i, row] of rows.entries()) {
    const y = top + (i + 0.5) * rowHeight;
    if (typeof row === 'string') canvas.drawText(row, left + gap, y, { ...textStyle, colour: palette.muted });
    else drawBar(row, y);
  }
  const label = plot.referenceValue ? `${plot.label} (dashed: ${plot.referenceValue})` : plot.label;
  drawPlotFooter(canvas, plot, box, [left + length / 2, bottom + 0.65 * footerHeight], label);
}
