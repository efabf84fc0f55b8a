import { InputError } from '../formats/input-error.js';

/** An error loses its class when it is sent between threads, so an InputError is sent back as a value instead. */
export type JobReply<Result> = { readonly result: Result } | { readonly inputError: string };

/** Wraps a function that does one job. A module that a `WorkerPool` runs must export the result as its default. */
export function createJobHandler<Job, Result>(
  run: (job: Job) => Promise<Result>,
): (job: Job) => Promise<JobReply<Result>> {
  return async (job) => {
    try {
      return { result: await run(job) };
    } catch (error) {
      if (error instanceof InputError) return { inputError: error.message };
      throw error;
    }
  };
}
