/** A slice of work that should return by about `deadline`, in `performance.now()` time. */
export type ScheduledJob = (deadline: number) => void;

/** The time that all ready jobs share before the event loop can handle keys and sockets again. */
const TURN_MS = 8;

const ready = new Set<ScheduledJob>();
const timers = new Map<ScheduledJob, ReturnType<typeof setTimeout>>();
let isTurnScheduled = false;

/**
 * Runs a job once after `delay` ms, replacing any pending run of it. Jobs that are ready together split one time slice,
 * so that none can starve the others.
 */
export function schedule(job: ScheduledJob, delay = 0): void {
  unschedule(job);
  if (delay > 0) {
    timers.set(job, setTimeout(schedule, delay, job));
    return;
  }
  ready.add(job);
  // Browsers have no setImmediate.
  const { setImmediate: defer = setTimeout } = globalThis as { setImmediate?: (turn: () => void) => unknown };
  if (!isTurnScheduled) defer(runReadyJobs);
  isTurnScheduled = true;
}

export function unschedule(job: ScheduledJob): void {
  clearTimeout(timers.get(job));
  timers.delete(job);
  ready.delete(job);
}

function runReadyJobs(): void {
  isTurnScheduled = false;
  const jobs = [...ready];
  for (const job of jobs) if (ready.delete(job)) job(performance.now() + TURN_MS / jobs.length);
}
