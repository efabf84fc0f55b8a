import { type Frame, type StyledSpan, spansWidth } from './frame.js';
import type { Style } from './style.js';
import { displayWidth, wrapAndTruncate } from './text-width.js';
import type { Theme } from './theme.js';

// Draws the parts that all screens share: the header, key hints, banners and the help box.

export type KeyHint = readonly [key: string, does: string];

/**
 * Draws the top row, with a title and details on the left and a state on the right. Details that do not fit are left
 * out.
 */
export function drawHeader(frame: Frame, title: string, details: readonly string[], state: string, theme: Theme): void {
  frame.fill({ x: 0, y: 0, width: frame.width, height: 1 }, ' ', theme.bar);
  const stateText = displayWidth(state) + 12 <= frame.width ? state : state.slice(0, 1);
  const right = frame.width - 1 - displayWidth(stateText);
  frame.drawText(right, 0, stateText, theme.barStrong);
  // A long title is shortened to leave space for the first detail.
  const available = Math.max(
    right - 2 - (details.length > 0 ? displayWidth(details[0]) + 3 : 0),
    Math.min(12, right - 2),
  );
  const end = frame.drawText(1, 0, title, theme.barStrong, available);
  const groups = details.map((detail): StyledSpan[] => [
    [' · ', theme.barDim],
    [detail, theme.bar],
  ]);
  frame.drawGroups(end, 0, groups, right - 1 - end, 0);
}

/**
 * Draws key hints on the bottom row. Hints that do not fit are left out, except the last two, which are usually help
 * and quit.
 */
export function drawKeyHints(frame: Frame, hints: readonly KeyHint[], theme: Theme): void {
  const groups = hints.map(([key, action]): StyledSpan[] => [
    [key, theme.accent],
    [` ${action}`, theme.dim],
  ]);
  const width = (): number => groups.reduce((sum, group) => sum + spansWidth(group) + 2, 0);
  while (groups.length > 2 && width() > frame.width) groups.splice(-3, 1);
  frame.drawGroups(1, frame.height - 1, groups, frame.width - 2);
}

/** Draws a message across the screen. It ends on row `bottom`, and grows upwards to at most `maxRows` rows. */
export function drawBanner(frame: Frame, bottom: number, text: string, style: Style, maxRows = 2): void {
  const lines = wrapAndTruncate(text, frame.width - 2, maxRows);
  for (const [i, line] of lines.entries()) {
    const y = bottom - lines.length + 1 + i;
    frame.fill({ x: 0, y, width: frame.width, height: 1 }, ' ', style);
    frame.drawText(Math.max(1, (frame.width - displayWidth(line)) >> 1), y, line, style, frame.width - 2);
  }
}

/**
 * Draws a box that lists the keys on top of the screen, in two columns if they fit. Returns the maximum scroll offset.
 */
export function drawHelpBox(frame: Frame, hints: readonly KeyHint[], scroll: number, theme: Theme): number {
  const keyWidth = Math.max(...hints.map(([key]) => key.length)) + 2;
  const columnWidth = keyWidth + Math.max(...hints.map(([, action]) => action.length));
  const columnCount = 2 * columnWidth + 6 <= frame.width ? 2 : 1;
  const rowCount = Math.ceil(hints.length / columnCount);
  const width = Math.min(frame.width, columnCount * (columnWidth + 2) + 2);
  const height = Math.min(frame.height, rowCount + 2);
  const [x, y] = [(frame.width - width) >> 1, (frame.height - height) >> 1];
  const hiddenRows = rowCount + 2 - height;

  frame.fill({ x, y, width, height }, '│', theme.barDim);
  frame.fill({ x: x + 1, y, width: width - 2, height }, ' ', theme.bar);
  const drawBorderRow = (row: number, ends: string, label: string): void => {
    frame.drawText(x, row, ends[0] + '─'.repeat(Math.max(0, width - 2)) + ends[1], theme.barDim);
    frame.drawText(x + 2, row, label, theme.barStrong, width - 4);
  };
  drawBorderRow(y, '┌┐', ' Keys ');
  drawBorderRow(y + height - 1, '└┘', hiddenRows > 0 ? ' ↑↓ more, ? closes ' : ' ? or Esc closes ');
  for (const [i, [key, action]] of hints.entries()) {
    const row = (i % rowCount) - Math.min(scroll, hiddenRows);
    const left = x + 2 + Math.floor(i / rowCount) * (columnWidth + 2);
    const spans: StyledSpan[] = [
      [key.padEnd(keyWidth), theme.barStrong],
      [action, theme.bar],
    ];
    if (row >= 0 && row < height - 2) frame.drawSpans(left, y + 1 + row, spans, x + width - 1 - left);
  }
  return hiddenRows;
}
