const TICK_MS = 25;
/** A tick that is this late was held up by more than a busy machine. */
const LATE_MS = 200;
/** The share of a run's time that may be a pause. A long run is not worth repeating for less. */
const TOLERANCE = 0.05;
/** A scheduler that suspends jobs in turn might otherwise never let a long run count. */
const MOST_REPEATS = 2;

/** Notices when the whole process has stood still, as after Ctrl-Z or in a paused container, and what that spoiled. */
export class Pauses {
  /** How often each run, by its number, has been repeated. */
  readonly repeated = new Map<number, number>();
  /** The number of runs whose times were kept though they were spoiled again. */
  spoiled = 0;
  private lostMs = 0;
  private last = performance.now();
  private readonly timer = setInterval(() => this.tick(), TICK_MS).unref();

  /** In all, until now. */
  get seconds(): number {
    this.tick();
    return this.lostMs / 1000;
  }

  /** Judges a run that took `seconds`, in a batch during which the process stood still for `paused` seconds. */
  mustRepeat(run: number, seconds: number, paused: number): boolean {
    if (seconds < (LATE_MS - TICK_MS) / 1000 || paused <= TOLERANCE * seconds) return false;
    const repeats = this.repeated.get(run) ?? 0;
    if (repeats < MOST_REPEATS) this.repeated.set(run, repeats + 1);
    else this.spoiled++;
    return repeats < MOST_REPEATS;
  }

  close(): void {
    clearInterval(this.timer);
  }

  private tick(): void {
    const now = performance.now();
    if (now - this.last > LATE_MS) this.lostMs += now - this.last;
    this.last = now;
  }
}
