import { formatFactor, formatNumber } from '../formats/numbers.js';
import type { ResultRow } from '../formats/results.js';
import { lookaheadValue } from '../formats/run-options.js';
import { commandLine, pathArgument } from '../formats/shell.js';
import { DIRECTIONS } from '../world/moves.js';
import { AVOIDERS, type MapSet } from './analysis.js';
import { caseOf } from './merge.js';
import { groupBy } from './statistics.js';
import { nameOf } from './table.js';

const SHOWN = 5;

/** The cases in which avoidance lost by most, each with the command that replays it. */
export function badCaseLines(sets: readonly MapSet[]): string[] {
  const losses = sets
    .flatMap(({ duels }) => duels.filter(({ challenger, incumbent }) => AVOIDERS.get(challenger) === incumbent))
    .flatMap(({ pairs }) => pairs.filter(([avoider, parent]) => avoider.cost > parent.cost))
    .sort(([a, b], [c, d]) => c.cost / d.cost - a.cost / b.cost);
  const worst = [...groupBy(losses, ([row]) => caseOf(row)).values()].slice(0, SHOWN);
  const lines = worst.flatMap(([[avoider, parent]]) => [
    `${formatFactor(avoider.cost / parent.cost)}x on ${avoider.map}: ${nameOf(avoider.algorithm)} ${formatNumber(avoider.cost)}, ${nameOf(parent.algorithm)} ${formatNumber(parent.cost)}`,
    `  ${replayCommand(avoider, parent.algorithm)}`,
  ]);
  return lines.length > 0 ? ['Where avoidance lost worst', ...lines] : [];
}

function replayCommand(row: ResultRow, rival: string): string {
  const words = [
    'rtsim',
    'play',
    pathArgument(row.path ?? row.map),
    '--algo',
    `${rival},${row.algorithm}`,
    '-k',
    lookaheadValue(row.lookahead),
  ];
  if (row.case !== 0) words.push('--start', `${row.sx},${row.sy}`, '--goal', `${row.gx},${row.gy}`);
  if (row.moves_allowed) words.push('--moves', row.moves_allowed);
  // A level's header may set these, so there they are spelled out even when they are the defaults.
  const isLevel = !/\.map$/i.test(row.map);
  if (row.moves_allowed !== 4 && (row.cut_corners || isLevel)) {
    words.push(row.cut_corners ? '--cut-corners' : '--no-cut-corners');
  }
  if (row.ties && (isLevel || !DIRECTIONS.join(' ').startsWith(row.ties))) {
    words.push('--ties', row.ties.replaceAll(' ', ','));
  }
  if (row.known !== undefined && (row.known || isLevel)) words.push(row.known ? '--known' : '--no-known');
  if (row.glyphs) words.push('--glyphs', row.glyphs);
  return commandLine(words);
}
