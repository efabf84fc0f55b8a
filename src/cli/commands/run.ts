import type { Command } from 'commander';
import { cellName } from '../../engine/world/cell-names.js';
import { formatCommandLine } from '../../formats/command-line.js';
import { formatFactor, formatNumber } from '../../formats/format-numbers.js';
import { InputError } from '../../formats/input-error.js';
import { displayWidth } from '../../render/text/text-width.js';
import { AgentError } from '../../run/agent-error.js';
import type { MoveGuard } from '../../run/move-guard.js';
import { runTrials } from '../../run/run-trials.js';
import type { Setup } from '../../run/setup.js';
import type { TrialResult } from '../../run/trial-result.js';
import { showProgramErrorOutput } from '../../system/programs/program-process.js';
import { LEVEL_HELP, loadLevelArgument } from '../arguments/level-argument.js';
import { addExamples, type CliFlags } from '../flags/flags.js';
import { createMoveGuard, moveTimeoutOption } from '../flags/move-timeout.js';
import { addRunFlags, readRunFlags } from '../flags/run-flags.js';
import { createLongTrialWarning } from '../output/long-trial-warning.js';
import { printLines, writeToStdout } from '../output/print.js';
import { createSetupWithProgress } from '../setup-with-progress.js';

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description('run agents with no screen, and print the results')
    .argument('<LEVEL>', LEVEL_HELP)
    .option('--json', 'print one JSON object for each algorithm and trial')
    .option('--path', 'include every cell visited')
    .addOption(moveTimeoutOption())
    .action(runCommand);
  addExamples(addRunFlags(command), [
    'run fig12 --algo LSS,aLSS',
    'run jar --algo LSS:k=1,LSS:k=16,wLSS:w=4 --sight 5',
    'run fig2a --trials converge',
    'run arena.map -k 16 --start 1,11 --goal 40,40 --json --path',
  ]);
}

async function runCommand(source: string, flags: CliFlags): Promise<void> {
  showProgramErrorOutput();
  const options = await readRunFlags(flags);
  const setup = createSetupWithProgress(loadLevelArgument(source, flags), options);
  try {
    printResults(setup, flags, await createMoveGuard(setup, flags));
  } catch (error) {
    if (!(error instanceof AgentError)) throw error;
    throw new InputError(`${error.message} To watch it on ${setup.level.name}: ${equivalentPlayCommand()}`);
  }
}

/** Rewrites the current command line as an `rtsim play` command, which stops at the move that fails. */
function equivalentPlayCommand(): string {
  const isRunOnly = (arg: string, i: number, all: readonly string[]): boolean =>
    /^--(json|path|move-timeout(=.*)?)$/.test(arg) || all[i - 1] === '--move-timeout';
  const args = process.argv.slice(2).filter((arg, i, all) => !isRunOnly(arg, i, all));
  return formatCommandLine(['rtsim', ...args.with(args.indexOf('run'), 'play'), '--tick-rate', 'max']);
}

function printResults(setup: Setup, flags: CliFlags, guard: MoveGuard | undefined): void {
  const nameWidth = Math.max(9, ...setup.rules.algorithms.map(({ name }) => displayWidth(name)));
  // Rows are printed as they are produced, so the column widths are fixed. A negative width means left-aligned.
  const widths = [-nameWidth, 4, 5, -11, 9, 12, 7, 9, 10, 8];
  const pad = (cell: string, i: number): string => {
    const space = ' '.repeat(Math.max(0, Math.abs(widths[i]) - displayWidth(cell)));
    return widths[i] < 0 ? cell + space : space + cell;
  };
  const formatRow = (cells: readonly string[]): string => cells.map(pad).join(' ');

  if (!flags.json) {
    printLines(
      formatHeading(setup),
      '',
      formatRow(['algorithm', 'k', 'trial', 'status', 'moves', 'cost', 'x opt.', 'episodes', 'expansions', 'max/move']),
    );
  }
  for (const result of runTrials(setup, flags.path === true, { onMove: createLongTrialWarning(setup), guard })) {
    if (result.status !== 'solved') process.exitCode = 1;
    if (flags.json) {
      writeToStdout(`${JSON.stringify(result)}\n`);
      continue;
    }
    printLines(formatRow(resultToCells(setup, result)));
    const { grid } = setup.level;
    if (result.path) printLines(`  ${result.path.map((point) => cellName(grid, grid.cell(...point))).join(' ')}`);
  }
}

function formatHeading({ level: { name, grid }, rules, start, goals, optimal }: Setup): string {
  const target =
    goals.length > 3 ? `any of ${goals.length} goals` : goals.map((goal) => cellName(grid, goal)).join(' or ');
  const optimalText = optimal < Infinity ? `optimal cost ${formatNumber(optimal)}` : 'no path';
  const conditions = `${rules.heuristic === 'grid' ? '' : `, h ${rules.heuristic}`}${rules.sight > 0 ? `, sight ${rules.sight}` : ''}`;
  return `${name}: ${grid.width} x ${grid.height}, ${rules.moves} moves${conditions}, from ${cellName(grid, start)} to ${target}, ${optimalText}`;
}

function resultToCells({ rules }: Setup, result: TrialResult): string[] {
  const { algorithm, lookahead, trial, status, moves, cost, optimal, episodes, expansions, maxExpansions, converged } =
    result;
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
    formatNumber(maxExpansions),
  ];
}
