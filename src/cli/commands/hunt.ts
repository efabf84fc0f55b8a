import { setTimeout as sleep } from 'node:timers/promises';
import type { Command } from 'commander';
import type { Find, Layout, Quarry } from '../../design/judge.js';
import { untilSignal } from '../../files/signals.js';
import { commandLine } from '../../formats/command-line.js';
import { InputError } from '../../formats/input-error.js';
import { blankLevel } from '../../formats/level.js';
import { type Drawing, drawGrid } from '../../formats/level-grid.js';
import { formatLevel, sourceWith } from '../../formats/level-writer.js';
import { counted, formatNumber } from '../../formats/numbers.js';
import { isAlgorithmFile, isRecording, readLookahead } from '../../formats/run-options.js';
import { decimalNumber, sizeOf, wholeNumber } from '../../formats/values.js';
import { withDistinctNames } from '../../run/distinct-names.js';
import { prepare } from '../../run/setup.js';
import type { Algorithm } from '../../search/algorithm.js';
import { Grid } from '../../world/grid.js';
import { addExamples, type Flags, flag, JOBS_HELP, readJobs } from '../flags.js';
import { loadLevelArgument } from '../level-argument.js';
import { levelOutput } from '../level-output.js';
import { moveTimeoutOption, readMoveTimeout } from '../move-timeout.js';
import { showUnsaved, warn } from '../output.js';
import { loadAlgorithms } from '../own-agents.js';
import { Progress } from '../progress.js';
import { addRunFlags, readRunFlags } from '../run-flags.js';

const LARGEST_SIDE = 256;
/** How long the walls are still tidied after Ctrl-C. */
const GRACE_MS = 2000;

export function addHunt(program: Command): void {
  const command = program
    .command('hunt')
    .description('search for the level on which one algorithm loses most to another')
    .requiredOption('--worse <A>', 'the algorithm that is to do badly')
    .requiredOption('--than <B>', 'the one that is to do well')
    .option('--size <WxH>', 'width x height (default: 16x7)')
    .option('--from <LEVEL>', 'start from this level, with its size and rules')
    .option('--seconds <N>', 'how long to search (default: 20, or until the tries are done)')
    .option('--tries <N>', 'how many levels to try; with --seed, it repeats exactly')
    .option('--jobs <N>', JOBS_HELP)
    .option('--out <FILE>', 'default: -, which is standard output')
    .addOption(moveTimeoutOption())
    .action(hunt);
  addExamples(addRunFlags(command, ['algo']), [
    'hunt --worse aLSS --than LSS --size 16x7 --seconds 20 --out trap.txt',
    'hunt --worse daRTAA --than RTAA -k 4 --from fig12 --seed 3 --tries 100000',
  ]);
}

async function hunt(flags: Flags): Promise<void> {
  const names = [String(flags.worse), String(flags.than)];
  if (names.some(isRecording)) throw new InputError('a recorded path fits one level, so it cannot be in a hunt.');
  const [worse, than] = withDistinctNames(await loadAlgorithms(names, flag(flags, 'lookahead', readLookahead)));
  const pair = [worse, than] as const;
  if (worse.id === than.id) throw new InputError('--worse and --than must be two different algorithms.');
  const tries = flag(flags, 'tries', (text) => wholeNumber(text, 1));
  const seconds = flag(flags, 'seconds', (text) => decimalNumber(text, 0.1, 1_000_000)) ?? (tries ? undefined : 20);
  const jobs = readJobs(flags);
  const { quarry, origin } = await readQuarry(flags, pair);
  const output = levelOutput(flag(flags, 'out', String));

  const { Hunt } = await import('../../design/hunt.js');
  const { MoveMonitor } = await import('../../files/move-monitor.js');
  const monitor = new MoveMonitor(readMoveTimeout(flags), (line): void => progress.warn(line));
  const search = new Hunt(quarry, origin, flags.from === undefined, monitor);
  const began = performance.now();
  const interrupted = untilSignal();
  const progress = new Progress(() => {
    const { best } = search;
    const state = `${Math.floor((performance.now() - began) / 1000)} s, ${formatNumber(search.tries)} tries`;
    if (!best) return [state];
    return [
      `${state}, best ratio ${formatNumber(best.ratio)}`,
      claim(best, pair, quarry),
      ...drawGrid(drawingOf(best, quarry)),
    ];
  });
  try {
    const timeUp = seconds ? [sleep(seconds * 1000, undefined, { ref: false })] : [];
    await search.run(tries ?? Infinity, jobs, Promise.race([interrupted, ...timeUp]));
    const own = search.tries === 0 && pair.find(({ withinTime }) => withinTime);
    if (own) throw new InputError(`not one level was finished. Does ${own.id} ever return? "rtsim play" will show.`);
    if (!search.best) throw new InputError('no level was found that both algorithms solve. Allow more time or moves.');
    search.best = await search.tidy(
      search.best,
      interrupted.then(() => sleep(GRACE_MS, undefined, { ref: false })),
    );
  } finally {
    monitor.close();
    progress.close();
  }

  const about = claim(search.best, pair, quarry);
  // A level's file may not name code.
  const algorithms = pair.some(({ id }) => isAlgorithmFile(id)) ? undefined : pair;
  const seed = quarry.rules.seed === 1 ? [] : ['--seed', quarry.rules.seed];
  const replay = algorithms ? '' : ` Run it with ${commandLine(['--algo', pair.map(({ id }) => id).join(), ...seed])}`;
  const heading = { name: `${worse.name} against ${than.name}`, about, options: { ...quarry.rules, algorithms } };
  const drawing = drawingOf(search.best, quarry);
  warn(`${about} (${formatNumber(search.tries)} tries)${replay}`);
  if (search.givenUp > 0) {
    warn(
      `Left out: ${counted(search.givenUp, 'solvable level')} on which an agent was stopped at the limit of moves or trials.`,
    );
  }
  const text = formatLevel(sourceWith({ ...heading, comment: `Found by rtsim hunt.${replay}` }), drawing);
  try {
    output(text);
  } catch (error) {
    showUnsaved('the level', text);
    throw error;
  }
  if (flags.out && flags.out !== '-') for (const row of drawGrid(drawing)) warn(row);
}

async function readQuarry(
  flags: Flags,
  [worse, than]: readonly [Algorithm, Algorithm],
): Promise<{ quarry: Quarry; origin: Layout }> {
  const options = await readRunFlags(flags);
  const size = flag(flags, 'size', (text) => sizeOf(text, [2, 2], [LARGEST_SIDE, LARGEST_SIDE]));
  const level =
    flag(flags, 'from', (source) => loadLevelArgument(source, flags)) ?? blankLevel('the level', ...(size ?? [16, 7]));
  const { width, height } = level.grid;
  if (size && (size[0] !== width || size[1] !== height)) {
    throw new InputError(`--size differs from --from, which is ${width}x${height}.`);
  }
  if (Math.max(width, height) > LARGEST_SIDE) {
    throw new InputError(`--from: a hunt takes at most ${LARGEST_SIDE}x${LARGEST_SIDE}.`);
  }

  const setup = prepare(level, options);
  const { algorithms: _, ...rules } = setup.rules;
  const [fixedStart, fixedGoals] = [options.start !== undefined, options.goals !== undefined];
  let { start, goals } = setup;
  if (goals.includes(start)) {
    if (flags.from !== undefined || (fixedStart && fixedGoals)) throw new InputError('the start is on a goal.');
    // The end that is free only has to be somewhere else.
    const other = level.grid.cell(1 - Math.min(1, level.grid.x(start)), 1 - Math.min(1, level.grid.y(start)));
    if (fixedStart) goals = [other];
    else start = other;
  }
  const quarry = { width, height, rules, worse: worse.id, than: than.id, fixedStart, fixedGoals };
  return { quarry, origin: { walls: level.grid.walls, start, goals } };
}

function claim({ ratio, costs }: Find, [worse, than]: readonly [Algorithm, Algorithm], { rules }: Quarry): string {
  const [more, less] = costs.map((cost) => formatNumber(cost));
  const over = rules.trials === 1 ? '' : ', over all trials';
  return `${worse.name} costs ${formatNumber(ratio)} times as much as ${than.name}: ${more} against ${less}${over}.`;
}

function drawingOf({ walls, start, goals }: Layout, { width, height }: Quarry): Drawing {
  const grid = Grid.withWalls(width, height, walls);
  return { grid, start: grid.point(start), goals: goals.map((goal) => grid.point(goal)) };
}
