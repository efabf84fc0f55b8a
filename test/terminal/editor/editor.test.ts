import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
// The editor's costs come from a worker thread, which can only run built code.
import { createEditorForRun } from '../../../dist/cli/editor-screens.js';
import { createScene } from '../../../dist/playback/scene.js';
import { createTheme } from '../../../dist/render/text/theme.js';
import { createSetup } from '../../../dist/run/setup.js';
import { loadLevel } from '../../../dist/system/files/load-level.js';
import { playScreenFactory } from '../../../dist/terminal/screens/screen-factories.js';
import { LevelDraft } from '../../../src/formats/levels/editing/level-draft.js';
import { formatGridRows } from '../../../src/formats/levels/grid/level-grid.js';
import { createBlankLevel } from '../../../src/formats/levels/level.js';
import { forAll } from '../../support/levels.js';
import { hasTool, scratchFolder, shellInTmux } from '../../support/process.js';
import { eventually, openScreen, sleep, textOf } from '../../support/terminal.js';

const FILE = '; top\r\nname: Mine\r\nalgo: LSS, aLSS\r\n\r\nS...\r\n; middle\r\n...G\r\n; bottom\r\n';

function editing(text = FILE) {
  const folder = join(scratchFolder(), 'in');
  const path = join(folder, 'a.txt');
  mkdirSync(folder);
  writeFileSync(path, text);
  return Object.assign(openScreen(createEditorForRun(createSetup(loadLevel(path))), { width: 100 }), {
    folder,
    path,
    saved: () => readFileSync(path, 'utf8'),
  });
}

test('undo and redo retrace any edits', () => {
  const edits = fc.array(
    fc.tuple(fc.constantFrom('setWall', 'moveStart', 'moveGoal', 'toggleGoal', 'resize'), fc.nat(6), fc.nat(6)),
  );
  forAll(200, edits, (steps) => {
    const draft = new LevelDraft(createBlankLevel('a', 4, 3));
    const states = [formatGridRows(draft.drawing)];
    for (const [edit, x, y] of steps) {
      const { revision, drawing } = draft;
      const point = [x % drawing.grid.width, y % drawing.grid.height];
      if (edit === 'resize') draft.resize(x, y);
      else draft[edit](point, edit === 'setWall' ? x % 2 === 0 : undefined);
      draft.endUndoStep();
      if (draft.revision > revision) states.push(formatGridRows(draft.drawing));
    }
    for (const state of states.toReversed().slice(1))
      expect(draft.undo() && formatGridRows(draft.drawing)).toEqual(state);
    expect(draft.hasUnsavedChanges).toBe(false);
    for (const state of states.slice(1)) expect(draft.redo() && formatGridRows(draft.drawing)).toEqual(state);
  });
});

test('the panel follows the level, and saving keeps the header, the comments and the line ends', async () => {
  const screen = editing();
  await screen.shows(/optimal 4 +LSS-LRTA\* 4 \(1×\) +aLSS-LRTA\* 4/);
  screen.type('ldjd');
  await screen.shows('unreachable');
  screen.type('+>');
  await screen.shows('optimal 6');
  screen.type('w');
  await screen.shows('Saved');
  expect(screen.saved()).toBe(
    '; top\r\nname: Mine\r\nalgo: LSS, aLSS\r\n\r\nS#...\r\n; middle\r\n.#.G.\r\n.....\r\n; bottom\r\n',
  );
  screen.type('uuu');
  await screen.shows(/changed[\s\S]*optimal 4/);
});

test('a fast drag leaves no gaps and is one step to undo, and the goal can be carried', async () => {
  const screen = editing('S.......\n........\n.......G\n');
  screen.resize(80, 11);
  await screen.shows(/optimal 9[\s\S]* G |G [\s\S]*optimal 9/);
  const [[left, top], [right, bottom]] = [screen.find('[ '), screen.find(' G ')];
  const drag = (x0, y0, x1, y1) =>
    screen.type(`\x1b[<0;${x0 + 1};${y0 + 1}M\x1b[<32;${x1 + 1};${y1 + 1}M\x1b[<0;${x1 + 1};${y1 + 1}m`);
  const middle = (top + bottom) >> 1;
  drag(left, middle, right, middle);
  drag(right, bottom, left, bottom);
  screen.type('w');
  expect(screen.saved()).toBe('S.......\n########\nG.......\n');
  screen.type('uuw');
  expect(screen.saved()).toBe('S.......\n........\n.......G\n');
});

test('p plays the draft and q comes back; quitting with changes asks first', async () => {
  const screen = editing();
  screen.type('l p');
  await screen.shows('A tie: 4 moves');
  screen.type('q\x03');
  await screen.shows('Save the changes?');
  screen.type('n');
  await screen.session.ended;
  expect([screen.saved(), existsSync(`${screen.path}.unsaved`)]).toEqual([FILE, false]);
});

test('p on a large map says how far it has got, and a key goes back to editing', async () => {
  const host = { redraw() {}, open: vi.fn() };
  const editor = createEditorForRun(
    createSetup({ ...createBlankLevel('wide', 400, 400), start: [0, 0], goals: [[399, 399]] }),
  )(host);
  const said = () => textOf(editor.draw({ width: 100, height: 24 }, createTheme({ colours: 256, glyphs: 'unicode' })));
  // A clock on which each stint of work uses up a whole slice.
  let now = performance.now();
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
  onTestFinished(() => {
    clock.mockRestore();
    editor.close();
  });
  editor.handleKey('p');
  expect(said()).toMatch(/Preparing the run \(\d+%\)/);
  editor.handleKey('g');
  await sleep(50);
  expect(said()).not.toMatch(/Preparing|goal is here/);
  expect(host.open).not.toHaveBeenCalled();
  editor.handleKey('p');
  await eventually(() => expect(host.open).toHaveBeenCalledOnce());
  expect(said()).not.toMatch('Preparing');
});

test('a failed save keeps the work, and another name can be given', async () => {
  const screen = editing();
  rmSync(screen.folder, { recursive: true });
  screen.type('l qy');
  await screen.shows('Not saved: cannot write');
  screen.type(`W\x15${screen.folder}.txt\r`);
  expect(readFileSync(`${screen.folder}.txt`, 'utf8')).toContain('S#..');
});

test('a long path crowds out neither the question nor the reason', async () => {
  const screen = editing();
  const path = join(screen.folder, 'n'.repeat(250));
  mkdirSync(path);
  screen.type(`W\x15${path}`);
  await screen.shows('nnn_');
  screen.type('\r');
  await screen.shows('Replace it? y or n');
  screen.type('y');
  await screen.shows(/regular\s+file\.\s+W saves under another name/);
});

test('a file that changed on disk is not replaced without asking', async () => {
  const screen = editing();
  writeFileSync(screen.path, 'S.G');
  screen.type('l w');
  await screen.shows('has changed on disk');
  expect(screen.saved()).toBe('S.G');
  screen.type('y');
  expect(screen.saved()).toContain('S#..');
});

test('e in play asks about a file that changed since the run read it, but not about its own save', async () => {
  const path = join(scratchFolder(), 'a.txt');
  writeFileSync(path, FILE);
  const screen = openScreen(playScreenFactory(createScene(createSetup(loadLevel(path))), { edit: createEditorForRun }));
  screen.type('el wqell wq');
  expect(readFileSync(path, 'utf8')).toContain('S##.');
  writeFileSync(path, 'S.G');
  screen.type('ej w');
  await screen.shows('has changed on disk');
  screen.type('y');
});

test("the editor keeps a file's own start and goal, whatever the run was given", () => {
  const path = join(scratchFolder(), 'a.txt');
  writeFileSync(path, FILE);
  openScreen(createEditorForRun(createSetup(loadLevel(path), { start: [3, 1] }))).type('w');
  expect(readFileSync(path, 'utf8')).toBe(FILE);
});

test('e in play edits a copy of a bundled level, and play goes on with what was saved', async () => {
  const copy = join(scratchFolder(), 'copy.txt');
  const screen = openScreen(
    playScreenFactory(createScene(createSetup(loadLevel('fig12'))), { edit: createEditorForRun }),
  );
  screen.type('eh w');
  await screen.shows('Save as: fig12.txt_');
  screen.type(`\x15${copy}\rq`);
  await screen.shows(/optimal 2.*paused/);
  expect(readFileSync(copy, 'utf8')).toMatch(/^name: Figure 12[\s\S]*Reconstructed[\s\S]*G\.S#/);
});

test.skipIf(!hasTool('tmux'))('work is rescued when the editor is killed', async () => {
  const shell = shellInTmux();
  shell.enter('rtsim edit new.txt --size 3x1');
  await shell.shows('optimal 2');
  shell.keys('l', 'Space');
  await shell.shows('unreachable');
  process.kill(Number(readFileSync(join(shell.folder, 'pid'), 'utf8')), 'SIGTERM');
  await shell.shows('are in new.txt.unsaved');
  await eventually(() => expect(readFileSync(join(shell.folder, 'new.txt.unsaved'), 'utf8')).toContain('S#G'));
  expect(statSync(join(shell.folder, 'new.txt.unsaved')).mode & 0o777).toBe(0o600);
});

test('undo brings back the walls that a smaller size cut off', () => {
  const draft = new LevelDraft(createBlankLevel('a', 4, 3));
  draft.moveStart([0, 0]);
  draft.moveGoal([1, 0]);
  for (const point of [
    [3, 0],
    [3, 2],
    [0, 2],
    [1, 1],
  ])
    draft.setWall(point, true);
  const whole = formatGridRows(draft.drawing);
  draft.resize(3, 2);
  draft.resize(4, 3);
  expect(formatGridRows(draft.drawing)).toEqual(['SG..', '.#..', '....']);
  expect(draft.undo() && draft.undo() && formatGridRows(draft.drawing)).toEqual(whole);
});

test('the header gives the rules, and look mode in a played draft says where q leads', async () => {
  const screen = editing();
  await screen.shows('4-way moves');
  screen.type('px');
  await screen.shows('x stop looking  q back');
});
