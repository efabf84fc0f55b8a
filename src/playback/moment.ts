import type { Position } from './checkpoints.js';

/** A position, and how many times the move after it has been stepped by a phase. */
export interface Moment extends Position {
  readonly steps: number;
}

export const START: Moment = { trial: 1, move: 0, steps: 0 };

/** The end of a run, however far away that is. */
export const END: Moment = { trial: Infinity, move: 0, steps: 0 };

export function compareMoments(a: Moment, b: Moment): number {
  const key = (['trial', 'move', 'steps'] as const).find((each) => a[each] !== b[each]);
  return key ? Math.sign(a[key] - b[key]) : 0;
}

/** The index of the last of these that `now` has reached, or else of the first. */
export function lastReached(stops: readonly { readonly at: Moment }[], now: Moment): number {
  return Math.max(
    0,
    stops.findLastIndex(({ at }) => compareMoments(at, now) <= 0),
  );
}
