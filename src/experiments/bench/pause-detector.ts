const TICK_MS = 25;
/** A gap this long between timer ticks means that the process was paused, rather than that the machine was busy. */
const MIN_PAUSE_MS = 200;
/** The share of a run's time that a pause may take. A long run is not worth repeating for a smaller error. */
const MAX_PAUSED_SHARE = 0.05;
/** Without a limit, a long run might never be accepted under a scheduler that suspends jobs regularly. */
const MAX_REPEATS = 2;

/**
 * Detects when the whole process was suspended, as by Ctrl-Z or a paused container, and decides which runs must be
 * timed again.
 */
export class PauseDetector {
  /** How many times each run has been repeated, by run number. */
  readonly repeatCounts = new Map<number, number>();
  /** The number of runs whose recorded time includes a pause, because they reached the limit on repeats. */
  inaccurateRunCount = 0;
  private pausedMs = 0;
  private lastTickTime = performance.now();
  private readonly timer = setInterval(() => this.tick(), TICK_MS).unref();

  /** The total time for which the process has been paused so far. */
  get seconds(): number {
    this.tick();
    return this.pausedMs / 1000;
  }

  /**
   * Decides whether to repeat a run that took `seconds`, in a batch during which the process was paused for `paused`
   * seconds. Returns true if it should be repeated, and counts that repeat.
   */
  requestRepeat(run: number, seconds: number, paused: number): boolean {
    if (seconds < (MIN_PAUSE_MS - TICK_MS) / 1000 || paused <= MAX_PAUSED_SHARE * seconds) return false;
    const repeats = this.repeatCounts.get(run) ?? 0;
    if (repeats < MAX_REPEATS) this.repeatCounts.set(run, repeats + 1);
    else this.inaccurateRunCount++;
    return repeats < MAX_REPEATS;
  }

  close(): void {
    clearInterval(this.timer);
  }

  private tick(): void {
    const now = performance.now();
    if (now - this.lastTickTime > MIN_PAUSE_MS) this.pausedMs += now - this.lastTickTime;
    this.lastTickTime = now;
  }
}
