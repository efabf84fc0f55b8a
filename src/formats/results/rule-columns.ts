// The columns of a results file that hold the rules of a run. They come from the table of run options.
import { formatFlag, formatOptionValue } from '../options/format-options.js';
import {
  RUN_OPTION_LIST,
  type RUN_OPTIONS,
  type RunOption,
  type RunOptionKey,
  type RunOptions,
} from '../options/run-options.js';

type ColumnOf<Key extends RunOptionKey> = (typeof RUN_OPTIONS)[Key] extends { column: infer Name extends string }
  ? Name
  : never;

/** A row's rules. A switch is 0 or 1, and a list has spaces between its items. */
export type RuleFields = {
  readonly [Key in RunOptionKey as ColumnOf<Key>]?: NonNullable<RunOptions[Key]> extends number | boolean
    ? number
    : string;
};

/** A run option that has a column. */
export interface RecordedRule extends RunOption {
  readonly column: keyof RuleFields;
}

/** Every results file has these, in this order. Do not add to them, or existing files could not be resumed. */
export const FIXED_RULE_COLUMNS = ['moves_allowed', 'cut_corners', 'known', 'ties', 'max_moves'] as const;

export function isRecordedRule(option: RunOption): option is RecordedRule {
  return option.column !== undefined;
}

const RULES = RUN_OPTION_LIST.filter(isRecordedRule);

/** The other rules. Each is written only by an experiment that sets it. */
export const OPTIONAL_RULES = RULES.filter(({ column }) => !FIXED_RULE_COLUMNS.some((fixed) => fixed === column));

/** All the rules, in the order of their columns. */
export const RECORDED_RULES = [
  ...FIXED_RULE_COLUMNS.flatMap((fixed) => RULES.filter(({ column }) => column === fixed)),
  ...OPTIONAL_RULES,
];

export function toRuleField(rule: RecordedRule, value: unknown, moves: 4 | 8): string | number {
  const isNumeric = typeof value === 'number' || typeof value === 'boolean';
  return isNumeric ? Number(value) : formatOptionValue(rule, value, moves, ' ');
}

export function toRuleFields(rules: RunOptions & { readonly moves: 4 | 8 }): RuleFields {
  return Object.fromEntries(
    RECORDED_RULES.map((rule) => [rule.column, toRuleField(rule, rules[rule.key], rules.moves)]),
  );
}

/** Returns the command-line arguments that set a rule to the value of its field. */
export function ruleFieldToFlag(rule: RecordedRule, field: string | number): string[] {
  if (!rule.placeholder) return formatFlag(rule, field ? 'yes' : 'no');
  return formatFlag(rule, Array.isArray(rule.default) ? String(field).replaceAll(' ', ',') : String(field));
}
