import type { Frame } from './frame.js';
import { spellOutSymbols } from './slides/spell-out-symbols.js';
import { displayWidth } from './text-width.js';
import type { Theme } from './theme.js';

/** Draws the bottom row of a slide or a clean scene. The title is shortened or left out to make space for the state. */
export function drawFooter(frame: Frame, y: number, title: string, state: string, theme: Theme): void {
  const right = Math.max(0, frame.width - 1 - displayWidth(state));
  if (right > 12) frame.drawText(1, y, spellOutSymbols(title, theme.glyphs), theme.accent, right - 4);
  frame.drawText(right, y, state, theme.dim);
}
