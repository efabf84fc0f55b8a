import type { ResourceLimits } from 'node:worker_threads';
import type { Tinypool } from 'tinypool';
import { InputError } from '../formats/input-error.js';

/** A pool of worker threads that run jobs by calling the default export of a module. */
export class WorkerPool<Job, Result> {
  private readonly pool: Promise<Tinypool>;
  /** For each job in progress, the function that rejects it. */
  private readonly pending = new Set<(error: unknown) => void>();
  /** Set once a thread has exited by itself. Tinypool does not notice that, and would wait for the thread for ever. */
  private threadExitError: InputError | undefined;
  private stopped = false;

  constructor(
    module: URL,
    readonly count: number,
    private readonly resourceLimits?: ResourceLimits,
  ) {
    this.pool = this.start(module);
  }

  /**
   * Starts the threads. Tinypool is imported only here, because `play` loads the editor's code but seldom opens the
   * editor.
   */
  private async start(module: URL): Promise<Tinypool> {
    const { Tinypool } = await import('tinypool');
    const { count, resourceLimits } = this;
    const pool = new Tinypool({ filename: module.href, minThreads: count, maxThreads: count, resourceLimits });
    for (const thread of pool.threads) {
      thread.on('exit', () => {
        this.threadExitError = new InputError(
          'a worker thread ended early. Does a module of your own call process.exit?',
        );
        for (const fail of this.pending) fail(this.threadExitError);
      });
    }
    return pool;
  }

  /**
   * Runs a job on a worker thread. After `stop`, the promise never settles, which ends any loop that is feeding jobs to
   * the pool.
   */
  run(job: Job): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.stopped) return;
      if (this.threadExitError) throw this.threadExitError;
      const fail = (error: unknown): void => {
        // An error loses its class when it is sent between threads, but its stack still begins with its name.
        const isInputError = error instanceof Error && error.stack?.startsWith('InputError');
        if (this.pending.delete(fail)) reject(isInputError ? new InputError(error.message) : error);
      };
      this.pending.add(fail);
      // Check `stopped` again: a destroyed pool would start a new thread for the job, which would keep the process
      // alive.
      this.pool
        .then((pool) => (this.stopped ? undefined : pool.run(job)))
        .then((result) => this.pending.delete(fail) && resolve(result), fail);
    });
  }

  /** Ends the threads, even in the middle of a job. */
  async stop(): Promise<void> {
    this.stopped = true;
    this.pending.clear();
    const destroyed = (await this.pool).destroy();
    if (!this.threadExitError) await destroyed;
  }
}
