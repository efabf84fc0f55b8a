import type { BarPlot, LinePlot, Plot, PlotBar, PlotSeries } from '../../../formats/results/plot-data.js';
import { chooseTicks, createLogAxis, positionOnAxis } from '../../model/plots/axis.js';
import {
  fitBarsToRows,
  hasPartialValues,
  maxBarValue,
  OVERALL_STYLE_INDEX,
  PARTIAL_VALUE_LABEL,
  placeSeriesLabels,
  plotValues,
} from '../../model/plots/plot.js';
import type { Frame, Rect } from '../frame.js';
import { createStyle, type Style, styleBackground, type TerminalColour } from '../style.js';
import { displayWidth, truncateText } from '../text-width.js';
import type { Theme } from '../theme.js';
import { PlotLineRenderer } from './plot-line-renderer.js';

/** Terminal colours that match the palette's series colours. Those for the dark theme are also readable on white. */
const SERIES_COLOURS: Record<Theme['name'], Record<'many' | 'few', readonly TerminalColour[]>> = {
  dark: { many: [39, 208, 41, 177, 178, 205, 44, 146], few: [12, 11, 10, 13, 14, 9] },
  light: { many: [26, 166, 29, 92, 136, 162, 31, 60], few: [4, 1, 5, 0] },
};
const MARKERS = { unicode: '●■▲◆▼○□△◇▽◉▣', other: 'ox+*#%vs&=nz' };
const OVERALL_MARKER = '@';
const PARTIAL_MARKER = '?';
const EIGHTH_BLOCKS = ' ▏▎▍▌▋▊▉';

/** Draws a plot in a rectangle of a frame. Parts that do not fit are left out. */
export function drawPlot(frame: Frame, rect: Rect, plot: Plot, theme: Theme): void {
  const top = plot.title && rect.height > 2 ? 1 : 0;
  if (top > 0) {
    const details = plot.details.map((detail) => [`, ${spellOutInfinity(detail, theme)}`, theme.dim] as const);
    frame.drawSpans(rect.x, rect.y, [[plot.title, theme.strong], ...details], rect.width);
  }
  const body = { ...rect, y: rect.y + top, height: rect.height - top };
  if (body.height < 1) return;
  const partialNote = hasPartialValues(plot) ? `; ${PARTIAL_MARKER} ${PARTIAL_VALUE_LABEL}` : '';
  const description = plot.kind === 'bars' ? plot.label : `${plot.y.label} against ${plot.x.label}, on log scales`;
  frame.drawText(body.x, body.y, description + partialNote, theme.dim, body.width);
  const rest = { ...body, y: body.y + 1, height: body.height - 1 };
  if (plot.kind === 'bars') drawBarPlot(frame, rest, plot, theme);
  else drawLinePlot(frame, rest, plot, theme);
}

export function seriesStyle(styleIndex: number, theme: Theme): Style {
  if (styleIndex === OVERALL_STYLE_INDEX) return theme.strong;
  if (theme.colours === 0) return theme.text;
  const colours = SERIES_COLOURS[theme.name][theme.colours > 16 ? 'many' : 'few'];
  return createStyle(colours[styleIndex % colours.length], styleBackground(theme.text));
}

/** Draws a whisker from the end of a bar to the upper end of its confidence interval. */
function drawWhisker(frame: Frame, from: number, to: number, y: number, theme: Theme): void {
  for (let x = from; x < to; x++) frame.put(x, y, x === to - 1 ? '┤' : '─', theme.dim);
}

function seriesMarker(styleIndex: number, theme: Theme): string {
  const markers = MARKERS[theme.glyphs === 'unicode' ? 'unicode' : 'other'];
  return styleIndex === OVERALL_STYLE_INDEX ? OVERALL_MARKER : markers[styleIndex % markers.length];
}

function spellOutInfinity(text: string, { glyphs }: Theme): string {
  return glyphs === 'unicode' ? text : text.replaceAll('∞', 'inf');
}

function maxWidth(texts: readonly string[]): number {
  return texts.reduce((max, text) => Math.max(max, displayWidth(text)), 0);
}

function drawBarPlot(frame: Frame, rect: Rect, plot: BarPlot, theme: Theme): void {
  if (rect.height < 1) return;
  const rows = fitBarsToRows(plot, rect.height);
  const nameWidth = Math.min(
    maxWidth(plot.bars.map(({ name }) => spellOutInfinity(name, theme))),
    Math.floor(rect.width * 0.4),
  );
  const valueLabel = ({ text, isPartial }: PlotBar): string => (isPartial ? `${text} ${PARTIAL_MARKER}` : text);
  const left = rect.x + nameWidth + 1;
  const right = rect.x + rect.width;
  const scale = Math.max(0, right - left - maxWidth(plot.bars.map(valueLabel)) - 2) / maxBarValue(plot);
  // If there are spare rows, they first go between the bars, and then make the bars thicker.
  const pitch = Math.min(8, Math.floor((rect.height + 1) / rows.length));
  const thickness = Math.max(1, pitch - Math.ceil(pitch / 4));
  for (const [i, bar] of rows.entries()) {
    const top = rect.y + i * pitch;
    const y = top + ((thickness - 1) >> 1);
    if (typeof bar === 'string') {
      frame.drawText(rect.x, y, bar, theme.dim, rect.width);
      continue;
    }
    const name = truncateText(spellOutInfinity(bar.name, theme), nameWidth);
    frame.drawText(left - 1 - displayWidth(name), y, name, theme.text);
    if (scale === 0) continue;
    const colour = seriesStyle(bar.styleIndex, theme);
    const eighths = Math.max(1, Math.round(bar.value * scale * 8));
    const whole = theme.glyphs === 'unicode' ? eighths >> 3 : Math.max(1, Math.round(eighths / 8));
    const tip = theme.glyphs === 'unicode' ? EIGHTH_BLOCKS[eighths & 7].trim() : '';
    frame.fill({ x: left, y: top, width: whole, height: thickness }, '█', colour);
    frame.fill({ x: left + whole, y: top, width: tip.length, height: thickness }, tip, colour);
    const end = left + whole + tip.length;
    const whiskerEnd = Math.max(end, left + Math.round((bar.range?.[1] ?? 0) * scale));
    drawWhisker(frame, end, whiskerEnd, y, theme);
    frame.drawText(whiskerEnd + 1, y, valueLabel(bar), theme.strong, right - whiskerEnd - 1);
  }
}

function drawLinePlot(frame: Frame, rect: Rect, plot: LinePlot, theme: Theme): void {
  const height = rect.height - 2;
  if (height < 2) return;
  // Confidence bands cannot be drawn in characters, so the axis is rebuilt to cover only the values.
  const yAxis = createLogAxis(plot.y.label, [
    ...plotValues(plot).map(({ value }) => value),
    ...(plot.referenceValue ? [plot.referenceValue] : []),
  ]);
  const yTicks = chooseTicks(yAxis, () => 2.5 / height);
  const left = rect.x + maxWidth(yTicks.map(({ label }) => label)) + 2;
  const nameWidth = Math.min(maxWidth(plot.series.map(({ name }) => name)) + 3, Math.floor(rect.width * 0.35));
  const area = { x: left, y: rect.y, width: rect.x + rect.width - left - nameWidth, height };
  if (area.width < 4) return;
  // These give fractional positions in characters, measured from the top left corner of the area.
  const toColumn = (x: number): number => positionOnAxis(plot.x, x) * (area.width - 0.01);
  const toRow = (value: number): number => (1 - positionOnAxis(yAxis, value)) * (height - 0.01);

  const bottom = area.y + height;
  frame.fill({ ...area, x: left - 1, width: 1 }, '│', theme.dim);
  frame.fill({ ...area, y: bottom, height: 1 }, '─', theme.dim);
  frame.put(left - 1, bottom, '└', theme.dim);
  for (const { value, label } of yTicks) {
    const y = area.y + Math.floor(toRow(value));
    frame.drawText(left - 2 - displayWidth(label), y, `${label} ┤`, theme.dim);
  }
  for (const { value, label } of chooseTicks(plot.x, (text) => (displayWidth(text) + 3) / area.width)) {
    const x = left + Math.floor(toColumn(value));
    const from = Math.max(rect.x, x - (displayWidth(label) >> 1));
    frame.put(x, bottom, '┬', theme.dim);
    frame.drawText(from, bottom + 1, spellOutInfinity(label, theme), theme.dim, rect.x + rect.width - from);
  }
  if (plot.referenceValue)
    frame.fill({ ...area, y: area.y + Math.floor(toRow(plot.referenceValue)), height: 1 }, '·', theme.dim);

  // Without colour, only the markers distinguish the lines, and block glyphs would overwhelm them.
  const lines = new PlotLineRenderer(frame, area, theme.glyphs === 'unicode' && theme.colours > 0);
  // Draw in reverse order, so that the first series ends up on top.
  const layers = plot.series.toReversed();
  for (const { styleIndex, points } of layers) {
    const linePoints = points
      .filter(({ isOffScale }) => !isOffScale)
      .map(({ x, value }) => [toColumn(x), toRow(value)] as const);
    lines.draw(linePoints, seriesStyle(styleIndex, theme));
  }
  const occupied = new Set<number>();
  for (const { styleIndex, points } of layers) {
    for (const { x, value, isPartial } of points) {
      let [column, row] = [Math.floor(toColumn(x)), Math.floor(toRow(value))];
      // Move a single-point series to the right if its position is taken, or one series would hide the other
      // completely.
      while (points.length === 1 && occupied.has(row * area.width + column) && column < area.width - 1) column++;
      occupied.add(row * area.width + column);
      frame.put(
        left + column,
        area.y + row,
        isPartial ? PARTIAL_MARKER : seriesMarker(styleIndex, theme),
        seriesStyle(styleIndex, theme),
      );
    }
  }
  const lastRowOf = ({ points }: PlotSeries): number => Math.floor(toRow(points[points.length - 1].value));
  for (const { series, position } of placeSeriesLabels(plot.series, lastRowOf, 1, height - 1)) {
    const label = `${seriesMarker(series.styleIndex, theme)} ${series.name}`;
    frame.drawText(
      left + area.width + 1,
      area.y + Math.round(position),
      label,
      seriesStyle(series.styleIndex, theme),
      nameWidth - 1,
    );
  }
}
