/** Faster ticks are made several at a time. */
const LEAST_WAIT_MS = 15;
/** After a longer stall the lost ticks are dropped, not rushed through. */
const MOST_ARREARS_MS = 1000;
/** How many ticks' time the end of a trial stays up before the next begins. */
const TICKS_BETWEEN_TRIALS = 8;

/** When a playback's next tick is due, on the performance clock. */
export class Pace {
  /** Ticks a second. */
  rate = 1;
  private dueAt = 0;

  /** Whether each tick gets a frame of its own. */
  get showsEachTick(): boolean {
    return this.interval >= LEAST_WAIT_MS;
  }

  /** How long to sleep, in ms. */
  get wait(): number {
    const wait = this.dueAt - performance.now();
    return wait > 0 ? Math.max(wait, LEAST_WAIT_MS) : 0;
  }

  /** The next tick is a whole interval from now. */
  restart(): void {
    this.dueAt = performance.now() + this.interval;
  }

  /** A faster rate takes effect at once. */
  changeRate(rate: number): void {
    this.rate = rate;
    this.dueAt = Math.min(this.dueAt, performance.now() + this.interval);
  }

  isDue(now: number): boolean {
    this.dueAt = Math.max(this.dueAt, now - MOST_ARREARS_MS);
    return this.dueAt <= now;
  }

  ticked(endsTrial: boolean): void {
    this.dueAt += this.interval * (endsTrial ? TICKS_BETWEEN_TRIALS : 1);
  }

  private get interval(): number {
    return 1000 / this.rate;
  }
}
