/** A point in a run between two moves: the trial, counted from 1, and the number of moves made in it. */
export interface RunPosition {
  readonly trial: number;
  readonly move: number;
}

export function comparePositions(a: RunPosition, b: RunPosition): number {
  return a.trial !== b.trial ? a.trial - b.trial : a.move - b.move;
}

/**
 * A point in a run that may lie inside an episode. `steps` counts the phases of the next move that have been stepped
 * through.
 */
export interface Moment extends RunPosition {
  readonly steps: number;
}

export const RUN_START: Moment = { trial: 1, move: 0, steps: 0 };

/** Stands for the end of a run, whatever its length. It is recognised by identity, so do not copy it. */
export const RUN_END: Moment = { trial: Infinity, move: 0, steps: 0 };

export function compareMoments(a: Moment, b: Moment): number {
  const key = (['trial', 'move', 'steps'] as const).find((each) => a[each] !== b[each]);
  return key ? Math.sign(a[key] - b[key]) : 0;
}

/** Returns the index of the last stop at or before `now`, or 0 if there is none. */
export function findLastReachedStop(stops: readonly { readonly at: Moment }[], now: Moment): number {
  return Math.max(
    0,
    stops.findLastIndex(({ at }) => compareMoments(at, now) <= 0),
  );
}

/**
 * Counts the ticks from the start of a run to a position. `ends` holds the last position of each trial. Returning to
 * the start between two trials also takes one tick.
 */
export function positionToTick({ trial, move }: RunPosition, ends: readonly RunPosition[]): number {
  return ends.slice(0, trial - 1).reduce((sum, end) => sum + end.move + 1, move);
}

/** The inverse of `positionToTick`. */
export function tickToPosition(tick: number, ends: readonly RunPosition[]): RunPosition {
  let [trial, move] = [1, tick];
  while (trial < ends.length && move > ends[trial - 1].move) move -= ends[trial++ - 1].move + 1;
  return { trial, move };
}
