import { execFileSync } from 'node:child_process';
import { existsSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PauseDetector } from '../../../src/experiments/bench/pause-detector.js';
import { hasTool, launchRtsim, rtsim } from '../../support/process.js';
import { reportOf, rowOf } from '../../support/results.js';
import { eventually } from '../../support/terminal.js';
import { createWorkFolder } from '../../support/work-folder.js';

const args = (out = 'a.csv') => [
  'bench',
  'bay.map',
  '--algo',
  './stop.mjs',
  '--cases',
  '50',
  '--jobs',
  '1',
  '--out',
  out,
];

/** A bench that has stopped itself in the middle of a run. */
async function suspended() {
  const workFolder = createWorkFolder();
  workFolder.put(
    'stop.mjs',
    `import { existsSync, writeFileSync } from 'node:fs'; let calls = 0;
    export function select(e) {
      if (++calls === 300 && !existsSync('stopped')) { writeFileSync('stopped', ''); process.kill(process.pid, 'SIGSTOP'); }
      return e.best;
    }`,
  );
  const at = (name) => join(workFolder.cwd, name);
  const child = launchRtsim(args(), { cwd: workFolder.cwd });
  await eventually(() => expect(existsSync(at('stopped'))).toBe(true));
  const state = () => execFileSync('ps', ['-o', 'state=', '-p', String(child.pid)], { encoding: 'utf8' });
  await eventually(() => expect(state()).toMatch(/^T/));
  return {
    ...workFolder,
    at,
    child,
    age: () => utimesSync(at('a.csv.lock'), 1, 1),
    wake: () => child.kill('SIGCONT') && child.exited,
    numbers: () => workFolder.rows('a.csv').map(({ run }) => Number(run)),
  };
}

const testWithPs = test.skipIf(!hasTool('ps'));
const ALL = [...Array(50).keys()];

testWithPs('a suspended bench keeps its lock, under any name, and times again the run that it was in', async () => {
  const { at, run, child, age, wake, numbers } = await suspended();
  age();
  symlinkSync('a.csv', at('link.csv'));
  for (const out of ['a.csv', 'link.csv']) {
    expect(await run(...args(out))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`process ${child.pid} on`),
    });
  }
  expect(await wake()).toBe(0);
  expect(child.err).toMatch(/Paused for \d+ s, so 1 run had to be timed again\.\n/);
  expect(numbers()).toEqual(ALL);
});

testWithPs('a bench that wakes to find its lock taken stops, and leaves the lock alone', async () => {
  const { put, text, child, wake } = await suspended();
  const before = text('a.csv');
  put('a.csv.lock', '1 elsewhere');
  expect(await wake()).toBe(2);
  expect(child.err).toContain('has taken over a.csv');
  expect([text('a.csv'), text('a.csv.lock')]).toEqual([before, '1 elsewhere']);
});

testWithPs('a bench that wakes to find its file finished by another doubles no row', async () => {
  const { at, run, wake, numbers } = await suspended();
  rmSync(at('a.csv.lock'));
  expect((await run(...args())).status).toBe(0);
  expect(await wake()).toBe(2);
  expect(numbers()).toEqual(ALL);
});

testWithPs('a bench whose file is deleted does not report success', async () => {
  const { at, child, wake } = await suspended();
  rmSync(at('a.csv'));
  expect(await wake()).toBe(2);
  expect(child.err).toContain('changed or deleted a.csv');
});

test.runIf(process.platform === 'linux').each([
  ['another host, lately touched', '1 elsewhere', false, 2],
  ['another host, long silent', '1 elsewhere', true, 0],
  ['another container of this name, lately touched', `4000000 ${hostname()} pid:[1] x/1`, false, 2],
  ['a live process that gave only its id', `${process.pid} ${hostname()}`, true, 2],
  ['an id that has gone to a later process', `${process.pid} ${hostname()}  x/1`, false, 0],
  ['nobody', '', false, 0],
])('the lock of %s', (_, claim, isOld, status) => {
  const { cwd, put } = createWorkFolder();
  put('a.csv.lock', claim);
  if (isOld) utimesSync(join(cwd, 'a.csv.lock'), 1, 1);
  // This must be a separate process, because some of the locks name the test's own.
  expect(rtsim(['bench', 'fig12', '--algo', 'LSS', '--out', 'a.csv'], { cwd }).status).toBe(status);
});

test('a run is repeated only if a pause could be much of its time, and not for ever', () => {
  const pauses = new PauseDetector();
  pauses.close();
  const spared = [pauses.requestRepeat(0, 0.001, 31), pauses.requestRepeat(0, 600, 1), pauses.requestRepeat(0, 5, 0)];
  expect(spared).toEqual([false, false, false]);
  expect([1, 2, 3].map(() => pauses.requestRepeat(0, 32, 31))).toEqual([true, true, false]);
  expect(pauses.inaccurateRunCount).toBe(1);
});

test('a stored time with a pause in it is remarked on, and a long run with work to match is not', () => {
  const row = (sx, more) => rowOf('LSS', 10, sx, { moves: 500, expansions: 500, seconds: 0.0001, ...more });
  const usual = Array.from({ length: 99 }, (_, i) => row(i));
  expect(reportOf([...usual, row(99, { seconds: 31 })])).toContain(
    '31 s of the 31 s of LSS-LRTA* at k=1 went to 1 of its runs',
  );
  expect(reportOf([...usual, row(99, { seconds: 31, moves: 1e8 })])).not.toContain('Doubtful');
});
