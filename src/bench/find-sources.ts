import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { tryTo } from '../files/file-error.js';
import { bundledNames, findLevel } from '../files/levels.js';
import { InputError } from '../formats/input-error.js';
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

function filesUnder(folder: string): string[] {
  const entries = tryTo('read', folder, () => readdirSync(folder, { withFileTypes: true }));
  return entries
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(join(folder, entry.name)) : [join(folder, entry.name)]));
}

/** The files that the arguments name. A folder gives its levels and maps or, if it has none, its scenarios. */
export function findSources(args: readonly string[], report: (note: string) => void): Source[] {
  return args.flatMap((arg): Source[] => {
    if (!existsSync(arg) && /^(\.[\\/])?levels[\\/]?$/.test(arg)) {
      return bundledNames().map((path) => ({ path, found: false }));
    }
    if (!isFolder(arg)) return [{ path: arg, found: false }];
    const files = filesUnder(arg);
    const [maps, scenarios] = [/\.(txt|map)$/i, /\.scen$/i].map((ending) => files.filter((file) => ending.test(file)));
    if (maps.length + scenarios.length === 0) throw new InputError(`${arg} has no .txt, .map or .scen files.`);
    if (maps.length > 0 && scenarios.length > 0) report(`${arg}: taking its maps. To run its scenarios, name them.`);
    return (maps.length > 0 ? maps : scenarios).map((path) => ({ path, found: true }));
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
