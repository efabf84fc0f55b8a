import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { rtsimWithFileSizeLimit } from '../support/full-disk.js';
import { hasTool, launchRtsim, MAIN, shellInTmux } from '../support/process.js';
import { createWorkFolder } from '../support/work-folder.js';

const GEN = ['gen', 'maze'];
const HUNT = ['hunt', '--worse', 'aLSS', '--than', 'LSS', '--size', '40x20', '--tries', '20', '--jobs', '1'];
const BENCH = ['bench', 'fig12', '--jobs', '1'];

test.each([
  ['gen', GEN, 'a.txt'],
  ['hunt', HUNT, 'a.txt'],
  ...['gif', 'svg', 'cast'].map((ending) => [`record as .${ending}`, ['record', 'fig2a'], `a.${ending}`]),
])('%s on a full disk fails, and keeps the old file and its older copy', (_, args, out) => {
  const { cwd, put, text } = createWorkFolder();
  put(out, 'old');
  put(`${out}~`, 'older');
  const { status, stderr } = rtsimWithFileSizeLimit(1, [...args, '--out', out], { cwd });
  expect([status, stderr.split('\n').at(-2)]).toEqual([2, `rtsim: cannot write ${out}: file too large.`]);
  expect([text(out), text(`${out}~`), readdirSync(cwd).length]).toEqual(['old', 'older', 3]);
});

test('the copy of a private level is private', async () => {
  const { cwd, put, run } = createWorkFolder();
  put('a.txt', 'old');
  put('a.txt~', 'older');
  chmodSync(join(cwd, 'a.txt'), 0o600);
  await run(...GEN, '--out', 'a.txt');
  expect(['a.txt', 'a.txt~'].map((name) => lstatSync(join(cwd, name)).mode & 0o777)).toEqual([0o600, 0o600]);
});

test('a find that cannot be written is shown whole', async () => {
  const { cwd, run } = createWorkFolder();
  expect(rtsimWithFileSizeLimit(1, [...HUNT, '--out', 'a.txt'], { cwd }).stderr).toContain((await run(...HUNT)).stdout);
});

test('a level is not replaced if what it held cannot be kept', () => {
  const { cwd, put, text } = createWorkFolder();
  put('a.txt', 'x'.repeat(600));
  expect(rtsimWithFileSizeLimit(1, ['gen', 'fig2', '--out', 'a.txt'], { cwd }).status).toBe(2);
  expect([text('a.txt').length, readdirSync(cwd)]).toEqual([600, ['a.txt', 'bay.map']]);
});

test('report on a full disk keeps the old plots', async () => {
  const { cwd, run, text } = createWorkFolder();
  const report = ['report', 'a.csv', '--svg', 'plots'];
  await run(...BENCH, '-k', '1,2', '--out', 'a.csv');
  await run(...report);
  const plots = () => readdirSync(join(cwd, 'plots')).map((name) => text(`plots/${name}`));
  const before = plots();
  expect(rtsimWithFileSizeLimit(1, report, { cwd }).status).toBe(2);
  expect(plots()).toEqual(before);
});

test.each([[GEN], [[...BENCH, '--out', '-']], [['help', 'play']]])('%j fails if its output fills the disk', (args) => {
  const { cwd } = createWorkFolder();
  const line = 'ulimit -f 1; exec "$@" > out';
  expect(spawnSync('sh', ['-c', line, '-', process.execPath, MAIN, ...args], { cwd, encoding: 'utf8' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cannot write to standard output: file too large'),
  });
});

test.each([[GEN], [HUNT], [BENCH]])('%j writes the same to -, to /dev/stdout and through a link', async (args) => {
  const { cwd, run, text } = createWorkFolder();
  const untimed = (content) => content.replace(/\d\.\d{9}/g, '');
  symlinkSync('real', join(cwd, 'link'));
  expect((await run(...args, '--out', 'link')).status).toBe(0);
  for (const out of ['-', '/dev/stdout'])
    expect(untimed((await run(...args, '--out', out)).stdout)).toBe(untimed(text('real')));
  expect((await run(...args, '--out', '/dev/null')).status).toBe(0);
  expect((await run(...args, '--out', '.')).stderr).toContain('not a regular file');
  expect([lstatSync(join(cwd, 'link')).isSymbolicLink(), readdirSync(cwd)]).toEqual([
    true,
    ['bay.map', 'link', 'real'],
  ]);
});

test.each([
  ['/dev/stderr', 2],
  ['/dev/fd/3', 3],
  ['link', 1],
])('--out %s adds to a log that the shell has opened, and does not replace it', async (out, descriptor) => {
  const { cwd, put, run, text } = createWorkFolder();
  put('log', 'before\n');
  symlinkSync('/dev/stdout', join(cwd, 'link'));
  const line = `{ "$@" && echo after >&${descriptor}; } ${descriptor}>> log`;
  spawnSync('sh', ['-c', line, '-', process.execPath, MAIN, ...GEN, '--out', out], { cwd });
  expect(text('log')).toBe(`before\n${(await run(...GEN)).stdout}after\n`);
});

test('bench cuts off half a row where, as on Windows, a descriptor that appends cannot be truncated', async () => {
  const { cwd, put, rows, run, text } = createWorkFolder();
  put(
    'windows.cjs',
    `const fs = require('fs'), { openSync, ftruncateSync } = fs, modes = [];
    fs.openSync = (path, mode, ...rest) => { const fd = openSync(path, mode, ...rest); modes[fd] = mode; return fd; };
    fs.ftruncateSync = (fd, size) => { if (/^a/.test(modes[fd])) throw new Error('EPERM'); ftruncateSync(fd, size); };`,
  );
  const args = [...BENCH, '--out', 'a.csv'];
  await run(...args);
  put('a.csv', text('a.csv').slice(0, -20));
  expect(spawnSync(process.execPath, ['--require', './windows.cjs', MAIN, ...args], { cwd }).status).toBe(0);
  expect(rows('a.csv')).toHaveLength(6);
});

test('a server that cannot say where it listens does not go on listening', () => {
  const { cwd, put } = createWorkFolder();
  put('log', 'x'.repeat(500));
  const args = [MAIN, 'serve', '--port', '0', '--host-key', 'key'];
  const options = { cwd, encoding: 'utf8', timeout: 30_000, killSignal: 'SIGKILL' };
  expect(
    spawnSync('sh', ['-c', 'ulimit -f 1; exec "$@" >> log', '-', process.execPath, ...args], options),
  ).toMatchObject({
    status: 2,
    stderr: 'rtsim: cannot write to standard output: file too large.\n',
  });
});

test.each([[['--help']], [['--version']], [['help', 'bench']], [['levels']], [[...BENCH, '--out', '-']]])(
  '%j ends quietly when its reader has gone',
  async (args) => {
    const child = launchRtsim(args);
    child.stdout.destroy();
    expect(await child.exited).toBe(0);
    expect(child.err).not.toMatch(/EPIPE|rtsim:/);
  },
);

test('with nobody to read its warnings, a command does its work and keeps its exit status', async () => {
  const { cwd, rows } = createWorkFolder();
  const children = [[...BENCH, '--out', 'a.csv'], ['nonsense']].map((args) => launchRtsim(args, { cwd }));
  for (const child of children) child.stderr.destroy();
  expect(await Promise.all(children.map(({ exited }) => exited))).toEqual([0, 2]);
  expect(rows('a.csv')).toHaveLength(6);
});

test.skipIf(!hasTool('tmux'))(
  'the editor on a full disk keeps the file, and shows the work if it is killed',
  async () => {
    const shell = shellInTmux();
    const at = (name) => join(shell.folder, name);
    const level = `${'; a long comment, to fill the disk\n'.repeat(40)}S.G\n`;
    writeFileSync(at('a.txt'), level);
    shell.enter('ulimit -f 1; TMPDIR=. rtsim edit a.txt');
    await shell.shows('editing');
    shell.keys('l', 'Space', 'w');
    await shell.shows(/Not saved: cannot write a.txt: file too large/);
    await shell.shows('changed');
    process.kill(Number(readFileSync(at('pid'), 'utf8')), 'SIGTERM');
    await shell.shows(/^S#G\n+\$/m);
    expect([readFileSync(at('a.txt'), 'utf8'), readdirSync(shell.folder)]).toEqual([level, ['a.txt', 'pid', 'socket']]);
  },
);
