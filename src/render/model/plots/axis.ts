import { formatNumber } from '../../../formats/format-numbers.js';
import type { AxisTick, PlotAxis } from '../../../formats/results/plot-data.js';

/** The fraction of an axis that is left empty at each end. */
const PADDING = 0.04;
/** The smallest ratio between the two ends of an axis. Without it, tiny differences would fill the whole plot. */
const MIN_SPAN = 1.25;
/** Sets of round numbers within one power of ten, from the finest to the coarsest. */
const MANTISSAS = [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]];

/** Creates a logarithmic axis that covers all the given values. */
export function createLogAxis(label: string, values: readonly number[], ticks?: readonly AxisTick[]): PlotAxis {
  const [min, max] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const stretch = Math.max((max / min) ** PADDING, Math.sqrt((MIN_SPAN * min) / max));
  return { label, from: min / stretch, to: max * stretch, ...(ticks && { ticks }) };
}

/** Returns the position of a value along an axis, from 0 to 1. Values beyond either end are clamped. */
export function positionOnAxis({ from, to }: PlotAxis, value: number): number {
  return value <= from ? 0 : Math.min(1, Math.log(value / from) / Math.log(to / from));
}

/**
 * Chooses the finest set of round ticks whose labels do not overlap. `labelLength` returns the fraction of the axis
 * that a label needs.
 */
export function chooseTicks(axis: PlotAxis, labelLength: (label: string) => number): AxisTick[] {
  const isFarEnough = (before: AxisTick, tick: AxisTick): boolean =>
    positionOnAxis(axis, tick.value) - positionOnAxis(axis, before.value) >=
    (labelLength(before.label) + labelLength(tick.label)) / 2;
  const choices = axis.ticks ? [axis.ticks] : candidateTickSets(axis);
  const fitting = choices.find((ticks) => ticks.every((tick, i) => i === 0 || isFarEnough(ticks[i - 1], tick)));
  const kept: AxisTick[] = [];
  for (const tick of fitting ?? choices[choices.length - 1]) {
    if (kept.length === 0 || isFarEnough(kept[kept.length - 1], tick)) kept.push(tick);
  }
  return kept;
}

/**
 * Returns the possible sets of ticks, from the finest to the coarsest, each with at least two ticks. If the axis spans
 * less than a factor of four, the ticks are evenly spaced, which is easier to read.
 */
function candidateTickSets({ from, to }: PlotAxis): AxisTick[][] {
  const powerOf = (value: number): number => Math.floor(Math.log10(value));
  const range = (first: number, last: number): number[] =>
    Array.from({ length: last - first + 1 }, (_, i) => first + i);
  const even = [0.2, 0.5, 1, 2, 5].map((times) => {
    const step = times * 10 ** powerOf((to - from) / 2);
    return range(Math.ceil(from / step), Math.floor(to / step)).map((i) => i * step);
  });
  const byDecade = MANTISSAS.map((mantissas) =>
    range(powerOf(from), powerOf(to)).flatMap((power) => mantissas.map((mantissa) => mantissa * 10 ** power)),
  );
  return (to / from < 4 ? even : byDecade)
    .map((values) => values.filter((value) => value >= from && value <= to))
    .filter((values) => values.length >= 2)
    .map((values) => values.map((value) => ({ value, label: abbreviateNumber(value, to) })));
}

/** Formats a tick label such as "20k" or "1M". Labels are abbreviated only if the axis ends at 10,000 or more. */
function abbreviateNumber(value: number, max: number): string {
  const [scale, letter] =
    max < 1e4 || value < 1e3 ? [1, ''] : value < 1e6 ? [1e3, 'k'] : value < 1e9 ? [1e6, 'M'] : [1e9, 'G'];
  return formatNumber(value / scale, 8) + letter;
}
