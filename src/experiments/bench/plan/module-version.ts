import { createHash } from 'node:crypto';
import { readFileSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isAlgorithmFile, isRecordedPathFile } from '../../../formats/options/run-options.js';
import { splitTuning } from '../../../formats/options/tuning.js';
import { withFileErrors } from '../../../system/files/file-error.js';
import { isProgramFile } from '../../../system/programs/load-program.js';
import { formatDigest } from '../results/format-digest.js';
import { runInNewThread } from '../workers/run-in-new-thread.js';

/** A custom module may import rtsim itself. Those files do not count towards the module's version. */
const RTSIM_FOLDER = fileURLToPath(new URL('../../..', import.meta.url));

/** Identifies one version of a custom algorithm's module or program, or of a recorded path. */
export interface ModuleVersion {
  readonly source: Buffer;
  /**
   * The names and hashes of all files that it imports, directly or indirectly, without their folders. Empty if there
   * are none.
   */
  readonly importHashes: string;
  /** A digest of `source` and `importHashes`. */
  readonly id: string;
}

/** Reads the version of each of these algorithms that comes from a file. The result is keyed by algorithm id. */
export async function readModuleVersions(ids: readonly string[]): Promise<Map<string, ModuleVersion>> {
  const modules = new Map<string, ModuleVersion>();
  const byPath = new Map<string, ModuleVersion>();
  for (const id of ids.filter(isAlgorithmFile)) {
    const path = splitTuning(id).name;
    const module = byPath.get(path) ?? (await readModuleVersion(path));
    byPath.set(path, module);
    modules.set(id, module);
  }
  return modules;
}

async function readModuleVersion(path: string): Promise<ModuleVersion> {
  const read = (file: string): Buffer => withFileErrors('read', file, () => readFileSync(file));
  const source = read(path);
  const realPath = realpathSync(path);
  const importHashes = (isRecordedPathFile(path) || isProgramFile(path) ? [] : await listLoadedFiles(path))
    .filter((file) => file !== realPath && !file.startsWith(RTSIM_FOLDER))
    .map((file) => `${basename(file)} ${createHash('sha256').update(read(file)).digest('hex')}`)
    .sort()
    .join();
  return { source, importHashes, id: formatDigest(createHash('sha256').update(source).update(importHashes)) };
}

/**
 * Lists the files that a module imports. Only Node can resolve imports reliably, so this loads the module in a new
 * thread and records what is loaded.
 */
function listLoadedFiles(path: string): Promise<string[]> {
  // Its output is hidden, because the main thread has already shown whatever the module prints while loading.
  return runInNewThread(new URL('./imports-worker.js', import.meta.url), path, { module: path, quiet: true });
}
