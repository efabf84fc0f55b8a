import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { formatNumber } from '../../../src/formats/format-numbers.js';
import { runRtsim } from '../../support/commands.js';
import { resultsOf } from '../../support/levels.js';
import { hasTool, scratchFolder, shellInTmux } from '../../support/process.js';

const hunt = (...args) => runRtsim(['hunt', '--worse', 'aLSS', '--than', 'LSS', ...args]);

/** The ratio that a level's own header gives. */
function ratioOf(text) {
  const results = resultsOf(text.split('\n'));
  const [worse, than] = ['aLSS', 'LSS'].map((id) =>
    results.reduce((sum, each) => sum + (each.algorithm === id ? each.cost : 0), 0),
  );
  return worse / than;
}

test('a seed and a number of tries repeat exactly, on any number of jobs', async () => {
  const levelWith = async (jobs, seed) =>
    (await hunt('--size', '7x5', '--tries', '50000', '--jobs', jobs, '--seed', seed)).stdout;
  const one = await levelWith('1', '4');
  expect(await levelWith('3', '4')).toBe(one);
  expect(await levelWith('2', '5')).not.toBe(one);
  expect(ratioOf(one)).toBeGreaterThan(10);
});

test.each([[[]], [['-k', '3', '--moves', '8', '--cut-corners', '--ties', 'left']], [['--known', '--trials', '2']]])(
  'with %j the level gives its ratio again, and each of its walls matters',
  async (options) => {
    const { stdout } = await hunt('--size', '9x6', '--tries', '3000', ...options);
    const ratio = ratioOf(stdout);
    expect(stdout).toContain(`costs ${formatNumber(ratio)} times as much`);
    const walls = [...stdout.matchAll(/#/g)];
    expect(walls.length).toBeGreaterThan(0);
    for (const { index } of walls) {
      expect(ratioOf(`${stdout.slice(0, index)}.${stdout.slice(index + 1)}`)).toBeLessThan(ratio);
    }
  },
);

test('--from takes the rules of a level and never ends below it, and --start stays put', async () => {
  expect(ratioOf((await hunt('--from', 'fig12', '--tries', '1')).stdout)).toBeGreaterThanOrEqual(190 / 12);
  expect((await hunt('--size', '5x4', '--start', 'C5', '--tries', '2000')).stdout).toMatch(/\n.{4}S\n.{5}\n$/);
});

test('a level that --out would replace is kept beside it', async () => {
  const out = join(scratchFolder(), 'trap.txt');
  writeFileSync(out, 'S.G');
  expect((await hunt('--tries', '100', '--out', out)).stderr).toContain('trap.txt~');
  expect(readFileSync(`${out}~`, 'utf8')).toBe('S.G');
});

describe.skipIf(!hasTool('tmux'))('on a terminal', () => {
  test('the best so far is shown, and Ctrl-C keeps it', async () => {
    const shell = shellInTmux();
    shell.enter('rtsim hunt --worse aLSS --than LSS --seconds 900 --out trap.txt');
    await shell.shows(/best ratio \d\d[\s\S]*[#.SG]{16}/);
    shell.keys('C-c');
    await shell.shows('Wrote trap.txt');
    expect(ratioOf(readFileSync(join(shell.folder, 'trap.txt'), 'utf8'))).toBeGreaterThan(10);
  });
});
