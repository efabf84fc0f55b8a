import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Race } from '../../../src/playback/race/race.js';
import { createScene } from '../../../src/playback/scene.js';
import { FILL } from '../../../src/render/model/fills.js';
import { replaceUnsupportedGlyphs } from '../../../src/render/text/glyphs.js';
import { cellCentreOffset, cellToScreen } from '../../../src/render/text/map/viewport.js';
import { drawPlayFrame } from '../../../src/render/text/play/play-frame.js';
import { createTheme, TRUE_COLOURS } from '../../../src/render/text/theme.js';
import { FrameEncoder } from '../../../src/terminal/io/frame-encoder.js';
import { setupOf } from '../../support/levels.js';
import { BEND, raceAt, sketch } from '../../support/races.js';

const THEME = createTheme({ colours: TRUE_COLOURS, glyphs: 'unicode' });
const SMALL = { width: 80, height: 24 };
const LEVELS = readdirSync('levels').flatMap((file) => /^(.*)\.txt$/.exec(file)?.[1] ?? []);

function drawScreen(race, view = {}, { theme = THEME, size = SMALL, paused = true } = {}) {
  const scene = createScene(race.setup);
  const playback = { scene, race, display: scene.display, tickRate: 8, paused, notice: '' };
  const options = { ...scene.display, zoom: 'auto', viewports: [], hints: [['q', 'quit']], ...view };
  const { frame, viewports } = drawPlayFrame(playback, options, size, theme);
  replaceUnsupportedGlyphs(frame, theme.glyphs);
  const centreOf = (point, pane = 0) =>
    cellToScreen(viewports[pane], point).map((at, axis) => at + cellCentreOffset(viewports[pane])[axis]);
  return {
    frame,
    viewports,
    rows: Array.from({ length: frame.height }, (_, y) => frame.rowText(y)),
    glyphAt: (point, pane) => frame.glyphAt(...centreOf(point, pane)),
    styleAt: (point) => frame.styleAt(...centreOf(point)),
  };
}

test.each(LEVELS)('%s races two agents at 80 × 24, with a glyph for every cell and a log', (name) => {
  const race = new Race(setupOf(name, { algo: 'LSS,aLSS', lookahead: 1 }));
  race.tick();
  const { grid } = race.setup.terrain;
  const { viewports, glyphAt, rows } = drawScreen(race, { reveal: true });
  for (const [pane, { columns, rows: visibleRows }] of viewports.entries()) {
    expect([columns, visibleRows]).toEqual([grid.width, grid.height]);
    expect(sketch(grid, (point) => (glyphAt(point, pane) === '#' ? '#' : ' '))).toEqual(
      sketch(grid, (point) => (grid.isWall(grid.cell(...point)) ? '#' : ' ')),
    );
    expect(glyphAt(grid.point(race.racers[pane].agent.progress.at), pane)).toBe('@');
  }
  expect(rows.join('\n').match(/ 1 At /g)).toHaveLength(2);
});

describe.each([TRUE_COLOURS, 256, 16, 0])('with %i colours', (colours) => {
  test.each([
    ['unicode', 0, ['S→→↓', '###@', 'G  .']],
    ['unicode', 1, ['S→→↓', '###@', 'G  .']],
    ['ascii', 0, ['S--|', '###@', 'G  .']],
  ])('%s text at zoom %i reads as a map, with nothing in the fog', (glyphs, zoom, wanted) => {
    const race = raceAt(BEND, {}, 4);
    const { glyphAt } = drawScreen(race, { zoom, overlay: 'none' }, { theme: createTheme({ colours, glyphs }) });
    expect(sketch(race.setup.terrain.grid, glyphAt)).toEqual(wanted);
  });
});

describe('light', () => {
  const stepsOf = (race) => {
    const { styleAt } = drawScreen(race, { zoom: 1, trail: false });
    const step = (point) => THEME.light.findIndex(({ floor, wall }) => [floor, wall].includes(styleAt(point)));
    return sketch(race.setup.terrain.grid, (point) => String(step(point)).replace('-1', ' '));
  };

  test('falls off in steps, and does not pass through a wall', () => {
    expect(stepsOf(raceAt(['.....S#...G'], { known: true }, 0))[0]).toBe('  210 0    ');
  });

  test('leaves the fog dark, and remembered floor dim', () => {
    const race = raceAt(['S.........G'], {}, 6);
    expect(stepsOf(race)).toEqual(['   210 0   ']);
    const { styleAt } = drawScreen(race, { zoom: 1, trail: false });
    expect([styleAt([1, 0]), styleAt([8, 0])]).toEqual([THEME.fills[FILL.floor], THEME.fills[FILL.fog]]);
  });

  test('reaches as far as an agent with sight sees', () => {
    expect(stepsOf(raceAt(['S.........G'], { sight: 6 }, 0))).toEqual([' 001122    ']);
  });
});

test('the log numbers the latest moves, with the newest at the bottom and brightest', () => {
  const { rows, frame } = drawScreen(raceAt('fig12', { algo: 'aLSS' }, 70));
  const numbered = rows.flatMap((row, y) =>
    /^ \d+ At /.test(row) ? [[Number.parseInt(row, 10), frame.styleAt(4, y)]] : [],
  );
  expect(numbered).toEqual([67, 68, 69, 70].map((move) => [move, move === 70 ? THEME.text : THEME.dim]));
});

test('a long message is whole while it is the newest, and then cut to one line', () => {
  const textAt = (move) => drawScreen(raceAt('fig12', { algo: 'aLSS' }, move)).rows.join('');
  expect(textAt(69)).toMatch(/h\(A11\) +14→16\./);
  expect(textAt(70)).toMatch(/69 At A11: .*takes A12\. h\(A11…/);
});

test('four panes at 120 × 36 show whole maps in glyphs, each with its log beside it', () => {
  const race = raceAt('caves', { algo: 'LSS,aLSS,daLSS,FRIT' }, 40);
  const { viewports, rows } = drawScreen(race, {}, { size: { width: 120, height: 36 } });
  for (const { rect, columns, rows: visibleRows, zoom } of viewports) {
    expect([zoom, columns, visibleRows]).toEqual([0, 36, 14]);
    const beside = rows.slice(rect.y, rect.y + rect.height).map((row) => row.substr(rect.x + rect.width, 22));
    expect(beside.join('\n')).toMatch(/\d+ At /);
  }
  expect(rows.join('\n')).toMatch(/FRIT \(BFS\) k=inf +[\d.]+ cost/);
});

test('four panes at 80 × 24 fall back to half blocks, and do not scroll', () => {
  const { viewports } = drawScreen(raceAt('caves', { algo: 'LSS,aLSS,daLSS,RTAA' }, 40));
  expect(viewports.map(({ zoom, columns, rows }) => [zoom, columns, rows])).toEqual(Array(4).fill([-1, 36, 14]));
});

test('only a clean screen has block glyphs', () => {
  const hasBlocks = (clean) => /[█▀▄]/.test(drawScreen(raceAt('fig12', {}, 70), { clean }).rows.join(''));
  expect([hasBlocks(false), hasBlocks(true)]).toEqual([false, true]);
});

test.each(['aLSS', 'LSS,aLSS'])('Figure 12 with %s sends under 600 bytes a tick at 80 × 24', (algo) => {
  const race = new Race(setupOf('fig12', { algo }));
  race.previewTrialLength();
  const encoder = new FrameEncoder(SMALL);
  const send = () => Buffer.byteLength(encoder.update(drawScreen(race, {}, { paused: false }).frame).text);
  send();
  let bytes = 0;
  while (!race.ended && race.tick()) bytes += send();
  encoder.destroy();
  expect(race.move).toBe(190);
  expect(bytes / race.move).toBeLessThan(600);
});

test('the 24-bit colours of every theme and look fit in the numbers that a style has for them', () => {
  const themes = ['dark', 'light'].flatMap((name) =>
    ['roguelike', 'bold'].map((look) => createTheme(THEME, name, look)),
  );
  expect(new Set(themes.map(({ fills }) => fills[FILL.wall])).size).toBe(4);
});
