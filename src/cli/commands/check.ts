import type { Command } from 'commander';
import { InputError } from '../../formats/input-error.js';
import { parseDecimalNumber } from '../../formats/parse-values.js';
import { resolveRules } from '../../run/setup.js';
import { loadAlgorithms } from '../arguments/load-algorithms.js';
import { addExamples, type CliFlags, readFlag, readJobs } from '../flags/flags.js';
import { readMoveTimeout } from '../flags/move-timeout.js';
import { addRunFlags, readRunFlags } from '../flags/run-flags.js';
import { printLines } from '../output/print.js';
import { ProgressDisplay } from '../output/progress-display.js';

const DEFAULT_MOVE_TIMEOUT = 5;
const DEFAULT_SECONDS = 120;

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description('test whether your own agents are right')
    .argument('<AGENT...>', 'a program, a module or an algorithm, written as for --algo')
    .option('--like <ALGORITHM>', 'also check that every move matches this algorithm')
    .option('--json', 'print one JSON object for each agent')
    .option('--move-timeout <SECONDS>', `fail an agent if one move takes longer (default: ${DEFAULT_MOVE_TIMEOUT})`)
    .option('--seconds <N>', `fail an agent if its levels take longer in all (default: ${DEFAULT_SECONDS})`)
    .option('--jobs <N>', 'agents to check at once (default: one for each core)')
    .action(checkCommand);
  addExamples(addRunFlags(command, ['algo', 'start', 'goal', 'glyphs']), [
    'check ./mine.py --like aLSS',
    'check submissions/*.py --like LRTA --moves 8 --json',
  ]);
}

async function checkCommand(agents: readonly string[], flags: CliFlags): Promise<void> {
  const { algorithms: _, ...rules } = resolveRules(await readRunFlags(flags));
  const moveTimeout = readMoveTimeout(flags) ?? DEFAULT_MOVE_TIMEOUT;
  const seconds = readFlag(flags, 'seconds', (text) => parseDecimalNumber(text, 0.1, 1_000_000)) ?? DEFAULT_SECONDS;
  const jobs = readJobs(flags);
  const reference =
    flags.like === undefined ? undefined : (await loadAlgorithms([String(flags.like)], rules.lookahead))[0];
  if (reference?.recordedTrials) throw new InputError('--like: a recorded path fits only one level.');
  if (reference?.unrepeatable) throw new InputError(`--like: ${reference.id} does not repeat its runs.`);

  const { checkAgents } = await import('../../experiments/check/check-agents.js');
  const { formatCheckJson, formatCheckReport } = await import('../output/check-report.js');
  const configs = agents.map((agent) => ({ agent, like: reference?.id, rules, moveTimeout, seconds }));
  let done = 0;
  const results = await ProgressDisplay.showDuring(
    () => [`Checking: ${done} of ${agents.length} done`],
    checkAgents(configs, jobs, () => done++),
  );
  if (results.some(({ failure }) => failure)) process.exitCode = 1;
  if (flags.json) printLines(...results.map((result) => formatCheckJson(result, reference?.id)));
  else printLines(...formatCheckReport(results, reference?.name, rules));
}
