/** A moment between two moves. */
export interface Position {
  readonly trial: number;
  readonly move: number;
}

export function comparePositions(a: Position, b: Position): number {
  return a.trial !== b.trial ? a.trial - b.trial : a.move - b.move;
}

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

/** The ticks from the start of a run whose trials end at `ends`. The return to the start between two takes one too. */
export function tickOf({ trial, move }: Position, ends: readonly Position[]): number {
  return ends.slice(0, trial - 1).reduce((sum, end) => sum + end.move + 1, move);
}

/** The reverse of `tickOf`. */
export function positionOf(tick: number, ends: readonly Position[]): Position {
  let [trial, move] = [1, tick];
  while (trial < ends.length && move > ends[trial - 1].move) move -= ends[trial++ - 1].move + 1;
  return { trial, move };
}
