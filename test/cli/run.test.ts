import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runRtsim } from '../support/commands.js';
import { blockFor } from '../support/custom-agents.js';
import { launchRtsim, MAIN, scratchFolder } from '../support/process.js';
import { eventually } from '../support/terminal.js';

test('run --json gives a line for each algorithm and trial, in any folder', async () => {
  const { stdout, status } = await runRtsim(
    ['run', 'levels/fig12.txt', '--algo', 'lss,aLSS-LRTA*', '--trials', '2', '--json', '--path'],
    { cwd: scratchFolder() },
  );
  const results = stdout.trim().split('\n').map(JSON.parse);
  expect(status).toBe(0);
  expect(results.map(({ algorithm, trial }) => `${algorithm} ${trial}`)).toEqual([
    'LSS 1',
    'LSS 2',
    'aLSS 1',
    'aLSS 2',
  ]);
  const { path, ...first } = results[0];
  expect([path[0], path.length]).toEqual([[2, 4], 13]);
  expect(first).toEqual({
    algorithm: 'LSS',
    lookahead: 1,
    trial: 1,
    status: 'solved',
    cost: 12,
    optimal: 4,
    moves: 12,
    episodes: 12,
    expansions: 12,
    maxExpansions: 1,
    converged: false,
  });
});

test('a file beats the bundled level of its name, and --goal may be repeated', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'fig12'), 'S.....G');
  expect((await runRtsim(['run', 'fig12', '--goal', '2,0', '--goal', 'A5'], { cwd })).stdout).toContain(
    'from A1 to A3 or A5, optimal cost 2',
  );
});

test('--algo may be repeated', async () => {
  expect((await runRtsim(['run', 'fig12', '--algo', 'LSS', '--algo', 'aLSS', '--json'])).stdout).toMatch(
    /"LSS".*\n.*"aLSS"/,
  );
});

test('no goal reached is status 1', async () => {
  expect(await runRtsim(['run', '-'], { input: 'S#G' })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('unreachable'),
  });
  expect((await runRtsim(['run', 'fig12', '--max-moves', '3'])).status).toBe(1);
});

test.each([
  [['run', 'fig12', '--algo', 'daRTAAA'], 'Did you mean "daRTAA"?'],
  [['run', 'levels/fig21.txt'], /Did you mean "fig/],
  [['run', 'fig12', '-k', '0'], '--lookahead: expected a whole number of 1 or more, or inf'],
  [['run', 'fig12', '--start', 'nowhere'], '--start: expected a cell'],
  [['run', 'fig12', '--jsno'], 'Did you mean --json?'],
  [['run', 'fig12', '--algo', 'LSS,', 'aLSS'], 'Put no space after a comma'],
  [['run', '.'], 'it is a folder'],
  [['run', '/dev/zero'], 'not a text file'],
  [['run'], 'LEVEL'],
  [['paly'], 'Did you mean play?'],
  [['play', 'fig12'], '"rtsim run"'],
  [['play', 'fig12', '--tick-rate', '0'], 'from 0.5'],
  [['demo'], 'needs a terminal'],
])('%j is status 2 with one line', async (args, message) => {
  const { status, stdout, stderr } = await runRtsim(args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^rtsim: .*\n$/);
});

test('a module that circles is remarked on once, and only where no limit is set', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'idle.mjs'), `export function learn() { ${blockFor(2)} }`);
  const args = ['run', 'jar', '--algo', 'LSS,./idle.mjs', '--json'];
  const [limited, endless] = [['--max-moves', '999999999999'], []].map((more) =>
    launchRtsim([...args, ...more], { cwd }),
  );
  await eventually(() => expect(endless.err).not.toBe(''));
  endless.kill('SIGINT');
  expect(await endless.exited).toBe('SIGINT');
  expect(endless.err).toMatch(/^rtsim: warning: \.\/idle\.mjs has not arrived after [\d,]+ moves .*--max-moves.*\n$/);
  expect(JSON.parse(endless.out).algorithm).toBe('LSS');
  expect(limited.err).toBe('');
});

test('a name in wide letters keeps the columns straight', async () => {
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, 'wide.mjs'),
    "export const name = '用心深い探索'; export const select = (e) => e.firstOfLeast(() => 0);",
  );
  const { stdout } = await runRtsim(['run', 'fig12', '--algo', './wide.mjs', '-k', '1'], { cwd });
  expect(stdout).toMatch(/^algorithm {7}k trial.*\n用心深い探索 {4}1 /m);
});

test('a reader that leaves early ends an endless run quietly', () => {
  const line = `"${process.execPath}" "${MAIN}" run fig2a --json --trials 999999999 2>&1 | head -1`;
  expect(JSON.parse(execFileSync('sh', ['-c', line], { encoding: 'utf8' })).trial).toBe(1);
});

test('levels lists the bundled ones, and each command has examples in its help', async () => {
  expect((await runRtsim(['levels'])).stdout).toMatch(/^fig2a +Figure 2a \(6 x 3\)[\s\S]*^u-trap/m);
  const commands = [
    ...(await runRtsim(['--help'])).stdout.split('Watch:')[1].matchAll(/^ {2}(?!help|rtsim)(\w+)/gm),
  ].map(([, name]) => name);
  expect(commands).toContain('play');
  for (const name of commands)
    expect((await runRtsim([name, '--help'])).stdout).toContain(`Examples:\n  rtsim ${name}`);
});
