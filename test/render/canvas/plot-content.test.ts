import { describe, expect, test } from 'vitest';
import { drawCanvasPlot } from '../../../src/render/canvas/plots/plot.js';
import { mixColours } from '../../../src/render/model/palette.js';
import { paint } from '../../support/canvas.js';
import { BARS, LINES } from '../../support/plots.js';

// These tests read a plot as a person does: they find a value's position from the labels on the axes.

describe.each(['dark', 'light'])('a line plot in the %s theme', (theme) => {
  const { find, texts, colourAt, palette } = paint((canvas) => drawCanvasPlot(canvas, LINES), theme);
  const interpolate = ([a, b], side) => {
    const [from, to] = [a, b].map((value) => find(String(value))[side]);
    return (value) => from + ((to - from) * Math.log(value / a)) / Math.log(b / a);
  };
  const [toX, toY] = [interpolate([1, 16], 'x'), interpolate([10, 100], 'y')];

  test('values grow upwards and to the right', () => {
    expect(toY(100)).toBeLessThan(toY(10));
    expect(toX(16)).toBeGreaterThan(toX(1));
  });

  test('each axis is named beside its ticks, and the name of the y axis reads upwards', () => {
    const [x, y] = ['lookahead', 'cost'].map((name) => texts.find(({ text }) => text.startsWith(name)));
    expect(x.y).toBeGreaterThan(find('16').y);
    expect(y.x).toBeLessThan(find('100').x);
    expect([x.turned, y.turned]).toEqual([undefined, true]);
  });

  test('each series has its own colour at its points, between them and in its name', () => {
    for (const { name, styleIndex, points } of LINES.series) {
      const colour = palette.series[styleIndex];
      for (const { x, value } of points) expect(colourAt(toX(x), toY(value))).toBe(colour);
      expect(colourAt(toX(2), toY(Math.sqrt(points[0].value * points[1].value)))).toBe(colour);
      expect(find(name).colour).toBe(colour);
      expect(find(name).y).toBeCloseTo(toY(points.at(-1).value));
    }
  });

  test('a band covers its interval and no more, in a tint of its series', () => {
    // Halfway between the first two points, the interval is from 150 to 600.
    const isTinted = (value) => {
      const [found, tint] = [colourAt(toX(2), toY(value)), mixColours(palette.background, palette.series[0], 0.2)];
      return [0, 8, 16].every((shift) => Math.abs(((found >> shift) & 255) - ((tint >> shift) & 255)) <= 2);
    };
    expect([140, 160, 570, 640].map(isTinted)).toEqual([false, true, true, false]);
  });

  test('a point with failed runs is hollow', () => {
    const [series] = LINES.series;
    const points = series.points.map((point) => ({ ...point, isPartial: point.x === 4 }));
    const plot = { ...LINES, series: LINES.series.with(0, { ...series, points }) };
    const picture = paint((canvas) => drawCanvasPlot(canvas, plot), theme);
    expect(points.map(({ x, value }) => picture.colourAt(toX(x), toY(value)) === palette.background)).toEqual([
      false,
      true,
      false,
    ]);
  });
});

test('bars are in proportion to their values, beside their names, with whiskers over their intervals', () => {
  const { find, colourAt, palette } = paint((canvas) => drawCanvasPlot(canvas, BARS));
  const extent = (y, colour) => {
    const columns = Array.from({ length: 1920 }, (_, x) => x).filter((x) => colourAt(x, y) === colour);
    return [columns[0], columns.at(-1)];
  };
  const [zero, longest] = extent(find('slow').y - 35, palette.series[0]);
  const toValue = (x) => Math.round((80 * (x - zero)) / (longest - zero));
  for (const { name, text, styleIndex, value, range } of BARS.bars) {
    const { y } = find(name);
    expect(extent(y - 35, palette.series[styleIndex]).map(toValue)).toEqual([0, value]);
    expect(extent(y, palette.foreground).map(toValue)).toEqual(range);
    expect(find(text).y).toBeCloseTo(y);
  }
});
