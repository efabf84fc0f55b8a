import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BUILT_IN_ALGORITHMS } from '../../src/engine/search/algorithms.js';
import { makeScenePortable } from '../../src/export/html/serialize-page.js';
import { measureSceneBounds, SceneReplay } from '../../src/export/scene-replay.js';
import { formatGridRows } from '../../src/formats/levels/grid/level-grid.js';
import { createBlankLevel } from '../../src/formats/levels/level.js';
import { parseLevelText } from '../../src/formats/levels/parse-level-text.js';
import { parseBuiltInAlgorithm } from '../../src/formats/options/run-options.js';
import { Player } from '../../src/playback/race/player.js';
import { createScene, withFirstStop } from '../../src/playback/scene.js';
import { createRecordedAlgorithm } from '../../src/run/recorded-algorithm.js';
import { createSetup } from '../../src/run/setup.js';
import { describeCursor, handleCursorKey, showCursor } from '../../src/web/editor/editor-keys.js';
import { RunEditor } from '../../src/web/editor/run-editor.js';
import { formatSetupAsLevel, getOriginalVariant } from '../../src/web/editor/run-variant.js';
import { writeTempFile } from '../support/browser.js';
import { runRtsim } from '../support/commands.js';

const ROWS = ['.....', 'S.#.G', '.....'];
const levelOf = (header = '', rows = ROWS) => parseLevelText(`algo: LSS\n${header}\n\n${rows.join('\n')}\n`, 'a.txt');

async function createEditor(level = levelOf(), options = {}, display = {}) {
  const scene = withFirstStop(createScene(createSetup(level, options), display, true), { caption: 'LSS wins' });
  const replay = await new SceneReplay(makeScenePortable(scene)).runToEnd();
  const player = new Player(replay.scene);
  onTestFinished(() => player.close());
  return new RunEditor(player, measureSceneBounds(replay));
}

/** Redoes the race as a frame would, and plays any part that is left for later frames. */
function settle(editor) {
  editor.update();
  editor.player.seek?.advance();
  editor.update();
}

function drag(editor, from, to = from) {
  editor.beginStroke(from);
  editor.moveStroke(to);
  editor.endStroke();
  settle(editor);
}

const rowsOf = ({ player }) => formatGridRows(getOriginalVariant(player.race.setup).drawing);
const namesOf = ({ racers }) => racers.map(({ name }) => name);
const movesOf = ({ player }) => player.race.racers.map(({ agent }) => agent.progress.moves);

describe("editing a page's run", () => {
  test('draws, erases and drags, and shows the result of each change', async () => {
    const editor = await createEditor();
    drag(editor, [2, 1]);
    expect([rowsOf(editor), movesOf(editor)]).toEqual([['.....', 'S...G', '.....'], [4]]);
    drag(editor, [4, 1], [3, 1]);
    drag(editor, [0, 1], [1, 1]);
    expect([rowsOf(editor), movesOf(editor)]).toEqual([['.....', '.S.G.', '.....'], [2]]);
    drag(editor, [0, 0], [4, 0]);
    expect(rowsOf(editor)[0]).toBe('#####');
    expect([editor.bounds.ends, editor.player.caption]).toEqual([[{ trial: 1, move: 2 }], '']);

    while (editor.draft.undo());
    settle(editor);
    expect([rowsOf(editor), editor.address, editor.player.caption]).toEqual([ROWS, '', 'LSS wins']);
  });

  test('edits from the keyboard, and leaves the keys alone when there is no cursor', async () => {
    const editor = await createEditor();
    expect(handleCursorKey(editor, 'right')).toBe(false);
    showCursor(editor);
    for (const key of 'left up s right space right down enter down g'.split(' ')) handleCursorKey(editor, key);
    settle(editor);
    expect([rowsOf(editor), describeCursor(editor)]).toEqual([['S#...', '.....', '..G..'], 'C3: goal']);
    expect(['pagedown', 'escape', 'right'].map((key) => handleCursorKey(editor, key))).toEqual([false, true, false]);
  });

  test('says when the goal cannot be reached, until it can again', async () => {
    const editor = await createEditor();
    drag(editor, [3, 0], [3, 2]);
    expect([editor.message, editor.player.race.finished]).toEqual([expect.stringMatching(/^No path leads/), true]);
    drag(editor, [3, 0]);
    expect([editor.message, editor.player.race.solved]).toEqual(['', true]);
  });

  test.each([{ reveal: false }, { relief: true }])('with %j, a first press only shows the walls', async (display) => {
    const editor = await createEditor(levelOf(), {}, display);
    drag(editor, [2, 1], [0, 0]);
    expect([rowsOf(editor), editor.player.display]).toMatchObject([ROWS, { reveal: true, relief: false }]);
    editor.player.setTickRate(60);
    drag(editor, [2, 1]);
    expect([rowsOf(editor)[1], editor.isMapHidden, editor.player.tickRate]).toEqual(['S...G', false, 60]);
  });

  test('races from one to six algorithms', async () => {
    const editor = await createEditor();
    for (let i = 0; i < 7; i++) {
      editor.addAlgorithm();
      settle(editor);
    }
    expect(editor.address).toBe('algo=LSS,aLSS,daLSS,RTAA,aRTAA,daRTAA');
    for (let i = 0; i < 7; i++) {
      editor.removeAlgorithm(0);
      settle(editor);
    }
    expect(namesOf(editor)).toEqual(['daRTAA*']);
  });

  test('the timeline has every trial of a changed run, even after a rewind', async () => {
    const editor = await createEditor(levelOf('trials: 3'));
    drag(editor, [2, 1]);
    editor.player.restart();
    settle(editor);
    expect(editor.bounds.ends).toEqual([1, 2, 3].map((trial) => ({ trial, move: 4 })));
  });

  test('a recorded path races only on the map that it was recorded on', async () => {
    const path = ['0,1', '0,0', '1,0', '2,0', '3,0', '4,0', '4,1'].map((text) => text.split(',').map(Number));
    const recording = createRecordedAlgorithm([{ algorithm: '', path }], './mine.json', 'Mine');
    const editor = await createEditor(levelOf(), { algorithms: [recording, parseBuiltInAlgorithm('LSS')] });
    editor.chooseAlgorithm(1, 'RTAA');
    settle(editor);
    expect([editor.address, movesOf(editor)[0]]).toEqual(['algo=recorded1,RTAA', 6]);
    expect(formatSetupAsLevel(editor.player.scene.setup)).toContain('algo: RTAA\n');

    drag(editor, [1, 0]);
    for (const step of [() => {}, () => editor.openAddress(editor.address)]) {
      step();
      expect(namesOf(editor)).toEqual(['LSS-LRTA*', 'RTAA*']);
      expect(editor.message).toBe('Mine fits only the original map, so LSS-LRTA* runs in its place.');
      expect(editor.listAlgorithms().has('recorded1')).toBe(false);
    }
    drag(editor, [1, 0]);
    expect(namesOf(editor)).toEqual(['Mine', 'RTAA*']);
  });

  test('on a map that is too large to edit, the algorithms can still be changed', async () => {
    const editor = await createEditor(createBlankLevel('big', 1025, 1024));
    editor.openAddress('algo=LSS&k=2');
    expect([editor.isMapEditable, namesOf(editor), editor.message]).toEqual([false, ['LSS-LRTA*'], '']);
    editor.openAddress('start=1,1');
    expect(editor.message).toContain('too large to edit');
  });

  test('the downloaded level gives the same race on the command line', async () => {
    const editor = await createEditor(levelOf('moves: 8\nsight: 2\nties: down, left\nheuristic: zero'));
    editor.openAddress('algo=wLSS:w=4,wLRTA+E,aRTAA&k=3');
    drag(editor, [2, 2]);
    const file = writeTempFile('edited.txt', formatSetupAsLevel(editor.player.scene.setup));
    const results = (await runRtsim(['run', file, '--json'])).stdout.trim().split('\n');
    expect(results.map((line) => JSON.parse(line))).toMatchObject(
      editor.player.race.racers.map(({ algorithm, agent: { progress } }) => ({
        algorithm: algorithm.id,
        moves: progress.moves,
        expansions: progress.expansions,
      })),
    );
  });
});

describe("a page's address", () => {
  test('a shared address keeps its meaning', async () => {
    const address = 'algo=wLSS:w=4,wLRTA+E&k=inf&start=0,0&goal=4,2&check=wmy1x2&walls=1.2.4.1';
    const editor = await createEditor();
    editor.openAddress(address);
    expect([rowsOf(editor), editor.address]).toEqual([['S##..', '.....', '....G'], address]);
    expect([namesOf(editor), editor.player.race.setup.rules]).toMatchObject([
      ['wLSS-LRTA* w=4', 'wLRTA*+E'],
      { lookahead: Infinity, maxMoves: 10_000_000 },
    ]);
  });

  test('restores any changes', async () => {
    const level = levelOf('', ['..#..G', 'S.#...', '....#G']);
    const [editor, reader] = [await createEditor(level), await createEditor(level)];
    const point = fc.tuple(fc.nat(5), fc.nat(2));
    const strokes = fc.array(fc.tuple(point, point), { maxLength: 6 });
    fc.assert(
      fc.property(strokes, fc.constantFrom(...BUILT_IN_ALGORITHMS), (drags, { id }) => {
        editor.openAddress('');
        editor.chooseAlgorithm(0, id);
        settle(editor);
        for (const [from, to] of drags) drag(editor, from, to);
        reader.openAddress(editor.address);
        expect([rowsOf(reader), namesOf(reader), reader.address]).toEqual([
          rowsOf(editor),
          namesOf(editor),
          editor.address,
        ]);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test.each(['', '7', '7.2', 'top', 'utm_source=mail'])('#%s changes nothing, and is no error', async (address) => {
    const editor = await createEditor();
    editor.openAddress(address);
    expect([editor.address, editor.message]).toEqual(['', '']);
  });

  test.each([
    ['algo=LSX', 'unknown algorithm "LSX"'],
    ['algo=./evil.mjs', 'is code'],
    ['algo=recorded1', 'unknown algorithm'],
    ['algo=LSS:sight=99999', 'sight: expected a whole number'],
    [`algo=${'LSS,'.repeat(7)}`, 'at most 6 algorithms'],
    ['algo=', 'at least one value'],
    ['algo=%E0%A4%A', 'broken % escape'],
    ['k=0', 'k: expected a whole number'],
    ['k=2&k=3', 'given twice'],
    ['k=2&__proto__=1', 'unknown field'],
    ['start=2,1', 'the start 2,1 is on a wall'],
    ['walls=9.1', 'the goal 4,1 is on a wall'],
    ['start=4,1', 'their own cell'],
    ['goal=5,0', 'outside the map'],
    ['goal=0,0;1,0', 'has 1 goal, not 2'],
    ['walls=0.zzzzzzzzzzzzzzzz', 'past the end of the map'],
    ['walls=1.-1', 'expected digits'],
    ['check=wmy1x2&walls=1.2', 'incomplete, or was made for a different map'],
    [`walls=${'0.'.repeat(4000)}0`, 'longer than 8,000 characters'],
  ])('a bad one gives the original run and a reason (%#)', async (address, reason) => {
    const editor = await createEditor();
    editor.openAddress('k=5&start=0,0');
    editor.openAddress(address);
    expect(editor.message).toMatch(/^The changes in this address cannot be used/);
    expect(editor.message).toContain(reason);
    expect([rowsOf(editor), editor.address, editor.player.race.setup.rules.lookahead]).toEqual([ROWS, '', 1]);
  });

  test('changes that are too many for an address are kept, with advice to download them', async () => {
    const editor = await createEditor(createBlankLevel('wide', 100, 100));
    for (let i = 0; i < 4500; i += 2) editor.draft.setWall([i % 100, Math.floor(i / 100)], true);
    settle(editor);
    expect([editor.message, rowsOf(editor)[0]]).toEqual([expect.stringContaining('Download'), '#.'.repeat(50)]);
  });
});
