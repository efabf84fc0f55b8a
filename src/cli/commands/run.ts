import type { Command } from 'commander';
import { commandLine } from '../../formats/command-line.js';
import { InputError } from '../../formats/input-error.js';
import { formatFactor, formatNumber } from '../../formats/numbers.js';
import { AgentFault } from '../../run/fault.js';
import type { MoveGuard } from '../../run/move-guard.js';
import { runTrials } from '../../run/results.js';
import type { Setup } from '../../run/setup.js';
import type { TrialResult } from '../../run/trial-result.js';
import { widthOf } from '../../view/text-layout.js';
import { cellName } from '../../world/cell-names.js';
import { watchForCircling } from '../circling.js';
import { addExamples, type Flags } from '../flags.js';
import { LEVEL_HELP, loadLevelArgument } from '../level-argument.js';
import { guardFor, moveTimeoutOption } from '../move-timeout.js';
import { openRun } from '../opening.js';
import { print, write } from '../output.js';
import { addRunFlags, readRunFlags } from '../run-flags.js';

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('run agents with no screen, and print the results')
    .argument('<LEVEL>', LEVEL_HELP)
    .option('--json', 'print one JSON object for each algorithm and trial')
    .option('--path', 'add every cell stood on')
    .addOption(moveTimeoutOption())
    .action(run);
  addExamples(addRunFlags(command), [
    'run fig12 --algo LSS,aLSS',
    'run jar --algo LSS:k=1,LSS:k=16,wLSS:w=4 --sight 5',
    'run fig2a --trials converge',
    'run arena.map -k 16 --start 1,11 --goal 40,40 --json --path',
  ]);
}

async function run(source: string, flags: Flags): Promise<void> {
  const options = await readRunFlags(flags);
  const setup = openRun(loadLevelArgument(source, flags), options);
  try {
    printResults(setup, flags, await guardFor(setup, flags));
  } catch (error) {
    if (!(error instanceof AgentFault)) throw error;
    throw new InputError(`${error.message} To watch it on ${setup.level.name}: ${playCommand()}`);
  }
}

/** This command as one of `play`, which stops at the move that fails. */
function playCommand(): string {
  const isRunOnly = (word: string, i: number, all: readonly string[]): boolean =>
    /^--(json|path|move-timeout(=.*)?)$/.test(word) || all[i - 1] === '--move-timeout';
  const words = process.argv.slice(2).filter((word, i, all) => !isRunOnly(word, i, all));
  return commandLine(['rtsim', ...words.with(words.indexOf('run'), 'play'), '--tick-rate', 'max']);
}

function printResults(setup: Setup, flags: Flags, guard: MoveGuard | undefined): void {
  const nameWidth = Math.max(9, ...setup.rules.algorithms.map(({ name }) => widthOf(name)));
  // Rows are printed as they come, so the widths are fixed. A negative one is set to the left.
  const widths = [-nameWidth, 4, 5, -11, 9, 12, 7, 9, 10];
  const pad = (cell: string, i: number): string => {
    const space = ' '.repeat(Math.max(0, Math.abs(widths[i]) - widthOf(cell)));
    return widths[i] < 0 ? cell + space : space + cell;
  };
  const row = (cells: readonly string[]): string => cells.map(pad).join(' ');

  if (!flags.json) {
    print(
      heading(setup),
      '',
      row(['algorithm', 'k', 'trial', 'status', 'moves', 'cost', 'x opt.', 'episodes', 'expansions']),
    );
  }
  for (const result of runTrials(setup, flags.path === true, { onMove: watchForCircling(setup), guard })) {
    if (result.status !== 'solved') process.exitCode = 1;
    if (flags.json) {
      write(`${JSON.stringify(result)}\n`);
      continue;
    }
    print(row(columns(setup, result)));
    const { grid } = setup.level;
    if (result.path) print(`  ${result.path.map((point) => cellName(grid, grid.cell(...point))).join(' ')}`);
  }
}

function heading({ level: { name, grid }, rules, start, goals, optimal }: Setup): string {
  const target =
    goals.length > 3 ? `any of ${goals.length} goals` : goals.map((goal) => cellName(grid, goal)).join(' or ');
  const best = optimal < Infinity ? `optimal cost ${formatNumber(optimal)}` : 'no path';
  const conditions = `${rules.heuristic === 'grid' ? '' : `, h ${rules.heuristic}`}${rules.sight > 0 ? `, sight ${rules.sight}` : ''}`;
  return `${name}: ${grid.width} x ${grid.height}, ${rules.moves} moves${conditions}, from ${cellName(grid, start)} to ${target}, ${best}`;
}

function columns({ rules }: Setup, result: TrialResult): string[] {
  const { algorithm, lookahead, trial, status, moves, cost, optimal, episodes, expansions, converged } = result;
  return [
    rules.algorithms.find(({ id }) => id === algorithm)?.name ?? algorithm,
    String(lookahead),
    String(trial),
    converged && rules.trials !== 1 ? 'converged' : status,
    formatNumber(moves),
    formatNumber(cost),
    status === 'solved' && optimal ? formatFactor(cost / optimal) : '-',
    formatNumber(episodes),
    formatNumber(expansions),
  ];
}
