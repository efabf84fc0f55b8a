import { DIRECTIONS } from '../../engine/world/moves.js';
import { formatCommandLine, toPathArgument } from '../../formats/command-line.js';
import { isAlgorithmFile, serializeLookahead } from '../../formats/options/run-options.js';
import { splitTuning } from '../../formats/options/tuning.js';
import { caseName } from '../../formats/results/result-row.js';
import type { RunInputs } from './results/result-rows.js';

const DEFAULTS = { heuristic: 'grid', sight: 'none', seed: 1 };

type ConditionKey = 'k' | keyof typeof DEFAULTS;

/**
 * Returns the `rtsim play` command that replays these runs of one case as a race. Conditions that differ between the
 * runs are written after each algorithm's name.
 */
export function replayCommand(runs: readonly RunInputs[]): string {
  const conditions = runs.map(conditionValues);
  const last = runs[runs.length - 1];
  const keys = Object.keys(conditions[0]) as ConditionKey[];
  const differing = keys.filter((key) => new Set(conditions.map((each) => each[key])).size > 1);
  const names = runs.map(({ algorithm }, i) => {
    const { name, tuningArguments } = splitTuning(algorithm);
    // Built-in algorithms use no random numbers, so the seed is only given to algorithms from files.
    const relevantKeys = differing.filter((key) => key !== 'seed' || isAlgorithmFile(algorithm));
    const pairs = new Map<string, string | number>([
      ...tuningArguments,
      ...relevantKeys.map((key) => [key, conditions[i][key]] as const),
    ]);
    return [name, ...Array.from(pairs, (pair) => pair.join('='))].join(':');
  });
  const isNeeded = (key: ConditionKey): boolean =>
    key === 'k' ||
    conditions[0][key] !== DEFAULTS[key] ||
    (key !== 'seed' && isLevelFile(last) && last[key] !== undefined);
  const flags = keys
    .filter((key) => !differing.includes(key) && isNeeded(key))
    .flatMap((key) => [key === 'k' ? '-k' : `--${key}`, conditions[0][key]]);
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

function conditionValues(run: RunInputs): Record<ConditionKey, string | number> {
  return {
    k: serializeLookahead(run.lookahead),
    heuristic: run.heuristic ?? DEFAULTS.heuristic,
    sight: run.sight || DEFAULTS.sight,
    seed: run.seed ?? DEFAULTS.seed,
  };
}

/**
 * Whether the run was on a level rather than a Moving AI map. A level's header can change the rules, so its command
 * must state even the default values.
 */
function isLevelFile({ map }: RunInputs): boolean {
  return !/\.map$/i.test(map);
}

function ruleFlags(run: RunInputs): (string | number)[] {
  const args: (string | number)[] = [];
  if (run.case !== 0) args.push('--start', `${run.sx},${run.sy}`, '--goal', `${run.gx},${run.gy}`);
  if (run.moves_allowed) args.push('--moves', run.moves_allowed);
  if (run.moves_allowed !== 4 && (run.cut_corners || isLevelFile(run))) {
    args.push(run.cut_corners ? '--cut-corners' : '--no-cut-corners');
  }
  if (run.ties && (isLevelFile(run) || !DIRECTIONS.join(' ').startsWith(run.ties))) {
    args.push('--ties', run.ties.replaceAll(' ', ','));
  }
  if (run.known !== undefined && (run.known || isLevelFile(run))) args.push(run.known ? '--known' : '--no-known');
  if (run.max_moves !== undefined && run.max_moves < Infinity) args.push('--max-moves', run.max_moves);
  if (run.trials) args.push('--trials', run.trials);
  if (run.glyphs) args.push('--glyphs', run.glyphs);
  return args;
}

/** Adds to a custom agent's error message the case in which it failed, and a command that replays the failure. */
export function describeRunFailure(run: RunInputs, failure: string): string {
  return `${failure} That was in ${caseName(run)}. To watch it: ${replayCommand([run])} --tick-rate max`;
}
