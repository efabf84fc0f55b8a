import { formatFactor, formatNumber } from '../formats/numbers.js';
import type { Lane } from '../playback/lane.js';
import type { Setup } from '../run/setup.js';
import { cellName } from '../world/cell-names.js';
import { type Frame, type Rect, type Span, widthOfSpans } from './frame.js';
import type { Theme } from './theme.js';

export type Figure = readonly [label: string, value: string];

/** How many figures stand out. */
const LEADING = 3;

/** A lane's numbers, the most wanted first. */
export function figuresOf({ optimal, terrain }: Setup, lane: Lane): Figure[] {
  const { cost, progress } = lane.agent;
  const firstPast = progress.trial - lane.pastCosts.length;
  return [
    ['moves', formatNumber(progress.moves)],
    ['cost', formatNumber(cost, 1)],
    ['optimal', optimal < Infinity ? formatNumber(optimal, 1) : 'none'],
    ['marked', formatNumber(lane.tally().marked)],
    ['episodes', formatNumber(progress.episodes)],
    ['expansions', formatNumber(progress.expansions)],
    ['cost/optimal', optimal > 0 && optimal < Infinity ? `${formatFactor(cost / optimal)}×` : '-'],
    ['agent at', cellName(terrain.grid, progress.at)],
    ...lane.pastCosts.map((past, i): Figure => [`trial ${firstPast + i}`, formatNumber(past, 1)]).reverse(),
  ];
}

/** One figure a row. */
export function drawFigureColumn(
  frame: Frame,
  { x, y, width, height }: Rect,
  figures: readonly Figure[],
  theme: Theme,
  leading = LEADING,
): void {
  const spacing = height >= 2 * figures.length ? 2 : 1;
  for (const [i, [label, value]] of figures.slice(0, height).entries()) {
    frame.text(x, y + i * spacing, label, theme.dim, width - value.length - 1);
    frame.text(x + width - value.length, y + i * spacing, value, i < leading ? theme.strong : theme.text);
  }
}

/** As many as fit, in rows. Values are padded, so that a new digit seldom shifts what follows it. */
export function drawFigureRows(
  frame: Frame,
  rect: Rect,
  figures: readonly Figure[],
  theme: Theme,
  leading = LEADING,
): void {
  let [x, y] = [rect.x, rect.y];
  for (const [i, [label, value]] of figures.entries()) {
    const spans: Span[] = [
      [`${label} `, theme.dim],
      [value, i < leading ? theme.strong : theme.text],
    ];
    if (x + widthOfSpans(spans) > rect.x + rect.width) [x, y] = [rect.x, y + 1];
    if (y >= rect.y + rect.height) return;
    x = frame.spans(x, y, spans, rect.width) + 2 + Math.max(0, 3 - value.length);
  }
}
