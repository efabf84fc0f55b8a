import { FIRST_HEAT_FILL, HEAT_STEPS } from '../../model/fills.js';
import { chooseTicks, positionOnAxis } from '../../model/plots/axis.js';
import type { CostDistribution, ReferenceCost } from '../../model/walk/cost-distribution.js';
import type { Frame, Rect } from '../frame.js';
import { BOLD, createStyle, type Style, styleBackground, withFlags } from '../style.js';
import type { Theme } from '../theme.js';
import { layOutHistogramLabels } from './histogram-labels.js';

const MAX_BINS = 32;

/** The rows below the flags: a bar's count, one row of bar, the axis and its labels. */
const ROWS_BELOW_FLAGS = 4;

interface Bins {
  readonly count: number;
  /** Columns from one bin to the next. */
  readonly binWidth: number;
  readonly left: number;
  readonly binOf: (cost: number) => number;
  readonly columnForCost: (cost: number) => number;
}

function binsIn(rect: Rect, { axis }: CostDistribution): Bins {
  const binWidth = Math.max(4, Math.ceil(rect.width / MAX_BINS));
  const count = Math.floor(rect.width / binWidth);
  const left = rect.x + ((rect.width - count * binWidth) >> 1);
  const binOf = (cost: number): number => Math.min(count - 1, Math.floor(positionOnAxis(axis, cost) * count));
  return {
    count,
    binWidth,
    left,
    binOf,
    columnForCost: (cost) => left + binOf(cost) * binWidth + ((binWidth - 1) >> 1),
  };
}

/** The fewest rows in which a chart of this width shows every flag. */
export function leastSpreadHeight(distribution: CostDistribution, width: number): number {
  const rect = { x: 0, y: 0, width, height: ROWS_BELOW_FLAGS };
  const { rows } = layOutHistogramLabels(distribution.references, binsIn(rect, distribution).columnForCost, rect);
  // With fewer than 8, the flags' share of the height could reach into the rows below them.
  return Math.max(8, rows + ROWS_BELOW_FLAGS);
}

/**
 * Draws a histogram of the walkers' costs on a logarithmic axis, with a labelled vertical line at each reference cost.
 */
export function drawCostHistogram(frame: Frame, rect: Rect, distribution: CostDistribution, theme: Theme): void {
  const { axis, costs, references } = distribution;
  const { count: bins, binWidth, left, binOf, columnForCost } = binsIn(rect, distribution);
  if (bins < 2 || rect.height < ROWS_BELOW_FLAGS) return;

  const { labels, rows } = layOutHistogramLabels(references, columnForCost, rect);

  const axisRow = rect.y + rect.height - 2;
  const counts = new Array<number>(bins).fill(0);
  for (const cost of costs) counts[binOf(cost)]++;
  const maxHalfRows = Math.max(1, 2 * (axisRow - rect.y - rows - 1));
  const heights = counts.map((count) => Math.ceil((maxHalfRows * count) / Math.max(3, ...counts)));
  for (const { reference, lineX, row } of labels) {
    const y = rect.y + row;
    frame.fill({ x: lineX, y, width: 1, height: axisRow - y }, '┃', referenceStyle(reference, theme));
  }
  for (const { reference, text, left: x, row } of labels)
    frame.drawText(x, rect.y + row, text, referenceStyle(reference, theme));

  const barStyle =
    theme.colours > 0
      ? createStyle(styleBackground(theme.fills[FIRST_HEAT_FILL + HEAT_STEPS - 4]), styleBackground(theme.text))
      : theme.text;
  for (const [bin, height] of heights.entries()) {
    if (height === 0) continue;
    const x = left + bin * binWidth;
    const top = axisRow - Math.ceil(height / 2);
    frame.fill({ x, y: top, width: binWidth - 1, height: axisRow - top }, '█', barStyle);
    if (height % 2 === 1) frame.fill({ x, y: top, width: binWidth - 1, height: 1 }, '▄', barStyle);
    const label = String(counts[bin]);
    frame.drawText(x + ((binWidth - label.length) >> 1), top - 1, label, theme.strong);
  }

  frame.fill({ x: left, y: axisRow, width: bins * binWidth, height: 1 }, '─', theme.dim);
  for (const { reference, lineX } of labels) frame.put(lineX, axisRow, '┸', referenceStyle(reference, theme));
  const unit = (costs.at(-1) ?? 0) > axis.to ? `${axis.label}, or more` : axis.label;
  const end = left + bins * binWidth - unit.length;
  frame.drawText(end, axisRow + 1, unit, theme.dim);
  for (const { value, label } of chooseTicks(axis, (text) => (text.length + 2 * binWidth) / (bins * binWidth))) {
    const x = Math.max(rect.x, columnForCost(value) - (label.length >> 1));
    if (x + label.length < end) frame.drawText(x, axisRow + 1, label, theme.strong);
  }
}

function referenceStyle({ kind }: ReferenceCost, theme: Theme): Style {
  return kind === 'optimal' ? theme.won : kind === 'you' ? withFlags(theme.accent, BOLD) : theme.strong;
}
