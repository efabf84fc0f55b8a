import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { blockFor } from '../support/custom-agents.js';
import { hasTool, launchRtsim } from '../support/process.js';
import { eventually } from '../support/terminal.js';
import { createWorkFolder } from '../support/work-folder.js';

const SELECT = 'export const select = (e) => e.best;';
const before = (code) => `export function select(e) { ${code} return e.best; }`;
const MODULES = {
  'timer.mjs': `setInterval(() => {}, 1000); ${SELECT}`,
  'hangs.mjs': before(`while (e.movesMade === 9) ${blockFor(50)}`),
  'throws.mjs': before("if (e.movesMade === 9) throw new Error('index out of range');"),
  'exits.mjs': before('if (e.movesMade === 9) process.exit(0);'),
  'talk.talk': 'level: fig12\nalgo: ./timer.mjs\n',
};

function folder(files = {}) {
  const workFolder = createWorkFolder();
  for (const [name, code] of Object.entries({ ...MODULES, ...files })) workFolder.put(name, code);
  const launch = (line) => launchRtsim(line.split(' '), { cwd: workFolder.cwd });
  return { ...workFolder, launch, run: (line) => workFolder.run(...line.split(' ')) };
}

test.each([
  ['run fig12 --algo ./timer.mjs', 0],
  ['run fig12 --algo ./timer.mjs --max-moves 2', 1],
  ['run nowhere --algo ./timer.mjs', 2],
  ['bench fig12 --algo ./timer.mjs --out a.csv', 0],
  ['hunt --worse ./timer.mjs --than aLSS --tries 50 --jobs 1', 0],
  ['record fig12 --algo ./timer.mjs --out a.cast', 0],
  ['demo talk.talk --load ./timer.mjs --check', 0],
])('%s exits though the module leaves a timer', async (line, status) => {
  expect((await folder().run(line)).status).toBe(status);
});

test('output that is still waiting for a slow reader is not cut off', async () => {
  const { launch, cwd } = folder({
    'loud.mjs': `import { writeFileSync } from 'node:fs';
      setTimeout(() => writeFileSync('late', ''), 1500); setInterval(() => {}, 1000);
      console.log('x'.repeat(900_000)); ${SELECT}`,
  });
  const child = launch('run fig12 --algo ./loud.mjs --json');
  child.stderr.pause();
  await eventually(() => expect(child.out).toContain('solved'));
  await eventually(() => expect(existsSync(join(cwd, 'late'))).toBe(true));
  child.stderr.resume();
  expect([await child.exited, child.err.length]).toEqual([0, 900_001]);
});

test('a log that a module writes through a stream is whole', async () => {
  const { run, text } = folder({
    'logs.mjs': `import { createWriteStream } from 'node:fs';
      const log = createWriteStream('log'); setInterval(() => {}, 1000); ${before("log.write('x');")}`,
  });
  await run('run fig12 --algo ./logs.mjs');
  expect(text('log')).toHaveLength(12);
});

test.skipIf(!hasTool('sleep')).each(['run fig12', 'bench fig12 --out a.csv'])(
  "%s ends a module's child process, which would hold the output open",
  async (line) => {
    const { launch } = folder({
      'child.mjs': `import { spawn } from 'node:child_process'; spawn('sleep', ['300'], { stdio: 'inherit' }); ${SELECT}`,
    });
    expect(await launch(`${line} --algo ./child.mjs`).exited).toBe(0);
  },
);

test('a move that never ends gets a warning with the agent, the case and the move', async () => {
  const { launch } = folder();
  const warnings = [
    ['run jar --algo LSS,./hangs.mjs', 'The jar'],
    ['record jar --algo LSS,./hangs.mjs --out a.cast', 'The jar'],
    ['bench bay.map --algo ./hangs.mjs --jobs 1 --out a.csv', 'case 1 of bay.map'],
    ['hunt --worse ./hangs.mjs --than LSS --jobs 1 --tries 100', 'a level that the hunt is trying'],
  ].map(async ([line, where]) => {
    const child = launch(line);
    await eventually(() => expect(child.err).toContain(`warning: ./hangs.mjs has spent 3 s on move 10 in ${where}.`));
    child.kill('SIGKILL');
  });
  await Promise.all(warnings);
});

test.each([
  ['run jar --algo ./hangs.mjs', 'rtsim play jar --algo ./hangs.mjs --tick-rate max'],
  ['record jar --algo ./hangs.mjs --out a.cast', ''],
  ['bench jar --algo ./hangs.mjs --out a.csv', 'Add --keep-going'],
  ['hunt --worse ./hangs.mjs --than LSS --jobs 1', 'rtsim play - --algo ./hangs.mjs'],
])('--move-timeout ends %s', async (line, advice) => {
  // This is a busy loop, as a real mistake would be. The other tests use one that leaves the processor free.
  const { run } = folder({ 'hangs.mjs': before('while (e.movesMade === 9);') });
  const { status, stderr } = await run(`${line} --move-timeout 0.5`);
  expect(stderr).toMatch(/hangs.mjs timed out after 0.5 s. It was at \w+, choosing move 10\./);
  expect(stderr).toContain(advice);
  expect(status).toBe(2);
});

test('the limit is for one move, not for the run', async () => {
  const { run } = folder({
    'slow.mjs': before(blockFor(150)),
  });
  const { stdout } = await run('run fig12 --algo ./slow.mjs --move-timeout 1 --json --path');
  expect(JSON.parse(stdout)).toMatchObject({ status: 'solved', moves: 12, path: { length: 13 } });
});

test('--move-timeout also ends a hook that is blocked in a system call', async () => {
  const { launch } = folder({ 'reads.mjs': `import { readFileSync } from 'node:fs'; ${before('readFileSync(0);')}` });
  const child = launch('run fig12 --algo ./reads.mjs --move-timeout 0.1');
  expect(await child.exited).toBe('SIGKILL');
  expect(child.err).toContain('on move 1 in Figure 12');
  expect(child.err).toContain('blocked in a call that cannot be interrupted');
});

test('bench --keep-going finishes a stopped file, and report and resuming count its failed runs', async () => {
  const { run, rows, cwd } = folder();
  const bench = 'bench jar fig2a --algo LSS,./throws.mjs,./hangs.mjs,./exits.mjs,aLSS --jobs 1 --out a.csv';
  expect((await run(bench)).status).toBe(2);
  const { status, stderr } = await run(`${bench} --keep-going --move-timeout 0.5`);
  expect(status).toBe(1);
  expect(stderr).toContain('index out of range');
  const onJar = rows('a.csv').filter(({ map }) => map === 'jar.txt');
  expect(onJar.map(({ algorithm, status, moves }) => `${algorithm} ${status} ${moves}`).slice(0, 4)).toEqual([
    'LSS solved 1120',
    './throws.mjs failed 9',
    './hangs.mjs timeout 9',
    './exits.mjs failed 9',
  ]);
  expect(onJar[4]).toMatchObject({
    status: 'solved',
    moves: `${JSON.parse((await run('run jar --algo aLSS --json')).stdout).moves}`,
  });
  expect(rows('a.csv')).toHaveLength(10);

  const file = readFileSync(join(cwd, 'a.csv'));
  expect(await run(bench)).toMatchObject({ status: 1, stderr: expect.stringMatching(/a.csv has \d failed runs/) });
  expect(readFileSync(join(cwd, 'a.csv'))).toEqual(file);
});

test('report leaves crashes and time-outs out of the means, says so, and counts them as losses', async () => {
  const { run } = folder();
  await run('bench jar --algo LSS,./throws.mjs,./hangs.mjs --keep-going --move-timeout 0.5 --out a.csv');
  const { stdout } = await run('report a.csv --baseline LSS');
  expect(stdout).toMatch(/^throws.mjs +1 +1 +1 +- /m);
  expect(stdout).toMatch(/^throws.mjs +1 +1 +<124 +- +0.0% +0.0% +100.0% +1:0/m);
  expect(stdout).toContain('the runs that crashed (1 of throws.mjs).');
  expect(stdout).toContain('the runs that timed out (1 of hangs.mjs).');
  expect(stdout).not.toMatch(/no path|gave up/);
});

test('a crash in a later trial keeps the first trial, and still fails the command', async () => {
  const { run, rows } = folder({ 'late.mjs': before("if (e.trial === 2) throw new Error('late');") });
  expect((await run('bench fig12 --algo ./late.mjs --trials 3 --keep-going --out a.csv')).status).toBe(1);
  expect(rows('a.csv')).toMatchObject([{ status: 'solved', cost: '12', trials_run: '2', last_status: 'failed' }]);
});

test('agents with one name are told apart in each command', async () => {
  const mine = (base) => `export const name = 'Mine', base = '${base}'; ${before('')}`;
  const { run, rows } = folder({ 'a.mjs': mine('LSS'), 'b.mjs': mine('RTAA') });
  const both = '--algo ./a.mjs,./b.mjs';
  const names = /a.mjs \(Mine\).*b.mjs \(Mine\)/s;
  expect((await run(`run fig12 ${both}`)).stdout).toMatch(names);
  expect((await run(`record fig12 ${both} --format cast --out -`)).stdout).toMatch(/a.mjs.*b.mjs/s);
  expect((await run('hunt --worse ./a.mjs --than ./b.mjs --tries 50 --jobs 1')).stdout).toMatch(names);
  expect((await run(`bench fig12 ${both} --jobs 1 --out a.csv`)).stdout).toMatch(
    /Mine \(.\/a.mjs\).*Mine \(.\/b.mjs\)/s,
  );
  expect(rows('a.csv').map((row) => `${row.algorithm} ${row.algorithm_name}`)).toEqual([
    './a.mjs Mine',
    './b.mjs Mine',
  ]);
});
