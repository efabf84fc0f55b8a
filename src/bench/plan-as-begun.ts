import { resolve } from 'node:path';
import { bundledNames, findBundled, findLevel } from '../files/levels.js';
import { readResults } from '../files/results.js';
import { InputError } from '../formats/input-error.js';
import type { ResultRow } from '../formats/results.js';
import { formsOf } from './forms.js';
import { type Arena, countRuns, type Plan } from './plan.js';

/** Every version has had these. The list is closed: any other bundled level may be newer than a file. */
const FIRST_LEVELS = 'bay bottle caves detour fig12 fig2a fig2b jar lure maze sink u-trap'.split(' ');
/** Room for the header and a row. */
const START_BYTES = 2 ** 16;

/**
 * `bench levels` takes more levels as more are bundled, but goes on with a file as it began. So this is the plan less
 * whichever newer levels make it the experiment of the file, or else the plan itself. One that `args` name is kept.
 */
export async function planAsBegun(plan: Plan, args: readonly string[], path: string): Promise<Plan> {
  const newer = bundledNames()
    .filter((name) => !FIRST_LEVELS.includes(name))
    .map(findBundled);
  const spare = plan.arenas.filter(
    (arena) => !args.includes(arena.path) && newer.includes(resolve(findLevel(arena.path))),
  );
  const row = spare.length > 0 ? await firstRowOf(path) : undefined;
  if (row?.runs === undefined) return plan;
  // A level is one case.
  for (const left of choices(spare, (plan.runs - row.runs) / plan.variants.length)) {
    const arenas = plan.arenas.filter((arena) => !left.includes(arena));
    const earlier = { ...plan, arenas, runs: countRuns(arenas, plan.variants) };
    if (formsOf(earlier).some(({ digest }) => digest === row.experiment)) return earlier;
  }
  return plan;
}

/** What is wrong with a file is left for whoever opens it to say. */
async function firstRowOf(path: string): Promise<ResultRow | undefined> {
  let first: ResultRow | undefined;
  const onRow = (row: ResultRow): void => {
    first ??= { ...row };
  };
  try {
    await readResults(path, onRow, { length: START_BYTES });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return first;
}

/** Each way to choose `count` of these. */
function* choices(arenas: readonly Arena[], count: number): Generator<Arena[]> {
  if (count === 0) yield [];
  for (let i = 0; count >= 1 && i + count <= arenas.length; i++) {
    for (const rest of choices(arenas.slice(i + 1), count - 1)) yield [arenas[i], ...rest];
  }
}
