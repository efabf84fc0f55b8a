/** Works until about `deadline` on the performance clock. */
export type Job = (deadline: number) => void;

/** All jobs together get this long before keys and sockets have their turn again. */
const TURN_MS = 8;

const ready = new Set<Job>();
const timers = new Map<Job, ReturnType<typeof setTimeout>>();
let turnIsDue = false;

/** Runs a job once, after `delay` ms. Jobs that are ready together share one turn, so none can hold up the rest. */
export function schedule(job: Job, delay = 0): void {
  unschedule(job);
  if (delay > 0) {
    timers.set(job, setTimeout(schedule, delay, job));
    return;
  }
  ready.add(job);
  // A browser has no setImmediate.
  const { setImmediate: soon = setTimeout } = globalThis as { setImmediate?: (turn: () => void) => unknown };
  if (!turnIsDue) soon(takeTurn);
  turnIsDue = true;
}

export function unschedule(job: Job): void {
  clearTimeout(timers.get(job));
  timers.delete(job);
  ready.delete(job);
}

function takeTurn(): void {
  turnIsDue = false;
  const jobs = [...ready];
  for (const job of jobs) if (ready.delete(job)) job(performance.now() + TURN_MS / jobs.length);
}
