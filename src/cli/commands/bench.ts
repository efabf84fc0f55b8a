import type { Command } from 'commander';
import type { Experiment } from '../../experiments/bench/experiment.js';
import type { BenchPlan } from '../../experiments/bench/plan/bench-plan.js';
import { PAPER_ALGORITHMS, PAPER_CASES, PAPER_LOOKAHEADS } from '../../experiments/bench/plan/paper-protocol.js';
import type { Shard } from '../../experiments/bench/run-queue.js';
import { formatCount, formatDuration, formatNumber } from '../../formats/format-numbers.js';
import { InputError, quote } from '../../formats/input-error.js';
import { parseBuiltInAlgorithm, parseLookahead } from '../../formats/options/run-options.js';
import { parseList, parseWholeNumber } from '../../formats/parse-values.js';
import { getFailureStatus } from '../../formats/results/result-row.js';
import { AgentError } from '../../run/agent-error.js';
import { signalExitStatus, waitForStopSignal } from '../../system/signals.js';
import { addExamples, type CliFlags, JOBS_HELP, readFlag, readJobs } from '../flags/flags.js';
import { moveTimeoutOption, readMoveTimeout } from '../flags/move-timeout.js';
import { addRunFlags, createAlgoOption, readRunFlags } from '../flags/run-flags.js';
import { OutputDestination } from '../output/output-destination.js';
import { printLines, printToStderr, printWarning } from '../output/print.js';
import { ProgressDisplay } from '../output/progress-display.js';

export function addBenchCommand(program: Command): void {
  const command = program
    .command('bench')
    .description('run algorithms x lookaheads x cases on all cores, into a CSV file')
    .argument('<SOURCE...>', 'levels, Moving AI maps, scenarios, or folders of them')
    .requiredOption(
      '--out <FILE>',
      'the results, or - for standard output; repeat the command to resume an unfinished file',
    )
    .addOption(createAlgoOption("as for run (default: the paper's six)"))
    .option('-k, --lookahead <N[,N...]>', 'such as 1,16,inf (default: 1)')
    .option('--cases <N>', 'random pairs for each map (default: 100), or a sample of each scenario (default: all)')
    .option(
      '--maps <DIR>',
      "a folder to search for the scenarios' maps, with its subfolders; may be repeated",
      (folder, earlier?: string[]) => [...(earlier ?? []), folder],
    )
    .option('--paper', "the paper's maps, k = 1 to 512, 500 pairs, corners cut; other flags override these")
    .option('--jobs <N>', JOBS_HELP)
    .option('--shard <I/N>', 'run only part I of N, counting from 1')
    .addOption(moveTimeoutOption())
    .option('--keep-going', "record an agent's crashes and time-outs as failed runs, do the rest, and exit with 1")
    .action((args: string[], flags: CliFlags, self: Command) =>
      benchCommand(args, self.getOptionValue('maps') ?? [], flags),
    );
  addExamples(addRunFlags(command, ['algo', 'lookahead', 'start', 'goal']), [
    'bench levels --out levels.csv',
    'bench arena.map --algo RTAA,daRTAA -k 1,16,128 --cases 200 --out arena.csv',
    'bench arena.map --algo LSS,daLSS --trials converge --out trials.csv',
    'bench arena.map --algo wLSS:w=1,wLSS:w=2,wLSS:w=8 --sight 4 --out weights.csv',
    'bench levels --algo ./a.mjs,./b.mjs --keep-going --move-timeout 2 --max-moves 100000 --out class.csv',
    'bench scen --maps maps --cases 50 --out scen.csv',
    'bench maps --paper --shard 3/16 --out part3.csv',
  ]);
}

async function benchCommand(args: readonly string[], mapFolders: readonly string[], flags: CliFlags): Promise<void> {
  const { Experiment } = await import('../../experiments/bench/experiment.js');
  const { recordBundledLevels } = await import('../../experiments/bench/plan/bundled-levels.js');
  const { countMaps } = await import('../../experiments/bench/plan/count-maps.js');
  const { ResultsTally } = await import('../../experiments/report/tally/results-tally.js');
  const { formatBenchSummary } = await import('../../experiments/report/report.js');
  const shard = readFlag(flags, 'shard', parseShard) ?? { index: 1, count: 1 };
  const jobs = readJobs(flags);
  const moveTimeout = readMoveTimeout(flags);
  const out = new OutputDestination(String(flags.out));
  const requestedPlan = await readPlan(args, mapFolders, flags);
  const plan = await recordBundledLevels(requestedPlan, args, out.kind === 'file' ? out.path : undefined);

  const tally = new ResultsTally(plan.configs.length);
  let rowsRead = 0;
  let failed = 0;
  const experiment = await ProgressDisplay.showDuring(
    () => [`Reading ${out.name}: ${formatCount(rowsRead, 'row')}`],
    Experiment.open(plan, shard, out.kind === 'file' ? out.path : out.openStream(), (row) => {
      tally.add(row, out.name);
      rowsRead++;
      if (getFailureStatus(row)) failed++;
    }),
  );
  const stop = waitForStopSignal().then((signal) => {
    process.exitCode = signalExitStatus(signal);
  });
  const { total, alreadyDone } = experiment;
  const already = alreadyDone > 0 ? ` ${formatNumber(alreadyDone)} are in ${out.name} already.` : '';
  printToStderr(
    `${formatCount(total, 'run')} on ${formatCount(countMaps(plan.maps), 'map')}, with ${formatCount(jobs, 'job')}.${already}`,
  );
  if (experiment.format.ignoresImports) {
    printWarning(
      `${out.name} does not record what its modules import. If any of that has changed, choose another --out.`,
    );
  }
  if (failed > 0)
    printWarning(`${out.name} has ${formatCount(failed, 'failed run')}. To try again, choose another --out.`);
  let nextStep = 'Run the same command to resume';
  const progress = new ProgressDisplay(() => [formatProgress(experiment, jobs)]);
  try {
    await experiment.run(jobs, stop, {
      moveTimeout,
      keepGoing: flags.keepGoing === true,
      warn: (line) => progress.warn(line),
    });
  } catch (error) {
    if (error instanceof AgentError)
      nextStep =
        'Add --keep-going to record failed runs and do the rest. Once the agent is fixed, choose another --out';
    throw error;
  } finally {
    progress.close();
    warnAboutPauses(experiment);
    const advice = out.kind === 'file' ? ` in ${out.name}. ${nextStep}` : '';
    if (experiment.done < total) printToStderr(`Stopped with ${formatDoneCount(experiment)}${advice}.`);
  }
  if (experiment.done < total || total === 0) return;
  for (const line of formatBenchSummary(tally, flags.paper === true))
    (out.kind === 'stdout' ? printToStderr : printLines)(line);
  if (failed === 0) return;
  printToStderr(`rtsim: an agent crashed or timed out in ${formatNumber(failed)} of ${formatCount(total, 'run')}.`);
  process.exitCode = 1;
}

async function readPlan(args: readonly string[], mapFolders: readonly string[], flags: CliFlags): Promise<BenchPlan> {
  const { findMapFiles, findPaperSources, findSources } = await import('../../experiments/bench/plan/find-sources.js');
  const { createBenchPlan } = await import('../../experiments/bench/plan/bench-plan.js');
  const { paper } = flags;
  if (paper && mapFolders.length > 0) {
    throw new InputError('--maps is for scenarios, and --paper runs none. Give it the folder as a source.');
  }
  const options = await readRunFlags({ ...flags, lookahead: undefined });
  // Many scenarios may refer to the same map, so each warning is shown only once.
  const shownWarnings = new Set<string>();
  const warnOnce = (text: string): void => {
    if (!shownWarnings.has(text)) printWarning(text);
    shownWarnings.add(text);
  };
  const request = {
    algorithms: options.algorithms ?? PAPER_ALGORITHMS.map(parseBuiltInAlgorithm),
    lookaheads:
      readFlag(flags, 'lookahead', (text) => parseList(text).map(parseLookahead)) ?? (paper ? PAPER_LOOKAHEADS : [1]),
    caseCount:
      readFlag(flags, 'cases', (text) => parseWholeNumber(text, 1, 1_000_000)) ?? (paper ? PAPER_CASES : undefined),
    options: paper ? { cutCorners: true, ...options } : options,
    glyphs: readFlag(flags, 'glyphs', String),
    maps: findMapFiles(mapFolders),
    sources: paper ? findPaperSources(args, warnOnce) : findSources(args, mapFolders.length > 0, warnOnce),
  };
  return createBenchPlan(request, warnOnce);
}

function parseShard(text: string): Shard {
  const [index, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count) {
    throw new InputError(`expected I/N with I from 1 to N, such as 2/8, not ${quote(text)}.`);
  }
  return { index, count };
}

function formatDoneCount({ done, total }: Experiment): string {
  return `${formatNumber(done)} of ${formatCount(total, 'run')}`;
}

function formatProgress(experiment: Experiment, jobs: number): string {
  const { done, total, estimator } = experiment;
  const seconds = estimator.secondsLeft / Math.min(jobs, total - done);
  const untimedText =
    estimator.untimedMapCount > 0 ? ` (${formatCount(estimator.untimedMapCount, 'map')} not yet timed)` : '';
  const timeLeftText = Number.isFinite(seconds) ? `, about ${formatDuration(seconds)} left${untimedText}` : '';
  return `${formatDoneCount(experiment)} (${Math.floor((100 * done) / total)}%)${timeLeftText}`;
}

function warnAboutPauses({ pauses: { seconds, repeatCounts, inaccurateRunCount } }: Experiment): void {
  if (repeatCounts.size === 0) return;
  const inaccurateText =
    inaccurateRunCount > 0 ? ` The time of ${formatCount(inaccurateRunCount, 'run')} still includes a pause.` : '';
  printToStderr(
    `Paused for ${formatDuration(seconds)}, so ${formatCount(repeatCounts.size, 'run')} had to be timed again.${inaccurateText}`,
  );
}
