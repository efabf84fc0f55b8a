import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runRtsim } from '../../support/commands.js';
import { blockFor } from '../../support/custom-agents.js';
import { resultsOf } from '../../support/levels.js';
import { hasTool, launchRtsim, MAIN, ROOT } from '../../support/process.js';
import { eventually } from '../../support/terminal.js';
import { createWorkFolder } from '../../support/work-folder.js';

const parseLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** Checks modules with these sources, and returns the exit status and each one's result. */
async function checkModules(sources, ...flags) {
  const { put, run } = createWorkFolder();
  for (const [i, source] of sources.entries()) put(`${i}.mjs`, source);
  const { status, stdout } = await run('check', ...sources.map((_, i) => `./${i}.mjs`), '--json', ...flags);
  return { status, results: parseLines(stdout) };
}

function isRunning(pid) {
  try {
    return !execFileSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).startsWith('Z');
  } catch {
    return false;
  }
}

describe.skipIf(!hasTool('python3'))('the homework', () => {
  async function checkHomework(mistake, ...flags) {
    const { cwd, run } = createWorkFolder();
    copyFileSync(join(ROOT, 'test/experiments/check/homework.py'), join(cwd, 'alss.py'));
    const { status, stdout } = await run('check', `./alss.py:mistake=${mistake}`, '--json', ...flags);
    return { status, cwd, ...JSON.parse(stdout) };
  }

  test('a right solution passes', async () => {
    const result = await checkHomework('none', '--like', 'aLSS');
    expect(result).toMatchObject({ status: 0, like: 'aLSS', passed: true, failure: null, warnings: [] });
    expect(result.runs).toBeGreaterThan(5786 + 1071 + 200);
  });

  test.each([
    'last-of-ties',
    'never-marks',
    'marks-every-visit',
    'least-delta',
    'updates-wrong-cell',
    'no-step-cost',
    'step-cost-twice',
    'never-learns',
    'wrong-heuristic',
  ])('%s is shown at the first move that differs', async (mistake) => {
    const { status, cwd, agent, failure } = await checkHomework(mistake, '--like', 'aLSS');
    expect([status, failure.kind]).toEqual([1, 'differs']);
    expect(failure.level.join('').length).toBeLessThanOrEqual(30);

    // The play command, with `run` in its place, must show the same difference.
    const command = failure.play
      .replace('rtsim play', '"$0" "$1" run')
      .replace('--paused --reveal', '--json --path --max-moves 99');
    const output = execFileSync('sh', ['-c', `${command} || true`, process.execPath, MAIN], { cwd, encoding: 'utf8' });
    const [own, reference] = parseLines(output);
    expect([own.algorithm, reference.algorithm]).toEqual([agent, 'aLSS']);
    expect(own.path.findIndex((point, i) => String(point) !== String(reference.path[i]))).toBe(failure.move);
    const nameOf = ([x, y]) => String.fromCharCode(65 + y) + (x + 1);
    expect([own, reference].map(({ path }) => nameOf(path[failure.move]))).toEqual([
      failure.choice.to,
      failure.expected.to,
    ]);
    expect(failure.expected.reason).toMatch(new RegExp(`^At ${failure.at}: .*${failure.expected.to}`));
  });

  test.each([
    ['never-forgets', ['--like', 'aLSS'], 'unrepeatable', /remember earlier levels/],
    ['random-ties', ['--moves', '4', '--trials', '2'], 'unrepeatable', /Two runs on one level differ/],
    ['never-learns', [], 'no-arrival', /not reached the goal after 1,000 moves/],
    ['stuck-when-all-marked', [], 'no-arrival', /gives up at move \d+/],
    ['crashes-when-all-marked', [], 'error', /ValueError/],
    ['ignores-walls', [], 'error', /enters the wall|leaves the map/],
    ['stray-print', [], 'error', /printed "thinking"/],
  ])('%s with %j fails as %s', async (mistake, flags, kind, message) => {
    expect(await checkHomework(mistake, ...flags)).toMatchObject({
      status: 1,
      failure: { kind, message: expect.stringMatching(message), level: expect.any(Array) },
    });
  });

  test('an h that overestimates is a warning, not a failure', async () => {
    expect(await checkHomework('step-cost-twice', '--known')).toMatchObject({
      status: 0,
      warnings: [{ message: expect.stringContaining('h(A1) is 2, but the true cost from there is 1'), level: ['SG'] }],
    });
  });

  test('hunt --exhaustive gives the solution the counts of aLSS', async () => {
    const flags = ['--than', 'LSS', '--size', '3x3', '--exhaustive', '--json'];
    const { stdout } = await runRtsim(['hunt', '--worse', join(ROOT, 'test/experiments/check/homework.py'), ...flags]);
    expect(JSON.parse(stdout)).toMatchObject({ losses: 0, ties: 6781, wins: 11, runs: 1071, proved: true });
  });
});

test('the report draws the level, gives both choices, and ends with a row for each agent', async () => {
  const { status, stdout } = await runRtsim(['check', 'daLSS', 'RTAA', '--like', 'LRTA']);
  expect(status).toBe(1);
  expect(stdout).toContain('      1 2 3\n    A S # G\n    B . # .\n    C . . .\n');
  expect(stdout).toMatch(
    /daLSS goes down, to C1.\n.*A1 is marked.*\n {2}LRTA\* goes up, to A1.\n.*the tie order takes A1/,
  );
  expect(stdout).toContain("printf '%s\\n' 'S#G' '.#.' ... | rtsim play - --algo daLSS,LRTA");
  expect(stdout).toMatch(
    /\nFAIL {2}daLSS {2}makes a different move\npass {2}RTAA {3}makes the same moves as LRTA\*\n1 of 2 passed/,
  );
});

test('a difference that needs a larger level is found, and the level is made smaller', async () => {
  const late = 'export const select = (e) => e.movesMade < 40 ? e.best : e.open(e.openCount - 1);';
  const { results } = await checkModules([late], '--like', 'LSS');
  const { level, move } = results[0].failure;
  expect(move).toBeGreaterThan(40);
  expect(resultsOf(level, { algo: 'LSS' })[0].moves).toBeGreaterThanOrEqual(move);
  expect(level.join('').length).toBeLessThan(50);
});

test('run options apply to both agents, and a difference in a later trial is located', async () => {
  const second = 'export const select = (e) => e.trial === 1 ? e.best : e.open(e.openCount - 1);';
  const { results } = await checkModules([second], '--like', 'LSS', '--trials', '2', '--moves', '8', '-k', '2');
  expect(results[0].failure).toMatchObject({ kind: 'differs', trial: 2, move: 1 });
  expect(results[0].failure.play).toMatch(/-k 2 --moves 8 --trials 2/);
});

test('no crash or hang affects another agent', async () => {
  const { status, results } = await checkModules(
    [
      `export function select(e) { while (e.movesMade === 2) ${blockFor(50)} return e.best; }`,
      "export function select() { throw new Error('oops'); }",
      'export function select() { process.exit(0); }',
      "export function select() { process.kill(process.pid, 'SIGKILL'); }",
      `while (true) ${blockFor(50)}`,
      'export const select = (',
      "setInterval(() => {}, 1000); console.log('hello'); export const select = (e) => e.best;",
    ],
    ...['--like', 'LSS', '--known', '--move-timeout', '1'],
  );
  expect(status).toBe(1);
  expect(results.map(({ failure }) => failure && [failure.kind, failure.message])).toEqual([
    ['timeout', expect.stringMatching(/timed out after 1 s.*move 3/)],
    ['error', expect.stringContaining('oops')],
    ['error', expect.stringContaining('process.exit')],
    ['error', expect.stringContaining('SIGKILL')],
    ['timeout', expect.stringContaining('did not respond')],
    ['load', expect.stringContaining('failed to load')],
    null,
  ]);
});

test('an agent that is slow on every move is stopped', async () => {
  const slow = `export function select(e) { ${blockFor(50)} return e.best; }`;
  const { results } = await checkModules([slow], '--seconds', '0.5');
  expect(results[0].failure).toMatchObject({ kind: 'timeout', message: expect.stringContaining('too slow') });
});

test('a fault of the reference is an error of the command', async () => {
  const { put, run } = createWorkFolder();
  put('model.mjs', "export function select() { throw new Error('oops'); }");
  expect(await run('check', 'LSS', '--like', './model.mjs')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--like: .*oops/),
  });
  expect(await run('check', 'LSS', '--like', 'LSSS')).toMatchObject({ status: 2, stdout: '' });
});

test.skipIf(!hasTool('ps'))('a signal ends the check and the agent that hangs in it', async () => {
  const { cwd, put, text } = createWorkFolder();
  put('hangs.mjs', "import fs from 'node:fs'; fs.writeFileSync('pid', String(process.pid)); while (true);");
  const child = launchRtsim(['check', './hangs.mjs', '--move-timeout', '100'], { cwd });
  await eventually(() => expect(text('pid')).toMatch(/\d/));
  child.kill('SIGINT');
  expect(await child.exited).toBe('SIGINT');
  await eventually(() => expect(isRunning(text('pid'))).toBe(false));
});
