// Warming up and collecting garbage slow a run too, but not this much.
const LEAST_SECONDS = 1;
export const SLOWER = 100;
const STEPS_PER_DOUBLING = 16;

/** The times of some runs, as far as it takes to find those that took far longer than their work explains. */
export class Times {
  seconds = 0;
  /** How many runs went at each pace, in seconds per move or expansion, on a log scale. */
  private readonly paces = new Map<number, number>();
  private readonly long: { seconds: number; pace: number }[] = [];

  add(seconds: number, work: number): void {
    const pace = seconds / Math.max(1, work);
    const step = Math.round(Math.log2(pace) * STEPS_PER_DOUBLING);
    this.seconds += seconds;
    this.paces.set(step, (this.paces.get(step) ?? 0) + 1);
    if (seconds >= LEAST_SECONDS) this.long.push({ seconds, pace });
  }

  /** The seconds of each such run, among all of these together. */
  static odd(all: readonly Times[]): number[] {
    const paces = all.flatMap((times) => [...times.paces]).sort(([a], [b]) => a - b);
    let ahead = paces.reduce((sum, [, count]) => sum + count, 0) / 2;
    let median = 0;
    for (const [step, count] of paces) {
      if (ahead > 0) median = 2 ** (step / STEPS_PER_DOUBLING);
      ahead -= count;
    }
    const odd = all.flatMap(({ long }) => long.filter(({ pace }) => median > 0 && pace > SLOWER * median));
    return odd.map(({ seconds }) => seconds);
  }
}
