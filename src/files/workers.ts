import { Tinypool } from 'tinypool';
import { InputError } from '../formats/input-error.js';

/** Threads that each run the default export of a module. */
export class Workers<Job, Answer> {
  private readonly pool: Tinypool;

  constructor(
    module: URL,
    readonly count: number,
  ) {
    this.pool = new Tinypool({ filename: module.href, minThreads: count, maxThreads: count });
  }

  async run(job: Job): Promise<Answer> {
    try {
      return await this.pool.run(job);
    } catch (error) {
      // An error loses its class on the way between threads, but its stack still begins with the name.
      throw error instanceof Error && error.stack?.startsWith('InputError') ? new InputError(error.message) : error;
    }
  }

  /** Ends the threads, even in the middle of a job. */
  stop(): Promise<void> {
    return this.pool.destroy();
  }
}
