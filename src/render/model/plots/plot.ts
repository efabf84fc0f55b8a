// Helpers that both renderers use to draw a plot.
import type { BarPlot, Plot, PlotBar, PlotSeries, PlotValue } from '../../../formats/results/plot-data.js';

/** The style index of a series or bar that summarizes the others. It is drawn in the text colour. */
export const OVERALL_STYLE_INDEX = -1;

/** The legend text that explains a value with `isPartial` set. */
export const PARTIAL_VALUE_LABEL = 'some runs failed';

export function plotValues(plot: Plot): readonly PlotValue[] {
  return plot.kind === 'bars' ? plot.bars : plot.series.flatMap(({ points }) => points);
}

export function hasPartialValues(plot: Plot): boolean {
  return plotValues(plot).some(({ isPartial }) => isPartial);
}

/** Returns the value at the end of the bar chart's scale. */
export function maxBarValue({ bars, referenceValue = 0 }: BarPlot): number {
  return bars.reduce((max, { value, range }) => Math.max(max, range?.[1] ?? value), referenceValue) || 1;
}

/**
 * Returns at most `maxRows` rows. If there are too many bars, those in the middle are replaced by one row of text, such
 * as "… 5 more".
 */
export function fitBarsToRows({ bars }: BarPlot, maxRows: number): (PlotBar | string)[] {
  if (bars.length <= maxRows) return [...bars];
  const kept = Math.max(0, maxRows - 1);
  const rows = [...bars.slice(0, Math.ceil(kept / 2)), `… ${bars.length - kept} more`];
  return [...rows, ...bars.slice(bars.length - Math.floor(kept / 2))];
}

export interface SeriesLabel {
  readonly series: PlotSeries;
  /** The position of the label's centre. */
  readonly position: number;
}

/**
 * Places the names of the series beside the ends of their lines. Positions run from 0 to `length`, at least `step`
 * apart, and each is as near as possible to its preferred position. If there is not enough space, the last series get
 * no label.
 */
export function placeSeriesLabels(
  all: readonly PlotSeries[],
  preferredPosition: (series: PlotSeries) => number,
  step: number,
  length: number,
): SeriesLabel[] {
  const sorted = all
    .slice(0, Math.floor(length / step) + 1)
    .sort((a, b) => preferredPosition(a) - preferredPosition(b));
  // Labels that would overlap are merged into a group, centred on the mean of their preferred positions.
  const groups: { count: number; sum: number; top: number }[] = [];
  const createGroup = (count: number, sum: number): (typeof groups)[number] => {
    const span = (count - 1) * step;
    return { count, sum, top: Math.max(0, Math.min(length - span, sum / count - span / 2)) };
  };
  for (const series of sorted) {
    let group = createGroup(1, preferredPosition(series));
    for (let above = groups.at(-1); above && above.top + above.count * step > group.top; above = groups.at(-1)) {
      groups.pop();
      group = createGroup(above.count + group.count, above.sum + group.sum);
    }
    groups.push(group);
  }
  const positions = groups.flatMap(({ count, top }) => Array.from({ length: count }, (_, i) => top + i * step));
  return sorted.map((series, i) => ({ series, position: positions[i] }));
}

type IntervalPoint = Pick<PlotSeries['points'][number], 'x'> & Required<Pick<PlotValue, 'range'>>;

/**
 * Splits the points that have confidence intervals into segments, each of which can be drawn as one band. A band must
 * break at a point with no interval, or it would suggest that the interval is known.
 */
export function intervalSegments(points: PlotSeries['points']): IntervalPoint[][] {
  const segments: IntervalPoint[][] = [[]];
  for (const { x, range, isOffScale } of points) {
    if (range && !isOffScale) segments[segments.length - 1].push({ x, range });
    else segments.push(range ? [{ x, range }] : [], []);
  }
  return segments.filter((segment) => segment.length > 0);
}
