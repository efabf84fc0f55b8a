import type { Frame } from './frame.js';
import { widthOf } from './text-layout.js';
import type { Theme } from './theme.js';

/** The quiet bottom row of a slide or a clean scene. The title gives way to the state. */
export function drawFooter(frame: Frame, y: number, title: string, state: string, theme: Theme): void {
  const right = Math.max(0, frame.width - 1 - widthOf(state));
  if (right > 12) frame.text(1, y, title, theme.accent, right - 4);
  frame.text(right, y, state, theme.dim);
}
