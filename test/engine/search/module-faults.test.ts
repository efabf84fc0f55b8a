import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { Player } from '../../../src/playback/race/player.js';
import { createScene } from '../../../src/playback/scene.js';
import { describeRaceResult } from '../../../src/render/model/descriptions.js';
import { runWithTimeLimit } from '../../../src/system/modules/time-limit.js';
import { customAgent } from '../../support/custom-agents.js';
import { setupOf } from '../../support/levels.js';
import { hasTool, launchRtsim, MAIN, ROOT, rtsim, scratchFolder, shellInTmux } from '../../support/process.js';
import { eventually } from '../../support/terminal.js';

const VISITS = `const visits = new Map();
  export function select(e) {
    visits.set(e.current, (visits.get(e.current) ?? 0) + 1);
    return e.firstOfLeast((cell) => visits.get(cell) ?? 0);
  }`;
/** Hangs once the lookahead is above 1, and first writes the file `spinning`. */
const SPINS = `import { writeFileSync } from 'node:fs';
  export function learn(e) {
    e.setH(e.current, e.backup(e.current));
    if (e.closedCount > 1) writeFileSync('spinning', '');
    while (e.closedCount > 1);
  }`;
const lateFault = (most) =>
  `export const select = (e) => (e.delta(e.current) > ${most} * e.unit ? undefined : e.best);`;

function withModule(code, cwd = scratchFolder()) {
  writeFileSync(join(cwd, 'mine.mjs'), code);
  return Object.assign((...args) => rtsim(args, { cwd }), { cwd });
}

const resultsIn = ({ stdout }) => stdout.trim().split('\n').map(JSON.parse);

test('a module with variables of its own is told of, and has its own copy in each place of a race', () => {
  const result = withModule(VISITS)('run', 'jar', '--algo', './mine.mjs,./mine.mjs', '--json');
  expect(resultsIn(result).map(({ moves }) => moves)).toEqual([266, 266]);
  expect(result.stderr.match(/keeps hidden state/g)).toHaveLength(1);
});

test('so is one that calls Math.random', () => {
  const run = withModule('export const select = (e) => e.open(Math.floor(Math.random() * e.openCount));');
  expect(run('run', 'fig2a', '--algo', './mine.mjs').stderr).toContain('Math.random');
});

test('the trial that finds this out writes no file', () => {
  const run = withModule(`import { appendFileSync } from 'node:fs';
    export const select = (e) => (appendFileSync('trace', 'x'), e.best);`);
  expect(run('run', 'fig12', '--algo', './mine.mjs').stderr).toBe('');
  expect(readFileSync(join(run.cwd, 'trace'), 'utf8')).toHaveLength(12);
});

test.each(['visit-counts', 'random-ties', 'backtracking', 'wall-follower'])(
  'the example %s gets no warning',
  (name) => {
    const result = rtsim(['run', 'maze', '--algo', join(ROOT, `docs/examples/${name}.mjs`)]);
    expect(result).toMatchObject({ status: 0, stderr: '' });
  },
);

test('a likely slip in the name of an export is a warning, and a helper is not', () => {
  const run = withModule('export const select = (e) => e.best; export function Learn() {} export function rank() {}');
  expect(run('run', 'jar', '--algo', './mine.mjs')).toMatchObject({
    status: 0,
    stderr: 'rtsim: warning: ./mine.mjs: "Learn" is not used. Did you mean "learn"?\n',
  });
});

test("parameters follow a module's path, in workers too", () => {
  const run = withModule(`export const base = 'RTAA', parameters = { w: 0, label: 'x', on: true };
    export const select = (e) => e.firstOfLeast((cell, delta) => e.f(cell) + e.parameters.w * delta);`);
  const results = resultsIn(run('run', 'jar', '--json', '--algo', './mine.mjs:w=0.0,./mine.mjs:k=1:w=2.5:on=no,RTAA'));
  expect(results.map(({ algorithm }) => algorithm)).toEqual(['./mine.mjs', './mine.mjs:on=false:w=2.5:k=1', 'RTAA']);
  expect([results[0].moves, results[1].moves < results[0].moves]).toEqual([results[2].moves, true]);
  expect(run('hunt', '--worse', './mine.mjs', '--than', './mine.mjs:w=2', '--tries', '200').stdout).toMatch(
    /costs (?!1 times)/,
  );
  expect(run('run', 'jar', '--algo', './mine.mjs:v=2').stderr).toContain('unknown parameter "v"');
  expect(run('run', 'jar', '--algo', './mine.mjs:w=two').stderr).toContain('expected a number');
});

test('a late fault names the level, the move and the cell, and how to watch it', () => {
  expect(withModule(lateFault(30))('run', 'bottle', '--json', '--algo', './mine.mjs')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(
      'It was at D32, choosing move 1,917. To watch it on The bottle: rtsim play bottle --algo ./mine.mjs --tick-rate max',
    ),
  });
});

test('after a fault, bench does not say that the same command goes on', () => {
  const { stderr } = withModule(lateFault(0))('bench', 'jar', '--algo', './mine.mjs', '--out', 'a.csv');
  expect(stderr).toContain(
    'Stopped with 0 of 1 run in a.csv. Add --keep-going to record failed runs and do the rest. Once the agent is fixed, choose another --out.',
  );
});

test.skipIf(!hasTool('sh'))("a hunt's command for a fault gives that same fault", () => {
  const run = withModule(lateFault(3));
  const { stderr } = run(
    'hunt',
    '--worse',
    './mine.mjs',
    '--than',
    'LSS',
    '--moves',
    '8',
    '--sight',
    '2',
    '--tries',
    '5000',
  );
  const [, moment, command] = /(It was at .*?\.) To watch it .*?: (.*) --tick-rate max/.exec(stderr);
  const again = command.replace('rtsim play', () => `'${process.execPath}' '${MAIN}' run`);
  expect(spawnSync('sh', ['-c', again], { cwd: run.cwd, encoding: 'utf8' }).stderr).toContain(moment);
});

function playerOf(definition) {
  const setup = setupOf('jar', { algo: 'LSS' });
  const algorithms = [...setup.rules.algorithms, { ...customAgent(definition), runWithTimeLimit }];
  const player = new Player(createScene({ ...setup, rules: { ...setup.rules, algorithms } }, { tickRate: Infinity }));
  return { player, stopped: () => vi.waitFor(() => expect(player.race.ended).toBe(true), 60_000) };
}

test('play stops at the move that fails, and can go back and on to it again', async () => {
  const { player, stopped } = playerOf({ select: (e) => (e.movesMade === 40 ? undefined : e.best) });
  await stopped();
  expect([player.race.move, describeRaceResult(player.race)]).toEqual([
    40,
    expect.stringContaining('choosing move 41.'),
  ]);
  player.goTo({ trial: 1, move: 30 }, false);
  expect(player.race.failure).toBeUndefined();
  await stopped();
  expect(player.race.move).toBe(40);
});

test.skipIf(!hasTool('tmux'))('play does not call a run that broke finished', async () => {
  const shell = shellInTmux();
  withModule(lateFault(0), shell.folder);
  shell.enter('rtsim play jar --algo ./mine.mjs --tick-rate max');
  await shell.shows('select failed');
  await shell.shows('■ stopped');
});

test('an agent that was only slow goes on when it is given more time', async () => {
  let slow = true;
  const { player, stopped } = playerOf({
    select(episode) {
      while (slow && episode.movesMade === 40) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
      return episode.best;
    },
  });
  await stopped();
  expect(describeRaceResult(player.race)).toMatch(/own timed out after 2 s. It was at \w+, choosing move 41./);
  slow = false;
  player.setPaused(false);
  await stopped();
  expect(player.race.racers.map(({ agent }) => agent.progress.moves)).toEqual([1120, 1120]);
});

test.skipIf(!hasTool('tmux')).each(['C-c', 'SIGTERM', 'SIGHUP'])('%s ends play while a module spins', async (how) => {
  const shell = shellInTmux();
  withModule(SPINS, shell.folder);
  shell.enter('rtsim play jar --algo ./mine.mjs; echo ended');
  await shell.shows('k=1');
  shell.keys('k');
  await eventually(() => expect(existsSync(join(shell.folder, 'spinning'))).toBe(true));
  if (how === 'C-c') shell.keys(how);
  else process.kill(Number(readFileSync(join(shell.folder, 'pid'), 'utf8')), how);
  await shell.shows(/^ended/m);
  expect(shell.modes()).toBe('0 0 1 1');
});

test.each([
  ['run', 'jar', '--algo'],
  ['record', 'jar', '--out', 'a.svg', '--algo'],
  ['hunt', '--than', 'LSS', '--worse'],
])('SIGTERM ends %s while a module spins', async (...args) => {
  const { cwd } = withModule(`import { writeFileSync } from 'node:fs';
    export function learn() { writeFileSync('spinning', ''); for (;;); }`);
  const child = launchRtsim([...args, './mine.mjs'], { cwd });
  await eventually(() => expect(existsSync(join(cwd, 'spinning'))).toBe(true));
  child.kill('SIGTERM');
  expect(await child.exited).not.toBe(0);
});
