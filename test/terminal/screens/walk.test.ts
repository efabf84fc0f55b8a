import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { Grid } from '../../../src/engine/world/grid.js';
import { createSeededRandom } from '../../../src/engine/world/random.js';
import { generateRandomLevel } from '../../../src/experiments/generate/random-level.js';
import { createScene } from '../../../src/playback/scene.js';
import { Walk } from '../../../src/playback/walk/walk.js';
import { WALK_KEYS } from '../../../src/playback/walk/walk-keys.js';
import { createTheme } from '../../../src/render/text/theme.js';
import { createSetup } from '../../../src/run/setup.js';
import { loadBundledLevels } from '../../../src/system/files/load-level.js';
import { menuScreenFactory, walkScreenFactory } from '../../../src/terminal/screens/screen-factories.js';
import { TerminalWalkView } from '../../../src/terminal/screens/walk/walk-view.js';
import { runRtsim } from '../../support/commands.js';
import { drawings, flagSets, forAll, setupOf } from '../../support/levels.js';
import { hasTool, shellInTmux } from '../../support/process.js';
import { KEY, openScreen } from '../../support/terminal.js';

const HOST = { redraw() {}, switchTheme() {}, quit() {} };
const CATALOGUE = { levels: [...loadBundledLevels().values()], sceneFor: (level) => createScene(createSetup(level)) };
const THEMES = [createTheme({ colours: 256, glyphs: 'unicode' }), createTheme({ colours: 0, glyphs: 'ascii' })];
const SIZES = [
  [80, 24],
  [160, 48],
  [30, 10],
  [7, 3],
].map(([width, height]) => ({ width, height }));

describe('nothing on the screen depends on a cell that has not been sensed', () => {
  const input = fc.oneof(
    { weight: 3, arbitrary: fc.constantFrom(...WALK_KEYS.keys()) },
    { weight: 2, arbitrary: fc.constantFrom(...'ooozZZZmm?gqfpx', 'escape') },
    fc.record({ action: fc.constantFrom('press', 'press', 'wheel-down'), x: fc.nat(79), y: fc.nat(23) }),
  );
  const session = fc.tuple(
    fc.array(input, { minLength: 8, maxLength: 16 }),
    fc.constantFrom(...SIZES),
    fc.constantFrom(...THEMES),
    fc.nat(),
  );

  function played(setup, [inputs, size, theme]) {
    const walk = new Walk(setup);
    const pad = new TerminalWalkView(HOST, walk, () => ({ name: 'You', lifted: false }));
    const frames = ['escape', ...inputs].map((each) => {
      if (typeof each === 'string') pad.handleKey(each);
      else pad.handleMouse(each);
      const { glyphs, styles } = pad.draw(size, theme);
      return { sensed: walk.agent.belief.sensed.view().join(), drawn: glyphs.join('') + styles.join() };
    });
    return { frames, belief: walk.agent.belief };
  }

  function check(setup, script) {
    const { level, rules, start, goals } = setup;
    const { width, height, walls } = level.grid;
    const { frames, belief } = played(setup, script);
    const random = createSeededRandom(script[3]);
    for (const share of [0, 40, 100]) {
      const grid = Grid.withWalls(width, height, walls);
      for (let y = 0; y < height; y++) {
        for (let x = 0, cell = grid.cell(0, y); x < width; x++, cell++) {
          if (!belief.knows(cell) && !goals.includes(cell)) grid.walls[cell] = +(random(100) < share);
        }
      }
      const ends = { start: grid.point(start), goals: goals.map((goal) => grid.point(goal)) };
      const other = played(createSetup({ ...level, grid, about: `${share}` }, { ...rules, ...ends }), script);
      // With sight, a wall whose middle is hidden may still cast a shadow, and so change what is sensed.
      const parting = (key) => other.frames.findIndex((frame, i) => frame[key] !== frames[i][key]) >>> 0;
      expect(parting('drawn')).toBeGreaterThanOrEqual(rules.sight > 0 ? parting('sensed') : frames.length);
    }
  }

  test('on small levels, under any rules, whether or not the goal can be reached', () => {
    forAll(40, drawings(), flagSets(['LSS'], true), session, (rows, flags, script) =>
      check(setupOf(rows, { ...flags, known: false }), script),
    );
  });

  test('on a map that scrolls, and from afar', () => {
    const random = createSeededRandom(7);
    const rows = Array.from({ length: 90 }, () => Array.from({ length: 150 }, () => (random(100) < 22 ? '#' : '.')));
    [rows[40][70], rows[80][140]] = 'SG';
    const lines = rows.map((row) => row.join(''));
    forAll(12, fc.constantFrom('none', 3), fc.constantFrom(4, 8), session, (sight, moves, [inputs, ...rest]) =>
      check(setupOf(lines, { sight, moves }), [['L', 'J', 'm', 'o', 'o', 'm', ...inputs], ...rest]),
    );
  });
});

test('at the goal the fog lifts, held keys do nothing, and then the route races with all of play’s keys', async () => {
  const screen = openScreen(walkScreenFactory(createScene(setupOf('fig12', { algo: 'aLSS' })), CATALOGUE));
  await screen.shows('You are the @');
  screen.type(KEY.left);
  await screen.shows('A wall');
  screen.type('w2o');
  await screen.shows('At E3: h = 4, Δ = 2');
  screen.click(...screen.find('@').map((at, i) => at + 2 * i));
  screen.type('Hkkkkkaaaa');
  await screen.shows('You arrived in 6 moves: 1.5× the optimal 4');
  await screen.shows(/k=1[\s\S]*Your route[\s\S]*aLSS-LRTA\*/);
  screen.type(KEY.end);
  await screen.shows('Your route wins by 31.7×');
  screen.type(',');
  await screen.shows('move 189');
  screen.type('w');
  await screen.shows('You are the @');
});

describe('the log', () => {
  function rowsAfter(keys, size, flags = {}) {
    const view = new TerminalWalkView(HOST, new Walk(setupOf('fig12', flags)), () => ({ name: 'You', lifted: false }));
    for (const key of keys) view.handleKey(key);
    const frame = view.draw(size, THEMES[0]);
    return Array.from({ length: size.height }, (_, y) => frame.rowText(y).trim());
  }
  const logOf = (rows) => rows.filter((row) => /^\d+ [A-Z][a-z ]/.test(row));

  test('lists the walls seen, a held key against a wall once, and the arrival', () => {
    expect(logOf(rowsAfter('hhhjhhk', SIZES[1]))).toEqual([
      '0 At E3: you see walls at E4 and E2.',
      '0 A wall. Bumping into it costs nothing.',
      '1 At F3: you see a wall at F4.',
      '4 You reach the goal.',
    ]);
  });

  test('has no sightings on a known map', () => {
    expect(logOf(rowsAfter('jj', SIZES[1], { known: true }))).toEqual([]);
  });

  test('reports a bump once: in the log, or on the message line if the map leaves no space', () => {
    const bumps = (size) => rowsAfter('h', size).filter((row) => row.includes('A wall.'));
    expect(bumps(SIZES[0])).toEqual(['0 A wall. Bumping into it costs nothing.']);
    expect(bumps({ width: 50, height: 12 })).toEqual(['A wall. Bumping into it costs nothing.']);
  });
});

test('one slip neither gives up nor quits', async () => {
  const screen = openScreen(walkScreenFactory(createScene(setupOf('jar')), CATALOGUE));
  screen.type('lgjq');
  await screen.shows('Quit?');
  screen.type('jgg');
  await screen.shows('You gave up after 3 moves. The optimal cost was');
});

test('the menu offers a walk, and a fresh level that gen can make again', async () => {
  const screen = openScreen(menuScreenFactory(CATALOGUE.levels, CATALOGUE.sceneFor));
  screen.type('w');
  await screen.shows(/Figure 2a[\s\S]*You are the @. Find G/);
  screen.type(`\x7f${KEY.up}\r`);
  await screen.shows(/Caves, seed \d+/);
  const { grid } = generateRandomLevel('caves', 41);
  const rows = (await runRtsim(['gen', 'caves', '--seed', '41'])).stdout.trimEnd().split('\n');
  expect(setupOf(rows).terrain.grid.walls).toEqual(grid.walls);
});

test.skipIf(!hasTool('tmux'))(
  '--out keeps each walk of its level, and no other, in a file that run takes',
  async () => {
    const shell = shellInTmux();
    shell.enter('rtsim walk fig12 --start E3 --out me.json');
    await shell.shows('You are the @');
    shell.keys('j', 'h', 'h', 'k');
    await shell.shows(': an optimal path');
    expect(JSON.parse(readFileSync(join(shell.folder, 'me.json'), 'utf8'))).toMatchObject({
      status: 'solved',
      cost: 4,
    });
    shell.keys('Enter', 'w', 'k', 'g', 'g', 'Tab', 'l', 'l');
    await shell.shows('Not saved: --out is only for Figure 12');
    shell.keys('C-c');
    await shell.shows('Your path is saved');
    const { stdout } = await runRtsim(['run', 'fig12', '--json', '--algo', 'me.json:run=1,me.json:run=2'], {
      cwd: shell.folder,
    });
    expect(stdout.match(/"moves":\d+/g)).toEqual(['"moves":4', '"moves":1']);
  },
);

test.each([
  [['fig12', '--out', 'me.txt'], 'must end in .json'],
  [['--out', 'me.json'], 'needs a LEVEL'],
  [['fig12', '--algo', 'LSS,aLSS,daLSS,RTAA,aRTAA,daRTAA'], 'at most 5'],
  [['fig12'], 'needs a terminal'],
])('walk %j is refused', async (args, why) => {
  expect(await runRtsim(['walk', ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining(why) });
});

test('a walk draws the whole of a large map over several frames, and ends as it would have at once', () => {
  const rows = [`S${'.'.repeat(999)}`, ...Array(998).fill('.#'.repeat(500)), `${'.'.repeat(999)}G`];
  const [size, theme] = [{ width: 80, height: 24 }, createTheme({ colours: 256, glyphs: 'unicode' })];
  const framesOf = (msPerLook) => {
    let [now, wanted] = [0, true];
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += msPerLook));
    const host = { ...HOST, redraw: () => (wanted = true) };
    const pad = new TerminalWalkView(host, new Walk(setupOf(rows, { known: true })), () => ({
      name: 'You',
      lifted: false,
    }));
    pad.handleKey('m');
    const frames = [];
    while (wanted) {
      wanted = false;
      frames.push(pad.draw(size, theme));
    }
    clock.mockRestore();
    return frames;
  };
  const slow = framesOf(100);
  expect(slow[0].glyphs.join('')).toContain('Drawing the map');
  expect(framesOf(0)).toEqual([slow.at(-1)]);
});
