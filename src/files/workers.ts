import type { ResourceLimits } from 'node:worker_threads';
import type { Tinypool } from 'tinypool';
import { InputError } from '../formats/input-error.js';

/** Threads that each run the default export of a module. */
export class Workers<Job, Answer> {
  private readonly pool: Promise<Tinypool>;
  /** What fails each job that is under way. */
  private readonly pending = new Set<(error: unknown) => void>();
  /** Set once a thread has ended by itself. The pool does not notice that, and would wait for it for ever. */
  private loss: InputError | undefined;
  private stopped = false;

  constructor(
    module: URL,
    readonly count: number,
    private readonly resourceLimits?: ResourceLimits,
  ) {
    this.pool = this.start(module);
  }

  /** The library is loaded only now, since `play` has the editor at hand but seldom opens it. */
  private async start(module: URL): Promise<Tinypool> {
    const { Tinypool } = await import('tinypool');
    const { count, resourceLimits } = this;
    const pool = new Tinypool({ filename: module.href, minThreads: count, maxThreads: count, resourceLimits });
    for (const thread of pool.threads) {
      thread.on('exit', () => {
        this.loss = new InputError('a worker thread ended early. Does a module of your own call process.exit?');
        for (const fail of this.pending) fail(this.loss);
      });
    }
    return pool;
  }

  /** After `stop` it never settles, so a loop that feeds the workers ends there. */
  run(job: Job): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (this.stopped) return;
      if (this.loss) throw this.loss;
      const fail = (error: unknown): void => {
        // An error loses its class on the way between threads, but its stack still begins with the name.
        const isInput = error instanceof Error && error.stack?.startsWith('InputError');
        if (this.pending.delete(fail)) reject(isInput ? new InputError(error.message) : error);
      };
      this.pending.add(fail);
      // A pool that has been destroyed would start a new thread for the job, and keep the process alive.
      this.pool
        .then((pool) => (this.stopped ? undefined : pool.run(job)))
        .then((answer) => this.pending.delete(fail) && resolve(answer), fail);
    });
  }

  /** Ends the threads, even in the middle of a job. */
  async stop(): Promise<void> {
    this.stopped = true;
    this.pending.clear();
    const destroyed = (await this.pool).destroy();
    if (!this.loss) await destroyed;
  }
}
