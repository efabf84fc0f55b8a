import { Worker } from 'node:worker_threads';
import { errorMessage, InputError } from '../../../formats/input-error.js';

/**
 * Runs a script that loads a custom module in a new thread. Returns the script's first message, and then ends the
 * thread.
 */
export async function runInNewThread<Result>(
  script: URL,
  workerData: unknown,
  { module, quiet = false }: { module: string; quiet?: boolean },
): Promise<Result> {
  const worker = new Worker(script, { workerData, stdout: quiet, stderr: quiet });
  try {
    return await new Promise<Result>((resolve, reject) => {
      const fail = (cause: string): void => reject(new InputError(`${module} failed in a worker thread: ${cause}`));
      worker.on('message', resolve);
      worker.on('error', (error) => fail(errorMessage(error)));
      worker.on('exit', () => fail('it ended the thread. Does it call process.exit?'));
    });
  } finally {
    await worker.terminate();
  }
}
