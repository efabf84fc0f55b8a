// Release 90607fa wrote the files in 90607fa/results, with the commands below.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listBundledLevels } from '../../src/system/files/load-level.js';
import { ROOT } from '../support/process.js';
import { createWorkFolder, WARY_MODULE } from '../support/work-folder.js';

const stored = (name) => readFileSync(new URL(`90607fa/results/${name}`, import.meta.url), 'utf8');

function shopWith(...names) {
  const workFolder = createWorkFolder();
  for (const name of names) workFolder.put(name, stored(name));
  workFolder.put('mine.mjs', WARY_MODULE);
  workFolder.put('w.mjs', 'export const w = 2;');
  return workFolder;
}

test('a finished file is found finished, is made again row for row, and gives every line of its tables', async () => {
  const { run, runs, text } = shopWith('finished.csv');
  const args = ['bench', 'bay.map', 'fig12', '--algo', 'LSS,daLSS,RTAA,daRTAA', '-k', '1,2', '--cases', '4'];
  expect((await run(...args, '--out', 'finished.csv')).stderr).toContain('40 are in finished.csv already');
  expect(text('finished.csv')).toBe(stored('finished.csv'));
  await run(...args, '--out', 'again.csv');
  // A new file also has the column max_expansions.
  expect(runs('again.csv').map((row) => row.replace(/"max_expansions":"\d+",/, ''))).toEqual(runs('finished.csv'));
  const tables = stored('finished.txt').replace(/^mean cost against.*?\n\n/gms, '');
  expect((await run('report', 'finished.csv')).stdout.split('\n')).toEqual(expect.arrayContaining(tables.split('\n')));
});

test('an unfinished file with a module is finished in its own form', async () => {
  const { run, runs } = shopWith('unfinished.csv', 'module.csv');
  const args = ['bench', 'bay.map', 'fig12', '--algo', 'LSS,./mine.mjs', '--cases', '5'];
  expect(await run(...args, '--out', 'unfinished.csv')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('does not record what its modules import'),
  });
  expect(runs('unfinished.csv')).toEqual(runs('module.csv'));
  expect((await run(...args, '--trials', '2', '--out', 'module.csv')).stderr).toContain('made with other settings');
});

test('neither of two versions of a module is dropped, though the files do not record them', async () => {
  const { stdout } = await shopWith('module.csv', 'module-2.csv').run('report', 'module.csv', 'module-2.csv');
  expect(stdout).toMatch(/^Reported separately, as what may be different versions of \.\/mine\.mjs/);
  expect(new Set([...stdout.matchAll(/^\.\/mine\.mjs @\w+ +1 +6 +(\S+)/gm)].map(([, cost]) => cost)).size).toBe(2);
});

test('"bench levels" goes on with the levels that were bundled when it began', async () => {
  const { run, text } = shopWith('levels.csv');
  expect((await run('bench', 'levels', 'flood', '-k', '2', '--out', 'levels.csv')).stderr).toContain(
    'made with other settings',
  );
  expect(await run('bench', 'levels', '--out', 'levels.csv')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^72 runs on 12 maps.* 7 are in levels.csv already/),
  });
  expect(text('levels.csv').trim().split('\n')).toHaveLength(73);
  expect((await run('bench', 'levels', '--out', 'new.csv')).stderr).toContain(
    ` runs on ${listBundledLevels().length} maps`,
  );
});

test('so it does after further levels are bundled, whichever version began the file', async () => {
  const { cwd, run, put, text } = shopWith('levels.csv');
  await run('bench', 'levels', '--out', 'today.csv');
  await run('bench', 'fig2a', 'fig12', '--out', 'two.csv');
  const [header, first, second] = text('today.csv').split('\n');
  expect(header).toMatch(/,shards,bundled_levels,max_expansions,experiment$/);
  expect(first).toContain(`,"${listBundledLevels().join(' ')}",`);
  expect(text('two.csv')).not.toContain('bundled_levels');
  put('today.csv', `${header}\n${first}\n${second}\n`);
  put('no-rows.csv', `${header.replace('bundled_levels,max_expansions,', '')}\n`);
  expect((await run('bench', 'levels', '--algo', 'LSS', '--out', 'no-rows.csv')).status).toBe(0);
  cpSync(join(ROOT, 'test/released/c1440a0/levels.csv'), join(cwd, 'second.csv'));
  const later = join(cwd, 'later');
  for (const name of ['dist', 'levels', 'package.json'])
    cpSync(join(ROOT, name), join(later, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(later, 'node_modules'), 'junction');
  put('later/levels/alley.txt', 'S...G');
  put('later/levels/yard.txt', 'sight: 2\n\nS.#.G\n.....');
  const benchLater = (out, ...flags) =>
    spawnSync(process.execPath, ['later/dist/cli/main.js', 'bench', 'levels', '--out', out, ...flags], {
      cwd,
      encoding: 'utf8',
    });
  for (const [out, maps] of [
    ['levels.csv', 12],
    ['today.csv', listBundledLevels().length],
    ['new.csv', listBundledLevels().length + 2],
  ]) {
    expect(benchLater(out)).toMatchObject({ status: 0, stderr: expect.stringContaining(` runs on ${maps} maps`) });
  }
  expect(benchLater('second.csv', '--algo', 'daRTAA').stderr).toMatch(/^13 runs on 13 maps.* 3 are in second.csv/);
  expect(benchLater('two.csv')).toMatchObject({ status: 2, stderr: expect.stringContaining('made with other') });
});
