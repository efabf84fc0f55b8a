/** Asks the terminal for its status. The reply comes only once it has read all that was sent before. */
const PROBE = '\x1b[5n';
const BYTES_PER_PROBE = 1024;

const LEAST_WINDOW = 4096;
const FIRST_WINDOW = 8192;
const MOST_WINDOW = 40_960;
/** How much the link may hold beyond its own delay, in milliseconds at its measured speed. */
const QUEUE_MS = 200;
/** The speed assumed for a terminal that has never replied, in bytes a millisecond. */
const BLIND_SPEED = 24;
/** How long the first reply is awaited beyond that, in case the link is slower still. */
const FIRST_REPLY_MS = 600;
const REPLY_LOST_MS = 10_000;

interface Probe {
  readonly sentAt: number;
  readonly expiresAt: number;
  readonly bytes: number;
  /** All that was unread when it was sent. */
  readonly behind: number;
}

/**
 * Limits the bytes that are on their way to the terminal. Writes tell nothing of that, because SSH and the kernel
 * take in many seconds' worth; the terminal's replies do.
 */
export class FlowControl {
  /** The replies still to come. If the program ended now, they would be typed into the shell. */
  owed = 0;
  /** Whether this terminal replies at all. */
  heard = false;
  private readonly probes: Probe[] = [];
  private unprobed = 0;
  private window = FIRST_WINDOW;
  private leastDelay = Infinity;

  /** How many bytes may be sent now. */
  allowance(now: number): number {
    while (this.probes.length > 0 && this.probes[0].expiresAt <= now) this.probes.shift();
    return this.window - this.inFlight;
  }

  /** When the allowance grows if no reply comes. */
  get nextExpiry(): number {
    return this.probes[0]?.expiresAt ?? 0;
  }

  /** Counts text that is about to be sent, and returns it with a probe if one is due or `insist` is set. */
  send(text: string, now: number, insist = false): string {
    this.unprobed += Buffer.byteLength(text);
    const bytes = this.unprobed;
    if (bytes < BYTES_PER_PROBE && !insist) return text;
    const blindStart = Math.max(now, this.probes.at(-1)?.expiresAt ?? (this.owed === 0 ? now + FIRST_REPLY_MS : 0));
    const expiresAt = this.heard ? now + REPLY_LOST_MS : blindStart + bytes / BLIND_SPEED;
    this.probes.push({ sentAt: now, expiresAt, bytes, behind: this.inFlight });
    this.unprobed = 0;
    this.owed++;
    return text + PROBE;
  }

  reply(now: number): void {
    if (this.owed === 0) return;
    this.heard = true;
    // A reply to a probe that has expired says nothing about those still out.
    const probe = this.owed-- > this.probes.length ? undefined : this.probes.shift();
    if (!probe) return;
    const delay = Math.max(1, now - probe.sentAt);
    this.leastDelay = Math.min(this.leastDelay, delay);
    const fitting = (probe.behind / delay) * (Math.min(this.leastDelay, 2 * QUEUE_MS) + QUEUE_MS);
    // It grows only as far as it has been tried: a small burst can pass quickly through a slow link.
    this.window = Math.max(LEAST_WINDOW, Math.min(fitting, MOST_WINDOW, Math.max(this.window, 1.5 * probe.behind)));
  }

  private get inFlight(): number {
    return this.probes.reduce((sum, { bytes }) => sum + bytes, this.unprobed);
  }
}
