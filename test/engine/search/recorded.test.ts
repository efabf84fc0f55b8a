import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseRecordedTrials } from '../../../src/formats/results/recorded-trials.js';
import { parseLevel, run } from '../../../src/index.js';
import { runRtsim } from '../../support/commands.js';
import { ALL_ALGORITHM_IDS, drawings, flagSets, forAll } from '../../support/levels.js';
import { scratchFolder } from '../../support/process.js';

test('any run replays to the same path and cost, even one that was cut short', () => {
  forAll(200, drawings(), flagSets(ALL_ALGORITHM_IDS), fc.constantFrom(3, 1000), (rows, flags, maxMoves) => {
    const { algo, 'cut-corners': cutCorners, ...rest } = flags;
    const [level, options] = [parseLevel(rows.join('\n')), { ...rest, cutCorners, path: true }];
    const [made] = run(level, { ...options, algorithm: algo, maxMoves });
    const { status, cost, moves, path } = made;
    expect(run(level, { ...options, algorithm: made })).toMatchObject([{ status, cost, moves, path, episodes: moves }]);
  });
});

test.each([
  ['0,1', 4, 'the path starts at B1 (0,1), but the run at A1 (0,0). Give --start 0,1'],
  ['9,9', 4, 'the path starts at 9,9'],
  ['0,0 0,1 0,2', 4, 'move 2, from B1 (0,1) to 0,2, leaves the map.'],
  ['0,0 1,0', 4, 'move 1, from A1 (0,0) to A2 (1,0), enters a wall.'],
  ['0,0 0,1 0,1', 4, 'move 2, from B1 (0,1) to B1 (0,1), stands still.'],
  ['0,0 2,0', 4, 'is not to a neighbour'],
  ['0,0 1,1', 4, 'is diagonal, which needs --moves 8'],
  ['0,0 1,1', 8, 'cuts a corner, which needs --cut-corners'],
  ['0,0 0,1 1,1 2,1 2,0 2,1', 4, 'move 4, from B3 (2,1) to A3 (2,0), reaches a goal, but the path goes on.'],
  ['0,0 0,0.5', 4, 'move 1 of the path is not a pair of whole numbers'],
])('the path %s is refused', (cells, moves, message) => {
  const path = cells.split(' ').map((cell) => cell.split(',').map(Number));
  expect(() => run(parseLevel('S#G\n...'), { algorithm: { path }, moves })).toThrow(message);
});

test('a path of [row, column] is told so, and not to move the start', () => {
  expect(() => run(parseLevel('.SG\n...'), { algorithm: { path: [[0, 1]] } })).toThrow(
    /\(1,0\)\. Each cell is \[x, y\]: the column, and then the row\.$/,
  );
});

test.each([
  '{"path":[[0,0],[1,0]]}\r\n',
  '{\n "path": [\n  [0,0],\n  [1,0]\n ]\n}',
  '[{"path":[[0,0],[1,0]]}]',
  '[[0,0],\n[1,0]]',
])('%j is a recording', (text) => {
  expect(parseRecordedTrials(text, 'a.json').map(({ path }) => path.join(' '))).toEqual(['0,0 1,0']);
});

test.each([
  ['', 'a.json is empty'],
  ['{"moves":3}', 'a.json: expected "path"'],
  ['null', 'expected "path"'],
  ['{"path":[[0,0]]}\n\n{"path":[[0,', 'a.json:3: this is not JSON'],
])('%j is not', (text, message) => {
  expect(() => parseRecordedTrials(text, 'a.json')).toThrow(message);
});

test('what run writes races in run and record, a path for each trial', async () => {
  const cwd = scratchFolder();
  const lines = async (...args) =>
    (await runRtsim(['run', 'fig2a', '--json', '--path', '--trials', 'converge', ...args], { cwd })).stdout;
  const paths = (text) => parseRecordedTrials(text, 'out').map(({ path }) => path);
  writeFileSync(join(cwd, 'run.json'), await lines('--algo', 'LRTA,daRTAA'));
  expect(paths(await lines('--algo', 'run.json:run=1,./run.json:run=dartaa'))).toEqual(
    paths(await lines('--algo', 'LRTA,daRTAA')),
  );
  expect((await runRtsim(['run', 'fig2a', '--algo', './run.json'], { cwd })).stderr).toContain(
    'it holds runs of LRTA, daRTAA',
  );
  const figure = await runRtsim(
    ['record', 'fig2a', '--algo', './run.json:run=1,LSS', '--figure', '--format', 'svg', '--out', '-'],
    { cwd },
  );
  expect(figure.stdout).toContain('LRTA* (recorded)');
});

test('an illegal move is refused before anything is printed', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'run.json'), '[[3,2],[4,2]]');
  expect(await runRtsim(['run', 'fig2a', '--algo', 'LSS,./run.json'], { cwd })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: 'rtsim: ./run.json: move 1, from C4 (3,2) to C5 (4,2), enters a wall.\n',
  });
});
