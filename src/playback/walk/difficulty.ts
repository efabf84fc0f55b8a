import type { Direction } from '../../engine/world/moves.js';
import type { Level } from '../../formats/levels/level.js';
import { parseBuiltInAlgorithm } from '../../formats/options/run-options.js';
import { runTrials } from '../../run/run-trials.js';
import { createSetup } from '../../run/setup.js';

/** A server sorts the same levels for every viewer, so each level is measured only once. */
const difficultyCache = new WeakMap<Level, number>();

/** Which way to turn at a wall is luck, so a level is measured once with each of these directions tried first. */
const FIRST_DIRECTIONS: readonly Direction[] = ['up', 'right', 'down', 'left'];

/**
 * Returns the mean cost of Repeated A* on a level. That algorithm walks as a careful person would: it remembers every
 * wall, and takes the shortest way that may still be open. The optimal cost would miss the dead ends that the fog hides,
 * and a real-time algorithm's cost would count circling that no person does.
 */
function measureDifficulty(level: Level): number {
  const cached = difficultyCache.get(level);
  if (cached !== undefined) return cached;
  const algorithms = [parseBuiltInAlgorithm('astar')];
  let total = 0;
  for (const i of FIRST_DIRECTIONS.keys()) {
    const ties = [...FIRST_DIRECTIONS.slice(i), ...FIRST_DIRECTIONS.slice(0, i)];
    const [firstTrial] = runTrials(createSetup(level, { algorithms, ties }), false);
    total += firstTrial.cost;
  }
  const mean = total / FIRST_DIRECTIONS.length;
  difficultyCache.set(level, mean);
  return mean;
}

/** Returns the levels from the easiest to walk to the hardest. Levels of equal difficulty keep their order. */
export function sortByDifficulty(levels: readonly Level[]): Level[] {
  return levels.toSorted((a, b) => measureDifficulty(a) - measureDifficulty(b));
}
