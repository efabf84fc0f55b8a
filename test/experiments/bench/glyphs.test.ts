import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/process.js';
import { createWorkFolder } from '../../support/work-folder.js';

const GLYPHS = ['--glyphs', 'wall=*,floor=-,start=e,goal=x'];
const FIG12 = readFileSync(join(ROOT, 'levels/fig12.txt'), 'utf8').split('\n\n').at(-1);
const OWN = `ties: up,down,right,left\n\n${FIG12.replace(/^;.*\n/gm, '').replace(/[#.SG]/g, (glyph) => '*-ex'['#.SG'.indexOf(glyph)])}`;

test('bench takes --glyphs, goes on with such a file, and gives a replay that loads', async () => {
  const { put, run, rows, text } = createWorkFolder();
  put('own.txt', OWN);
  const args = ['bench', 'own.txt', '--algo', 'LSS,aLSS', '--jobs', '1', ...GLYPHS, '--out', 'a.csv'];
  await run(...args);
  put('a.csv', text('a.csv').slice(0, -5));
  expect((await run(...args)).stderr).toContain('1 are in a.csv already');
  expect(rows('a.csv').map(({ cost }) => cost)).toEqual(['12', '190']);
  expect((await run('report', 'a.csv')).stdout).toMatch(
    /rtsim play own.txt .* --glyphs '?wall=\*,floor=-,start=e,goal=x/,
  );
  expect((await run('bench', 'fig12', '--out', 'a.csv')).stderr).toContain('made with other settings');
});

test('hunt --from takes --glyphs, and writes a level that needs none', async () => {
  const { put, run } = createWorkFolder();
  put('own.txt', OWN);
  await run(
    'hunt',
    '--worse',
    'aLSS',
    '--than',
    'LSS',
    '--from',
    'own.txt',
    ...GLYPHS,
    '--tries',
    '1',
    '--out',
    'a.txt',
  );
  expect((await run('run', 'a.txt')).stdout).toContain('16 x 7');
});

test("a file's note is printed once", async () => {
  const { put, run } = createWorkFolder();
  put('old.txt', Buffer.from('name: caf\xe9 cr\xe8me\n\nS..\n..G\n', 'latin1'));
  put('a.scen', '0 old.txt 0 0 1 1 2\n');
  const hunt = ['hunt', '--worse', 'aLSS', '--than', 'LSS', '--from', 'old.txt', '--tries', '1'];
  for (const args of [['bench', 'old.txt', 'a.scen', '--out', '-'], hunt]) {
    expect((await run(...args)).stderr.match(/^rtsim: warning: old\.txt/gm)).toHaveLength(1);
  }
});
