import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { runRtsim } from '../../support/commands.js';
import { REFERENCE, reference } from '../../support/levels.js';
import { ROOT } from '../../support/process.js';
import { createWorkFolder } from '../../support/work-folder.js';

const pathOf = (name) => join(ROOT, 'levels', name);
const figures = (rows) =>
  rows.map(({ map, sx, gy, algorithm, lookahead, cost }) => [map, sx, gy, algorithm, lookahead, cost].join());
const bundled = (name) => figures(parse(readFileSync(pathOf(name)), { columns: true }));

test.each([
  ['cost-by-lookahead.csv', '20 maps, 20 cases, 600 runs'],
  ['newcomers.csv', '12 maps, 72 cases, 720 runs'],
])('%s is whole', async (name, counts) => {
  const { stdout, stderr } = await runRtsim(['report', pathOf(name)]);
  expect(stdout).toContain(counts);
  expect(stdout + stderr).not.toMatch(/Left out|Some means|Suspect|warning/);
});

test('the runs on a generated maze are what the documented commands give', async () => {
  const { run, rows } = createWorkFolder();
  await run('gen', 'maze', '--size', '181x181', '--corridor', '8', '--seed', '7', '--out', 'm7.txt');
  await run('bench', 'm7.txt', '--moves', '8', '--cut-corners', '-k', '1,256', '--out', 'a.csv');
  expect(rows('a.csv')).toHaveLength(12);
  expect(bundled('cost-by-lookahead.csv')).toEqual(expect.arrayContaining(figures(rows('a.csv'))));
});

test.skipIf(!REFERENCE)("so are the newcomers' on one of the paper's maps", async () => {
  const { run, rows } = createWorkFolder();
  const flags = ['--paper', '--cases', '2', '-k', '1,16', '--algo', 'daRTAA,wLSS,wdaLSS,wLRTA+E,AA,FRIT,Bug2'];
  await run('bench', reference('movingai/dao/brc202d.map'), ...flags, '--out', 'a.csv');
  expect(rows('a.csv')).toHaveLength(20);
  expect(bundled('newcomers.csv')).toEqual(expect.arrayContaining(figures(rows('a.csv'))));
});
