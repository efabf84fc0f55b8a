/** Tells how much work is left, from the pace so far on each arena. */
export class Forecast {
  private readonly arenas: { left: number; done: number; seconds: number }[];

  constructor(runsLeft: readonly number[]) {
    this.arenas = runsLeft.map((left) => ({ left, done: 0, seconds: 0 }));
  }

  /** How many arenas the forecast can only guess at. */
  get untimed(): number {
    return this.arenas.filter(({ left, done }) => left > 0 && done === 0).length;
  }

  /** For one worker; NaN before any run is done. */
  get secondsLeft(): number {
    const timed = this.arenas.filter(({ done }) => done > 0);
    const usual = timed.reduce((sum, { done, seconds }) => sum + seconds / done, 0) / timed.length;
    return this.arenas.reduce((sum, { left, done, seconds }) => sum + left * (done > 0 ? seconds / done : usual), 0);
  }

  add(arena: number, runs: number, seconds: number): void {
    const each = this.arenas[arena];
    each.left -= runs;
    each.done += runs;
    each.seconds += seconds;
  }
}
