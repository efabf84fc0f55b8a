import { FrameBudget } from '../../playback/frame-budget.js';
import type { ScreenHost } from '../io/screen.js';

/** The time that one frame may spend on slow work on a large map. It is small, so that key presses stay responsive. */
export const FRAME_BUDGET_MS = 35;

/** Draws a frame with whatever can be computed within the budget, and requests another frame if work remains. */
export function drawWithinBudget<T>(host: ScreenHost, draw: (budget: FrameBudget) => T): T {
  const budget = new FrameBudget(FRAME_BUDGET_MS);
  const drawn = draw(budget);
  if (budget.pendingMessage) host.redraw();
  return drawn;
}
