import { formatNumber } from '../formats/numbers.js';
import { axisOver } from '../picture/axis.js';
import type { Axis, Bar, LinePlot, Plot, Reading, Series } from '../picture/plot.js';
import { groupBy } from './lists.js';

// Readings, whatever they are of, as lines or as bars.

/** A band may stretch the axis to this share of its mean, and no further. */
const DEEPEST_BAND = 0.4;

export type Heading = Pick<Plot, 'id' | 'title' | 'details' | 'level'>;

/** One reading, and the line and the place that it belongs to. */
export interface Entry {
  readonly name: string;
  readonly look: number;
  readonly x: number;
  readonly reading: Reading;
  readonly text: string;
}

export function settingText(value: number): string {
  return value === Infinity ? '∞' : formatNumber(value, 6);
}

/** Lines over the values of a setting, or bars if it has only one. */
export function settingPlot(heading: Heading, setting: string, label: string, entries: readonly Entry[]): Plot[] {
  if (new Set(entries.map(({ x }) => x)).size !== 1) return linePlot(heading, setting, label, entries, true);
  return barPlot(
    { ...heading, details: [...heading.details, `${setting} ${settingText(entries[0].x)}`] },
    label,
    entries,
  );
}

/** From the longest down. */
export function barPlot(heading: Heading, label: string, entries: readonly Entry[]): Plot[] {
  const bars = entries
    .filter(({ reading }) => Number.isFinite(reading.value))
    .map(({ name, look, reading, text }): Bar => ({ name, look, ...reading, text }))
    .sort((a, b) => b.value - a.value);
  return bars.length > 0 ? [{ kind: 'bars', ...heading, label, bars }] : [];
}

/** Drops what a logarithmic axis cannot show, and the plot if nothing is left. */
export function linePlot(
  heading: Heading,
  xLabel: string,
  yLabel: string,
  all: readonly Entry[],
  isSetting: boolean,
): LinePlot[] {
  const entries = all.filter(({ x, reading: { value } }) => (isSetting || isOnScale(x)) && isOnScale(value));
  if (entries.length === 0) return [];
  const xs = [...new Set(entries.map(({ x }) => x))].sort((a, b) => a - b);
  const place = placesAmong(xs);
  const series = [...groupBy(entries, ({ name }) => name)].map(
    ([name, group]): Series => ({
      name,
      look: group[0].look,
      points: group.map(({ x, reading }) => ({ x: place(x), ...reading, ...(!isOnScale(x) && { isApart: true }) })),
    }),
  );
  const ticks = isSetting ? xs.map((x) => ({ value: place(x), label: settingText(x) })) : undefined;
  const x = axisOver(xLabel, xs.map(place), ticks);
  return [{ kind: 'lines', ...heading, x, y: valueAxis(yLabel, entries, heading.level), series }];
}

function isOnScale(value: number): boolean {
  return value > 0 && value < Infinity;
}

/** 0 and infinity go a step beyond the rest of these, which are in order. */
function placesAmong(xs: readonly number[]): (x: number) => number {
  const onScale = xs.filter(isOnScale);
  const [first = 1, last = 1] = [onScale[0], onScale.at(-1)];
  const step = Math.max(2, (last / first) ** 0.25);
  return (x) => (x === Infinity ? last * step : x || first / step);
}

function valueAxis(label: string, entries: readonly Entry[], level: number | undefined): Axis {
  const values = entries.flatMap(({ reading: { value, range = [value, value] } }) => [
    Math.max(range[0], value * DEEPEST_BAND),
    Math.min(range[1], value / DEEPEST_BAND),
  ]);
  return axisOver(label, level === undefined ? values : [...values, level]);
}
