import { Worker } from 'node:worker_threads';
import { formatNumber } from '../../formats/format-numbers.js';
import type { GuardSettings } from '../../run/move-guard.js';
import { MoveHeartbeat, type PendingMove } from '../../run/move-heartbeat.js';
import { isDebugging } from './time-limit.js';

const CHECKS_PER_SECOND = 4;
const WARNING_SECONDS = 3;
/** How long after its time limit a move must still be running for the process to be killed. */
const KILL_SECONDS = 5;

interface Watched {
  readonly heartbeat: MoveHeartbeat;
  beat: number;
  /** Time is counted in checks, so that it does not pass while the process is suspended. */
  checks: number;
}

/** Watches agents that run in other threads, and warns once for each agent that takes long over one move. */
export class MoveMonitor {
  private readonly watched: Watched[] = [];
  private readonly warned = new Set<string>();
  private readonly timer = setInterval(() => this.check(), 1000 / CHECKS_PER_SECOND);

  constructor(
    private readonly timeout: number | undefined,
    private readonly warn: (line: string) => void,
  ) {}

  /** Returns the settings for the `MoveGuard`s of one thread. */
  watch(heartbeat = new MoveHeartbeat()): GuardSettings {
    this.watched.push({ heartbeat, beat: 0, checks: 0 });
    return { heartbeat: heartbeat.buffer, timeout: this.timeout };
  }

  close(): void {
    clearInterval(this.timer);
  }

  private check(): void {
    if (isDebugging()) return;
    for (const watched of this.watched) {
      const { pending } = watched.heartbeat;
      if (!pending) continue;
      watched.checks = pending.beat === watched.beat ? watched.checks + 1 : 0;
      watched.beat = pending.beat;
      this.report(pending, watched.checks / CHECKS_PER_SECOND);
    }
  }

  private report({ agent, where, move, trial }: PendingMove, seconds: number): void {
    const { timeout, warned } = this;
    const ofTrial = trial > 1 ? ` of trial ${trial}` : '';
    const stuck = `${agent} has spent ${Math.floor(seconds)} s on move ${formatNumber(move)}${ofTrial} in ${where}.`;
    if (timeout !== undefined && seconds >= timeout + KILL_SECONDS) {
      // Node cannot interrupt a system call, such as that of execSync, and even process.exit would wait for it.
      this.warn(`rtsim: ${stuck} It is blocked in a call that cannot be interrupted, so rtsim is killing itself.`);
      process.kill(process.pid, 'SIGKILL');
    }
    if (seconds < WARNING_SECONDS || warned.has(agent)) return;
    warned.add(agent);
    const advice =
      timeout === undefined
        ? 'Ctrl-C stops it, and --move-timeout SECONDS sets a limit.'
        : `The limit is ${timeout} s.`;
    this.warn(`rtsim: warning: ${stuck} ${advice}`);
  }
}

/** For agents that run in this thread: starts a monitor in another, which lasts until the process ends. */
export function monitorThisThread(timeout: number | undefined): GuardSettings {
  const settings = { heartbeat: new MoveHeartbeat().buffer, timeout };
  new Worker(new URL('./move-monitor-worker.js', import.meta.url), { workerData: settings }).unref();
  return settings;
}
