import { formatNumber } from '../formats/numbers.js';
import { lookaheadValue } from '../formats/run-options.js';
import { commandLine, pathArgument } from '../formats/shell.js';
import { DIRECTIONS } from '../world/moves.js';
import type { Conditions } from './rows.js';
import type { Fault } from './worker.js';

/** What plays these runs of one case again: one race if they differ only in algorithm, and else a command each. */
export function replayCommands(runs: readonly Conditions[]): string[] {
  const command = (run: Conditions, algo: string): string =>
    commandLine(['rtsim', 'play', pathArgument(run.path ?? run.map), '--algo', algo, ...flagsOf(run)]);
  const isRace = new Set(runs.map((run) => flagsOf(run).join(' '))).size === 1;
  if (!isRace) return runs.map((run) => command(run, run.algorithm));
  return [command(runs[runs.length - 1], [...new Set(runs.map(({ algorithm }) => algorithm))].join())];
}

function flagsOf(run: Conditions): (string | number)[] {
  const words = ['-k', lookaheadValue(run.lookahead)] as (string | number)[];
  if (run.case !== 0) words.push('--start', `${run.sx},${run.sy}`, '--goal', `${run.gx},${run.gy}`);
  if (run.moves_allowed) words.push('--moves', run.moves_allowed);
  // A level's header may set these, so there they are spelled out even when they are the defaults.
  const isLevel = !/\.map$/i.test(run.map);
  if (run.moves_allowed !== 4 && (run.cut_corners || isLevel)) {
    words.push(run.cut_corners ? '--cut-corners' : '--no-cut-corners');
  }
  if (run.ties && (isLevel || !DIRECTIONS.join(' ').startsWith(run.ties))) {
    words.push('--ties', run.ties.replaceAll(' ', ','));
  }
  if (run.known !== undefined && (run.known || isLevel)) words.push(run.known ? '--known' : '--no-known');
  if (run.max_moves !== undefined && run.max_moves < Infinity) words.push('--max-moves', run.max_moves);
  if (run.trials) words.push('--trials', run.trials);
  if (run.glyphs) words.push('--glyphs', run.glyphs);
  return words;
}

/** Says where in an experiment someone's own algorithm went wrong, and how to watch it do so. */
export function faultMessage(run: Conditions, { message, trial, move, cell }: Fault): string {
  const where = run.case === 0 ? run.map : `case ${run.case} of ${run.map}`;
  const when = `move ${formatNumber(move)}${trial > 1 ? ` of trial ${trial}` : ''}`;
  const k = formatNumber(run.lookahead);
  return `${message.replace(/\.$/, '')}. That was in ${where} with k=${k}, before ${when}, at ${cell}. To watch it: ${replayCommands([run])[0]}`;
}
