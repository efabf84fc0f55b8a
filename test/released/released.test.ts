// Each folder here holds files that one release wrote or read, and in answers.json what that release answered.
// Every later release is held to them. The results files of 90607fa are tested in first-results.test.ts.
import { chmodSync, cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { RoundResultsFile } from '../../src/cli/serve/round-results-file.js';
import * as library from '../../src/index.js';
import { loadHostKey } from '../../src/terminal/ssh/auth/host-key.js';
import { runRtsim } from '../support/commands.js';
import { createWorkFolder } from '../support/work-folder.js';

const folderOf = (release) => fileURLToPath(new URL(release, import.meta.url));
const answersOf = (release) => JSON.parse(readFileSync(join(folderOf(release), 'answers.json'), 'utf8'));

describe.each(['90607fa', 'c1440a0'])('release %s', (release) => {
  const { calls, flags, exports } = answersOf(release);

  test.each(calls)('rtsim $command gives the same answer', async ({ command, status, json, text }) => {
    const answer = await runRtsim(command.split(' '), { cwd: folderOf(release) });
    expect(answer.status, answer.stderr).toBe(status);
    const lines = answer.stdout.trim().split('\n');
    // JSON may gain fields.
    if (json) expect(lines.map((line) => JSON.parse(line))).toMatchObject(json);
    else expect(answer.stdout).toBe(text);
  });

  test.each(Object.entries(flags))('%s keeps its flags', async (command, released) => {
    const offered = (await runRtsim([command, '--help'])).stdout.match(/(?<=^ {2}|^ {2}-\w, )--?[\w-]+/gm);
    expect(offered).toEqual(expect.arrayContaining(released.split(' ')));
  });

  test('the library keeps its exports', () => {
    expect(Object.keys(library)).toEqual(expect.arrayContaining(exports));
  });
});

test('the library gives the results of release 90607fa', async () => {
  const level = library.loadLevel(join(folderOf('90607fa'), 'hunted.txt'));
  expect(level).toMatchObject({ name: 'aLSS-LRTA* against LSS-LRTA*', width: 16, height: 7 });
  expect(await library.run(level)).toMatchObject(answersOf('90607fa').calls[0].json);
});

describe('files that release c1440a0 wrote', () => {
  function copyOfRelease() {
    const folder = createWorkFolder();
    cpSync(folderOf('c1440a0'), folder.cwd, { recursive: true });
    return folder;
  }

  test('an unfinished results file is resumed, and ends with the same rows', async () => {
    const { run, rows } = copyOfRelease();
    const command =
      'bench keys.txt jar --algo LSS:k=2,wLSS:w=4,./visit-counts.mjs --trials 2 --sight 2 --max-moves 5000';
    expect(await run(...command.split(' '), '--out', 'unfinished.csv')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('3 are in unfinished.csv already'),
    });
    const untimed = (name) =>
      rows(name)
        .map(({ seconds, total_seconds, ...row }) => row)
        .sort((a, b) => a.run - b.run);
    expect(untimed('unfinished.csv')).toEqual(untimed('finished.csv'));
  });

  test('"bench levels" is resumed with the levels that were bundled then', async () => {
    const { run, rows } = copyOfRelease();
    expect((await run('bench', 'levels', '--algo', 'daRTAA', '--out', 'levels.csv')).status).toBe(0);
    expect(new Set(rows('levels.csv').map(({ map }) => map)).size).toBe(13);
  });

  test('a finished results file gives the same numbers', async () => {
    const { run, text } = copyOfRelease();
    const numbers = (report) =>
      report.match(/^(LSS-LRTA\*|wLSS-LRTA\* w=4|Visit counts) .*/gm).map((line) => line.split(/ {2,}/));
    const released = numbers(text('finished.txt'));
    const today = numbers((await run('report', 'finished.csv')).stdout);
    expect(released).toHaveLength(6);
    // A table may gain columns.
    for (const [i, row] of released.entries()) expect(today[i]).toEqual(expect.arrayContaining(row));
  });

  test("a room's results file is added to", () => {
    const { cwd, rows } = copyOfRelease();
    const [first] = rows('room.csv');
    const file = new RoundResultsFile(join(cwd, 'room.csv'));
    file.add({ ...first, round: 2, player: 'calm heron', moves: 8, cost: 8, optimal: 4, seconds: 5 });
    file.close();
    expect(rows('room.csv')).toMatchObject([first, { player: 'calm heron', status: 'solved', moves: '8' }]);
  });

  test('a host key keeps its fingerprint', () => {
    // The key was made for this test, and protects nothing.
    const path = join(copyOfRelease().cwd, 'test-host-key');
    chmodSync(path, 0o600);
    expect(loadHostKey(path).fingerprint).toBe('SHA256:f8Y9nDei+QYy154djHrlVPsEXVVOvuylTB/OY5bDGs8');
  });
});
