// How keys step through a setting's values, in a terminal or a browser.

export const TICK_RATES = [0.5, 1, 2, 4, 8, 15, 30, 60, 120, 250, 1000, 4000, 16_000, Infinity];

/** The next rung of a ladder above or below a value. */
export function climb(ladder: readonly number[], value: number, up: boolean): number {
  return (up ? ladder.find((rung) => rung > value) : ladder.findLast((rung) => rung < value)) ?? value;
}

/** The choice after or before the present one, round and round. */
export function cycle<T>(choices: readonly T[], present: T, by: 1 | -1): T {
  return choices[(choices.indexOf(present) + by + choices.length) % choices.length];
}
