import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, quote } from '../../../formats/input-error.js';
import { withFileErrors } from '../../../system/files/file-error.js';
import { listBundledLevels, resolveLevelPath } from '../../../system/files/load-level.js';
import { isMapNamed, MOVING_AI_URL, PAPER_MAPS } from './paper-protocol.js';

/** A level, map or scenario file to run. */
export interface BenchSource {
  /** A path relative to the working directory (or an absolute one), or the name of a bundled level. */
  readonly path: string;
  /**
   * True if the file was found in a folder rather than named by the user. Such a file is skipped if it cannot be read
   * as a level.
   */
  readonly isFromFolder: boolean;
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

function listFilesRecursively(folder: string): string[] {
  const entries = withFileErrors('read', folder, () => readdirSync(folder, { withFileTypes: true }));
  return entries
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) =>
      entry.isDirectory() ? listFilesRecursively(join(folder, entry.name)) : [join(folder, entry.name)],
    );
}

/** Lists all files under the folders given with `--maps`. */
export function findMapFiles(folders: readonly string[]): string[] {
  return folders.flatMap((folder) => {
    if (!isFolder(folder)) throw new InputError(`--maps: there is no folder called ${quote(folder)}.`);
    return listFilesRecursively(folder);
  });
}

const MAPS = { description: 'maps', extension: /\.(txt|map)$/i };
const SCENARIOS = { description: 'scenarios', extension: /\.scen$/i };
/**
 * These have the lowest priority in a folder, because an existing results file can only be resumed with the same
 * sources that it began with.
 */
const LAYOUTS = { description: '.lay and .vw files', extension: /\.(lay|vw)$/i };

/**
 * Expands the arguments to a list of files. A folder contributes only one kind of file: the first that it contains, in
 * order of priority.
 */
export function findSources(
  args: readonly string[],
  scenariosFirst: boolean,
  onWarning: (message: string) => void,
): BenchSource[] {
  const kinds = scenariosFirst ? [SCENARIOS, MAPS, LAYOUTS] : [MAPS, SCENARIOS, LAYOUTS];
  return args.flatMap((arg): BenchSource[] => {
    if (!existsSync(arg) && /^(\.[\\/])?levels[\\/]?$/.test(arg)) {
      return listBundledLevels().map((path) => ({ path, isFromFolder: false }));
    }
    if (!isFolder(arg)) return [{ path: arg, isFromFolder: false }];
    const files = listFilesRecursively(arg);
    const [chosen, ...skipped] = kinds.filter(({ extension }) => files.some((file) => extension.test(file)));
    if (!chosen) throw new InputError(`${arg} has no .txt, .map, .scen, .lay or .vw files.`);
    for (const { description } of skipped)
      onWarning(`${arg}: using its ${chosen.description}. To run its ${description}, name them.`);
    return files.filter((file) => chosen.extension.test(file)).map((path) => ({ path, isFromFolder: true }));
  });
}

/**
 * Finds the paper's maps among the given files and folders. Warns about those that are missing, and throws if all are.
 */
export function findPaperSources(args: readonly string[], onWarning: (message: string) => void): BenchSource[] {
  const files = args.flatMap((arg) => (isFolder(arg) ? listFilesRecursively(arg) : [resolveLevelPath(arg)]));
  const findPath = (name: string): string | undefined => files.find((file) => isMapNamed(file, name));
  const paths = Object.values(PAPER_MAPS).flatMap((names) => names.flatMap((name) => findPath(name) ?? []));
  const missing = Object.entries(PAPER_MAPS)
    .map(([set, names]) => [set, names.filter((name) => !findPath(name))] as const)
    .filter(([, names]) => names.length > 0)
    .map(([set, names]) => `${names.join(', ')} (${set})`);
  const message = `these maps of the paper are missing: ${missing.join('; ')}. They are at ${MOVING_AI_URL}`;
  if (paths.length === 0) throw new InputError(message);
  if (missing.length > 0) onWarning(message);
  return paths.map((path) => ({ path, isFromFolder: false }));
}
