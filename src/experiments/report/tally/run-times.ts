// A run is an outlier if it takes at least this many seconds, and is `OUTLIER_SLOWDOWN` times slower than the median.
// Warm-up and garbage collection also slow a run, but not by this much.
const MIN_OUTLIER_SECONDS = 1;
export const OUTLIER_SLOWDOWN = 100;
const BUCKETS_PER_DOUBLING = 16;

/** Records enough about the times of some runs to find those that took far longer than their work explains. */
export class RunTimes {
  seconds = 0;
  /** The number of runs at each pace (seconds per move or expansion), in logarithmic buckets. */
  private readonly paceHistogram = new Map<number, number>();
  private readonly longRuns: { seconds: number; pace: number }[] = [];

  add(seconds: number, work: number): void {
    const pace = seconds / Math.max(1, work);
    const bucket = Math.round(Math.log2(pace) * BUCKETS_PER_DOUBLING);
    this.seconds += seconds;
    this.paceHistogram.set(bucket, (this.paceHistogram.get(bucket) ?? 0) + 1);
    if (seconds >= MIN_OUTLIER_SECONDS) this.longRuns.push({ seconds, pace });
  }

  /** Returns the time in seconds of each outlier, using the median pace of all the given runs together. */
  static outliers(all: readonly RunTimes[]): number[] {
    const paceHistogram = all.flatMap((times) => [...times.paceHistogram]).sort(([a], [b]) => a - b);
    let runsBeforeMedian = paceHistogram.reduce((sum, [, count]) => sum + count, 0) / 2;
    let median = 0;
    for (const [bucket, count] of paceHistogram) {
      if (runsBeforeMedian > 0) median = 2 ** (bucket / BUCKETS_PER_DOUBLING);
      runsBeforeMedian -= count;
    }
    const outliers = all.flatMap(({ longRuns }) =>
      longRuns.filter(({ pace }) => median > 0 && pace > OUTLIER_SLOWDOWN * median),
    );
    return outliers.map(({ seconds }) => seconds);
  }
}
