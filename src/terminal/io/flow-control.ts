/** A status request. The terminal replies only after it has read everything sent before it. */
const PROBE = '\x1b[5n';
const BYTES_PER_PROBE = 1024;

const MIN_WINDOW_BYTES = 4096;
const INITIAL_WINDOW_BYTES = 8192;
const MAX_WINDOW_BYTES = 40_960;
/** How much output may be queued in addition to the round-trip delay, in milliseconds at the measured speed. */
const QUEUE_MS = 200;
/** The speed assumed for a terminal that has never replied. */
const ASSUMED_BYTES_PER_MS = 24;
/** Extra time to wait for the first reply, in case the connection is slower than assumed. */
const FIRST_REPLY_MS = 600;
const REPLY_TIMEOUT_MS = 10_000;

interface Probe {
  readonly sentAt: number;
  readonly expiresAt: number;
  readonly bytes: number;
  /** The bytes that were already in flight when this probe was sent. */
  readonly bytesAhead: number;
}

/**
 * Limits how many bytes are in flight to the terminal. A completed write says nothing about that, because SSH and the
 * kernel buffer many seconds of output. Instead, this sends status requests (probes) and times the terminal's replies.
 */
export class FlowControl {
  /** The number of probes not yet answered. If the program exited now, their replies would be typed into the shell. */
  pendingReplies = 0;
  /** Whether this terminal has ever replied to a probe. */
  hasReplied = false;
  private readonly probes: Probe[] = [];
  private bytesSinceProbe = 0;
  private window = INITIAL_WINDOW_BYTES;
  private minDelay = Infinity;

  /** Returns how many bytes may be sent now. */
  allowance(now: number): number {
    while (this.probes.length > 0 && this.probes[0].expiresAt <= now) this.probes.shift();
    return this.window - this.inFlight;
  }

  /** The time at which the oldest probe expires. The allowance grows then, even if no reply has come. */
  get nextExpiry(): number {
    return this.probes[0]?.expiresAt ?? 0;
  }

  /** Counts text that is about to be sent. Returns it with a probe appended if one is due or `forceProbe` is set. */
  send(text: string, now: number, forceProbe = false): string {
    this.bytesSinceProbe += Buffer.byteLength(text);
    const bytes = this.bytesSinceProbe;
    if (bytes < BYTES_PER_PROBE && !forceProbe) return text;
    const assumedStart = Math.max(
      now,
      this.probes.at(-1)?.expiresAt ?? (this.pendingReplies === 0 ? now + FIRST_REPLY_MS : 0),
    );
    const expiresAt = this.hasReplied ? now + REPLY_TIMEOUT_MS : assumedStart + bytes / ASSUMED_BYTES_PER_MS;
    this.probes.push({ sentAt: now, expiresAt, bytes, bytesAhead: this.inFlight });
    this.bytesSinceProbe = 0;
    this.pendingReplies++;
    return text + PROBE;
  }

  /** Records the terminal's reply to a probe, and adjusts the window to the measured speed. */
  handleReply(now: number): void {
    if (this.pendingReplies === 0) return;
    this.hasReplied = true;
    // A late reply to an expired probe says nothing about the probes that are still waiting.
    const probe = this.pendingReplies-- > this.probes.length ? undefined : this.probes.shift();
    if (!probe) return;
    const delay = Math.max(1, now - probe.sentAt);
    this.minDelay = Math.min(this.minDelay, delay);
    const idealWindow = (probe.bytesAhead / delay) * (Math.min(this.minDelay, 2 * QUEUE_MS) + QUEUE_MS);
    // Grow the window only a little beyond what has been tested, because a small burst can pass quickly through a slow
    // connection.
    this.window = Math.max(
      MIN_WINDOW_BYTES,
      Math.min(idealWindow, MAX_WINDOW_BYTES, Math.max(this.window, 1.5 * probe.bytesAhead)),
    );
  }

  private get inFlight(): number {
    return this.probes.reduce((sum, { bytes }) => sum + bytes, this.bytesSinceProbe);
  }
}
