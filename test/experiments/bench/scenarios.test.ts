import { expect, test } from 'vitest';
import { isScenario, parseScenario } from '../../../src/formats/levels/scenario.js';
import { createWorkFolder } from '../../support/work-folder.js';

const hook = (middle = '@@@.') => `type octile\nheight 3\nwidth 4\nmap\n....\n${middle}\n....\n`;
const scenario = (map = 'hook.map', length = 8) => `version 1\n0\t${map}\t4\t3\t0\t0\t0\t2\t${length}\n`;
const OLD = ' 0 hook.map 0 0 0 2 8\n 0 hook.map 1 0 0 2 7\n';

function split() {
  const workFolder = createWorkFolder();
  workFolder.put('split/maps/hook.map', hook());
  workFolder.put('split/scen/hook-1.scen', scenario());
  const bench = (...args) => workFolder.run('bench', ...args, '--algo', 'LSS', '--jobs', '1', '--out', 'a.csv');
  return { ...workFolder, bench, optima: () => workFolder.rows('a.csv').map(({ optimal }) => Number(optimal)) };
}

test.each([
  ['no header', '3 my maps/a b.map 1 2 3 4 5.5\r\n', undefined],
  ['version 0', 'version 0.0\n3 my maps/a b.map 1 2 3 4 5.5', undefined],
  ['sizes but no header', '\n3\tmy maps/a b.map\t9\t8\t1\t2\t3\t4\t5,5\n', [9, 8]],
])('a scenario with %s is read', (_, text, size) => {
  expect(isScenario(text)).toBe(true);
  const row = { map: 'my maps/a b.map', size, start: [1, 2], goal: [3, 4], length: 5.5 };
  expect(parseScenario(text, 'a', expect.unreachable)).toMatchObject([row]);
});

test('a grid of digits is no scenario, and a short row is not read as the other kind', () => {
  expect(isScenario('0 S 0 0 1 0 1\n1 1 1 1 1 0 G')).toBe(false);
  const problems = [];
  const text = `${'0 a.map 9 9 1 1 2 2 3\n'.repeat(2)}0 a.map 9 9 1 1 2`;
  expect(parseScenario(text, 'a', (problem) => problems.push(problem))).toHaveLength(2);
  expect(problems).toEqual(['a:3: expected 9 fields, not 7.']);
});

test('a scenario with no header is run by bench, and named for what it is by run', async () => {
  const { put, run, bench, optima } = split();
  put('split/maps/old.scen', `${OLD} 0 hook.map 4 0 0 2 7\n`);
  const { stdout, stderr } = await bench('split/maps/old.scen');
  expect(optima()).toEqual([8, 7]);
  expect(stdout).toContain('agree with ours in 2 of 2 cases');
  expect(stderr).toContain('skipping split/maps/old.scen:3');
  expect((await run('run', 'split/maps/old.scen')).stderr).toContain('this is a scenario');
});

test.each([
  [['split/scen', '--maps', 'split/maps'], 1],
  [['split', '--maps', 'split', '--maps', 'split/scen'], 1],
  [['split/scen', 'split/maps', '--cases', '2'], 3],
  [['split/scen/hook-1.scen', './split/maps/hook.map', '--cases', '2'], 3],
])('bench %j finds the map', async (args, runs) => {
  const { bench, rows } = split();
  expect((await bench(...args)).stderr).toMatch(new RegExp(`${runs} runs? on 1 map,`));
  expect(rows('a.csv')[0]).toMatchObject({ map: 'hook.map', optimal: '8', stated_optimal: '8' });
});

test('with no map to be found, the refusal gives the flag', async () => {
  const { bench } = split();
  expect(await bench('split/scen')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('its folder with --maps'),
  });
  expect((await bench('split/scen', '--maps', 'mpas')).stderr).toContain('--maps: there is no folder called "mpas"');
});

test("two maps of one name are told apart by the row's folders, and never by chance", async () => {
  const { put, bench, optima } = split();
  put('split/other/hook.map', hook('....'));
  expect((await bench('split/scen', '--maps', 'split')).stderr).toContain(
    'split/maps/hook.map or split/other/hook.map',
  );
  put('split/scen/hook-1.scen', scenario('C:\\sets\\other\\hook.map'));
  await bench('split/scen', '--maps', 'split');
  expect(optima()).toEqual([2]);
});

test('--maps beats a map beside the scenario', async () => {
  const { put, bench, optima } = split();
  put('split/scen/hook.map', hook('....'));
  await bench('split/scen/hook-1.scen', '--maps', 'split/maps');
  expect(optima()).toEqual([8]);
});

test('a map counts once, and a length of 0 that only fills the column is no disagreement', async () => {
  const { put, bench } = split();
  put('split/maps/a.scen', scenario());
  put('split/maps/b.scen', scenario('hook.map', 0).replace('\n', '\n\n'));
  const { stdout, stderr } = await bench(
    'split/maps/a.scen',
    'split/maps/b.scen',
    './split/maps/hook.map',
    '--cases',
    '1',
  );
  expect(stderr).toContain('3 runs on 1 map,');
  expect(stdout).toContain('1 map, 3 cases');
  expect(stdout).toContain('agree with ours in 1 of 1 case.\nThe scenarios state no length (0) for 1 case.');
});
