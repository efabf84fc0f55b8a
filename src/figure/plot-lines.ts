import { placeOn, ticksOf } from '../picture/axis.js';
import { mix } from '../picture/palette.js';
import { type LinePlot, OVERALL, rangedStretches, type Series, spreadLabels } from '../picture/plot.js';
import type { Point } from '../world/grid.js';
import { axisPen, colourOf, LEAST_TYPE, levelPen, paintFoot, TYPE, widest } from './plot-parts.js';
import type { Sheet } from './sheet.js';
import type { Box } from './surface.js';

/** In units. */
const [LINE, MARKER] = [6.5, 13];

/**
 * Markers tell series apart in grey. Each is a polygon: its corners, their distance in radii, and the turn of the
 * first from straight up. There are fewer than colours, so a pair of both repeats late.
 */
const MARKERS = [
  [32, 1, 0],
  [4, 1.25, 0.5],
  [3, 1.4, 0],
  [4, 1.3, 0],
  [3, 1.4, 0.5],
  [5, 1.15, 0],
  [3, 1.4, 0.75],
] as const;

type Place = (x: number, value: number) => Point;

export function paintLines(sheet: Sheet, box: Box, plot: LinePlot): void {
  const { unit, palette } = sheet;
  const size = TYPE * unit;
  const quiet = { size: 0.95 * size, colour: palette.quiet };
  const [top, height] = [box.y + 0.3 * size, box.height - 3.2 * size];
  const yTicks = ticksOf(plot.y, () => (2.1 * size) / height);
  const left =
    box.x +
    1.9 * size +
    widest(
      sheet,
      yTicks.map(({ label }) => label),
      quiet,
    );
  const nameSize = Math.max(LEAST_TYPE * unit, Math.min(size, height / (1.25 * plot.series.length)));
  const nameType = { size: nameSize, colour: palette.ink, bold: true };
  const names = Math.min(
    widest(
      sheet,
      plot.series.map(({ name }) => name),
      nameType,
    ),
    0.3 * box.width,
  );
  const [right, bottom] = [box.x + box.width - names - 2.1 * size, top + height];
  if (right <= left || height <= 0) return;
  const across = (x: number): number => left + placeOn(plot.x, x) * (right - left);
  const down = (value: number): number => bottom - placeOn(plot.y, value) * height;
  const place: Place = (x, value) => [across(x), down(value)];
  const level = (value: number): Point[] => [
    [left, down(value)],
    [right, down(value)],
  ];
  const upright = (x: number): Point[] => [
    [x, top],
    [x, bottom],
  ];

  const xTicks = ticksOf(plot.x, (label) => (sheet.measure(label, quiet) + 1.2 * size) / (right - left));
  const grid = [...xTicks.map(({ value }) => upright(across(value))), ...yTicks.map(({ value }) => level(value))];
  sheet.lines(grid, { colour: mix(palette.page, palette.quiet, 0.22), width: 2 * unit });
  sheet.lines([[...upright(left), [right, bottom]]], axisPen(sheet));
  if (plot.level) sheet.lines([level(plot.level)], levelPen(sheet));
  for (const { value, label } of yTicks)
    sheet.text(label, left - 0.4 * size, down(value), { ...quiet, align: 'right' });
  for (const { value, label } of xTicks)
    sheet.text(label, across(value), bottom + 0.9 * size, { ...quiet, align: 'centre' });
  const turned = { size, colour: palette.ink, align: 'centre', turned: true } as const;
  sheet.text(`${plot.y.label} (log scale)`, box.x + 0.5 * size, top + height / 2, turned, height);
  paintFoot(sheet, plot, box, [(left + right) / 2, bottom + 2.3 * size], `${plot.x.label} (log scale)`);

  const endOf = ({ points }: Series): Point => place(points[points.length - 1].x, points[points.length - 1].value);
  for (const { series, at } of spreadLabels(plot.series, (each) => endOf(each)[1] - top, 1.2 * nameSize, height)) {
    const [colour, end, y] = [colourOf(sheet, series.look), endOf(series), top + at];
    sheet.lines([[end, [right, end[1]], [right + 0.9 * size, y]]], {
      colour,
      width: 2.5 * unit,
      dash: [unit, 8 * unit],
    });
    paintMarker(sheet, series.look, [right + 1.35 * size, y]);
    sheet.text(series.name, right + 2.1 * size, y, { ...nameType, colour }, names);
  }
  // The first series ends up on top.
  const layers = plot.series.toReversed();
  const banded = layers.filter(({ points }) => points.some(({ range }) => range));
  for (const series of banded) paintBand(sheet, series, place, Math.min(0.2, 0.8 / banded.length));
  // Beside a line that sums them up, the others are thinner.
  const others = layers.length > 1 && layers.some(({ look }) => look === OVERALL) ? 0.6 : 1;
  for (const series of layers) paintSeries(sheet, series, place, series.look === OVERALL ? 1.5 : others);
}

/** A band along each stretch of the line that has intervals, and a whisker where that is one point. */
function paintBand(sheet: Sheet, { look, points }: Series, place: Place, strength: number): void {
  const colour = colourOf(sheet, look);
  for (const stretch of rangedStretches(points)) {
    const [lows, highs] = [0, 1].map((end) => stretch.map(({ x, range }) => place(x, range[end])));
    if (stretch.length > 1) sheet.polygon([...lows, ...highs.reverse()], colour, strength);
    else sheet.lines([[...lows, ...highs]], { colour, width: 2 * LINE * sheet.unit, alpha: 0.3 });
  }
}

function paintSeries(sheet: Sheet, { look, points }: Series, place: Place, weight: number): void {
  const { unit, palette } = sheet;
  const line = points.filter(({ isApart }) => !isApart).map(({ x, value }) => place(x, value));
  const dash = look >= palette.series.length ? [14 * unit, 14 * unit] : [];
  sheet.lines([line], { colour: colourOf(sheet, look), width: weight * LINE * unit, dash });
  for (const { x, value, isPartial } of points) paintMarker(sheet, look, place(x, value), isPartial);
}

function paintMarker(sheet: Sheet, look: number, [x, y]: Point, isHollow = false): void {
  const [corners, reach, turn] = MARKERS[Math.max(0, look) % MARKERS.length];
  const outline = (scale: number): Point[] =>
    Array.from({ length: corners }, (_, i) => {
      const [angle, radius] = [(2 * Math.PI * (i + turn)) / corners, scale * reach * MARKER * sheet.unit];
      return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
    });
  sheet.polygon(outline(1.2), sheet.palette.page);
  sheet.polygon(outline(1), colourOf(sheet, look));
  if (isHollow) sheet.polygon(outline(0.6), sheet.palette.page);
}
