import type { RacerStatistic } from '../../model/racer-score.js';
import { type Frame, type Rect, type StyledSpan, spansWidth } from '../frame.js';
import type { Theme } from '../theme.js';

/** Draws one statistic per row, with the label on the left and the value on the right. */
export function drawStatisticColumn(
  frame: Frame,
  { x, y, width, height }: Rect,
  statistics: readonly RacerStatistic[],
  theme: Theme,
  style = theme.text,
): void {
  for (const [i, [label, value]] of statistics.slice(0, height).entries()) {
    frame.drawText(x, y + i, label, theme.dim, width - value.length - 1);
    frame.drawText(x + width - value.length, y + i, value, style);
  }
}

/**
 * Draws as many statistics as fit, several per row. Values are padded, so that an extra digit rarely shifts what
 * follows.
 */
export function drawStatisticRows(
  frame: Frame,
  rect: Rect,
  statistics: readonly RacerStatistic[],
  theme: Theme,
  style = theme.text,
): void {
  let [x, y] = [rect.x, rect.y];
  for (const [label, value] of statistics) {
    const spans: StyledSpan[] = [
      [`${label} `, theme.dim],
      [value, style],
    ];
    if (x + spansWidth(spans) > rect.x + rect.width) [x, y] = [rect.x, y + 1];
    if (y >= rect.y + rect.height) return;
    x = frame.drawSpans(x, y, spans, rect.width) + 2 + Math.max(0, 3 - value.length);
  }
}
