import { Patience } from '../playback/patience.js';
import type { Host } from './screen.js';

/** How long a frame waits for work on a large map, and so the longest that it holds up a key for that. */
export const PATIENCE_MS = 35;

/** Draws a frame with what can be had in time, and asks for another if some work was left. */
export function patiently<T>(host: Host, draw: (patience: Patience) => T): T {
  const patience = new Patience(PATIENCE_MS);
  const drawn = draw(patience);
  if (patience.unfinished) host.redraw();
  return drawn;
}
