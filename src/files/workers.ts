import { Tinypool } from 'tinypool';
import { InputError } from '../formats/input-error.js';

/** Threads that each run the default export of a module. */
export class Workers<Job, Answer> {
  private readonly pool: Tinypool;
  private stopped = false;

  constructor(
    module: URL,
    readonly count: number,
  ) {
    this.pool = new Tinypool({ filename: module.href, minThreads: count, maxThreads: count });
  }

  /** After `stop` it never settles, so a loop that feeds the workers ends there. */
  async run(job: Job): Promise<Answer> {
    try {
      // A pool that has been destroyed would start a new thread for the job, and keep the process alive.
      const answer = this.stopped ? undefined : await this.pool.run(job);
      if (!this.stopped) return answer;
    } catch (error) {
      // An error loses its class on the way between threads, but its stack still begins with the name.
      const isInput = error instanceof Error && error.stack?.startsWith('InputError');
      if (!this.stopped) throw isInput ? new InputError(error.message) : error;
    }
    return new Promise(() => {});
  }

  /** Ends the threads, even in the middle of a job. */
  stop(): Promise<void> {
    this.stopped = true;
    return this.pool.destroy();
  }
}
