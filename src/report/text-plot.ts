import { formatNumber } from '../formats/numbers.js';
import { Frame } from '../view/frame.js';
import { wrap } from '../view/text-layout.js';
import { axisOf, type Plot } from './plots.js';

const HEIGHT = 17;
const MARKS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** A plot in plain characters: a letter for each series, joined by dots. */
export function plotAsText(plot: Plot, columns: number): string[] {
  const [xAxis, yAxis] = [axisOf(plot, 0), axisOf(plot, 1)];
  const left = Math.max(...yAxis.ticks.map((tick) => formatNumber(tick, 4).length)) + 1;
  const width = Math.max(40, Math.min(columns, 100)) - 1;
  const frame = new Frame({ width, height: HEIGHT + 2 }, 0);
  const column = (share: number): number => left + 2 + Math.round(share * (width - left - 6));
  const row = (share: number): number => Math.round((1 - share) * (HEIGHT - 1));

  frame.fill({ x: left, y: 0, width: 1, height: HEIGHT }, '|', 0);
  frame.fill({ x: left, y: HEIGHT, width, height: 1 }, '-', 0);
  for (const tick of yAxis.ticks) {
    frame.text(0, row(yAxis.place(tick)), `${formatNumber(tick, 4).padStart(left - 1)} +`, 0);
  }
  let free = 0;
  for (const tick of xAxis.ticks) {
    const [x, label] = [column(xAxis.place(tick)), formatNumber(tick, 4)];
    frame.put(x, HEIGHT, '+', 0);
    if (x - (label.length >> 1) > free) free = frame.text(x - (label.length >> 1), HEIGHT + 1, label, 0);
  }

  const lines = plot.series.map(({ points }) => points.map(([x, y]) => [xAxis.place(x), yAxis.place(y)]));
  for (const points of lines) {
    for (const [i, [x, y]] of points.slice(1).entries()) {
      const [x0, y0] = points[i];
      const dots = Math.abs(column(x) - column(x0)) / 3;
      for (let dot = 1; dot < dots; dot++) {
        frame.put(column(x0 + ((x - x0) * dot) / dots), row(y0 + ((y - y0) * dot) / dots), '.', 0);
      }
    }
  }
  for (const [i, points] of lines.entries()) {
    for (const [x, y] of points) {
      // Letters that would cover each other stand side by side.
      let at = column(x);
      while (MARKS.includes(frame.glyphs[row(y) * width + at]) && at < width - 1) at++;
      frame.put(at, row(y), MARKS[i % MARKS.length], 0);
    }
  }
  const legend = plot.series.map(({ name }, i) => `${MARKS[i % MARKS.length]}=${name}`).join('  ');
  const picture = Array.from({ length: frame.height }, (_, y) => frame.row(y).trimEnd());
  return [`${plot.yLabel} against ${plot.xLabel}, both on a log scale`, ...picture, ...wrap(legend, width)];
}
