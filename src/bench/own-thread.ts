import { Worker } from 'node:worker_threads';
import { InputError, messageOf } from '../formats/input-error.js';

/** Runs a script that loads someone's module in a new thread, and ends the thread at its first message. */
export async function inOwnThread<Answer>(
  script: URL,
  workerData: unknown,
  { module, quiet = false }: { module: string; quiet?: boolean },
): Promise<Answer> {
  const worker = new Worker(script, { workerData, stdout: quiet, stderr: quiet });
  try {
    return await new Promise<Answer>((resolve, reject) => {
      const fail = (cause: string): void => reject(new InputError(`${module} failed in a worker thread: ${cause}`));
      worker.on('message', resolve);
      worker.on('error', (error) => fail(messageOf(error)));
      worker.on('exit', () => fail('it ended the thread. Does it call process.exit?'));
    });
  } finally {
    await worker.terminate();
  }
}
