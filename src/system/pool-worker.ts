import { InputError } from '../formats/input-error.js';

/** A job for a `WorkerPool` thread, with the URL of the module whose default export does it. */
export interface PoolRequest<Job> {
  readonly module: string;
  readonly job: Job;
}

/** An error loses its class when it is sent between threads, so an InputError is sent back as a value instead. */
export type PoolReply<Result> = { readonly result: Result } | { readonly inputError: string };

/** The entry point of every `WorkerPool` thread. */
export default async function runJob<Job, Result>({ module, job }: PoolRequest<Job>): Promise<PoolReply<Result>> {
  const { default: run }: { default: (job: Job) => Result | Promise<Result> } = await import(module);
  try {
    return { result: await run(job) };
  } catch (error) {
    if (error instanceof InputError) return { inputError: error.message };
    throw error;
  }
}
