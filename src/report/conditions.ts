import type { ResultRow } from '../formats/results.js';

/** What makes the problem on a map. Runs of one map under different rules cannot be compared at all. */
export const RULES = {
  moves: (row) => row.moves_allowed,
  'cut-corners': (row) => row.cut_corners,
  known: (row) => row.known,
  ties: (row) => row.ties,
  'max-moves': (row) => row.max_moves ?? Infinity,
} satisfies Record<string, (row: ResultRow) => unknown>;

/** What an agent was given. Runs under different conditions are compared, and never averaged. Undefined is the default. */
export const CONDITIONS = {
  heuristic: (row) => (row.heuristic === 'grid' ? undefined : row.heuristic),
  sight: (row) => row.sight || undefined,
  trials: (row) => row.trials,
  seed: (row) => (row.seed === 1 ? undefined : row.seed),
} satisfies Record<string, (row: ResultRow) => string | number | undefined>;

export type Condition = keyof typeof CONDITIONS;

export const CONDITION_NAMES = Object.keys(CONDITIONS) as readonly Condition[];

/** Such as `sight=4`, for those of the conditions that are not at their defaults. */
export function conditionTags(row: ResultRow, names: readonly Condition[]): string[] {
  return names.flatMap((name) => (CONDITIONS[name](row) === undefined ? [] : `${name}=${CONDITIONS[name](row)}`));
}
