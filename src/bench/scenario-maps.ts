import { basename, dirname, join, resolve } from 'node:path';
import { loadLevel } from '../files/levels.js';
import type { Glyphs } from '../formats/glyph-roles.js';
import { InputError } from '../formats/input-error.js';
import type { Level } from '../formats/level.js';
import type { ScenarioRow } from '../formats/scenario.js';
import { isFile } from './find-sources.js';

/** Finds the map that a scenario's row names: under `--maps`, then near the scenario, then among the sources. */
export class ScenarioMaps {
  private readonly loaded = new Map<string, Level | InputError>();
  private readonly found = new Map<string, Level | InputError>();

  constructor(
    private readonly offered: readonly string[],
    private readonly sources: readonly string[],
    private readonly glyphs: Glyphs | undefined,
  ) {}

  mapOf(scenario: string, row: ScenarioRow): Level {
    return once(this.found, JSON.stringify([scenario, row.map, row.size]), () => this.find(scenario, row));
  }

  private find(scenario: string, { map, size }: ScenarioRow): Level {
    const named = map.replaceAll('\\', '/');
    const folder = dirname(scenario);
    const near = [join(folder, basename(named)), scenario.replace(/\.scen$/i, ''), join(folder, named), named];
    const isNamed = (path: string): boolean => basename(path).toLowerCase() === basename(named).toLowerCase();
    const choices = [this.offered.filter(isNamed), ...near.map((path) => [path]), this.sources.filter(isNamed)];
    let misfit: Level | undefined;
    for (const paths of choices) {
      const levels = paths
        .filter((path) => path !== scenario && isFile(path))
        .map((path) => once(this.loaded, path, () => loadLevel(path, { glyphs: this.glyphs })));
      const fitting = levels.filter(({ grid }) => !size || (grid.width === size[0] && grid.height === size[1]));
      if (fitting.length > 0) return closest(fitting, named);
      misfit ??= levels[0];
    }
    if (!misfit) {
      throw new InputError(`cannot find the map ${map}. Put it beside the scenario, or give its folder with --maps.`);
    }
    const { file, grid } = misfit;
    throw new InputError(`the row is for ${size?.join(' x ')}, but ${file} is ${grid.width} x ${grid.height}.`);
  }
}

/** Of several maps of one name, the one whose folders agree best with those that the row names. */
function closest(levels: readonly Level[], named: string): Level {
  const wanted = named.split('/').reverse();
  const agreement = ({ file }: Level): number => {
    const parts = resolve(file).split(/[\\/]/).reverse();
    return [...wanted, null].findIndex((part, i) => part !== parts[i]);
  };
  const most = Math.max(...levels.map(agreement));
  const [first, ...others] = levels.filter((level) => agreement(level) === most);
  const rival = others.find(
    ({ grid }) => grid.width !== first.grid.width || Buffer.compare(grid.walls, first.grid.walls) !== 0,
  );
  if (!rival) return first;
  throw new InputError(`the map could be ${first.file} or ${rival.file}, which differ. Give one folder with --maps.`);
}

/** Remembers a refusal too, since thousands of rows may name one map. */
function once(memory: Map<string, Level | InputError>, key: string, work: () => Level): Level {
  const known = memory.get(key);
  if (known instanceof InputError) throw known;
  try {
    const level = known ?? work();
    memory.set(key, level);
    return level;
  } catch (error) {
    if (error instanceof InputError) memory.set(key, error);
    throw error;
  }
}
