import { expect, test } from 'vitest';
import { Frame } from '../../../src/render/text/frame.js';
import { drawPlot, seriesStyle } from '../../../src/render/text/plots/plot.js';
import { createTheme } from '../../../src/render/text/theme.js';
import { BARS, LINES } from '../../support/plots.js';
import { pointsOf } from '../../support/races.js';

const theme = createTheme({ colours: 256, glyphs: 'unicode' });

function draw(plot, height) {
  const frame = new Frame({ width: 120, height }, theme.text);
  drawPlot(frame, { x: 0, y: 0, width: 120, height }, plot, theme);
  return { frame, rows: Array.from({ length: height }, (_, y) => frame.rowText(y)) };
}

test('the markers of a line plot are at their values on both axes, in the colour of their name', () => {
  const { frame, rows } = draw(LINES, 50);
  const [rowOf10, rowOf100] = [10, 100].map((value) => rows.findIndex((row) => row.trim().startsWith(`${value} ┤`)));
  expect(rowOf100).toBeLessThan(rowOf10);
  expect(rows.at(-1).trim().split(/ +/)).toEqual(['1', '4', '16']);
  const tickColumns = [...rows.at(-2).matchAll(/┬/g)].map(({ index }) => index);
  for (const { name, styleIndex, points } of LINES.series) {
    const nameRow = rows.findIndex((row) => row.includes(name));
    const nameColumn = rows[nameRow].indexOf(name);
    const marker = rows[nameRow][nameColumn - 2];
    const found = pointsOf(frame)
      .filter(([x, y]) => frame.glyphAt(x, y) === marker && x < nameColumn - 2)
      .sort(([a], [b]) => a - b);
    expect(found.map(([x]) => x)).toEqual(tickColumns);
    for (const [i, [x, y]] of found.entries()) {
      expect(Math.abs(y - rowOf10 - (rowOf100 - rowOf10) * Math.log10(points[i].value / 10))).toBeLessThan(1.5);
      expect(frame.styleAt(x, y)).toBe(seriesStyle(styleIndex, theme));
    }
    expect([nameRow, frame.styleAt(nameColumn, nameRow)]).toEqual([found[2][1], seriesStyle(styleIndex, theme)]);
  }
});

test('bars are in proportion to their values, and whiskers reach the top of their intervals', () => {
  const { rows } = draw(BARS, 3);
  const lengths = BARS.bars.map(({ name, text }) => {
    const [, bar, whisker] = new RegExp(`${name} (█+)(\\S*) ${text}`).exec(rows.join('\n'));
    return [bar.length, bar.length + whisker.length];
  });
  const columnsPerUnit = lengths[0][1] / 100;
  for (const [i, value] of [80, 100, 20, 30].entries()) {
    expect(Math.abs(lengths.flat()[i] - value * columnsPerUnit)).toBeLessThanOrEqual(1);
  }
});
