import { type Frame, type Span, widthOfSpans } from './frame.js';
import type { Style } from './style.js';
import { clipLines, widthOf } from './text-layout.js';
import type { Theme } from './theme.js';

// The parts that every screen has.

export type KeyHint = readonly [key: string, does: string];

/** The top row: a title and details on the left, a state on the right. Details that do not fit are dropped. */
export function drawHeader(frame: Frame, title: string, details: readonly string[], state: string, theme: Theme): void {
  frame.fill({ x: 0, y: 0, width: frame.width, height: 1 }, ' ', theme.bar);
  const shown = widthOf(state) + 12 <= frame.width ? state : state.slice(0, 1);
  const right = frame.width - 1 - widthOf(shown);
  frame.text(right, 0, shown, theme.barStrong);
  // A long title gives way to the first detail.
  const room = Math.max(right - 2 - (details.length > 0 ? widthOf(details[0]) + 3 : 0), Math.min(12, right - 2));
  const end = frame.text(1, 0, title, theme.barStrong, room);
  const groups = details.map((detail): Span[] => [
    [' · ', theme.barDim],
    [detail, theme.bar],
  ]);
  frame.groups(end, 0, groups, right - 1 - end, 0);
}

/** The bottom row. The last two hints, help and quit, are the last to go. */
export function drawHints(frame: Frame, hints: readonly KeyHint[], theme: Theme): void {
  const groups = hints.map(([key, does]): Span[] => [
    [key, theme.accent],
    [` ${does}`, theme.dim],
  ]);
  const width = (): number => groups.reduce((sum, group) => sum + widthOfSpans(group) + 2, 0);
  while (groups.length > 2 && width() > frame.width) groups.splice(-3, 1);
  frame.groups(1, frame.height - 1, groups, frame.width - 2);
}

/** A message across the screen that ends on row `bottom`, and grows upwards to at most `most` rows. */
export function drawBanner(frame: Frame, bottom: number, text: string, look: Style, most = 2): void {
  const lines = clipLines(text, frame.width - 2, most);
  for (const [i, line] of lines.entries()) {
    const y = bottom - lines.length + 1 + i;
    frame.fill({ x: 0, y, width: frame.width, height: 1 }, ' ', look);
    frame.text(Math.max(1, (frame.width - widthOf(line)) >> 1), y, line, look, frame.width - 2);
  }
}

/** A box of keys over the screen, in two columns where they fit. Returns how far it can scroll. */
export function drawHelp(frame: Frame, hints: readonly KeyHint[], scroll: number, theme: Theme): number {
  const keyWidth = Math.max(...hints.map(([key]) => key.length)) + 2;
  const columnWidth = keyWidth + Math.max(...hints.map(([, does]) => does.length));
  const across = 2 * columnWidth + 6 <= frame.width ? 2 : 1;
  const down = Math.ceil(hints.length / across);
  const width = Math.min(frame.width, across * (columnWidth + 2) + 2);
  const height = Math.min(frame.height, down + 2);
  const [x, y] = [(frame.width - width) >> 1, (frame.height - height) >> 1];
  const hidden = down + 2 - height;

  frame.fill({ x, y, width, height }, '│', theme.barDim);
  frame.fill({ x: x + 1, y, width: width - 2, height }, ' ', theme.bar);
  const edge = (row: number, ends: string, label: string): void => {
    frame.text(x, row, ends[0] + '─'.repeat(Math.max(0, width - 2)) + ends[1], theme.barDim);
    frame.text(x + 2, row, label, theme.barStrong, width - 4);
  };
  edge(y, '┌┐', ' Keys ');
  edge(y + height - 1, '└┘', hidden > 0 ? ' ↑↓ more, ? closes ' : ' ? or Esc closes ');
  for (const [i, [key, does]] of hints.entries()) {
    const row = (i % down) - Math.min(scroll, hidden);
    const left = x + 2 + Math.floor(i / down) * (columnWidth + 2);
    const spans: Span[] = [
      [key.padEnd(keyWidth), theme.barStrong],
      [does, theme.bar],
    ];
    if (row >= 0 && row < height - 2) frame.spans(left, y + 1 + row, spans, x + width - 1 - left);
  }
  return hidden;
}
