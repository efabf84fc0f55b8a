import { InputError } from '../formats/input-error.js';
import type { Frame } from './frame.js';
import { clipLines, widthOf } from './text-layout.js';
import type { Theme } from './theme.js';

const ROWS_PER_LINE = 6;
const MOST_WIDTH = 110;

/** Refuses a caption that 80 × 24 could not show whole. */
export function checkCaption(caption: string): void {
  const [width, lines] = [78, 24 / ROWS_PER_LINE];
  if (clipLines(caption, width, lines + 1).length > lines) {
    throw new InputError(`the caption is longer than ${lines} lines of ${width} characters.`);
  }
}

/** Draws a caption from row `top`, and returns the row after it. */
export function drawCaption(frame: Frame, top: number, caption: string, theme: Theme): number {
  const first = top + (frame.height >= 30 ? 1 : 0);
  const lines = clipLines(caption, Math.min(frame.width - 2, MOST_WIDTH), Math.floor(frame.height / ROWS_PER_LINE));
  const left = (frame.width - Math.max(0, ...lines.map(widthOf))) >> 1;
  for (const [i, line] of lines.entries()) frame.text(left, first + i, line, theme.strong);
  return lines.length > 0 ? first + lines.length : top;
}
