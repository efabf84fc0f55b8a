import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../../formats/input-error.js';
import type { GlyphRoles } from '../../../formats/levels/grid/glyph-roles.js';
import type { Level } from '../../../formats/levels/level.js';
import type { ScenarioRow } from '../../../formats/levels/scenario.js';
import { loadLevel } from '../../../system/files/load-level.js';
import { isFile } from './find-sources.js';

/**
 * Finds the map that a scenario row refers to. It looks under the `--maps` folders, then near the scenario file, then
 * among the other sources.
 */
export class ScenarioMapFinder {
  private readonly loaded = new Map<string, Level | InputError>();
  private readonly found = new Map<string, Level | InputError>();

  constructor(
    private readonly mapFiles: readonly string[],
    private readonly sources: readonly string[],
    private readonly glyphs: GlyphRoles | undefined,
  ) {}

  getMap(scenario: string, row: ScenarioRow): Level {
    return memoize(this.found, JSON.stringify([scenario, row.map, row.size]), () => this.find(scenario, row));
  }

  private find(scenario: string, { map, size }: ScenarioRow): Level {
    const mapPath = map.replaceAll('\\', '/');
    const folder = dirname(scenario);
    const nearbyPaths = [
      join(folder, basename(mapPath)),
      scenario.replace(/\.scen$/i, ''),
      join(folder, mapPath),
      mapPath,
    ];
    const hasSameName = (path: string): boolean => basename(path).toLowerCase() === basename(mapPath).toLowerCase();
    const candidateGroups = [
      this.mapFiles.filter(hasSameName),
      ...nearbyPaths.map((path) => [path]),
      this.sources.filter(hasSameName),
    ];
    let wrongSizeMap: Level | undefined;
    for (const paths of candidateGroups) {
      const levels = paths
        .filter((path) => path !== scenario && isFile(path))
        .map((path) => memoize(this.loaded, path, () => loadLevel(path, { glyphs: this.glyphs })));
      const rightSize = levels.filter(({ grid }) => !size || (grid.width === size[0] && grid.height === size[1]));
      if (rightSize.length > 0) return pickClosestMatch(rightSize, mapPath);
      wrongSizeMap ??= levels[0];
    }
    if (!wrongSizeMap) {
      throw new InputError(`cannot find the map ${map}. Put it beside the scenario, or give its folder with --maps.`);
    }
    const { file, grid } = wrongSizeMap;
    throw new InputError(`the row is for ${size?.join(' x ')}, but ${file} is ${grid.width} x ${grid.height}.`);
  }
}

/**
 * Among maps with the same file name, picks the one whose folders best match the path in the row. Throws if different
 * maps match equally well.
 */
function pickClosestMatch(levels: readonly Level[], mapPath: string): Level {
  const wanted = mapPath.split('/').reverse();
  const matchLength = ({ file }: Level): number => {
    const parts = resolve(file).split(/[\\/]/).reverse();
    return [...wanted, null].findIndex((part, i) => part !== parts[i]);
  };
  const bestLength = Math.max(...levels.map(matchLength));
  const [first, ...others] = levels.filter((level) => matchLength(level) === bestLength);
  const conflicting = others.find(
    ({ grid }) => grid.width !== first.grid.width || Buffer.compare(grid.walls, first.grid.walls) !== 0,
  );
  if (!conflicting) return first;
  throw new InputError(
    `the map could be ${first.file} or ${conflicting.file}, which differ. Give one folder with --maps.`,
  );
}

/** Caches the result of `load`. Errors are cached too, because thousands of rows may refer to the same map. */
function memoize(cache: Map<string, Level | InputError>, key: string, load: () => Level): Level {
  const cached = cache.get(key);
  if (cached instanceof InputError) throw cached;
  try {
    const level = cached ?? load();
    cache.set(key, level);
    return level;
  } catch (error) {
    if (error instanceof InputError) cache.set(key, error);
    throw error;
  }
}
