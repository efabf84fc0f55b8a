import { formatNumber } from '../formats/numbers.js';
import type { Axis, Tick } from './plot.js';

/** Of an axis, left free at each end. */
const PADDING = 0.04;
/** An axis spans at least this ratio, so that noise does not fill the plot. */
const LEAST_SPAN = 1.25;
/** Round numbers within a power of ten, from fine to coarse. */
const MANTISSAS = [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]];

/** A logarithmic axis that holds these values. */
export function axisOver(label: string, values: readonly number[], ticks?: readonly Tick[]): Axis {
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const stretch = Math.max((most / least) ** PADDING, Math.sqrt((LEAST_SPAN * least) / most));
  return { label, from: least / stretch, to: most * stretch, ...(ticks && { ticks }) };
}

/** From 0 to 1. What lies beyond an end is put there. */
export function placeOn({ from, to }: Axis, value: number): number {
  return value <= from ? 0 : Math.min(1, Math.log(value / from) / Math.log(to / from));
}

/** The finest round ticks that keep apart, where `room` tells what share of the axis a label needs. */
export function ticksOf(axis: Axis, room: (label: string) => number): Tick[] {
  const clears = (before: Tick, tick: Tick): boolean =>
    placeOn(axis, tick.value) - placeOn(axis, before.value) >= (room(before.label) + room(tick.label)) / 2;
  const choices = axis.ticks ? [axis.ticks] : roundTicks(axis);
  const fitting = choices.find((ticks) => ticks.every((tick, i) => i === 0 || clears(ticks[i - 1], tick)));
  const kept: Tick[] = [];
  for (const tick of fitting ?? choices[choices.length - 1]) {
    if (kept.length === 0 || clears(kept[kept.length - 1], tick)) kept.push(tick);
  }
  return kept;
}

/** Sets of at least two, from fine to coarse. Across less than a fourfold span, even steps read best. */
function roundTicks({ from, to }: Axis): Tick[][] {
  const powerOf = (value: number): number => Math.floor(Math.log10(value));
  const range = (first: number, last: number): number[] =>
    Array.from({ length: last - first + 1 }, (_, i) => first + i);
  const even = [0.2, 0.5, 1, 2, 5].map((times) => {
    const step = times * 10 ** powerOf((to - from) / 2);
    return range(Math.ceil(from / step), Math.floor(to / step)).map((i) => i * step);
  });
  const byDecade = MANTISSAS.map((some) =>
    range(powerOf(from), powerOf(to)).flatMap((power) => some.map((mantissa) => mantissa * 10 ** power)),
  );
  return (to / from < 4 ? even : byDecade)
    .map((values) => values.filter((value) => value >= from && value <= to))
    .filter((values) => values.length >= 2)
    .map((values) => values.map((value) => ({ value, label: shortNumber(value, to) })));
}

/** Such as 20k or 1M, on an axis that reaches that far. */
function shortNumber(value: number, most: number): string {
  const [scale, letter] =
    most < 1e4 || value < 1e3 ? [1, ''] : value < 1e6 ? [1e3, 'k'] : value < 1e9 ? [1e6, 'M'] : [1e9, 'G'];
  return formatNumber(value / scale, 8) + letter;
}
