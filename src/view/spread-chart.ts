import { placeOn, ticksOf } from '../picture/axis.js';
import { FIRST_HEAT, HEAT_STEPS } from '../picture/fills.js';
import type { CostMark, Spread } from '../picture/spread.js';
import type { Frame, Rect } from './frame.js';
import { flagsFor } from './spread-flags.js';
import { BOLD, backgroundOf, type Style, style, withFlags } from './style.js';
import type { Theme } from './theme.js';

const MOST_BINS = 32;

/** The rows below the flags: a bar's count, one row of bar, the axis and its labels. */
const ROWS_BELOW_FLAGS = 4;

interface Bins {
  readonly count: number;
  /** Columns from one bin to the next. */
  readonly pitch: number;
  readonly left: number;
  readonly binOf: (cost: number) => number;
  readonly poleOf: (cost: number) => number;
}

function binsIn(rect: Rect, { axis }: Spread): Bins {
  const pitch = Math.max(4, Math.ceil(rect.width / MOST_BINS));
  const count = Math.floor(rect.width / pitch);
  const left = rect.x + ((rect.width - count * pitch) >> 1);
  const binOf = (cost: number): number => Math.min(count - 1, Math.floor(placeOn(axis, cost) * count));
  return { count, pitch, left, binOf, poleOf: (cost) => left + binOf(cost) * pitch + ((pitch - 1) >> 1) };
}

/** The fewest rows in which a chart of this width shows every flag. */
export function leastSpreadHeight(spread: Spread, width: number, theme: Theme): number {
  const rect = { x: 0, y: 0, width, height: ROWS_BELOW_FLAGS };
  const { rows } = flagsFor(spread.marks, binsIn(rect, spread).poleOf, rect, theme.glyphs);
  // With fewer than 8, the flags' share of the height could reach into the rows below them.
  return Math.max(8, rows + ROWS_BELOW_FLAGS);
}

/** People's costs as bars over a log axis, with a flag at each cost that they are measured by. */
export function drawSpread(frame: Frame, rect: Rect, spread: Spread, theme: Theme): void {
  const { axis, costs, marks } = spread;
  const { count: bins, pitch, left, binOf, poleOf } = binsIn(rect, spread);
  if (bins < 2 || rect.height < ROWS_BELOW_FLAGS) return;

  const { face, flags, rows } = flagsFor(marks, poleOf, rect, theme.glyphs);

  const floor = rect.y + rect.height - 2;
  const counts = new Array<number>(bins).fill(0);
  for (const cost of costs) counts[binOf(cost)]++;
  const halves = Math.max(1, 2 * (floor - rect.y - rows - 1));
  const heights = counts.map((count) => Math.ceil((halves * count) / Math.max(3, ...counts)));
  for (const { mark, pole, tier } of flags) {
    const y = rect.y + tier * face.rows;
    frame.fill(
      { x: pole, y, width: 1, height: floor - y },
      face.large && theme.colours > 0 ? '█' : '┃',
      inkOf(mark, theme),
    );
  }
  for (const { mark, text, left: x, width, tier } of flags) {
    const y = rect.y + tier * face.rows;
    frame.fill({ x, y, width, height: face.rows }, ' ', theme.text);
    face.draw(frame, x, y, text, inkOf(mark, theme), theme);
  }

  const bar =
    theme.colours > 0
      ? style(backgroundOf(theme.fills[FIRST_HEAT + HEAT_STEPS - 4]), backgroundOf(theme.text))
      : theme.text;
  for (const [bin, height] of heights.entries()) {
    if (height === 0) continue;
    const x = left + bin * pitch;
    const top = floor - Math.ceil(height / 2);
    frame.fill({ x, y: top, width: pitch - 1, height: floor - top }, '█', bar);
    if (height % 2 === 1) frame.fill({ x, y: top, width: pitch - 1, height: 1 }, '▄', bar);
    const label = String(counts[bin]);
    frame.text(x + ((pitch - label.length) >> 1), top - 1, label, theme.strong);
  }

  frame.fill({ x: left, y: floor, width: bins * pitch, height: 1 }, '─', theme.dim);
  for (const { mark, pole } of flags) frame.put(pole, floor, '┸', inkOf(mark, theme));
  const unit = (costs.at(-1) ?? 0) > axis.to ? `${axis.label}, or more` : axis.label;
  const end = left + bins * pitch - unit.length;
  frame.text(end, floor + 1, unit, theme.dim);
  for (const { value, label } of ticksOf(axis, (text) => (text.length + 2 * pitch) / (bins * pitch))) {
    const x = Math.max(rect.x, poleOf(value) - (label.length >> 1));
    if (x + label.length < end) frame.text(x, floor + 1, label, theme.strong);
  }
}

function inkOf({ kind }: CostMark, theme: Theme): Style {
  return kind === 'optimal' ? theme.won : kind === 'you' ? withFlags(theme.accent, BOLD) : theme.strong;
}
