/** A cap on the measured duration of a frame. A longer one was delayed by something else, such as a hidden tab. */
const MAX_FRAME_MS = 250;

/**
 * Batches changes into animation frames, and spaces the frames out. A large map is slow to draw, and drawing it on
 * every frame would leave no time for the run.
 */
export class FrameScheduler {
  private readonly listeners: (() => void)[] = [];
  private lastFrame = { end: 0, length: 0 };
  private timer: number | undefined;
  private isRequested = false;

  onFrame(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Requests a frame, after a pause of `pauseFactor` times the duration of the last one. */
  request(pauseFactor: number): void {
    if (this.isRequested) return;
    clearTimeout(this.timer);
    const wait = this.lastFrame.end + pauseFactor * this.lastFrame.length - performance.now();
    if (wait > 0) this.timer = setTimeout(() => this.request(0), wait);
    else {
      this.isRequested = true;
      requestAnimationFrame(() => this.runFrame());
    }
  }

  private runFrame(): void {
    const start = performance.now();
    this.isRequested = false;
    for (const listener of this.listeners) listener();
    // Measure in a timer, so that the duration includes the browser's own rendering.
    setTimeout(() => {
      const end = performance.now();
      this.lastFrame = { end, length: Math.min(MAX_FRAME_MS, end - start) };
    });
  }
}
