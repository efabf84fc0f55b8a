import { setTimeout as sleep } from 'node:timers/promises';
import { type Command, Option } from 'commander';
import type { Algorithm } from '../../engine/search/algorithm.js';
import type { Candidate, CandidateLayout, HuntConfig } from '../../experiments/hunt/evaluator.js';
import { formatNumber } from '../../formats/format-numbers.js';
import { InputError } from '../../formats/input-error.js';
import { createBlankLevel } from '../../formats/levels/level.js';
import { isRecordedPathFile, parseLookahead } from '../../formats/options/run-options.js';
import { parseDecimalNumber, parseDimensions, parseWholeNumber } from '../../formats/parse-values.js';
import { withDistinctNames } from '../../run/distinct-names.js';
import { createSetup } from '../../run/setup.js';
import { allowReplacingInput } from '../../system/files/input-files.js';
import { resolveLevelPath } from '../../system/files/load-level.js';
import { STANDARD_INPUT } from '../../system/files/read-text-file.js';
import type { MoveMonitor } from '../../system/modules/move-monitor.js';
import { waitForStopSignal } from '../../system/signals.js';
import { loadLevelArgument } from '../arguments/level-argument.js';
import { loadAlgorithms } from '../arguments/load-algorithms.js';
import { addExamples, type CliFlags, JOBS_HELP, readFlag, readJobs } from '../flags/flags.js';
import { moveTimeoutOption, readMoveTimeout } from '../flags/move-timeout.js';
import { addRunFlags, readRunFlags } from '../flags/run-flags.js';
import {
  describeCandidate,
  describeCounts,
  describeExhaustiveProgress,
  describeProof,
  describeUnfinished,
  formatCandidateRows,
  formatExhaustiveJson,
  formatHuntedLevel,
  formatHuntProgress,
  formatReplayHint,
  type HuntSubject,
} from '../output/hunt-result.js';
import { createLevelWriter } from '../output/level-writer.js';
import { printLines, printToStderr, printUnsavedText } from '../output/print.js';
import { ProgressDisplay } from '../output/progress-display.js';

const MAX_HUNT_SIDE = 256;
/** How long the removal of unnecessary walls may continue after Ctrl-C. */
const SIMPLIFY_GRACE_MS = 2000;
const NO_LEVEL_MESSAGE = 'no level was found that both algorithms solve. Allow more time or moves.';

export function addHuntCommand(program: Command): void {
  const command = program
    .command('hunt')
    .description('search for the level on which one algorithm loses most to another')
    .requiredOption('--worse <A>', 'the algorithm that should do badly')
    .requiredOption('--than <B>', 'the algorithm that should do well')
    .option('--size <WxH>', 'width x height (default: 16x7, or 4x4 with --exhaustive)')
    .option('--from <LEVEL>', 'start from this level, with its size and rules')
    .option('--seconds <N>', 'how long to search (default: 20, or until the tries or levels are done)')
    .option('--tries <N>', 'how many levels to try; with --seed, the search is repeatable')
    .addOption(new Option('--exhaustive', 'cover every level of a small size, and prove the worst').conflicts('tries'))
    .option('--json', 'with --exhaustive, print the counts and the worst level as JSON')
    .option('--jobs <N>', JOBS_HELP)
    .option('--out <FILE>', 'the file to write (default: -, standard output)')
    .addOption(moveTimeoutOption())
    .action(huntCommand);
  addExamples(addRunFlags(command, ['algo']), [
    'hunt --worse aLSS --than LSS --size 16x7 --seconds 20 --out trap.txt',
    'hunt --worse daRTAA --than RTAA -k 4 --from fig12 --seed 3 --tries 100000',
    'hunt --worse aLSS --than LSS --size 5x4 --exhaustive',
  ]);
}

/** A hunt's flags, read and checked. */
interface HuntRequest extends HuntSubject {
  readonly flags: CliFlags;
  readonly initialLayout: CandidateLayout;
  readonly seconds: number | undefined;
  readonly jobs: number;
  readonly writeLevel: (text: string) => void;
}

async function huntCommand(flags: CliFlags): Promise<void> {
  if (flags.json && !flags.exhaustive) throw new InputError('--json needs --exhaustive.');
  if (flags.json && flags.out === '-') throw new InputError('--json uses standard output, so --out must be a file.');
  const names = [String(flags.worse), String(flags.than)];
  if (names.some(isRecordedPathFile))
    throw new InputError('a recorded path fits one level, so it cannot be used in a hunt.');
  const [worse, than] = withDistinctNames(await loadAlgorithms(names, readFlag(flags, 'lookahead', parseLookahead)));
  const pair = [worse, than] as const;
  if (worse.id === than.id) throw new InputError('--worse and --than must be two different algorithms.');
  const tries = readFlag(flags, 'tries', (text) => parseWholeNumber(text, 1));
  const seconds =
    readFlag(flags, 'seconds', (text) => parseDecimalNumber(text, 0.1, 1_000_000)) ??
    (tries || flags.exhaustive ? undefined : 20);
  const jobs = readJobs(flags);
  const { config, initialLayout } = await readHuntConfig(flags, pair);
  const [from, out] = [readFlag(flags, 'from', resolveLevelPath), readFlag(flags, 'out', String)];
  // A hunt may improve a level in place, because the old level is kept as FILE~.
  if (from && out) allowReplacingInput(from === STANDARD_INPUT ? 0 : from, out);
  const request = { flags, config, pair, initialLayout, seconds, jobs, writeLevel: createLevelWriter(out) };
  await (flags.exhaustive ? huntExhaustively(request) : huntByAnnealing(request, tries ?? Infinity));
}

async function huntByAnnealing(request: HuntRequest, tries: number): Promise<void> {
  const { flags, config, pair, initialLayout, jobs } = request;
  const { Hunt } = await import('../../experiments/hunt/hunt.js');
  const search = new Hunt(config, initialLayout, flags.from === undefined);
  const progress = (seconds: number): string[] =>
    formatHuntProgress(`${seconds} s, ${formatNumber(search.tries)} tries`, search.best, request);
  const best = await withProgress(request, progress, async (monitor, stop, interrupted) => {
    await search.run(tries, jobs, monitor, stop);
    const customAlgorithm = search.tries === 0 && pair.find(({ isCustom }) => isCustom);
    if (customAlgorithm)
      throw new InputError(
        `no level was finished. Does ${customAlgorithm.id} ever return? Check it with "rtsim play".`,
      );
    if (!search.best) throw new InputError(NO_LEVEL_MESSAGE);
    const graceOver = interrupted.then(() => sleep(SIMPLIFY_GRACE_MS, undefined, { ref: false }));
    return search.simplify(search.best, monitor, graceOver);
  });

  printToStderr(
    `${describeCandidate(best, request)} (${formatNumber(search.tries)} tries)${formatReplayHint(request)}`,
  );
  if (search.unfinishedCount > 0) printToStderr(describeUnfinished(search.unfinishedCount));
  saveLevel(best, request, 'Found by rtsim hunt.');
}

async function huntExhaustively(request: HuntRequest): Promise<void> {
  const { flags, config, pair, initialLayout, seconds, jobs } = request;
  const unrepeatable = pair.find((algorithm) => algorithm.unrepeatable);
  if (unrepeatable)
    throw new InputError(`--exhaustive needs agents that repeat their runs, and ${unrepeatable.id} does not.`);
  const { ExhaustiveHunt } = await import('../../experiments/hunt/exhaustive/exhaustive-hunt.js');
  const search = new ExhaustiveHunt(config, initialLayout);
  const progress = (): string[] => formatHuntProgress(describeExhaustiveProgress(search), search.best, request);
  await withProgress(request, progress, (monitor, stop) => search.run(jobs, monitor, stop, seconds !== undefined));

  const { best, tally } = search;
  const proof = describeProof(search, request);
  if (flags.json) printLines(formatExhaustiveJson(search, request));
  else {
    if (best) {
      printToStderr(describeCandidate(best, request) + formatReplayHint(request));
      printToStderr(proof);
    }
    printToStderr(describeCounts(search, request));
    if (tally.unfinished > 0) printToStderr(describeUnfinished(tally.unfinished));
  }
  if (!best) throw new InputError(NO_LEVEL_MESSAGE);
  if (!flags.json || flags.out) saveLevel(best, request, `Found by rtsim hunt --exhaustive. ${proof}`);
}

/**
 * Shows progress while `search` runs. It is given a monitor for slow moves, a promise that resolves when it should
 * stop, and one that resolves only if that is because of a signal.
 */
async function withProgress<T>(
  { flags, seconds }: HuntRequest,
  formatProgress: (elapsedSeconds: number) => string[],
  search: (monitor: MoveMonitor, stop: Promise<unknown>, interrupted: Promise<unknown>) => Promise<T>,
): Promise<T> {
  const { MoveMonitor } = await import('../../system/modules/move-monitor.js');
  const monitor = new MoveMonitor(readMoveTimeout(flags), (line): void => progress.warn(line));
  const startTime = performance.now();
  const progress = new ProgressDisplay(() => formatProgress(Math.floor((performance.now() - startTime) / 1000)));
  const interrupted = waitForStopSignal();
  const timeUp = seconds ? [sleep(seconds * 1000, undefined, { ref: false })] : [];
  try {
    return await search(monitor, Promise.race([interrupted, ...timeUp]), interrupted);
  } finally {
    monitor.close();
    progress.close();
  }
}

function saveLevel(best: Candidate, request: HuntRequest, origin: string): void {
  const text = formatHuntedLevel(best, request, origin);
  try {
    request.writeLevel(text);
  } catch (error) {
    printUnsavedText('the level', text);
    throw error;
  }
  const { out } = request.flags;
  if (out && out !== '-') for (const row of formatCandidateRows(best, request)) printToStderr(row);
}

async function readHuntConfig(
  flags: CliFlags,
  [worse, than]: readonly [Algorithm, Algorithm],
): Promise<{ config: HuntConfig; initialLayout: CandidateLayout }> {
  const options = await readRunFlags(flags);
  const size = readFlag(flags, 'size', (text) => parseDimensions(text, [2, 2], [MAX_HUNT_SIDE, MAX_HUNT_SIDE]));
  const [blankWidth, blankHeight] = size ?? (flags.exhaustive ? [4, 4] : [16, 7]);
  const level =
    readFlag(flags, 'from', (source) => loadLevelArgument(source, flags)) ??
    createBlankLevel('the level', blankWidth, blankHeight);
  const { width, height } = level.grid;
  if (size && (size[0] !== width || size[1] !== height)) {
    throw new InputError(`--size differs from --from, which is ${width}x${height}.`);
  }
  if (Math.max(width, height) > MAX_HUNT_SIDE) {
    throw new InputError(`--from: a hunt takes at most ${MAX_HUNT_SIDE}x${MAX_HUNT_SIDE}.`);
  }

  const setup = createSetup(level, options);
  const { algorithms: _, ...rules } = setup.rules;
  const [fixedStart, fixedGoals] = [options.start !== undefined, options.goals !== undefined];
  let { start, goals } = setup;
  if (goals.includes(start)) {
    if (flags.from !== undefined || (fixedStart && fixedGoals)) throw new InputError('the start is on a goal.');
    // Move whichever of the start and goal the user did not fix. Any other cell will do, since the hunt will move it.
    const other = level.grid.cell(1 - Math.min(1, level.grid.x(start)), 1 - Math.min(1, level.grid.y(start)));
    if (fixedStart) goals = [other];
    else start = other;
  }
  const config = { width, height, rules, worse: worse.id, than: than.id, fixedStart, fixedGoals };
  return { config, initialLayout: { walls: level.grid.walls, start, goals } };
}
