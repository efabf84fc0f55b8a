import type { Point } from '../../../engine/world/grid.js';
import type { LinePlot, PlotSeries } from '../../../formats/results/plot-data.js';
import { mixColours } from '../../model/palette.js';
import { chooseTicks, positionOnAxis } from '../../model/plots/axis.js';
import { intervalSegments, OVERALL_STYLE_INDEX, placeSeriesLabels } from '../../model/plots/plot.js';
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

/** Lengths in slide units (see `FigureCanvas`). */
const [LINE_WIDTH, MARKER_RADIUS] = [6.5, 13];

/**
 * The marker shapes, which distinguish the series in greyscale. Each is a regular polygon: its number of corners, its
 * radius as a multiple of `MARKER_RADIUS`, and its rotation as a fraction of the angle between corners. There is one
 * fewer shape than there are colours, so it takes many series for a combination to repeat.
 */
const MARKER_SHAPES = [
  [32, 1, 0],
  [4, 1.25, 0.5],
  [3, 1.4, 0],
  [4, 1.3, 0],
  [3, 1.4, 0.5],
  [5, 1.15, 0],
  [3, 1.4, 0.75],
] as const;

type ToPixel = (x: number, value: number) => Point;

export function drawCanvasLinePlot(canvas: FigureCanvas, box: PixelBox, plot: LinePlot): void {
  const { unit, palette } = canvas;
  const size = PLOT_FONT_SIZE * unit;
  const tickStyle = { size: 0.95 * size, colour: palette.muted };
  const [top, height] = [box.y + 0.3 * size, box.height - 3.2 * size];
  const yTicks = chooseTicks(plot.y, () => (2.1 * size) / height);
  const left =
    box.x +
    1.9 * size +
    maxTextWidth(
      canvas,
      yTicks.map(({ label }) => label),
      tickStyle,
    );
  const nameSize = Math.max(MIN_PLOT_FONT_SIZE * unit, Math.min(size, height / (1.25 * plot.series.length)));
  const nameStyle = { size: nameSize, colour: palette.foreground, bold: true };
  const nameWidth = Math.min(
    maxTextWidth(
      canvas,
      plot.series.map(({ name }) => name),
      nameStyle,
    ),
    0.3 * box.width,
  );
  const [right, bottom] = [box.x + box.width - nameWidth - 2.1 * size, top + height];
  if (right <= left || height <= 0) return;
  const toX = (x: number): number => left + positionOnAxis(plot.x, x) * (right - left);
  const toY = (value: number): number => bottom - positionOnAxis(plot.y, value) * height;
  const toPixel: ToPixel = (x, value) => [toX(x), toY(value)];
  const horizontalLine = (value: number): Point[] => [
    [left, toY(value)],
    [right, toY(value)],
  ];
  const verticalLine = (x: number): Point[] => [
    [x, top],
    [x, bottom],
  ];

  const xTicks = chooseTicks(plot.x, (label) => (canvas.measure(label, tickStyle) + 1.2 * size) / (right - left));
  const grid = [
    ...xTicks.map(({ value }) => verticalLine(toX(value))),
    ...yTicks.map(({ value }) => horizontalLine(value)),
  ];
  canvas.strokeLines(grid, { colour: mixColours(palette.background, palette.muted, 0.22), width: 2 * unit });
  canvas.strokeLines([[...verticalLine(left), [right, bottom]]], axisPen(canvas));
  if (plot.referenceValue) canvas.strokeLines([horizontalLine(plot.referenceValue)], referenceLinePen(canvas));
  for (const { value, label } of yTicks)
    canvas.drawText(label, left - 0.4 * size, toY(value), { ...tickStyle, align: 'right' });
  for (const { value, label } of xTicks)
    canvas.drawText(label, toX(value), bottom + 0.9 * size, { ...tickStyle, align: 'centre' });
  const yLabelStyle = { size, colour: palette.foreground, align: 'centre', turned: true } as const;
  canvas.drawText(`${plot.y.label} (log scale)`, box.x + 0.5 * size, top + height / 2, yLabelStyle, height);
  drawPlotFooter(canvas, plot, box, [(left + right) / 2, bottom + 2.3 * size], `${plot.x.label} (log scale)`);

  const lastPointOf = ({ points }: PlotSeries): Point =>
    toPixel(points[points.length - 1].x, points[points.length - 1].value);
  for (const { series, position } of placeSeriesLabels(
    plot.series,
    (each) => lastPointOf(each)[1] - top,
    1.2 * nameSize,
    height,
  )) {
    const [colour, end, y] = [seriesColour(canvas, series.styleIndex), lastPointOf(series), top + position];
    canvas.strokeLines([[end, [right, end[1]], [right + 0.9 * size, y]]], {
      colour,
      width: 2.5 * unit,
      dash: [unit, 8 * unit],
    });
    drawSeriesMarker(canvas, series.styleIndex, [right + 1.35 * size, y]);
    canvas.drawText(series.name, right + 2.1 * size, y, { ...nameStyle, colour }, nameWidth);
  }
  // Draw in reverse order, so that the first series ends up on top.
  const layers = plot.series.toReversed();
  const banded = layers.filter(({ points }) => points.some(({ range }) => range));
  for (const series of banded) drawIntervalBand(canvas, series, toPixel, Math.min(0.2, 0.8 / banded.length));
  // If one line summarizes the others, the others are drawn thinner.
  const lineWeight = layers.length > 1 && layers.some(({ styleIndex }) => styleIndex === OVERALL_STYLE_INDEX) ? 0.6 : 1;
  for (const series of layers)
    drawSeries(canvas, series, toPixel, series.styleIndex === OVERALL_STYLE_INDEX ? 1.5 : lineWeight);
}

/**
 * Draws the confidence intervals of a series: a band along each run of points that have them, or a whisker for a single
 * point.
 */
function drawIntervalBand(
  canvas: FigureCanvas,
  { styleIndex, points }: PlotSeries,
  toPixel: ToPixel,
  opacity: number,
): void {
  const colour = seriesColour(canvas, styleIndex);
  for (const segment of intervalSegments(points)) {
    const [lows, highs] = [0, 1].map((end) => segment.map(({ x, range }) => toPixel(x, range[end])));
    if (segment.length > 1) canvas.fillPolygon([...lows, ...highs.reverse()], colour, opacity);
    else canvas.strokeLines([[...lows, ...highs]], { colour, width: 2 * LINE_WIDTH * canvas.unit, alpha: 0.3 });
  }
}

function drawSeries(canvas: FigureCanvas, { styleIndex, points }: PlotSeries, toPixel: ToPixel, weight: number): void {
  const { unit, palette } = canvas;
  const line = points.filter(({ isOffScale }) => !isOffScale).map(({ x, value }) => toPixel(x, value));
  const dash = styleIndex >= palette.series.length ? [14 * unit, 14 * unit] : [];
  canvas.strokeLines([line], { colour: seriesColour(canvas, styleIndex), width: weight * LINE_WIDTH * unit, dash });
  for (const { x, value, isPartial } of points) drawSeriesMarker(canvas, styleIndex, toPixel(x, value), isPartial);
}

function drawSeriesMarker(canvas: FigureCanvas, styleIndex: number, [x, y]: Point, isHollow = false): void {
  const [corners, radiusFactor, rotation] = MARKER_SHAPES[Math.max(0, styleIndex) % MARKER_SHAPES.length];
  const outline = (scale: number): Point[] =>
    Array.from({ length: corners }, (_, i) => {
      const [angle, radius] = [
        (2 * Math.PI * (i + rotation)) / corners,
        scale * radiusFactor * MARKER_RADIUS * canvas.unit,
      ];
      return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
    });
  canvas.fillPolygon(outline(1.2), canvas.palette.background);
  canvas.fillPolygon(outline(1), seriesColour(canvas, styleIndex));
  if (isHollow) canvas.fillPolygon(outline(0.6), canvas.palette.background);
}
