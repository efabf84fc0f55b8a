import { createHash } from 'node:crypto';
import { readFileSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { tryTo } from '../files/file-error.js';
import { isAlgorithmFile, isRecording } from '../formats/run-options.js';
import { splitTuning } from '../formats/tuning.js';
import { digestOf } from './digest.js';
import { inOwnThread } from './own-thread.js';

/** A module may import rtsim itself, which is no part of its version. */
const OURS = fileURLToPath(new URL('..', import.meta.url));

/** One version of someone's own algorithm, or of a recorded path. */
export interface Module {
  readonly source: Buffer;
  /** Stands for the files that it imports, at any depth and wherever they lie. Empty if there are none. */
  readonly imported: string;
  /** A digest of both. */
  readonly id: string;
}

/** Those of these algorithms that come from files. */
export async function readModules(ids: readonly string[]): Promise<Map<string, Module>> {
  const modules = new Map<string, Module>();
  const byPath = new Map<string, Module>();
  for (const id of ids.filter(isAlgorithmFile)) {
    const path = splitTuning(id).name;
    const module = byPath.get(path) ?? (await readModule(path));
    byPath.set(path, module);
    modules.set(id, module);
  }
  return modules;
}

async function readModule(path: string): Promise<Module> {
  const read = (file: string): Buffer => tryTo('read', file, () => readFileSync(file));
  const source = read(path);
  const own = realpathSync(path);
  const imported = (isRecording(path) ? [] : await filesLoadedBy(path))
    .filter((file) => file !== own && !file.startsWith(OURS))
    .map((file) => `${basename(file)} ${createHash('sha256').update(read(file)).digest('hex')}`)
    .sort()
    .join();
  return { source, imported, id: digestOf(createHash('sha256').update(source).update(imported)) };
}

/** Only Node can tell where an import leads, so a thread of its own loads the module, and watches. */
function filesLoadedBy(path: string): Promise<string[]> {
  // What the module prints as it loads has been seen once already.
  return inOwnThread(new URL('./imports-worker.js', import.meta.url), path, { module: path, quiet: true });
}
