import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hasTool, ROOT, rtsim, scratchFolder, shellInTmux } from '../../support/process.js';

const EXAMPLE = /```js\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/own-algorithms.md'), 'utf8'))[1];

function withModule(code) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'mine.mjs'), code);
  return (...args) => rtsim(args, { cwd });
}

const movesIn = ({ stdout }) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).moves);

test("the manual's example works in run, record, bench and hunt", () => {
  const run = withModule(EXAMPLE);
  const [plain, wary] = movesIn(run('run', 'jar', '--algo', 'RTAA,./mine.mjs', '--json'));
  expect(wary).toBeLessThan(plain / 2);
  expect(run('record', 'jar', '--algo', './mine.mjs', '--out', 'a.svg').status).toBe(0);
  expect(run('bench', 'jar', '--algo', 'RTAA,./mine.mjs', '--out', 'a.csv').stdout).toMatch(
    new RegExp(`Wary RTAA\\* +1 +1 +${wary} `),
  );
  const found = run('hunt', '--worse', './mine.mjs', '--than', 'RTAA', '--tries', '500').stdout;
  expect(found).toContain('about: Wary RTAA* costs');
  expect(found).not.toContain('algo:');
  expect(found).toContain('Run it with --algo ./mine.mjs,RTAA');
});

test('a hunt tells of the levels on which an agent never arrived', () => {
  const run = withModule('export function learn() {}');
  const { stderr } = run('hunt', '--worse', './mine.mjs', '--than', 'RTAA', '--size', '5x4', '--tries', '300');
  expect(stderr).toMatch(/Left out: \d+ solvable levels/);
});

test('a module that ends its worker ends bench and hunt, with a message', () => {
  const run = withModule('export const select = () => process.exit(0);');
  const refusal = { status: 2, stderr: expect.stringContaining('process.exit') };
  expect(run('bench', 'levels', '--algo', './mine.mjs', '--out', 'a.csv')).toMatchObject(refusal);
  expect(run('hunt', '--worse', './mine.mjs', '--than', 'LSS')).toMatchObject(refusal);
});

test("a module's console.log stays out of the results", () => {
  const run = withModule("export function select(e) { console.log('here'); return e.best; }");
  const result = run('run', 'fig12', '--algo', './mine.mjs', '--json');
  expect([movesIn(result), result.stderr]).toEqual([[12], 'here\n'.repeat(12)]);
});

test.each(['1', '5'])('a rule that is left out comes from the base, at k = %s', (k) => {
  const run = withModule(
    "export const base = 'RTAA'; export const select = (e) => e.firstOfLeast((_, delta) => delta);",
  );
  const [builtIn, own] = movesIn(run('run', 'caves', '-k', k, '--algo', 'daRTAA,./mine.mjs', '--json'));
  expect(own).toBe(builtIn);
});

test('Open keeps its order under a rule that makes h inconsistent', () => {
  const run = withModule(`
    export function select(e) {
      for (let i = 0; i < e.openCount; i++) if (e.f(e.open(i)) < e.f(e.best)) throw new Error('out of order');
      return e.best;
    }
    export function learn(e) {
      for (let i = 0; i < e.closedCount; i++) e.setH(e.closed(i), e.h(e.closed(i)) + e.unit * (1 + (e.closed(i) % 9)));
    }`);
  expect(run('run', 'bottle', '--moves', '8', '-k', '20', '--algo', './mine.mjs')).toMatchObject({
    status: 0,
    stderr: '',
  });
});

test.each([
  ['export const select = (e) => e.current;', /select failed: it returned \d+ \(E3\), which is not a cell in Open/],
  ['\nexport function learn() { throw new Error("oops"); }', /learn failed at line 2: oops/],
  ['export const learn = (e) => e.setH(e.best, 1);', /setH needs a cell in Closed/],
  ['export const learn = (e) => e.setH(e.current, NaN);', /setH needs a number/],
  ['export const select = async (e) => e.best;', /cannot be async/],
  ['export const select = 3;', /must be a function/],
  ['export const x = 1;', /neither "learn" nor "select"/],
  ['function select(e) { return e.best; }', /as in "export function select\(episode\)"/],
  ['export const = ;', /failed to load/],
])('%j gets a message that names the module, from a worker too', (code, message) => {
  const run = withModule(code);
  for (const args of [
    ['run', 'fig12'],
    ['bench', 'fig12', '--out', 'a.csv'],
  ]) {
    const { status, stderr } = run(...args, '--algo', './mine.mjs');
    expect(status).toBe(2);
    expect(stderr).toMatch(/^rtsim: \.\/mine\.mjs/m);
    expect(stderr).toMatch(message);
  }
});

test("the manual's whole planner arrives, with no warning", () => {
  const [code] = /\/\/ fresh\.mjs.*?(?=```)/s.exec(readFileSync(join(ROOT, 'docs/own-algorithms.md'), 'utf8'));
  expect(withModule(code)('run', 'jar', '--algo', './mine.mjs', '--max-moves', '9999')).toMatchObject({
    stdout: expect.stringContaining('solved'),
    stderr: '',
  });
});

test('source code in another language is refused, with advice', () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'mine.cpp'), 'int main() {}');
  expect(rtsim(['run', 'fig12', '--algo', join(cwd, 'mine.cpp')]).stderr).toMatch(
    /mine\.cpp is not a \.mjs module, a \.py file or an executable\. Compile it/,
  );
});

test('a missing module is named', () => {
  expect(rtsim(['run', 'fig12', '--algo', './none.mjs']).stderr).toBe(
    'rtsim: cannot read ./none.mjs: no such file or directory.\n',
  );
});

test.skipIf(!hasTool('tmux'))('a rule that throws stops play, and is told of again on leaving', async () => {
  const shell = shellInTmux();
  writeFileSync(
    join(shell.folder, 'mine.mjs'),
    'export const select = (e) => (e.closedCount > 1 ? e.current : e.best);',
  );
  shell.enter('rtsim play fig12 --algo ./mine.mjs');
  await shell.shows(/· k=1[\s\S]*mine\.mjs/);
  shell.keys('k');
  await shell.shows('select failed');
  shell.keys('q');
  await shell.shows('rtsim: ./mine.mjs: select failed');
  expect(shell.modes()).toBe('0 0 1 1');
});
