import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/process.js';
import { createWorkFolder } from '../../support/work-folder.js';

const EXAMPLE = (name) => join(ROOT, 'docs/examples', `${name}.mjs`);
const costsOf = ({ stdout }) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).cost);

/** Holds each command of a report to the two costs above it, and returns how many there were. */
async function checkReplays(run, report) {
  const cases = [...report.matchAll(/ ([\d,.]+), .* ([\d,.]+)\n {2}rtsim play (.*)/g)];
  for (const [, lost, won, args] of cases) {
    const wanted = [won, lost].map((cost) => expect.closeTo(Number(cost.replaceAll(',', '')), 2));
    expect(costsOf(await run('run', ...args.split(' '), '--json')), args).toEqual(wanted);
  }
  return cases.length;
}

test('parameters, heuristic and sight give the runs of run, and are recorded', async () => {
  const { run, rows } = createWorkFolder();
  const algo = 'LSS:k=4,wLSS,wLSS:w=3:sight=none,wLRTA+E:heuristic=euclidean,AA,FRIT';
  const args = ['bottle', '--algo', algo, '--heuristic', 'zero', '--sight', '3', '--moves', '8'];
  await run('bench', ...args, '--jobs', '1', '--out', 'a.csv');
  expect(rows('a.csv').map(({ cost }) => Number(cost))).toEqual(
    costsOf(await run('run', ...args, '--json')).map((cost) => expect.closeTo(cost, 5)),
  );
  expect(
    rows('a.csv').map((row) => [row.algorithm, row.lookahead, row.heuristic, row.sight, row.parameters].join(' ')),
  ).toEqual([
    'LSS:k=4 4 zero 3 ',
    'wLSS 1 zero 3 w=8',
    'wLSS:w=3:sight=none 1 zero 0 w=3',
    'wLRTA+E:heuristic=euclidean 1 euclidean 3 w=8',
    'AA inf zero 3 ',
    'FRIT inf grid 3 ',
  ]);
  expect((await run('bench', ...args, '--sight', '4', '--out', 'a.csv')).stderr).toContain('made with other settings');
  expect(await checkReplays(run, (await run('report', 'a.csv', '--baseline', 'FRIT')).stdout)).toBeGreaterThan(1);
});

test('a sweep of w is in order, has its own plot, and any of its values can be the baseline', async () => {
  const { cwd, run } = createWorkFolder();
  await run('bench', 'jar', 'bottle', '--algo', 'wLSS:w=16,wLSS:w=8,wLSS:w=2', '--out', 'a.csv');
  const { stdout } = await run('report', 'a.csv', '--baseline', 'wlss:w=8', '--svg', 'p');
  expect(stdout).toMatch(/^wLSS-LRTA\* w=2 .*\nwLSS-LRTA\* w=8 .*\nwLSS-LRTA\* w=16 /m);
  expect(stdout).toContain('improvement over wLSS-LRTA* w=8');
  expect(stdout).toMatch(/mean cost against w,[\s\S]* 2 +8 +16\n/);
  expect(readdirSync(join(cwd, 'p'))).toContain('maps-cost-by-w.svg');
});

test('conditions are kept apart, and are the same whether a flag or a name set them', async () => {
  const { run } = createWorkFolder();
  await run('bench', 'jar', '--algo', 'LSS', '--sight', '4', '--out', 'a.csv');
  expect((await run('report', 'a.csv')).stdout).toContain('1 case, 1 run, sight=4');
  await run('bench', 'jar', '--algo', 'LSS:sight=4,LSS:k=1,LSS:k=8,LSS:heuristic=zero', '--out', 'b.csv');
  const { stdout } = await run('report', 'a.csv', 'b.csv');
  expect(stdout).toContain('1 case, 4 runs\n');
  expect(stdout).toMatch(
    /^LSS-LRTA\* +1 .*\nLSS-LRTA\* +8 .*\nLSS-LRTA\* heuristic=zero +1 .*\nLSS-LRTA\* sight=4 +1 /m,
  );
  expect(stdout).toMatch(/mean cost against sight,[\s\S]* 0 +4\n/);
});

test("a level's header sets its conditions, which is said, and a replay overrules it as bench did", async () => {
  const { run, put } = createWorkFolder();
  put('seer.txt', `sight: 9\n${(await run('gen', 'fig12')).stdout}`);
  expect((await run('bench', 'seer.txt', 'jar', '--algo', 'LSS', '--out', 'a.csv')).stdout).toMatch(
    /the maps differ in: .*sight/,
  );
  await run('bench', 'seer.txt', '--algo', 'LSS,aLSS', '--sight', 'none', '--out', 'b.csv');
  expect(await checkReplays(run, (await run('report', 'b.csv')).stdout)).toBe(1);
});

test('state and chance, declared or not, give the same rows for any number of jobs', async () => {
  const { run, put, runs, rows } = createWorkFolder();
  put('seen.mjs', 'export const seen = new Map();');
  put(
    'hidden.mjs',
    `import { seen } from './seen.mjs';
    export function select(e) {
      seen.set(e.current, (seen.get(e.current) ?? 0) + 1);
      return e.firstOfLeast((cell) => (seen.get(cell) ?? 0) + Math.random());
    }`,
  );
  const algo = ['./hidden.mjs', EXAMPLE('visit-counts'), EXAMPLE('random-ties')].join();
  for (const jobs of ['1', '2'])
    await run('bench', 'bay.map', '--algo', algo, '--cases', '4', '--jobs', jobs, '--out', `${jobs}.csv`);
  expect(rows('1.csv')).toHaveLength(12);
  expect(runs('2.csv')).toEqual(runs('1.csv'));
});

test('a seed is recorded, replayed, and kept apart only where it repeats cases', async () => {
  const { run } = createWorkFolder();
  const bench = (source, seed, out) =>
    run('bench', source, '--algo', `astar,${EXAMPLE('random-ties')}`, '--cases', '3', '--seed', seed, '--out', out);
  for (const seed of ['1', '2'])
    for (const source of ['jar', 'bay.map']) await bench(source, seed, `${source}${seed}.csv`);
  expect((await bench('jar', '2', 'jar1.csv')).status).toBe(2);
  expect((await run('report', 'bay.map1.csv', 'bay.map2.csv')).stdout).not.toContain('seed=');
  const { stdout } = await run('report', 'jar1.csv', 'jar2.csv', '--baseline', 'astar');
  expect(stdout).toMatch(/ seed=2 +1 +1 /);
  expect(await checkReplays(run, stdout)).toBe(2);
});

test('a recorded path runs on its level, is versioned, and is refused on another', async () => {
  const { run, put, rows } = createWorkFolder();
  const record = async (algo) =>
    put('run.json', (await run('run', 'fig12', '--algo', algo, '--json', '--path')).stdout);
  const bench = (level, out) => run('bench', level, '--algo', './run.json', '--out', out);
  await record('aLSS');
  expect((await bench('fig12', 'a.csv')).stdout).toContain('aLSS-LRTA* (recorded)');
  expect(rows('a.csv')[0].cost).toBe('190');
  expect(await bench('jar', 'b.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/the path starts at.*in jar/),
  });
  await record('LSS');
  expect((await bench('fig12', 'a.csv')).stderr).toContain('another version of ./run.json');
});
