import type { Statistic } from '../picture/score.js';
import { type Frame, type Rect, type Span, widthOfSpans } from './frame.js';
import type { Theme } from './theme.js';

/** One statistic a row. */
export function drawStatisticColumn(
  frame: Frame,
  { x, y, width, height }: Rect,
  statistics: readonly Statistic[],
  theme: Theme,
  look = theme.text,
): void {
  for (const [i, [label, value]] of statistics.slice(0, height).entries()) {
    frame.text(x, y + i, label, theme.dim, width - value.length - 1);
    frame.text(x + width - value.length, y + i, value, look);
  }
}

/** As many as fit, in rows. Values are padded, so that a new digit seldom shifts what follows it. */
export function drawStatisticRows(
  frame: Frame,
  rect: Rect,
  statistics: readonly Statistic[],
  theme: Theme,
  look = theme.text,
): void {
  let [x, y] = [rect.x, rect.y];
  for (const [label, value] of statistics) {
    const spans: Span[] = [
      [`${label} `, theme.dim],
      [value, look],
    ];
    if (x + widthOfSpans(spans) > rect.x + rect.width) [x, y] = [rect.x, y + 1];
    if (y >= rect.y + rect.height) return;
    x = frame.spans(x, y, spans, rect.width) + 2 + Math.max(0, 3 - value.length);
  }
}
