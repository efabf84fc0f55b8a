import { resolve } from 'node:path';
import { InputError } from '../../../formats/input-error.js';
import type { ResultRow } from '../../../formats/results/result-row.js';
import { findBundledLevel, listBundledLevels, resolveLevelPath } from '../../../system/files/load-level.js';
import { readResults } from '../../../system/files/read-results.js';
import { resultsFormatsFor } from '../results/results-format.js';
import { type BenchMap, type BenchPlan, countRuns } from './bench-plan.js';

/**
 * The levels that every release has bundled. Do not add to this list: any other bundled level may be newer than a
 * results file.
 */
const ORIGINAL_LEVELS = 'bay bottle caves detour fig12 fig2a fig2b jar lure maze sink u-trap'.split(' ');
/** Enough bytes for the header and one row. */
const FIRST_ROW_BYTES = 2 ** 16;

/**
 * Adapts a plan so that it can resume the results file at `path`. `bench levels` runs every bundled level, so a file
 * begun by an older release may lack the newer ones. This looks for newer levels whose removal makes the plan match the
 * file's digest, and returns the plan unchanged if there are none. Levels named in `args` are never removed.
 */
export async function planForResuming(plan: BenchPlan, args: readonly string[], path: string): Promise<BenchPlan> {
  const newer = listBundledLevels()
    .filter((name) => !ORIGINAL_LEVELS.includes(name))
    .map(findBundledLevel);
  const removable = plan.maps.filter(
    (map) => !args.includes(map.path) && newer.includes(resolve(resolveLevelPath(map.path))),
  );
  const row = removable.length > 0 ? await readFirstRow(path) : undefined;
  if (row?.runs === undefined) return plan;
  // Each level is one case, so the difference in runs gives the number of levels to remove.
  for (const removed of combinations(removable, (plan.runs - row.runs) / plan.configs.length)) {
    const maps = plan.maps.filter((map) => !removed.includes(map));
    const earlierPlan = { ...plan, arenas: maps, runs: countRuns(maps, plan.configs) };
    if (resultsFormatsFor(earlierPlan).some(({ digest }) => digest === row.experiment)) return earlierPlan;
  }
  return plan;
}

/** Returns undefined if the file cannot be read. The error is reported later, when the file is opened for writing. */
async function readFirstRow(path: string): Promise<ResultRow | undefined> {
  let first: ResultRow | undefined;
  const onRow = (row: ResultRow): void => {
    first ??= { ...row };
  };
  try {
    await readResults(path, onRow, { length: FIRST_ROW_BYTES });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return first;
}

/** Yields every way to choose `count` of the maps. */
function* combinations(maps: readonly BenchMap[], count: number): Generator<BenchMap[]> {
  if (count === 0) yield [];
  for (let i = 0; count >= 1 && i + count <= maps.length; i++) {
    for (const rest of combinations(maps.slice(i + 1), count - 1)) yield [maps[i], ...rest];
  }
}
