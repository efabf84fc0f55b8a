import type { ResultRow } from '../../../formats/results/result-row.js';
import { OPTIONAL_RULES, RECORDED_RULES, toRuleField } from '../../../formats/results/rule-columns.js';

/**
 * Reads from a row each rule that defines the problem on a map. Runs on one map under different rules cannot be
 * compared.
 */
export const ROW_RULES = Object.fromEntries(
  RECORDED_RULES.map((rule) => {
    // Infinity is written as an empty field, and an optional column is left out if the rule is at its default.
    const isDefaultOmitted = rule.default === Infinity || OPTIONAL_RULES.includes(rule);
    const fallback = isDefaultOmitted ? toRuleField(rule, rule.default, 8) : undefined;
    return [rule.name, (row: ResultRow) => row[rule.column] ?? fallback];
  }),
);

/**
 * Reads from a row each condition that the agent ran under, or undefined if it had the default value. Runs under
 * different conditions can be compared, but are not averaged together.
 */
export const ROW_CONDITIONS = {
  heuristic: (row) => (row.heuristic === 'grid' ? undefined : row.heuristic),
  sight: (row) => row.sight || undefined,
  trials: (row) => row.trials,
  seed: (row) => (row.seed === 1 ? undefined : row.seed),
} satisfies Record<string, (row: ResultRow) => string | number | undefined>;

export type RowCondition = keyof typeof ROW_CONDITIONS;

export const ROW_CONDITION_NAMES = Object.keys(ROW_CONDITIONS) as readonly RowCondition[];

/** Returns a tag such as `sight=4` for each of the named conditions that is not at its default. */
export function formatConditionTags(row: ResultRow, names: readonly RowCondition[]): string[] {
  return names.flatMap((name) =>
    ROW_CONDITIONS[name](row) === undefined ? [] : `${name}=${ROW_CONDITIONS[name](row)}`,
  );
}
