/** The shortest sleep. At faster rates, several ticks are made after each sleep. */
const MIN_WAIT_MS = 15;
/** Playback catches up on at most this much lost time. Any older ticks are dropped. */
const MAX_BACKLOG_MS = 1000;
/** The end of a trial stays on screen for this many tick intervals before the next trial begins. */
const TICKS_BETWEEN_TRIALS = 8;

/** Tracks when the next tick of a playback is due, in `performance.now()` time. */
export class TickClock {
  /** Ticks per second. */
  rate = 1;
  private dueAt = 0;

  /** Whether the rate is slow enough for each tick to get its own frame. */
  get showsEachTick(): boolean {
    return this.intervalMs >= MIN_WAIT_MS;
  }

  /** How long to sleep before the next tick. */
  get waitMs(): number {
    const waitMs = this.dueAt - performance.now();
    return waitMs > 0 ? Math.max(waitMs, MIN_WAIT_MS) : 0;
  }

  /** Makes the next tick due one full interval from now. */
  restart(): void {
    this.dueAt = performance.now() + this.intervalMs;
  }

  /** Sets the rate. If it is faster, the next tick is brought forward so that the change shows at once. */
  setRate(rate: number): void {
    this.rate = rate;
    this.dueAt = Math.min(this.dueAt, performance.now() + this.intervalMs);
  }

  isDue(now: number): boolean {
    this.dueAt = Math.max(this.dueAt, now - MAX_BACKLOG_MS);
    return this.dueAt <= now;
  }

  recordTick(endsTrial: boolean): void {
    this.dueAt += this.intervalMs * (endsTrial ? TICKS_BETWEEN_TRIALS : 1);
  }

  private get intervalMs(): number {
    return 1000 / this.rate;
  }
}
