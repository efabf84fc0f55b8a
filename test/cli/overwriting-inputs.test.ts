import { closeSync, copyFileSync, linkSync, openSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runRtsim } from '../support/commands.js';
import { ROOT } from '../support/process.js';
import { createWorkFolder } from '../support/work-folder.js';

const FILES = {
  'a.txt': 'S..\n.#.\n..G\n',
  'a.txt~': 'S..\n...\n..G\n',
  'talk.md': '# Talk\n\n---\n\n```rtsim\nlevel: a.txt\n```\n\n---\n\n```plot\nresults: results.csv\n```\n',
  'mine.mjs': "import './helper.mjs'; export const select = ({ best }) => best;",
  'helper.mjs': "import './common.cjs';",
  'common.cjs': "require('./weights.json');",
  'weights.json': '[1]',
  'path.json': '{"path":[[0,0],[1,0],[2,0],[2,1],[2,2]]}',
};
const RECORD = ['record', '--format', 'cast'];
const DEMO = ['demo', 'talk.md', '--format', 'html'];
const HUNT = ['hunt', '--worse', 'aLSS', '--than', 'LSS', '--tries', '1', '--jobs', '1'];

function folderOfInputs() {
  const folder = createWorkFolder();
  const at = (name) => join(folder.cwd, name);
  for (const [name, text] of Object.entries(FILES)) folder.put(name, text);
  copyFileSync(join(ROOT, 'test/released/90607fa/results/levels.csv'), at('results.csv'));
  symlinkSync('a.txt', at('symbolic'));
  symlinkSync('.', at('here'));
  linkSync(at('a.txt'), at('hard'));
  return { ...folder, at };
}

test.each([
  ['talk.md', [...DEMO, '--out', 'talk.md']],
  ['a.txt', [...DEMO, '--out', 'here/./a.txt']],
  ['results.csv', [...DEMO, '--out', 'results.csv']],
  ['a.txt', [...RECORD, 'a.txt', '--out', 'symbolic']],
  ['a.txt', [...RECORD, 'symbolic', '--out', 'a.txt']],
  ['hard', [...RECORD, 'a.txt', '--out', 'hard']],
  ['bay.map', [...RECORD, 'bay.map', '--out', 'bay.map']],
  ['path.json', [...RECORD, 'a.txt', '--algo', 'path.json', '--out', 'path.json']],
  ['path.json', ['walk', 'a.txt', '--algo', 'path.json', '--out', 'path.json']],
  ['mine.mjs', [...RECORD, 'a.txt', '--algo', './mine.mjs:k=2', '--out', 'mine.mjs']],
  ['helper.mjs', [...RECORD, 'a.txt', '--algo', './mine.mjs', '--out', 'helper.mjs']],
  ['weights.json', ['walk', 'a.txt', '--algo', './mine.mjs', '--out', 'weights.json']],
  ['mine.mjs', [...HUNT, '--worse', './mine.mjs', '--from', 'a.txt', '--out', 'mine.mjs']],
  ['a.txt~', [...HUNT, '--from', 'a.txt~', '--out', 'a.txt']],
])('%s is not overwritten by %j', async (file, args) => {
  const { run, text } = folderOfInputs();
  const before = text(file);
  const { status, stderr } = await run(...args);
  expect(stderr).toMatch(/cannot write \S+: this command reads that file/);
  expect([status, text(file)]).toEqual([2, before]);
});

test.each([
  [0, 'r', ['-', '--out', 'a.txt'], 'cannot write a.txt: this command reads that file (as standard input).'],
  [1, 'r+', ['a.txt', '--out', '-'], 'cannot write standard output: this command reads that file (as a.txt).'],
])('an input is recognised through a redirection of descriptor %i', async (number, mode, args, message) => {
  const { cwd, at, text } = folderOfInputs();
  const descriptor = openSync(at('a.txt'), mode);
  const { stderr } = await runRtsim([...RECORD, ...args], {
    cwd,
    stdio: ['pipe', 'pipe', 'pipe'].with(number, descriptor),
  });
  closeSync(descriptor);
  expect(stderr).toContain(message);
  expect(text('a.txt')).toBe(FILES['a.txt']);
});

test.each(['a.txt', 'symbolic', '-'])('hunt --from %s replaces its own level, and keeps the old one', async (from) => {
  const { cwd, at, text } = folderOfInputs();
  const descriptor = openSync(at('a.txt'), 'r');
  const result = await runRtsim([...HUNT, '--from', from, '--out', 'a.txt'], {
    cwd,
    stdio: [descriptor, 'pipe', 'pipe'],
  });
  closeSync(descriptor);
  expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining('The previous version is in a.txt~.') });
  expect(text('a.txt')).toContain('Found by rtsim hunt.');
  expect(text('a.txt~')).toBe(FILES['a.txt']);
});

test('a plot does not replace the results that it is drawn from', async () => {
  const { run, put, text } = folderOfInputs();
  const results = text('results.csv');
  put('plots/maps-RTAA-over-LSS.svg', results);
  expect((await run('report', 'plots/maps-RTAA-over-LSS.svg', '--svg', 'plots')).stderr).toContain(
    'this command reads that file',
  );
  expect(text('plots/maps-RTAA-over-LSS.svg')).toBe(results);
});

test('a file that the command does not read is still replaced', async () => {
  const { run, text } = folderOfInputs();
  expect((await run(...RECORD, 'a.txt', '--algo', './mine.mjs', '--out', 'talk.md')).status).toBe(0);
  expect(JSON.parse(text('talk.md').split('\n')[0])).toMatchObject({ version: 2 });
});

test('bench refuses to write to its level, and resumes its own results', async () => {
  const { run, text } = folderOfInputs();
  const bench = (out) => run('bench', 'a.txt', '--jobs', '1', '--out', out);
  expect([(await bench('hard')).status, text('a.txt')]).toEqual([2, FILES['a.txt']]);
  await bench('new.csv');
  expect(await bench('new.csv')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('6 are in new.csv already'),
  });
});
