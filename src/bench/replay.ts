import { commandLine, pathArgument } from '../formats/command-line.js';
import { caseName } from '../formats/results.js';
import { isAlgorithmFile, lookaheadValue } from '../formats/run-options.js';
import { splitTuning } from '../formats/tuning.js';
import { DIRECTIONS } from '../world/moves.js';
import type { Setting } from './rows.js';

const DEFAULTS = { heuristic: 'grid', sight: 'none', seed: 1 };

type Key = 'k' | keyof typeof DEFAULTS;

/** The command that plays these runs of one case again, as a race. What they differ in follows their names. */
export function replayCommand(runs: readonly Setting[]): string {
  const all = runs.map(conditionsOf);
  const last = runs[runs.length - 1];
  const keys = Object.keys(all[0]) as Key[];
  const differing = keys.filter((key) => new Set(all.map((each) => each[key])).size > 1);
  const names = runs.map(({ algorithm }, i) => {
    const { name, settings } = splitTuning(algorithm);
    // A built-in algorithm draws no random numbers.
    const own = differing.filter((key) => key !== 'seed' || isAlgorithmFile(algorithm));
    const pairs = new Map<string, string | number>([...settings, ...own.map((key) => [key, all[i][key]] as const)]);
    return [name, ...Array.from(pairs, (pair) => pair.join('='))].join(':');
  });
  const isNeeded = (key: Key): boolean =>
    key === 'k' || all[0][key] !== DEFAULTS[key] || (key !== 'seed' && isLevel(last) && last[key] !== undefined);
  const flags = keys
    .filter((key) => !differing.includes(key) && isNeeded(key))
    .flatMap((key) => [key === 'k' ? '-k' : `--${key}`, all[0][key]]);
  const level = pathArgument(last.path ?? last.map);
  return commandLine(['rtsim', 'play', level, '--algo', [...new Set(names)].join(), ...flags, ...flagsOf(last)]);
}

function conditionsOf(run: Setting): Record<Key, string | number> {
  return {
    k: lookaheadValue(run.lookahead),
    heuristic: run.heuristic ?? DEFAULTS.heuristic,
    sight: run.sight || DEFAULTS.sight,
    seed: run.seed ?? DEFAULTS.seed,
  };
}

/** A level's header may set a rule, so there it is spelled out even when it is the default. */
function isLevel({ map }: Setting): boolean {
  return !/\.map$/i.test(map);
}

function flagsOf(run: Setting): (string | number)[] {
  const words: (string | number)[] = [];
  if (run.case !== 0) words.push('--start', `${run.sx},${run.sy}`, '--goal', `${run.gx},${run.gy}`);
  if (run.moves_allowed) words.push('--moves', run.moves_allowed);
  if (run.moves_allowed !== 4 && (run.cut_corners || isLevel(run))) {
    words.push(run.cut_corners ? '--cut-corners' : '--no-cut-corners');
  }
  if (run.ties && (isLevel(run) || !DIRECTIONS.join(' ').startsWith(run.ties))) {
    words.push('--ties', run.ties.replaceAll(' ', ','));
  }
  if (run.known !== undefined && (run.known || isLevel(run))) words.push(run.known ? '--known' : '--no-known');
  if (run.max_moves !== undefined && run.max_moves < Infinity) words.push('--max-moves', run.max_moves);
  if (run.trials) words.push('--trials', run.trials);
  if (run.glyphs) words.push('--glyphs', run.glyphs);
  return words;
}

/** Says where in an experiment someone's own agent went wrong, and how to watch it do so. */
export function faultMessage(run: Setting, fault: string): string {
  return `${fault} That was in ${caseName(run)}. To watch it: ${replayCommand([run])} --tick-rate max`;
}
