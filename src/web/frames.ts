/** A frame that seems to take longer was held up by something else, such as a hidden tab. */
const MOST_FRAME_MS = 250;

/** Gathers changes into frames. A large map is slow to paint, and at every frame would leave the engine no time. */
export class Frames {
  private readonly watchers: (() => void)[] = [];
  private last = { end: 0, length: 0 };
  private timer: number | undefined;
  private isDue = false;

  watch(watcher: () => void): void {
    this.watchers.push(watcher);
  }

  /** Asks for a frame, after a rest of so many times what the last one took. */
  request(rest: number): void {
    if (this.isDue) return;
    clearTimeout(this.timer);
    const wait = this.last.end + rest * this.last.length - performance.now();
    if (wait > 0) this.timer = setTimeout(() => this.request(0), wait);
    else {
      this.isDue = true;
      requestAnimationFrame(() => this.paint());
    }
  }

  private paint(): void {
    const start = performance.now();
    this.isDue = false;
    for (const watcher of this.watchers) watcher();
    // The browser does its share of the painting before this timer.
    setTimeout(() => {
      const end = performance.now();
      this.last = { end, length: Math.min(MOST_FRAME_MS, end - start) };
    });
  }
}
