import { setTimeout as sleep } from 'node:timers/promises';
import type { Command } from 'commander';
import type { Algorithm } from '../../engine/search/algorithm.js';
import { Grid } from '../../engine/world/grid.js';
import type { Candidate, CandidateLayout, HuntConfig } from '../../experiments/hunt/evaluator.js';
import { formatCommandLine } from '../../formats/command-line.js';
import { formatCount, formatNumber } from '../../formats/format-numbers.js';
import { InputError } from '../../formats/input-error.js';
import { createLevelSource, formatLevel } from '../../formats/levels/format-level.js';
import { formatGridRows, type LevelGeometry } from '../../formats/levels/grid/level-grid.js';
import { createBlankLevel } from '../../formats/levels/level.js';
import { isAlgorithmFile, isRecordedPathFile, parseLookahead } from '../../formats/options/run-options.js';
import { parseDecimalNumber, parseDimensions, parseWholeNumber } from '../../formats/parse-values.js';
import { withDistinctNames } from '../../run/distinct-names.js';
import { createSetup } from '../../run/setup.js';
import { allowReplacingInput } from '../../system/files/input-files.js';
import { resolveLevelPath } from '../../system/files/load-level.js';
import { STANDARD_INPUT } from '../../system/files/read-text-file.js';
import { waitForStopSignal } from '../../system/signals.js';
import { loadLevelArgument } from '../arguments/level-argument.js';
import { loadAlgorithms } from '../arguments/load-algorithms.js';
import { addExamples, type CliFlags, JOBS_HELP, readFlag, readJobs } from '../flags/flags.js';
import { moveTimeoutOption, readMoveTimeout } from '../flags/move-timeout.js';
import { addRunFlags, readRunFlags } from '../flags/run-flags.js';
import { createLevelWriter } from '../output/level-writer.js';
import { printToStderr, printUnsavedText } from '../output/print.js';
import { ProgressDisplay } from '../output/progress-display.js';

const MAX_HUNT_SIDE = 256;
/** How long the removal of unnecessary walls may continue after Ctrl-C. */
const SIMPLIFY_GRACE_MS = 2000;

export function addHuntCommand(program: Command): void {
  const command = program
    .command('hunt')
    .description('search for the level on which one algorithm loses most to another')
    .requiredOption('--worse <A>', 'the algorithm that should do badly')
    .requiredOption('--than <B>', 'the algorithm that should do well')
    .option('--size <WxH>', 'width x height (default: 16x7)')
    .option('--from <LEVEL>', 'start from this level, with its size and rules')
    .option('--seconds <N>', 'how long to search (default: 20, or until the tries are done)')
    .option('--tries <N>', 'how many levels to try; with --seed, the search is repeatable')
    .option('--jobs <N>', JOBS_HELP)
    .option('--out <FILE>', 'the file to write (default: -, standard output)')
    .addOption(moveTimeoutOption())
    .action(huntCommand);
  addExamples(addRunFlags(command, ['algo']), [
    'hunt --worse aLSS --than LSS --size 16x7 --seconds 20 --out trap.txt',
    'hunt --worse daRTAA --than RTAA -k 4 --from fig12 --seed 3 --tries 100000',
  ]);
}

async function huntCommand(flags: CliFlags): Promise<void> {
  const names = [String(flags.worse), String(flags.than)];
  if (names.some(isRecordedPathFile))
    throw new InputError('a recorded path fits one level, so it cannot be used in a hunt.');
  const [worse, than] = withDistinctNames(await loadAlgorithms(names, readFlag(flags, 'lookahead', parseLookahead)));
  const pair = [worse, than] as const;
  if (worse.id === than.id) throw new InputError('--worse and --than must be two different algorithms.');
  const tries = readFlag(flags, 'tries', (text) => parseWholeNumber(text, 1));
  const seconds =
    readFlag(flags, 'seconds', (text) => parseDecimalNumber(text, 0.1, 1_000_000)) ?? (tries ? undefined : 20);
  const jobs = readJobs(flags);
  const { config, initialLayout } = await readHuntConfig(flags, pair);
  const [from, out] = [readFlag(flags, 'from', resolveLevelPath), readFlag(flags, 'out', String)];
  // A hunt may improve a level in place, because the old level is kept as FILE~.
  if (from && out) allowReplacingInput(from === STANDARD_INPUT ? 0 : from, out);
  const writeLevel = createLevelWriter(out);

  const { Hunt } = await import('../../experiments/hunt/hunt.js');
  const { MoveMonitor } = await import('../../system/modules/move-monitor.js');
  const monitor = new MoveMonitor(readMoveTimeout(flags), (line): void => progress.warn(line));
  const search = new Hunt(config, initialLayout, flags.from === undefined, monitor);
  const startTime = performance.now();
  const interrupted = waitForStopSignal();
  const progress = new ProgressDisplay(() => {
    const { best } = search;
    const state = `${Math.floor((performance.now() - startTime) / 1000)} s, ${formatNumber(search.tries)} tries`;
    if (!best) return [state];
    return [
      `${state}, best ratio ${formatNumber(best.ratio)}`,
      describeCandidate(best, pair, config),
      ...formatGridRows(layoutToDrawing(best, config)),
    ];
  });
  try {
    const timeUp = seconds ? [sleep(seconds * 1000, undefined, { ref: false })] : [];
    await search.run(tries ?? Infinity, jobs, Promise.race([interrupted, ...timeUp]));
    const customAlgorithm = search.tries === 0 && pair.find(({ isCustom }) => isCustom);
    if (customAlgorithm)
      throw new InputError(
        `no level was finished. Does ${customAlgorithm.id} ever return? Check it with "rtsim play".`,
      );
    if (!search.best) throw new InputError('no level was found that both algorithms solve. Allow more time or moves.');
    search.best = await search.simplify(
      search.best,
      interrupted.then(() => sleep(SIMPLIFY_GRACE_MS, undefined, { ref: false })),
    );
  } finally {
    monitor.close();
    progress.close();
  }

  const about = describeCandidate(search.best, pair, config);
  // A level's header is not allowed to name a custom module.
  const algorithms = pair.some(({ id }) => isAlgorithmFile(id)) ? undefined : pair;
  const seed = config.rules.seed === 1 ? [] : ['--seed', config.rules.seed];
  const replayHint = algorithms
    ? ''
    : ` Run it with ${formatCommandLine(['--algo', pair.map(({ id }) => id).join(), ...seed])}`;
  const heading = { name: `${worse.name} against ${than.name}`, about, options: { ...config.rules, algorithms } };
  const drawing = layoutToDrawing(search.best, config);
  printToStderr(`${about} (${formatNumber(search.tries)} tries)${replayHint}`);
  if (search.unfinishedCount > 0) {
    printToStderr(
      `Left out: ${formatCount(search.unfinishedCount, 'solvable level')} on which an agent was stopped at the limit of moves or trials.`,
    );
  }
  const text = formatLevel(createLevelSource({ ...heading, comment: `Found by rtsim hunt.${replayHint}` }), drawing);
  try {
    writeLevel(text);
  } catch (error) {
    printUnsavedText('the level', text);
    throw error;
  }
  if (flags.out && flags.out !== '-') for (const row of formatGridRows(drawing)) printToStderr(row);
}

async function readHuntConfig(
  flags: CliFlags,
  [worse, than]: readonly [Algorithm, Algorithm],
): Promise<{ config: HuntConfig; initialLayout: CandidateLayout }> {
  const options = await readRunFlags(flags);
  const size = readFlag(flags, 'size', (text) => parseDimensions(text, [2, 2], [MAX_HUNT_SIDE, MAX_HUNT_SIDE]));
  const level =
    readFlag(flags, 'from', (source) => loadLevelArgument(source, flags)) ??
    createBlankLevel('the level', ...(size ?? [16, 7]));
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

function describeCandidate(
  { ratio, costs }: Candidate,
  [worse, than]: readonly [Algorithm, Algorithm],
  { rules }: HuntConfig,
): string {
  const [worseCost, betterCost] = costs.map((cost) => formatNumber(cost));
  const trialsText = rules.trials === 1 ? '' : ', over all trials';
  return `${worse.name} costs ${formatNumber(ratio)} times as much as ${than.name}: ${worseCost} against ${betterCost}${trialsText}.`;
}

function layoutToDrawing({ walls, start, goals }: CandidateLayout, { width, height }: HuntConfig): LevelGeometry {
  const grid = Grid.withWalls(width, height, walls);
  return { grid, start: grid.point(start), goals: goals.map((goal) => grid.point(goal)) };
}
