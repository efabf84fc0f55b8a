// `bench levels` runs every bundled level, and a later release may bundle more. A results file therefore records the
// ones that it began with, and is finished with those.
import { resolve } from 'node:path';
import { InputError } from '../../../formats/input-error.js';
import { levelNameFromPath } from '../../../formats/levels/level.js';
import type { ResultRow } from '../../../formats/results/result-row.js';
import { findBundledLevel, resolveLevelPath } from '../../../system/files/load-level.js';
import { readResults } from '../../../system/files/read-results.js';
import { type BenchMap, type BenchPlan, countRuns } from './bench-plan.js';

const FIRST_RELEASE_LEVELS = 'bay bottle caves detour fig12 fig2a fig2b jar lure maze sink u-trap';
/** The levels of the two releases that did not write `bundled_levels`. A new level needs no entry here. */
const UNRECORDED_LEVEL_LISTS = [FIRST_RELEASE_LEVELS, `${FIRST_RELEASE_LEVELS} flood`];
/** Enough bytes for the header and one row. */
const FIRST_ROW_BYTES = 2 ** 16;

/**
 * Returns the plan with `bundledLevels` filled in. If `resultsPath` already has rows, the plan loses any bundled levels
 * that the file did not begin with. Levels named in `args` are neither recorded nor removed.
 */
export async function recordBundledLevels(
  plan: BenchPlan,
  args: readonly string[],
  resultsPath: string | undefined,
): Promise<BenchPlan> {
  const nameOf = ({ path }: BenchMap): string => levelNameFromPath(path);
  const bundled = plan.maps.filter((map) => {
    const bundledPath = findBundledLevel(nameOf(map));
    return bundledPath && !args.includes(map.path) && resolve(resolveLevelPath(map.path)) === bundledPath;
  });
  const limitedTo = (names: string): BenchPlan => {
    const maps = plan.maps.filter((map) => !bundled.includes(map) || names.split(' ').includes(nameOf(map)));
    return { ...plan, maps, runs: countRuns(maps, plan.configs), bundledLevels: names };
  };
  const row = resultsPath === undefined ? undefined : await readFirstRow(resultsPath);
  if (row?.bundled_levels) return limitedTo(row.bundled_levels);
  if (bundled.length === 0) return plan;
  // This only chooses a list. The digest is checked when the file is opened.
  const earlier = UNRECORDED_LEVEL_LISTS.map(limitedTo).find(({ runs }) => runs === row?.runs);
  return earlier ?? { ...plan, bundledLevels: bundled.map(nameOf).join(' ') };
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
