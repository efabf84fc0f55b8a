import { type AgentConditions, CONDITION_KEYS } from '../../engine/search/algorithm.js';
import { formatCommandLine, toPathArgument } from '../../formats/command-line.js';
import { formatFlag, formatOptionValue } from '../../formats/options/format-options.js';
import {
  isAlgorithmFile,
  RUN_OPTION_LIST,
  RUN_OPTIONS,
  type RunOption,
  type RunOptionSpec,
} from '../../formats/options/run-options.js';
import { splitTuning } from '../../formats/options/tuning.js';
import { caseName } from '../../formats/results/result-row.js';
import { isRecordedRule, ruleFieldToFlag, toRuleField } from '../../formats/results/rule-columns.js';
import type { RunInputs } from './results/result-rows.js';

const CONDITIONS = Object.keys(CONDITION_KEYS) as (keyof AgentConditions)[];

/** The rules in the order of their flags: those that say which moves are allowed, and then the rest. */
const RULES = RUN_OPTION_LIST.filter(isRecordedRule).sort((a, b) => Number(limitsMoves(b)) - Number(limitsMoves(a)));

function limitsMoves({ key, needsDiagonals = false }: RunOption): boolean {
  return key === 'moves' || needsDiagonals;
}

/**
 * Returns the `rtsim play` command that replays these runs of one case as a race. Conditions that differ between the
 * runs are written after each algorithm's name.
 */
export function replayCommand(runs: readonly RunInputs[]): string {
  const last = runs[runs.length - 1];
  const differing = CONDITIONS.filter((key) => new Set(runs.map((run) => formatCondition(run, key))).size > 1);
  const names = runs.map((run) => {
    const { algorithm } = run;
    const { name, tuningArguments } = splitTuning(algorithm);
    // Built-in algorithms use no random numbers, so the seed is only given to algorithms from files.
    const relevantKeys = differing.filter((key) => key !== 'seed' || isAlgorithmFile(algorithm));
    const pairs = new Map<string, string | number>([
      ...tuningArguments,
      ...relevantKeys.map((key) => [CONDITION_KEYS[key], formatCondition(run, key)] as const),
    ]);
    return [name, ...Array.from(pairs, (pair) => pair.join('='))].join(':');
  });
  const flags = CONDITIONS.filter((key) => !differing.includes(key)).flatMap((key) =>
    needsFlag(RUN_OPTIONS[key], last, last[key], RUN_OPTIONS[key].default)
      ? formatFlag(RUN_OPTIONS[key], formatCondition(last, key))
      : [],
  );
  const level = toPathArgument(last.path ?? last.map);
  return formatCommandLine([
    'rtsim',
    'play',
    level,
    '--algo',
    [...new Set(names)].join(),
    ...flags,
    ...ruleFlags(last),
  ]);
}

function formatCondition(run: RunInputs, key: keyof AgentConditions): string {
  return formatOptionValue(RUN_OPTIONS[key], run[key] ?? RUN_OPTIONS[key].default, movesOf(run));
}

function movesOf(run: RunInputs): 4 | 8 {
  return run.moves_allowed === 4 ? 4 : 8;
}

/**
 * Whether the command must state an option, given the run's field for it. A level's header can change some options, so
 * for those even the default is stated. A Moving AI map has no such header.
 */
function needsFlag(option: RunOptionSpec, run: RunInputs, field: unknown, defaultField: unknown): boolean {
  if (field === undefined || (option.needsDiagonals && movesOf(run) === 4)) return false;
  const headerMaySetIt = option.inHeader && !/\.map$/i.test(run.map);
  return Boolean(option.alwaysWritten || headerMaySetIt) || field !== defaultField;
}

function ruleFlags(run: RunInputs): string[] {
  const args: string[] = [];
  if (run.case !== 0) args.push('--start', `${run.sx},${run.sy}`, '--goal', `${run.gx},${run.gy}`);
  for (const rule of RULES) {
    const field = run[rule.column];
    if (field !== undefined && needsFlag(rule, run, field, toRuleField(rule, rule.default, movesOf(run))))
      args.push(...ruleFieldToFlag(rule, field));
  }
  if (run.trials) args.push('--trials', run.trials);
  if (run.glyphs) args.push('--glyphs', run.glyphs);
  return args;
}

/** Adds to a custom agent's error message the case in which it failed, and a command that replays the failure. */
export function describeRunFailure(run: RunInputs, failure: string): string {
  return `${failure} That was in ${caseName(run)}. To watch it: ${replayCommand([run])} --tick-rate max`;
}
