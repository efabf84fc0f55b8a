const LEAST_HOLD_MS = 3000;
/** An audience reads about this slowly. */
const MS_PER_LETTER = 60;

/** For a talk with nobody at the clicker: calls `onRead` once the audience has had time to read the words. */
export class ReadingTimer {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private shown = { words: '', since: 0 };

  constructor(private readonly onRead: () => void) {}

  /** Words are being read from when they first come up, even while a run plays. */
  show(words: string): void {
    if (words !== this.shown.words) this.shown = { words, since: performance.now() };
  }

  /** Does nothing if it is already running. */
  start(): void {
    const { words, since } = this.shown;
    const left = since + words.length * MS_PER_LETTER - performance.now();
    const ring = (): void => {
      this.stop();
      this.onRead();
    };
    this.timer ??= setTimeout(ring, Math.max(LEAST_HOLD_MS, left));
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}
