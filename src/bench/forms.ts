import { createHash, type Hash } from 'node:crypto';
import { type Column, columnsWith, MODULE_COLUMNS, TRIAL_COLUMNS } from '../formats/results.js';
import { digestOf } from './digest.js';
import type { Plan } from './plan.js';

/** How a results file is written. */
export interface Form {
  readonly columns: readonly Column[];
  /** The same for two plans that give the same rows, wherever their files lie. */
  readonly digest: string;
  /** Whether it is that of version 0.1.0, and whether it then takes on trust that no import has changed. */
  readonly isOld?: boolean;
  readonly trustsImports?: boolean;
}

/** That of a new file; and then that of version 0.1.0, in which a file that it began is finished. */
export function formsOf(plan: Plan): Form[] {
  const { arenas, variants, modules, trials, seed, glyphs } = plan;
  const has = {
    heuristic:
      arenas.some(({ conditions }) => 'heuristic' in conditions) ||
      variants.some(({ fixed }) => (fixed.heuristic ?? 'grid') !== 'grid'),
    sight: arenas.some(({ conditions }) => 'sight' in conditions) || variants.some(({ fixed }) => fixed.sight),
    parameters: variants.some(({ parameters }) => parameters),
  };
  const always: Column[] = glyphs === undefined ? [] : ['glyphs'];
  const hash = oldHashOf(plan);
  const old = {
    columns: columnsWith(always),
    digest: digestOf(hash.copy()),
    isOld: true,
    trustsImports: modules.some(({ imported }) => imported),
  };

  const areConditionsNew = has.heuristic || has.sight || trials !== 1;
  if (areConditionsNew) hash.update(JSON.stringify([trials, arenas.map(({ conditions }) => conditions)]));
  for (const { imported } of modules) hash.update(imported);
  if (modules.length > 0 && seed !== 1) hash.update(`seed ${seed}`);
  const columns = columnsWith([
    ...always,
    ...(['heuristic', 'sight', 'parameters'] as const).filter((column) => has[column]),
    ...(modules.length > 0 ? MODULE_COLUMNS : []),
    ...(trials === 1 ? [] : TRIAL_COLUMNS),
  ]);
  return [{ columns, digest: digestOf(hash) }, ...(areConditionsNew ? [] : [old])];
}

/** People's files hold the digest of this, so what goes into it must stay as it is. What is new goes after it. */
function oldHashOf({ arenas, variants, maxMoves, modules }: Plan): Hash {
  const plain = variants.map(({ algorithm, lookahead }) => ({ algorithm, lookahead }));
  const hash = createHash('sha256').update(JSON.stringify([plain, maxMoves]));
  for (const { source } of modules) hash.update(source);
  for (const { name, grid, movement, known, pairs } of arenas) {
    // One JSON array that ends with the list of cases, a case at a time.
    hash.update(JSON.stringify([name, grid.width, movement.cutCorners, movement.ties, known, []]).slice(0, -2));
    for (let i = 0; i < pairs.length; i++) {
      const { number, start, goals } = pairs.get(i);
      const points = goals.map((goal) => grid.point(goal));
      hash.update(`${i > 0 ? ',' : ''}${JSON.stringify([number, grid.point(start), points])}`);
    }
    hash.update(']]').update(grid.walls);
  }
  return hash;
}
