import { createHash } from 'node:crypto';
import { readFileSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { tryTo } from '../files/file-error.js';
import { InputError, messageOf } from '../formats/input-error.js';
import { isModulePath } from '../formats/run-options.js';
import { digestOf } from './digest.js';

/** A module may import rtsim itself, which is no part of its version. */
const OURS = fileURLToPath(new URL('..', import.meta.url));

/** One version of someone's own algorithm. */
export interface Module {
  readonly source: Buffer;
  /** Stands for the files that it imports, at any depth and wherever they lie. Empty if there are none. */
  readonly imported: string;
  /** A digest of both. */
  readonly id: string;
}

/** Those of these algorithms that are modules. */
export async function readModules(ids: readonly string[]): Promise<Map<string, Module>> {
  const modules = new Map<string, Module>();
  for (const id of ids.filter(isModulePath)) modules.set(id, await readModule(id));
  return modules;
}

async function readModule(path: string): Promise<Module> {
  const read = (file: string): Buffer => tryTo('read', file, () => readFileSync(file));
  const source = read(path);
  const own = realpathSync(path);
  const imported = (await filesLoadedBy(path))
    .filter((file) => file !== own && !file.startsWith(OURS))
    .map((file) => `${basename(file)} ${createHash('sha256').update(read(file)).digest('hex')}`)
    .sort()
    .join();
  return { source, imported, id: digestOf(createHash('sha256').update(source).update(imported)) };
}

/** Only Node can tell where an import leads, so a thread of its own loads the module, and watches. */
async function filesLoadedBy(path: string): Promise<string[]> {
  // What the module prints as it loads has been seen once already.
  const worker = new Worker(new URL('./imports-worker.js', import.meta.url), {
    workerData: path,
    stdout: true,
    stderr: true,
  });
  try {
    return await new Promise<string[]>((resolve, reject) => {
      const fail = (cause: string): void =>
        reject(new InputError(`${path} failed to load in a worker thread: ${cause}`));
      worker.on('message', resolve);
      worker.on('error', (error) => fail(messageOf(error)));
      worker.on('exit', () => fail('it ended the thread. Does it call process.exit?'));
    });
  } finally {
    await worker.terminate();
  }
}
