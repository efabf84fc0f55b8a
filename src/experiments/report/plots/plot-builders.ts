import { formatNumber } from '../../../formats/format-numbers.js';
import type { LinePlot, Plot, PlotAxis, PlotBar, PlotSeries, PlotValue } from '../../../formats/results/plot-data.js';
import { createLogAxis } from '../../../render/model/plots/axis.js';
import { groupBy } from '../array-helpers.js';

// Builds line plots and bar plots from any kind of data. Each builder returns one plot, or none if there is nothing to
// show.

/**
 * A confidence band can extend the axis down to this fraction of its mean, and up to the mean divided by it, but no
 * further.
 */
const BAND_AXIS_LIMIT = 0.4;

export type PlotHeading = Pick<Plot, 'id' | 'title' | 'details' | 'referenceValue'>;

/** One value to plot, with the name of its line or bar and its x value. */
export interface PlotDatum {
  readonly name: string;
  readonly styleIndex: number;
  readonly x: number;
  readonly plotValue: PlotValue;
  readonly text: string;
}

export function formatSettingValue(value: number): string {
  return value === Infinity ? '∞' : formatNumber(value, 6);
}

/** Plots values against a setting such as the lookahead: as lines, or as bars if the setting has only one value. */
export function buildSettingPlot(
  heading: PlotHeading,
  setting: string,
  label: string,
  data: readonly PlotDatum[],
): Plot[] {
  if (new Set(data.map(({ x }) => x)).size !== 1) return buildLinePlot(heading, setting, label, data, true);
  return buildBarPlot(
    { ...heading, details: [...heading.details, `${setting} ${formatSettingValue(data[0].x)}`] },
    label,
    data,
  );
}

/** Builds a bar plot, with the longest bar first. */
export function buildBarPlot(heading: PlotHeading, label: string, data: readonly PlotDatum[]): Plot[] {
  const bars = data
    .filter(({ plotValue }) => Number.isFinite(plotValue.value))
    .map(({ name, styleIndex, plotValue, text }): PlotBar => ({ name, styleIndex, ...plotValue, text }))
    .sort((a, b) => b.value - a.value);
  return bars.length > 0 ? [{ kind: 'bars', ...heading, label, bars }] : [];
}

/**
 * Builds a line plot with logarithmic axes, without the values that they cannot show. If `isSetting` is true, each x
 * value gets a tick, and x may also be 0 or infinite.
 */
export function buildLinePlot(
  heading: PlotHeading,
  xLabel: string,
  yLabel: string,
  all: readonly PlotDatum[],
  isSetting: boolean,
): LinePlot[] {
  const data = all.filter(({ x, plotValue: { value } }) => (isSetting || fitsLogScale(x)) && fitsLogScale(value));
  if (data.length === 0) return [];
  const xs = [...new Set(data.map(({ x }) => x))].sort((a, b) => a - b);
  const xPosition = createXPositioner(xs);
  const series = [...groupBy(data, ({ name }) => name)].map(
    ([name, group]): PlotSeries => ({
      name,
      styleIndex: group[0].styleIndex,
      points: group.map(({ x, plotValue }) => ({
        x: xPosition(x),
        ...plotValue,
        ...(!fitsLogScale(x) && { isOffScale: true }),
      })),
    }),
  );
  const ticks = isSetting ? xs.map((x) => ({ value: xPosition(x), label: formatSettingValue(x) })) : undefined;
  const x = createLogAxis(xLabel, xs.map(xPosition), ticks);
  return [{ kind: 'lines', ...heading, x, y: buildValueAxis(yLabel, data, heading.referenceValue), series }];
}

function fitsLogScale(value: number): boolean {
  return value > 0 && value < Infinity;
}

/**
 * Returns a function that gives the position of an x value on a logarithmic axis. 0 and infinity are placed one step
 * beyond the other values. `xs` must be sorted.
 */
function createXPositioner(xs: readonly number[]): (x: number) => number {
  const onScale = xs.filter(fitsLogScale);
  const [first = 1, last = 1] = [onScale[0], onScale.at(-1)];
  const step = Math.max(2, (last / first) ** 0.25);
  return (x) => (x === Infinity ? last * step : x || first / step);
}

function buildValueAxis(label: string, data: readonly PlotDatum[], referenceValue: number | undefined): PlotAxis {
  const values = data.flatMap(({ plotValue: { value, range = [value, value] } }) => [
    Math.max(range[0], value * BAND_AXIS_LIMIT),
    Math.min(range[1], value / BAND_AXIS_LIMIT),
  ]);
  return createLogAxis(label, referenceValue === undefined ? values : [...values, referenceValue]);
}
