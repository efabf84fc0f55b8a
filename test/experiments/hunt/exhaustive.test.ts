import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { Grid } from '../../../src/engine/world/grid.js';
import { BranchSearcher } from '../../../src/experiments/hunt/exhaustive/branch-searcher.js';
import { listRootBranches } from '../../../src/experiments/hunt/exhaustive/level-tree.js';
import { addTally, createTally } from '../../../src/experiments/hunt/exhaustive/tally.js';
import { parseAnyLevel } from '../../../src/formats/levels/parse-any-level.js';
import { parseBuiltInAlgorithm } from '../../../src/formats/options/run-options.js';
import { runTrials } from '../../../src/run/run-trials.js';
import { createSetup, resolveRules } from '../../../src/run/setup.js';
import { runRtsim } from '../../support/commands.js';
import { movesOf } from '../../support/levels.js';
import { hasTool, ROOT, shellInTmux } from '../../support/process.js';
import { createWorkFolder } from '../../support/work-folder.js';

const EXPECTED = parse(readFileSync(join(ROOT, 'test/baseline/expected-exhaustive.csv')), {
  columns: true,
  cast: true,
});
const huntArgs = (worse, than, ...args) => ['hunt', '--exhaustive', '--worse', worse, '--than', than, ...args];
const hunt = (...args) => runRtsim(huntArgs('aLSS', 'LSS', ...args));

// The larger rows take too long for a test. The benchmark checks them.
test.each(EXPECTED.filter(({ width }) => width < 5))(
  '$worse against $than on $width x $height matches the C++ reference',
  async (row) => {
    const { worse, than, width, height, losses, ties, wins } = row;
    const jobs = { aLSS: '1', daLSS: '2', LSS: '3' }[worse];
    const { stdout } = await runRtsim(huntArgs(worse, than, '--size', `${width}x${height}`, '--jobs', jobs, '--json'));
    expect(JSON.parse(stdout)).toEqual({
      ...{ worse, than, width, height, proved: true, losses, ties, wins, unfinished: 0, runs: row.branches },
      ratio: row.worse_moves / row.than_moves,
      worseCost: row.worse_moves,
      thanCost: row.than_moves,
      level: row.worst_level.split('/'),
    });
  },
);

/** Lists every level with these endpoints, and runs each in the ordinary way. */
function bruteForce(grid, roots, options) {
  const result = { losses: 0, ties: 0, wins: 0, unfinished: 0, ratio: 0 };
  const blank = parseAnyLevel('SG', 'level');
  for (const { start, goals } of roots) {
    const free = [...grid.walls.keys()].filter((cell) => !grid.isWall(cell) && ![start, ...goals].includes(cell));
    for (let mask = 0; mask < 2 ** free.length; mask++) {
      const walled = new Grid(grid.width, grid.height);
      for (const [i, cell] of free.entries()) walled.walls[cell] = (mask >> i) & 1;
      const level = { ...blank, grid: walled, start: grid.point(start), goals: goals.map((goal) => grid.point(goal)) };
      const setup = createSetup(level, options);
      if (setup.optimal === Infinity) continue;
      const trials = [...runTrials(setup, false)];
      if (trials.some(({ status }) => status !== 'solved')) {
        result.unfinished++;
        continue;
      }
      const [worse, than] = options.algorithms.map(({ id }) =>
        trials.reduce((sum, { algorithm, cost }) => sum + (algorithm === id ? cost : 0), 0),
      );
      result[Math.abs(worse - than) < 1e-9 ? 'ties' : worse > than ? 'losses' : 'wins']++;
      result.ratio = Math.max(result.ratio, worse / than);
    }
  }
  return result;
}

function createSearcher(width, height, options) {
  const { algorithms, ...rules } = resolveRules(options);
  return new BranchSearcher({ width, height, rules }, algorithms);
}

test.each([
  ['LSS,daLSS', 3, 3, { ties: ['left', 'down'] }, {}],
  ['LSS,astar', 3, 3, { moves: 8 }, {}],
  ['LSS,LSS:heuristic=zero', 4, 3, { moves: 8, cutCorners: true }, { start: 'B1', goals: ['B4'] }],
  ['RTAA,daLSS', 4, 3, { lookahead: 3, heuristic: 'zero' }, { start: 'B2', goals: ['B4'] }],
  ['LSS,astar', 4, 3, { known: true }, { start: 'B2', goals: ['B4'] }],
  ['LSS,FRIT', 4, 3, { sight: 1 }, { start: 'B2', goals: ['B4'] }],
  ['astar,astar:sight=3', 5, 3, {}, { start: 'A1', goals: ['B5'] }],
  ['aLSS,wLRTA+E', 3, 3, { trials: 3 }, {}],
  ['LSS,RTA', 3, 3, { trials: 'converge' }, {}],
  ['LSS,RTAA:heuristic=zero', 4, 3, {}, { start: 'B1', goals: ['A4', 'C3'] }],
  ['LSS,daLSS', 3, 3, { maxMoves: 6 }, {}],
  ['LSS,astar', 4, 3, { maxMoves: 4, moves: 8, trials: 2 }, { start: 'B1', goals: ['B4'] }],
])('%s on %i x %i with %j %j agrees with running every level', (names, width, height, rules, fixed) => {
  const grid = new Grid(width, height);
  const cell = (name) => name && grid.cell(name[1] - 1, name.charCodeAt(0) - 65);
  const roots = listRootBranches(grid, { start: cell(fixed.start), goals: fixed.goals?.map(cell) });
  const options = { ...rules, algorithms: names.split(',').map(parseBuiltInAlgorithm) };
  const searcher = createSearcher(width, height, options);
  const tally = createTally();
  // The deadline has always passed, so branches are split as often as they can be.
  for (let remaining = roots; remaining.length > 0; ) {
    const result = searcher.search(remaining, 0);
    addTally(tally, result.tally);
    remaining = result.remaining;
  }
  const { ratio, ...counts } = bruteForce(grid, roots, options);
  expect(tally).toMatchObject(counts);
  expect(tally.worst.ratio).toBeCloseTo(ratio, 9);
  expect(counts.losses + counts.wins + counts.unfinished).toBeGreaterThan(0);
});

test('the estimate of the runs is within a factor of two', () => {
  const searcher = createSearcher(5, 5, { algorithms: ['aLSS', 'LSS'].map(parseBuiltInAlgorithm) });
  expect(Math.abs(Math.log2(searcher.estimateRuns(listRootBranches(new Grid(5, 5))) / 12_200_370))).toBeLessThan(1);
});

test('the level is written with its proof, and gives its costs again', async () => {
  const { stdout, stderr } = await hunt('--size', '4x3');
  expect(stderr).toContain('Of 90,322 solvable levels (5,786 runs), aLSS-LRTA* loses 64, ties 89,952 and wins 306.');
  expect(stdout).toContain('Proved: no 4x3 level has a higher ratio.');
  expect(movesOf(stdout.split('\n'))).toEqual([10, 6]);
});

test('a proof states its limits', async () => {
  const { stderr } = await hunt('--size', '4x3', '--start', 'B2', '--goal', 'B4', '--max-moves', '8');
  expect(stderr).toContain('no 4x3 level with this start and these goals that both agents finish has');
  expect(stderr).toMatch(/Left out: \d+ solvable levels/);
});

test('no level with fewer cells than the bundled nook makes avoidance lose', () => {
  for (const worse of ['aLSS', 'daLSS']) {
    for (let width = 1; width < 10; width++) {
      for (let height = 1; width * height < 10; height++) {
        const searcher = createSearcher(width, height, { algorithms: [worse, 'LSS'].map(parseBuiltInAlgorithm) });
        expect(searcher.search(listRootBranches(new Grid(width, height)), Infinity).tally.losses).toBe(0);
      }
    }
  }
});

test('a module gives the results of the algorithm that it copies, and must repeat its runs', async () => {
  const { put, run } = createWorkFolder();
  put('da.mjs', 'export const select = (e) => e.firstOfLeast((cell, delta) => delta);');
  const copy = await run(...huntArgs('./da.mjs', 'LSS', '--size', '4x3', '--json'));
  expect(JSON.parse(copy.stdout)).toMatchObject({ losses: 64, ties: 89_936, wins: 322, proved: true });

  // The test at loading uses a larger level, so only the search itself can notice this one.
  put('dice.mjs', 'export const select = (e) => e.width > 4 ? e.best : e.firstOfLeast(Math.random);');
  const dice = await run(...huntArgs('./dice.mjs', 'LSS'));
  expect(dice).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('two different runs') });
});

test.each([
  [['--size', '16x7'], /16x7 is out of reach.*at most 44 cells/],
  [['--size', '7x6', '--jobs', '1'], /7x6 is out of reach.*about [\d,]+ runs.*--seconds/],
  [['--tries', '5'], /cannot be used with/],
  [['--json', '--out', '-'], /--out must be a file/],
  [['--size', '2x2', '--max-moves', '0'], /no level was found/],
])('%j is refused', async (args, message) => {
  expect(await hunt(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

describe.skipIf(!hasTool('tmux'))('on a terminal', () => {
  test('progress is shown, and Ctrl-C keeps the worst level so far but claims no proof', async () => {
    const shell = shellInTmux();
    shell.enter('rtsim hunt --worse aLSS --than LSS --exhaustive --size 6x6 --seconds 900 --json --out trap.txt > out');
    await shell.shows(/about \d+% done.*best ratio[\s\S]*[#.SG]{6}/);
    shell.keys('C-c');
    await shell.shows('Wrote trap.txt');
    const [text, json] = ['trap.txt', 'out'].map((name) => readFileSync(join(shell.folder, name), 'utf8'));
    const { proved, worseCost, thanCost } = JSON.parse(json);
    expect(proved).toBe(false);
    expect(text).toContain('nothing is proved');
    expect(movesOf(text.split('\n'))).toEqual([worseCost, thanCost]);
  });
});
