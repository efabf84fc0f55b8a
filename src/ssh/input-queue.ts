import { schedule, unschedule } from '../playback/scheduler.js';

const MOST_BYTES = 4096;
/** After a key that took long, a viewer waits this many times as long. */
const REST = 8;

/** Feeds one viewer's keys a few at a time, so that a held or pasted key cannot take the server from the others. */
export class InputQueue {
  private waiting: Buffer = Buffer.alloc(0);
  private busy = false;

  constructor(private readonly deliver: (bytes: Buffer) => void) {}

  push(bytes: Buffer): void {
    this.waiting = Buffer.concat([this.waiting, bytes], Math.min(MOST_BYTES, this.waiting.length + bytes.length));
    if (!this.busy) schedule(this.work);
    this.busy = true;
  }

  close(): void {
    this.waiting = Buffer.alloc(0);
    unschedule(this.work);
  }

  private readonly work = (deadline: number): void => {
    const began = performance.now();
    if (this.waiting.length === 0) {
      this.busy = false;
      return;
    }
    do {
      // A whole escape sequence at once, or one byte.
      const next = this.waiting[0] === 0x1b ? 3 : 1;
      const bytes = this.waiting.subarray(0, next);
      this.waiting = this.waiting.subarray(next);
      this.deliver(bytes);
    } while (this.waiting.length > 0 && performance.now() < deadline);
    schedule(this.work, Math.floor((performance.now() - began) * REST));
  };
}
