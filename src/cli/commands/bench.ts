import type { Command } from 'commander';
import type { Experiment } from '../../bench/experiment.js';
import { PAPER_ALGORITHMS, PAPER_CASES, PAPER_LOOKAHEADS } from '../../bench/paper-protocol.js';
import type { Plan } from '../../bench/plan.js';
import type { Shard } from '../../bench/run-queue.js';
import { exitStatusFor, untilSignal } from '../../files/signals.js';
import { InputError, quote } from '../../formats/input-error.js';
import { counted, formatDuration, formatNumber } from '../../formats/numbers.js';
import { faultOf } from '../../formats/results.js';
import { builtInAlgorithm, readLookahead } from '../../formats/run-options.js';
import { listOf, wholeNumber } from '../../formats/values.js';
import { AgentFault } from '../../run/fault.js';
import { Destination } from '../destination.js';
import { addExamples, type Flags, flag, JOBS_HELP, readJobs } from '../flags.js';
import { moveTimeoutOption, readMoveTimeout } from '../move-timeout.js';
import { print, printNote, warn } from '../output.js';
import { Progress } from '../progress.js';
import { addRunFlags, algoOption, readRunFlags } from '../run-flags.js';

export function addBench(program: Command): void {
  const command = program
    .command('bench')
    .description('run algorithms x lookaheads x cases on all cores, into a CSV file')
    .argument('<SOURCE...>', 'levels, Moving AI maps, scenarios, or folders of them')
    .requiredOption(
      '--out <FILE>',
      'the results, or - for standard output; the same command goes on with an unfinished file',
    )
    .addOption(algoOption("as for run (default: the paper's six)"))
    .option('-k, --lookahead <N[,N...]>', 'such as 1,16,inf (default: 1)')
    .option('--cases <N>', 'random pairs for each map (default: 100), or a sample of each scenario (default: all)')
    .option(
      '--maps <DIR>',
      "where scenarios' maps are, at any depth; it may be repeated",
      (folder, earlier?: string[]) => [...(earlier ?? []), folder],
    )
    .option('--paper', "the paper's maps, k = 1 to 512, 500 pairs, corners cut; other flags narrow it")
    .option('--jobs <N>', JOBS_HELP)
    .option('--shard <I/N>', 'do only part I of N, from 1')
    .addOption(moveTimeoutOption())
    .option('--keep-going', "record an agent's crashes and time-outs as failed runs, do the rest, and exit with 1")
    .action((args: string[], flags: Flags, self: Command) => bench(args, self.getOptionValue('maps') ?? [], flags));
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

async function bench(args: readonly string[], mapFolders: readonly string[], flags: Flags): Promise<void> {
  const { Experiment } = await import('../../bench/experiment.js');
  const { planAsBegun } = await import('../../bench/plan-as-begun.js');
  const { countMaps } = await import('../../bench/count-maps.js');
  const { Tally } = await import('../../report/tally.js');
  const { summaryLines } = await import('../../report/report.js');
  const shard = flag(flags, 'shard', readShard) ?? { index: 1, count: 1 };
  const jobs = readJobs(flags);
  const moveTimeout = readMoveTimeout(flags);
  const out = new Destination(String(flags.out));
  const asked = await readPlan(args, mapFolders, flags);
  const plan = out.kind === 'file' ? await planAsBegun(asked, args, out.path) : asked;

  const tally = new Tally(plan.variants.length);
  let read = 0;
  let failed = 0;
  const experiment = await Progress.during(
    () => [`Reading ${out.name}: ${counted(read, 'row')}`],
    Experiment.open(plan, shard, out.kind === 'file' ? out.path : out.openStream(), (row) => {
      tally.add(row, out.name);
      read++;
      if (faultOf(row)) failed++;
    }),
  );
  const stop = untilSignal().then((signal) => {
    process.exitCode = exitStatusFor(signal);
  });
  const { total, kept } = experiment;
  const already = kept > 0 ? ` ${formatNumber(kept)} are in ${out.name} already.` : '';
  warn(
    `${counted(total, 'run')} on ${counted(countMaps(plan.arenas), 'map')}, with ${counted(jobs, 'job')}.${already}`,
  );
  if (experiment.form.trustsImports) {
    printNote(`${out.name} does not record what its modules import. If any of that has changed, choose another --out.`);
  }
  if (failed > 0) printNote(`${out.name} has ${counted(failed, 'failed run')}. To try again, choose another --out.`);
  let next = 'The same command goes on';
  const progress = new Progress(() => [progressOf(experiment, jobs)]);
  try {
    await experiment.run(jobs, stop, {
      moveTimeout,
      keepGoing: flags.keepGoing === true,
      warn: (line) => progress.warn(line),
    });
  } catch (error) {
    if (error instanceof AgentFault)
      next = 'Add --keep-going to record failed runs and do the rest. Once the agent is fixed, choose another --out';
    throw error;
  } finally {
    progress.close();
    remarkOnPauses(experiment);
    const remedy = out.kind === 'file' ? ` in ${out.name}. ${next}` : '';
    if (experiment.done < total) warn(`Stopped with ${shareOf(experiment)}${remedy}.`);
  }
  if (experiment.done < total || total === 0) return;
  for (const line of summaryLines(tally, flags.paper === true)) (out.kind === 'stdout' ? warn : print)(line);
  if (failed === 0) return;
  warn(`rtsim: an agent crashed or timed out in ${formatNumber(failed)} of ${counted(total, 'run')}.`);
  process.exitCode = 1;
}

async function readPlan(args: readonly string[], mapFolders: readonly string[], flags: Flags): Promise<Plan> {
  const { findMaps, findPaperSources, findSources } = await import('../../bench/find-sources.js');
  const { makePlan } = await import('../../bench/plan.js');
  const { paper } = flags;
  if (paper && mapFolders.length > 0) {
    throw new InputError('--maps is for scenarios, and --paper runs none. Give it the folder as a source.');
  }
  const options = await readRunFlags({ ...flags, lookahead: undefined });
  // Many scenarios may lead to one map, and its notes.
  const said = new Set<string>();
  const note = (text: string): void => {
    if (!said.has(text)) warn(`rtsim: ${text}`);
    said.add(text);
  };
  const request = {
    algorithms: options.algorithms ?? PAPER_ALGORITHMS.map(builtInAlgorithm),
    lookaheads: flag(flags, 'lookahead', (text) => listOf(text).map(readLookahead)) ?? (paper ? PAPER_LOOKAHEADS : [1]),
    cases: flag(flags, 'cases', (text) => wholeNumber(text, 1, 1_000_000)) ?? (paper ? PAPER_CASES : undefined),
    options: paper ? { cutCorners: true, ...options } : options,
    glyphs: flag(flags, 'glyphs', String),
    maps: findMaps(mapFolders),
    sources: paper ? findPaperSources(args, note) : findSources(args, mapFolders.length > 0, note),
  };
  return makePlan(request, note);
}

function readShard(text: string): Shard {
  const [index, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count) {
    throw new InputError(`expected I/N with I from 1 to N, such as 2/8, not ${quote(text)}.`);
  }
  return { index, count };
}

function shareOf({ done, total }: Experiment): string {
  return `${formatNumber(done)} of ${counted(total, 'run')}`;
}

function progressOf(experiment: Experiment, jobs: number): string {
  const { done, total, forecast } = experiment;
  const seconds = forecast.secondsLeft / Math.min(jobs, total - done);
  const guess = forecast.untimed > 0 ? ` (${counted(forecast.untimed, 'map')} not yet timed)` : '';
  const left = Number.isFinite(seconds) ? `, about ${formatDuration(seconds)} left${guess}` : '';
  return `${shareOf(experiment)} (${Math.floor((100 * done) / total)}%)${left}`;
}

function remarkOnPauses({ pauses: { seconds, repeated, spoiled } }: Experiment): void {
  if (repeated.size === 0) return;
  const still = spoiled > 0 ? ` The time of ${counted(spoiled, 'run')} still has a pause in it.` : '';
  warn(`Paused for ${formatDuration(seconds)}, so ${counted(repeated.size, 'run')} had to be timed again.${still}`);
}
