import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasTool, launchRtsim, rtsim, scratchFolder, shellInTmux } from '../support/process.js';
import { eventually } from '../support/terminal.js';

const GLYPHS = ['--glyphs', 'wall=*,floor=-,start=e,goal=x'];
const NOTE = 'rtsim: warning: m.txt:4:6: this is not UTF-8';
const MAZE = Buffer.from('e---\n***-\nx---\n; caf\xe9\n', 'latin1');

/** A maze that needs `--glyphs` and earns a note, and a talk that shows it twice. */
function withMaze(cwd = scratchFolder()) {
  writeFileSync(join(cwd, 'm.txt'), MAZE);
  writeFileSync(join(cwd, 'a.talk'), 'level: m.txt\nlevel: m.txt\nglyphs: floor=*\n');
  return cwd;
}

test.each([
  'run m.txt',
  'record m.txt --out m.cast',
  'demo a.talk --check',
  'hunt --from m.txt --worse aLSS --than LSS --tries 10 --jobs 1',
  'bench m.txt --jobs 1 --out m.csv',
])('%s takes --glyphs, and prints a note once', (line) => {
  const { status, stderr } = rtsim([...line.split(' '), ...GLYPHS], { cwd: withMaze() });
  expect([status, stderr.split(NOTE).length - 1], stderr).toEqual([0, 1]);
});

test.each(['m.txt', '--demo a.talk'])('so does serve %s', async (line) => {
  const args = ['serve', ...line.split(' '), ...GLYPHS, '--port', '0', '--host-key', 'key'];
  const server = launchRtsim(args, { cwd: withMaze() });
  await eventually(() => expect(server.out + server.err).toContain('ssh -p'));
  expect(server.err).toContain(NOTE);
});

describe.skipIf(!hasTool('tmux'))('on a terminal', () => {
  test.each(['play', 'edit'])('%s takes --glyphs, and the note is there afterwards', async (command) => {
    const shell = shellInTmux();
    withMaze(shell.folder);
    shell.enter(`rtsim ${command} m.txt --glyphs '${GLYPHS[1]}'`);
    await eventually(() => expect(shell.modes()).toMatch(/^1/));
    shell.keys('q');
    await eventually(() => expect(shell.modes()).toMatch(/^0/));
    await shell.shows(NOTE);
  });
});

test('the flag that a refusal suggests loads the grid', () => {
  const input = '0,0,0,0\n1,1,1,0\n0,0,0,0\n';
  const [flag] = /--glyphs \S+/.exec(rtsim(['run', '-'], { input }).stderr);
  const { stdout } = rtsim(['run', '-', ...flag.split(' '), '--start', 'A1', '--goal', 'C1', '--json'], { input });
  expect(JSON.parse(stdout).optimal).toBe(8);
});
