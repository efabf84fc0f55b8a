import type { ResourceLimits } from 'node:worker_threads';
import type { Tinypool } from 'tinypool';
import { InputError } from '../formats/input-error.js';
import type { JobReply } from './job-handler.js';

/** A pool of worker threads that run jobs. Each calls the default export of a module, made by `createJobHandler`. */
export class WorkerPool<Job, Result> {
  private readonly pool: Promise<Tinypool>;
  /** For each job in progress, the function that rejects it. */
  private readonly pending = new Set<(error: unknown) => void>();
  /** Set once a thread has exited by itself. Tinypool does not notice that, and would wait for the thread for ever. */
  private threadExitError: InputError | undefined;
  private stopped = false;

  constructor(
    private readonly module: URL,
    readonly count: number,
    private readonly resourceLimits?: ResourceLimits,
  ) {
    this.pool = this.start();
  }

  /**
   * Starts the threads. Tinypool is imported only here, because `play` loads the editor's code but seldom opens the
   * editor.
   */
  private async start(): Promise<Tinypool> {
    const { Tinypool } = await import('tinypool');
    const { count, resourceLimits } = this;
    const pool = new Tinypool({ filename: this.module.href, minThreads: count, maxThreads: count, resourceLimits });
    for (const thread of pool.threads) {
      thread.on('exit', () => {
        this.threadExitError = new InputError(
          'a worker thread ended early. Does one of your modules call process.exit?',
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
        if (this.pending.delete(fail)) reject(error);
      };
      const settle = (reply: JobReply<Result>): void => {
        if ('inputError' in reply) fail(new InputError(reply.inputError));
        else if (this.pending.delete(fail)) resolve(reply.result);
      };
      this.pending.add(fail);
      // Check `stopped` again: a destroyed pool would start a new thread for the job, which would keep the process
      // alive.
      this.pool.then((pool) => (this.stopped ? undefined : pool.run(job).then(settle))).catch(fail);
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
