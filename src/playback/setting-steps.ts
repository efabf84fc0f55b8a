// Helpers for keys that step through the values of a setting. The terminal and the exported page both use them.

/** The playback speeds that the + and - keys step through, in ticks per second. */
export const TICK_RATES = [0.5, 1, 2, 4, 8, 15, 30, 60, 120, 250, 1000, 4000, 16_000, Infinity];

/** Returns the nearest of the ascending `steps` above or below `value`, or `value` itself if there is none. */
export function stepSetting(steps: readonly number[], value: number, up: boolean): number {
  return (up ? steps.find((step) => step > value) : steps.findLast((step) => step < value)) ?? value;
}

/** Returns the choice after or before the current one, wrapping around at the ends. */
export function cycleChoice<T>(choices: readonly T[], current: T, by: 1 | -1): T {
  return choices[(choices.indexOf(current) + by + choices.length) % choices.length];
}
