import { schedule, unschedule } from '../../playback/scheduler.js';

const MAX_QUEUED_BYTES = 4096;
/** After handling some input, the queue pauses for this multiple of the time that it took. */
const PAUSE_FACTOR = 8;

/**
 * Delivers one viewer's input a little at a time, so that a held key or a paste cannot slow the server for other
 * viewers.
 */
export class InputQueue {
  private queued: Buffer = Buffer.alloc(0);
  private busy = false;

  constructor(private readonly deliver: (bytes: Buffer) => void) {}

  push(bytes: Buffer): void {
    this.queued = Buffer.concat([this.queued, bytes], Math.min(MAX_QUEUED_BYTES, this.queued.length + bytes.length));
    if (!this.busy) schedule(this.drain);
    this.busy = true;
  }

  close(): void {
    this.queued = Buffer.alloc(0);
    unschedule(this.drain);
  }

  private readonly drain = (deadline: number): void => {
    const began = performance.now();
    if (this.queued.length === 0) {
      this.busy = false;
      return;
    }
    do {
      // Deliver three bytes for an escape sequence, which is a whole arrow key, and otherwise one.
      const chunkLength = this.queued[0] === 0x1b ? 3 : 1;
      const bytes = this.queued.subarray(0, chunkLength);
      this.queued = this.queued.subarray(chunkLength);
      this.deliver(bytes);
    } while (this.queued.length > 0 && performance.now() < deadline);
    schedule(this.drain, Math.floor((performance.now() - began) * PAUSE_FACTOR));
  };
}
