import { axisOver, placeOn, ticksOf } from '../picture/axis.js';
import {
  type Bar,
  type BarPlot,
  hasPartial,
  type LinePlot,
  longestOf,
  OVERALL,
  PARTIAL,
  type Plot,
  readingsOf,
  rowsOf,
  type Series,
  spreadLabels,
} from '../picture/plot.js';
import type { Frame, Rect } from './frame.js';
import { PlotLines } from './plot-lines.js';
import { backgroundOf, type Ink, type Style, style } from './style.js';
import { clip, widthOf } from './text-layout.js';
import type { Theme } from './theme.js';

/** The hues of the palette's series. Those for a dark page read on a white one too. */
const INKS: Record<Theme['name'], Record<'many' | 'few', readonly Ink[]>> = {
  dark: { many: [39, 208, 41, 177, 178, 205, 44, 146], few: [12, 11, 10, 13, 14, 9] },
  light: { many: [26, 166, 29, 92, 136, 162, 31, 60], few: [4, 1, 5, 0] },
};
const MARKERS = { unicode: '●■▲◆▼○□△◇▽◉▣', other: 'ox+*#%vs&=nz' };
const OVERALL_MARKER = '@';
const PARTIAL_MARKER = '?';
const EIGHTHS = ' ▏▎▍▌▋▊▉';

/** Draws a plot in a part of a frame. What the part has no room for is left out. */
export function drawPlot(frame: Frame, rect: Rect, plot: Plot, theme: Theme): void {
  const top = plot.title && rect.height > 2 ? 1 : 0;
  if (top > 0) {
    const details = plot.details.map((detail) => [`, ${spelt(detail, theme)}`, theme.dim] as const);
    frame.spans(rect.x, rect.y, [[plot.title, theme.strong], ...details], rect.width);
  }
  const body = { ...rect, y: rect.y + top, height: rect.height - top };
  if (body.height < 1) return;
  const key = hasPartial(plot) ? `; ${PARTIAL_MARKER} ${PARTIAL}` : '';
  const about = plot.kind === 'bars' ? plot.label : `${plot.y.label} against ${plot.x.label}, on log scales`;
  frame.text(body.x, body.y, about + key, theme.dim, body.width);
  const rest = { ...body, y: body.y + 1, height: body.height - 1 };
  if (plot.kind === 'bars') drawBars(frame, rest, plot, theme);
  else drawLines(frame, rest, plot, theme);
}

export function seriesStyle(look: number, theme: Theme): Style {
  if (look === OVERALL) return theme.strong;
  if (theme.colours === 0) return theme.text;
  const inks = INKS[theme.name][theme.colours > 16 ? 'many' : 'few'];
  return style(inks[look % inks.length], backgroundOf(theme.text));
}

/** From the end of a bar to the top of its interval. */
export function drawWhisker(frame: Frame, from: number, to: number, y: number, theme: Theme): void {
  for (let x = from; x < to; x++) frame.put(x, y, x === to - 1 ? '┤' : '─', theme.dim);
}

function markerOf(look: number, theme: Theme): string {
  const markers = MARKERS[theme.glyphs === 'unicode' ? 'unicode' : 'other'];
  return look === OVERALL ? OVERALL_MARKER : markers[look % markers.length];
}

function spelt(text: string, { glyphs }: Theme): string {
  return glyphs === 'unicode' ? text : text.replaceAll('∞', 'inf');
}

function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
}

function drawBars(frame: Frame, rect: Rect, plot: BarPlot, theme: Theme): void {
  if (rect.height < 1) return;
  const rows = rowsOf(plot, rect.height);
  const names = Math.min(widest(plot.bars.map(({ name }) => spelt(name, theme))), Math.floor(rect.width * 0.4));
  const words = ({ text, isPartial }: Bar): string => (isPartial ? `${text} ${PARTIAL_MARKER}` : text);
  const left = rect.x + names + 1;
  const right = rect.x + rect.width;
  const scale = Math.max(0, right - left - widest(plot.bars.map(words)) - 2) / longestOf(plot);
  // With room to spare, bars part, and then thicken.
  const pitch = Math.min(4, Math.floor((rect.height + 1) / rows.length));
  const thickness = Math.max(1, pitch - 1);
  for (const [i, bar] of rows.entries()) {
    const top = rect.y + i * pitch;
    const y = top + ((thickness - 1) >> 1);
    if (typeof bar === 'string') {
      frame.text(rect.x, y, bar, theme.dim, rect.width);
      continue;
    }
    const name = clip(spelt(bar.name, theme), names);
    frame.text(left - 1 - widthOf(name), y, name, theme.text);
    if (scale === 0) continue;
    const colour = seriesStyle(bar.look, theme);
    const eighths = Math.max(1, Math.round(bar.value * scale * 8));
    const whole = theme.glyphs === 'unicode' ? eighths >> 3 : Math.max(1, Math.round(eighths / 8));
    const tip = theme.glyphs === 'unicode' ? EIGHTHS[eighths & 7].trim() : '';
    frame.fill({ x: left, y: top, width: whole, height: thickness }, '█', colour);
    frame.fill({ x: left + whole, y: top, width: tip.length, height: thickness }, tip, colour);
    const end = left + whole + tip.length;
    const reach = Math.max(end, left + Math.round((bar.range?.[1] ?? 0) * scale));
    drawWhisker(frame, end, reach, y, theme);
    frame.text(reach + 1, y, words(bar), theme.strong, right - reach - 1);
  }
}

function drawLines(frame: Frame, rect: Rect, plot: LinePlot, theme: Theme): void {
  const height = rect.height - 2;
  if (height < 2) return;
  // Characters cannot show bands, so no room is left for them.
  const yAxis = axisOver(plot.y.label, [
    ...readingsOf(plot).map(({ value }) => value),
    ...(plot.level ? [plot.level] : []),
  ]);
  const yTicks = ticksOf(yAxis, () => 2.5 / height);
  const left = rect.x + widest(yTicks.map(({ label }) => label)) + 2;
  const names = Math.min(widest(plot.series.map(({ name }) => name)) + 3, Math.floor(rect.width * 0.35));
  const area = { x: left, y: rect.y, width: rect.x + rect.width - left - names, height };
  if (area.width < 4) return;
  // In characters from the area's corner, with fractions.
  const across = (x: number): number => placeOn(plot.x, x) * (area.width - 0.01);
  const down = (value: number): number => (1 - placeOn(yAxis, value)) * (height - 0.01);

  const bottom = area.y + height;
  frame.fill({ ...area, x: left - 1, width: 1 }, '│', theme.dim);
  frame.fill({ ...area, y: bottom, height: 1 }, '─', theme.dim);
  frame.put(left - 1, bottom, '└', theme.dim);
  for (const { value, label } of yTicks) {
    const y = area.y + Math.floor(down(value));
    frame.text(left - 2 - widthOf(label), y, `${label} ┤`, theme.dim);
  }
  for (const { value, label } of ticksOf(plot.x, (text) => (widthOf(text) + 3) / area.width)) {
    const x = left + Math.floor(across(value));
    const from = Math.max(rect.x, x - (widthOf(label) >> 1));
    frame.put(x, bottom, '┬', theme.dim);
    frame.text(from, bottom + 1, spelt(label, theme), theme.dim, rect.x + rect.width - from);
  }
  if (plot.level) frame.fill({ ...area, y: area.y + Math.floor(down(plot.level)), height: 1 }, '·', theme.dim);

  // With no colour, only the markers tell lines apart, and blocks would drown them.
  const lines = new PlotLines(frame, area, theme.glyphs === 'unicode' && theme.colours > 0);
  // The first series ends up on top.
  const layers = plot.series.toReversed();
  for (const { look, points } of layers) {
    const corners = points.filter(({ isApart }) => !isApart).map(({ x, value }) => [across(x), down(value)] as const);
    lines.draw(corners, seriesStyle(look, theme));
  }
  const marked = new Set<number>();
  for (const { look, points } of layers) {
    for (const { x, value, isPartial } of points) {
      let [column, row] = [Math.floor(across(x)), Math.floor(down(value))];
      // A series with no line would be hidden whole.
      while (points.length === 1 && marked.has(row * area.width + column) && column < area.width - 1) column++;
      marked.add(row * area.width + column);
      frame.put(
        left + column,
        area.y + row,
        isPartial ? PARTIAL_MARKER : markerOf(look, theme),
        seriesStyle(look, theme),
      );
    }
  }
  const endOf = ({ points }: Series): number => Math.floor(down(points[points.length - 1].value));
  for (const { series, at } of spreadLabels(plot.series, endOf, 1, height - 1)) {
    const label = `${markerOf(series.look, theme)} ${series.name}`;
    frame.text(left + area.width + 1, area.y + Math.round(at), label, seriesStyle(series.look, theme), names - 1);
  }
}
