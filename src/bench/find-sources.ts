import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { tryTo } from '../files/file-error.js';
import { bundledNames, findLevel } from '../files/levels.js';
import { InputError, quote } from '../formats/input-error.js';
import { isMapNamed, MAP_SOURCE, PAPER_MAPS } from './paper-protocol.js';

export interface Source {
  /** What finds it again from the same folder. */
  readonly path: string;
  /** Whether it merely lay in a folder, so that it is passed over if it is no level. */
  readonly found: boolean;
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

function filesUnder(folder: string): string[] {
  const entries = tryTo('read', folder, () => readdirSync(folder, { withFileTypes: true }));
  return entries
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(join(folder, entry.name)) : [join(folder, entry.name)]));
}

/** The files under the folders of `--maps`. */
export function findMaps(folders: readonly string[]): string[] {
  return folders.flatMap((folder) => {
    if (!isFolder(folder)) throw new InputError(`--maps: there is no folder called ${quote(folder)}.`);
    return filesUnder(folder);
  });
}

const MAPS = { what: 'maps', ending: /\.(txt|map)$/i };
const SCENARIOS = { what: 'scenarios', ending: /\.scen$/i };
/** A folder gives these last, because a stored experiment can only go on with the sources that it began with. */
const LAYOUTS = { what: '.lay and .vw files', ending: /\.(lay|vw)$/i };

/** The files that the arguments name. A folder gives the first kind of file that it has. */
export function findSources(
  args: readonly string[],
  scenariosFirst: boolean,
  report: (note: string) => void,
): Source[] {
  const kinds = scenariosFirst ? [SCENARIOS, MAPS, LAYOUTS] : [MAPS, SCENARIOS, LAYOUTS];
  return args.flatMap((arg): Source[] => {
    if (!existsSync(arg) && /^(\.[\\/])?levels[\\/]?$/.test(arg)) {
      return bundledNames().map((path) => ({ path, found: false }));
    }
    if (!isFolder(arg)) return [{ path: arg, found: false }];
    const files = filesUnder(arg);
    const [taken, ...left] = kinds.filter(({ ending }) => files.some((file) => ending.test(file)));
    if (!taken) throw new InputError(`${arg} has no .txt, .map, .scen, .lay or .vw files.`);
    for (const { what } of left) report(`${arg}: taking its ${taken.what}. To run its ${what}, name them.`);
    return files.filter((file) => taken.ending.test(file)).map((path) => ({ path, found: true }));
  });
}

/** The paper's maps among the arguments and under them. Those that are missing are named. */
export function findPaperSources(args: readonly string[], report: (note: string) => void): Source[] {
  const files = args.flatMap((arg) => (isFolder(arg) ? filesUnder(arg) : [findLevel(arg)]));
  const pathOf = (name: string): string | undefined => files.find((file) => isMapNamed(file, name));
  const paths = Object.values(PAPER_MAPS).flatMap((names) => names.flatMap((name) => pathOf(name) ?? []));
  const missing = Object.entries(PAPER_MAPS)
    .map(([set, names]) => [set, names.filter((name) => !pathOf(name))] as const)
    .filter(([, names]) => names.length > 0)
    .map(([set, names]) => `${names.join(', ')} (${set})`);
  const note = `these maps of the paper are missing: ${missing.join('; ')}. They are at ${MAP_SOURCE}`;
  if (paths.length === 0) throw new InputError(note);
  if (missing.length > 0) report(note);
  return paths.map((path) => ({ path, found: false }));
}
