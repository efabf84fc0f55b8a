import { Tinypool } from 'tinypool';
import { InputError } from '../formats/input-error.js';

/** Threads that each run the default export of a module. */
export class Workers<Job, Answer> {
  private readonly pool: Tinypool;
  /** What fails each job that is under way. */
  private readonly pending = new Set<(error: unknown) => void>();
  /** Set once a thread has ended by itself. The pool does not notice that, and would wait for it for ever. */
  private loss: InputError | undefined;
  private stopped = false;

  constructor(
    module: URL,
    readonly count: number,
  ) {
    this.pool = new Tinypool({ filename: module.href, minThreads: count, maxThreads: count });
    for (const thread of this.pool.threads) {
      thread.on('exit', () => {
        this.loss = new InputError('a worker thread ended early. Does a module of your own call process.exit?');
        for (const fail of this.pending) fail(this.loss);
      });
    }
  }

  /** After `stop` it never settles, so a loop that feeds the workers ends there. */
  run(job: Job): Promise<Answer> {
    return new Promise((resolve, reject) => {
      // A pool that has been destroyed would start a new thread for the job, and keep the process alive.
      if (this.stopped) return;
      if (this.loss) throw this.loss;
      const fail = (error: unknown): void => {
        // An error loses its class on the way between threads, but its stack still begins with the name.
        const isInput = error instanceof Error && error.stack?.startsWith('InputError');
        if (this.pending.delete(fail)) reject(isInput ? new InputError(error.message) : error);
      };
      this.pending.add(fail);
      this.pool.run(job).then((answer) => this.pending.delete(fail) && resolve(answer), fail);
    });
  }

  /** Ends the threads, even in the middle of a job. */
  async stop(): Promise<void> {
    this.stopped = true;
    this.pending.clear();
    const destroyed = this.pool.destroy();
    if (!this.loss) await destroyed;
  }
}
