import { expect, test } from 'vitest';
import { createWorkFolder, WARY_MODULE } from '../../support/work-folder.js';

const BENCH = ['bench', 'bay.map', 'fig12', '--algo', 'LSS,./mine.mjs', '--cases', '5', '--jobs', '1'];

test.each([
  ['a module', { 'w.mjs': 'export const w = 2;' }],
  ['JSON', { 'w.json': '2', 'w.mjs': "export { default as w } from './w.json' with { type: 'json' };" }],
  [
    'a late import',
    { 'x/y.mjs': 'export default 2;', 'w.mjs': "export const w = (await import('./x/y.mjs')).default;" },
  ],
  [
    'what a package requires',
    {
      'node_modules/p/deep.js': 'module.exports = 2;',
      'node_modules/p/index.js': "exports.w = require('./deep.js');",
      'w.mjs': "export { w } from 'p';",
    },
  ],
])('rows are not served again after %s that a module imports has changed', async (_, files) => {
  const { put, run, text } = createWorkFolder();
  for (const [name, content] of Object.entries({ ...files, 'mine.mjs': WARY_MODULE })) put(name, content);
  expect((await run(...BENCH, '--out', 'a.csv')).status).toBe(0);
  const before = text('a.csv');
  expect((await run(...BENCH, '--out', 'a.csv')).stderr).toContain('12 are in a.csv already');
  const [[name, content]] = Object.entries(files);
  put(name, content.replace('2', '0'));
  expect(await run(...BENCH, '--out', 'a.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('or of a file that it imports'),
  });
  expect(text('a.csv')).toBe(before);
});

test('a version does not depend on where its files lie, and two are reported side by side, by name', async () => {
  const [here, there] = [createWorkFolder(), createWorkFolder()];
  for (const { put, run } of [here, there]) {
    put('mine.mjs', WARY_MODULE);
    put('w.mjs', 'export const w = 2;');
    await run(...BENCH, '--out', 'old.csv');
  }
  expect(there.runs('old.csv')).toEqual(here.runs('old.csv'));
  here.put('w.mjs', 'export const w = 0;');
  await here.run(...BENCH, '--out', 'new.csv');
  const { stdout } = await here.run('report', 'old.csv', 'new.csv', '--baseline', 'old.csv');
  const [, old, now] =
    /^Reported separately, as 2 versions of \.\/mine\.mjs: (@\w+) in old\.csv; (@\w+) in new\.csv/.exec(stdout);
  expect(stdout).toContain('6 cases, 18 runs');
  expect(stdout).toMatch(new RegExp(`improvement over Wary ${old} .*\n.*\nWary ${now} +1 +6 `));
  expect((await here.run('report', 'old.csv', 'new.csv', '--baseline', 'Wary')).stderr).toContain('could be any of');
});

test('a fault names its case, move and cell, and its command meets it again', async () => {
  const { put, run, rows } = createWorkFolder();
  put('late.mjs', 'export const select = (e) => (e.delta(e.current) > 3 * e.unit ? undefined : e.best);');
  const { status, stderr } = await run('bench', 'bay.map', '--algo', 'LSS,./late.mjs', '--jobs', '1', '--out', 'a.csv');
  expect(status).toBe(2);
  const [, number, command] = /case (\d+) of bay\.map.*: rtsim play (.*)/.exec(stderr);
  const [, move] = /move (\d+)/.exec(stderr);
  expect(stderr).toMatch(/at [A-N]\d+\b/);
  expect(rows('a.csv')).toHaveLength(2 * number - 1);
  const replay = async (moves) =>
    (await run('run', ...command.replace(' --tick-rate max', '').split(' '), '--max-moves', String(moves))).status;
  expect([await replay(move - 1), await replay(move)]).toEqual([1, 2]);
});
