import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createSeededRandom } from '../../../src/engine/world/random.js';
import { randomCases } from '../../../src/experiments/bench/plan/cases.js';
import { blockFor } from '../../support/custom-agents.js';
import { rtsimWithFileSizeLimit } from '../../support/full-disk.js';
import { REFERENCE, reference, setupOf } from '../../support/levels.js';
import { hasTool, launchRtsim, MAIN } from '../../support/process.js';
import { eventually } from '../../support/terminal.js';
import { BAY_MAP, BENCH_ARGS, createWorkFolder } from '../../support/work-folder.js';

test('a file named twice is run once, and two maps of one name are not merged', async () => {
  const { run, put, rows } = createWorkFolder();
  put('x.txt', 'S.G\n...');
  await run('bench', 'x.txt', './x.txt', '--algo', 'LSS', '--out', 'a.csv');
  expect(rows('a.csv')).toHaveLength(1);
  put('x.txt', 'S.G\n.#.');
  await run('bench', 'x.txt', '--algo', 'RTAA', '--out', 'b.csv');
  expect(await run('report', 'a.csv', 'b.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('two different maps are called x.txt'),
  });
});

test('a broken link in a folder is passed over, but a name that leads nowhere is refused', async () => {
  const { cwd, run } = createWorkFolder();
  symlinkSync('nowhere', join(cwd, 'gone.txt'));
  expect(await run('bench', '.', '--cases', '1', '--out', 'a.csv')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('skipping'),
  });
  expect((await run('bench', 'bay.map', 'gone.txt', '--out', 'b.csv')).status).toBe(2);
});

test('with nothing downloaded, the bundled levels give rows and a summary', async () => {
  const { run, rows } = createWorkFolder();
  expect((await run('bench', 'levels', '--out', 'a.csv')).stdout).toMatch(/mean cost[\s\S]*daRTAA\* over RTAA\*/);
  expect(rows('a.csv')).toContainEqual(
    expect.objectContaining({
      map: 'fig12.txt',
      sx: '2',
      sy: '4',
      gx: '0',
      gy: '4',
      algorithm: 'aLSS',
      lookahead: '1',
      status: 'solved',
      cost: '190',
      optimal: '4',
      moves: '190',
      episodes: '190',
      expansions: '190',
    }),
  );
});

test('the rows are the same for any number of jobs, and each algorithm gets the same cases', async () => {
  const { run, runs, rows } = createWorkFolder();
  for (const jobs of ['1', '3']) await run(...BENCH_ARGS, '--jobs', jobs, '--out', `${jobs}.csv`);
  expect(runs('1.csv')).toHaveLength(240);
  expect(runs('3.csv')).toEqual(runs('1.csv'));
  expect(new Set(rows('1.csv').map(({ sx, sy, gx, gy }) => [sx, sy, gx, gy].join())).size).toBe(20);
});

test("a seed's pairs and an experiment's digest never change, so that stored files can be resumed", async () => {
  const { run, rows } = createWorkFolder();
  await run(...BENCH_ARGS, '--jobs', '1', '--out', 'a.csv');
  const [{ sx, sy, gx, gy, experiment }] = rows('a.csv');
  expect([sx, sy, gx, gy, experiment].join()).toMatchInlineSnapshot(`"26,8,3,5,xcd152970af21"`);
});

test('pairs are uniform over all connected pairs', () => {
  const drawn = randomCases(setupOf(['S..#G.#.']).terrain, 8000, createSeededRandom(1));
  const pairs = Array.from({ length: drawn.length }, (_, i) => `${drawn.get(i).start} ${drawn.get(i).goals}`);
  const counts = [...new Set(pairs)].map((pair) => pairs.filter((each) => each === pair).length);
  expect(counts).toHaveLength(6 + 2);
  for (const count of counts) expect(Math.abs(count - 1000)).toBeLessThan(120);
});

test('a file cut at any byte is finished with no row lost or doubled', async () => {
  const { run, runs, text, put } = createWorkFolder();
  // Two jobs write their rows out of order.
  await run(...BENCH_ARGS, '--jobs', '2', '--out', 'whole.csv');
  const whole = text('whole.csv');
  for (const length of [0, 20, 260, 5000, whole.indexOf('\n', 9000), whole.length]) {
    put('cut.csv', whole.slice(0, length));
    expect((await run(...BENCH_ARGS, '--out', 'cut.csv')).status).toBe(0);
    expect(runs('cut.csv')).toEqual(runs('whole.csv'));
  }
});

test('after Ctrl-C and kill -9 the same command goes on, and a second one is kept off the file', async () => {
  const { cwd, run, rows, put } = createWorkFolder();
  // This rule holds up a run for as long as the file `hold` exists, once some rows are out.
  put(
    'slow.mjs',
    `import { existsSync } from 'node:fs'; let calls = 0;
    export function select(e) { if (++calls > 3000) while (existsSync('hold')) ${blockFor(20)} return e.best; }`,
  );
  put('hold', '');
  const args = ['bench', 'bay.map', '--algo', './slow.mjs', '--cases', '400', '--jobs', '1', '--out', 'a.csv'];
  for (const [signal, ending] of [
    ['SIGINT', 130],
    ['SIGKILL', 'SIGKILL'],
  ]) {
    const before = existsSync(join(cwd, 'a.csv')) ? rows('a.csv').length : 0;
    const child = launchRtsim(args, { cwd });
    await eventually(() => expect(rows('a.csv').length).toBeGreaterThan(before));
    expect((await run(...args)).stderr).toContain('another rtsim bench is writing a.csv');
    child.kill(signal);
    expect(await child.exited).toBe(ending);
  }
  execFileSync('rm', [join(cwd, 'hold')]);
  expect((await run(...args)).stderr).toContain('in a.csv already');
  expect(
    rows('a.csv')
      .map((row) => Number(row.run))
      .sort((a, b) => a - b),
  ).toEqual([...Array(400).keys()]);
  expect(existsSync(join(cwd, 'a.csv.lock'))).toBe(false);
});

test('a disk that fills up gets a clear error, and the same command goes on', async () => {
  const { cwd, run, rows } = createWorkFolder();
  const limited = rtsimWithFileSizeLimit(16, [...BENCH_ARGS, '--out', 'a.csv'], { cwd });
  expect(limited).toMatchObject({ status: 2, stderr: expect.stringContaining('cannot write a.csv: file too large') });
  expect(limited.stderr).toContain(`Stopped with ${rows('a.csv').length} of 240 runs`);
  expect(rows('a.csv').at(-1).experiment).toHaveLength(13);
  await run(...BENCH_ARGS, '--out', 'a.csv');
  expect([rows('a.csv').length, new Set(rows('a.csv').map((row) => row.run)).size]).toEqual([240, 240]);
});

test('a refusal to go on says so if the number of runs differs', async () => {
  const { run } = createWorkFolder();
  await run('bench', 'fig12', '--algo', 'LSS', '--out', 'a.csv');
  expect((await run('bench', 'fig12', '--algo', 'LSS,aLSS', '--out', 'a.csv')).stderr).toContain(
    'they make 1 run, and these 2.',
  );
});

test('a file made with other settings, or by something else, is refused and left as it was', async () => {
  const { run, text, put } = createWorkFolder();
  await run(...BENCH_ARGS, '--out', 'a.csv');
  put('notes.csv', 'my notes');
  const before = text('a.csv');
  for (const other of [['--seed', '2'], ['--known'], ['--cases', '21'], ['--shard', '1/2']]) {
    expect(await run(...BENCH_ARGS, ...other, '--out', 'a.csv')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('other settings'),
    });
  }
  expect((await run(...BENCH_ARGS, '--out', 'notes.csv')).status).toBe(2);
  expect([text('a.csv'), text('notes.csv')]).toEqual([before, 'my notes']);
});

test.skipIf(!hasTool('parallel'))(
  'shards under GNU parallel are even and add up, and report names a missing one',
  async () => {
    const { cwd, run, runs, rows } = createWorkFolder();
    execFileSync(
      'parallel',
      [
        '--will-cite',
        '-j2',
        process.execPath,
        MAIN,
        ...BENCH_ARGS,
        '--jobs 1 --shard {}/7 --out part{}.csv',
        ':::',
        ...'1234567',
      ],
      { cwd, stdio: 'ignore', env: { ...process.env, HOME: cwd } },
    );
    const parts = [...'1234567'].map((i) => `part${i}.csv`);
    await run(...BENCH_ARGS, '--out', 'whole.csv');
    expect(runs(...parts)).toEqual(runs('whole.csv'));
    expect(parts.map((part) => rows(part).length)).toEqual([35, 35, 34, 34, 34, 34, 34]);
    expect((await run('report', ...parts, parts[0])).stdout).toMatch(/^== All maps: 1 map, 20 cases, 240 runs/);
    expect((await run('report', ...parts.toSpliced(2, 1))).stdout).toMatch(
      /^Missing: 34 of the 240 runs .* 3\/7 \(34\)/,
    );
  },
);

test("a scenario's oddities are survived, and its bad rows reported", async () => {
  const { run, rows, put } = createWorkFolder();
  const row = (rest) => `0 maps/wrong/bay.map ${rest}`;
  const lines = [
    'version 1.0',
    row('36 14 0 0 3 0 3.00'),
    row('36\t14\t0\t0\t0\t0\t0'),
    row('36 14 4 1 0 0 5'),
    row('9 9 0 0 1 0 1'),
    'junk',
    row('36 14 0 0 1 0 7'),
  ];
  put('a.scen', lines.join('\r\n'));
  const { stderr, stdout, status } = await run('bench', 'a.scen', '--algo', 'LSS', '--out', 'a.csv');
  expect(status).toBe(0);
  for (const problem of [
    'a.scen:4: the start B5 (4,1) is a wall',
    'a.scen:5: the row is for 9 x 9',
    'a.scen:6: expected 9 fields',
  ])
    expect(stderr).toContain(problem);
  expect(
    rows('a.csv')
      .map(({ cost }) => cost)
      .sort(),
  ).toEqual(['0', '1', '3']);
  expect(stdout).toContain('agree with ours in 2 of 3 cases');
});

test("--paper finds its maps by name, names the missing ones, and sets the paper's rules", async () => {
  const { cwd, run, rows, put } = createWorkFolder();
  expect(await run('bench', '.', '--paper', '--out', 'a.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('movingai.com'),
  });
  mkdirSync(join(cwd, 'deep'));
  put('deep/Enigma.map', BAY_MAP);
  const { stdout, stderr } = await run('bench', '.', '--paper', '--cases', '2', '--out', 'a.csv');
  expect(stderr).toMatch(/missing: brc202d.*ArcticStation, Inferno/);
  expect(rows('a.csv').map(({ map, cut_corners }) => map + cut_corners)).toEqual(Array(2 * 6 * 10).fill('Enigma.map1'));
  expect(stdout).toMatch(/RTAA\* +1 +[\d.]+ +1,146,014 +0\.00[\s\S]*only 1 of its 12 maps/);
});

test.skipIf(!REFERENCE)('with --known -k inf, costs are the optimal lengths of real scenarios', async () => {
  const { run, rows } = createWorkFolder();
  const scenarios = [
    'dao/arena',
    'dao/brc000d',
    'dao/brc202d',
    'sc1/Ramparts',
    'mazes/maze512-8-0',
    'cities/Berlin_0_256',
    'bg512/AR0011SR',
  ];
  await run(
    'bench',
    ...scenarios.map((name) => reference('movingai', `${name}.map.scen`)),
    '--known',
    '-k',
    'inf',
    '--algo',
    'daRTAA',
    '--cases',
    '30',
    '--out',
    'a.csv',
  );
  expect(rows('a.csv')).toHaveLength(210);
  for (const { cost, stated_optimal } of rows('a.csv')) {
    expect(Math.abs(cost - stated_optimal)).toBeLessThan(0.0051 + 1e-5 * cost);
  }
});
