/** Estimates the time that an experiment still needs, from the speed of the runs so far on each map. */
export class TimeEstimator {
  private readonly maps: { left: number; done: number; seconds: number }[];

  constructor(runsLeft: readonly number[]) {
    this.maps = runsLeft.map((left) => ({ left, done: 0, seconds: 0 }));
  }

  /**
   * The number of unfinished maps with no timed run yet. The estimate uses the mean speed of the other maps for them.
   */
  get untimedMapCount(): number {
    return this.maps.filter(({ left, done }) => left > 0 && done === 0).length;
  }

  /** The estimated time left if a single worker did all the runs. NaN until a run has finished. */
  get secondsLeft(): number {
    const timed = this.maps.filter(({ done }) => done > 0);
    const meanSecondsPerRun = timed.reduce((sum, { done, seconds }) => sum + seconds / done, 0) / timed.length;
    return this.maps.reduce(
      (sum, { left, done, seconds }) => sum + left * (done > 0 ? seconds / done : meanSecondsPerRun),
      0,
    );
  }

  add(mapIndex: number, runs: number, seconds: number): void {
    const map = this.maps[mapIndex];
    map.left -= runs;
    map.done += runs;
    map.seconds += seconds;
  }
}
