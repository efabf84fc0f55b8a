/** The server pings a quiet client at least this often. */
export const PING_MS = 3000;
/** A client that has answered nothing for this long is taken to be absent. */
export const ABSENT_AFTER_MS = 10_000;
/** How long a probe waits for its answer. */
export const PROBE_MS = 3000;

/** Tracks whether a client still answers. If its network fails, the TCP connection can stay open for many minutes. */
export class Presence {
  isPresent = true;
  private readonly timer = setTimeout(() => this.set(false), ABSENT_AFTER_MS);
  private readonly probes = new Set<(answers: boolean) => void>();

  constructor(
    private readonly ping: () => void,
    private readonly onChange: (isPresent: boolean) => void,
  ) {}

  /** To be called whenever anything arrives from the client. */
  heard(): void {
    this.timer.refresh();
    this.set(true);
    for (const settle of this.probes) settle(true);
  }

  /** Pings the client, and says whether it answered in time. */
  probe(callback: (answers: boolean) => void): void {
    const timer = setTimeout(() => settle(false), this.isPresent ? PROBE_MS : 0);
    const settle = (answers: boolean): void => {
      clearTimeout(timer);
      this.probes.delete(settle);
      callback(answers);
    };
    this.probes.add(settle);
    this.ping();
  }

  /** Stops the timer. A probe in progress then times out. */
  close(): void {
    clearTimeout(this.timer);
  }

  private set(isPresent: boolean): void {
    if (isPresent === this.isPresent) return;
    this.isPresent = isPresent;
    this.onChange(isPresent);
  }
}
