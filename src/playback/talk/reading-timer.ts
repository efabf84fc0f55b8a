const MIN_HOLD_MS = 3000;
/** An estimate of an audience's reading speed. */
const MS_PER_LETTER = 60;

/** Advances an unattended talk: it calls `onRead` once the audience has had time to read the current text. */
export class ReadingTimer {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private shown = { text: '', since: 0 };

  constructor(private readonly onRead: () => void) {}

  /** Sets the text on screen. Reading time counts from when a text first appears, even if a run is still playing. */
  setText(text: string): void {
    if (text !== this.shown.text) this.shown = { text, since: performance.now() };
  }

  /** Starts the timer, unless it is already running. */
  start(): void {
    const { text, since } = this.shown;
    const remainingMs = since + text.length * MS_PER_LETTER - performance.now();
    const onTimeout = (): void => {
      this.stop();
      this.onRead();
    };
    this.timer ??= setTimeout(onTimeout, Math.max(MIN_HOLD_MS, remainingMs));
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}
