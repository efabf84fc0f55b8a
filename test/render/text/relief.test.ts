import { expect, test } from 'vitest';
import { createScene } from '../../../src/playback/scene.js';
import { replaceUnsupportedGlyphs } from '../../../src/render/text/glyphs.js';
import { cellToScreen } from '../../../src/render/text/map/viewport.js';
import { drawPlayFrame } from '../../../src/render/text/play/play-frame.js';
import { styleBackground, styleForeground } from '../../../src/render/text/style.js';
import { createTheme, TRUE_COLOURS } from '../../../src/render/text/theme.js';
import { modelOf, raceAt } from '../../support/races.js';

const COLOUR = createTheme({ colours: TRUE_COLOURS, glyphs: 'unicode' });
const PLAIN = createTheme({ colours: 0, glyphs: 'ascii' });

function drawScreen(race, options, theme = PLAIN, size = { width: 80, height: 24 }) {
  const scene = createScene(race.setup);
  const playback = { scene, race, display: scene.display, tickRate: 8, paused: true, notice: '' };
  const view = { ...scene.display, relief: true, zoom: 'auto', viewports: [], hints: [['q', 'quit']], ...options };
  const { frame, viewports } = drawPlayFrame(playback, view, size, theme);
  replaceUnsupportedGlyphs(frame, theme.glyphs);
  const rows = Array.from({ length: frame.height }, (_, y) => frame.rowText(y));
  const [top, bottom] = [/^ *h (row|column)/, /height is h/].map((text) => rows.findIndex((row) => text.test(row)));
  /** The screen positions of the bar below a column of a map, from the bottom up. */
  const barOf = (pane, x) => {
    const [column] = cellToScreen(viewports[pane], [x, 0]);
    return Array.from({ length: bottom - top - 1 }, (_, i) => [column, bottom - 1 - i]);
  };
  const barText = (pane, x) =>
    barOf(pane, x)
      .map((at) => frame.glyphAt(...at))
      .join('');
  return { frame, rows, viewports, barOf, barText, text: rows.join('\n') };
}

test('at the wall of the U trap, LSS-LRTA* has piled up 16 and aLSS-LRTA* only 2, on one scale', () => {
  const race = raceAt('u-trap', { algo: 'LSS,aLSS' }, 221);
  const { frame, barOf } = drawScreen(race, {}, COLOUR);
  const { scale } = modelOf(race);
  const countHalfRows = (pane, learned) =>
    barOf(pane, 10)
      .flatMap((at) =>
        [styleBackground, frame.glyphAt(...at) === '▄' ? styleForeground : styleBackground].map((read) =>
          read(frame.styleAt(...at)),
        ),
      )
      .filter((colour) => colour === styleBackground(COLOUR.fills[scale.fill(learned)])).length;
  // The scale goes up to 20, and the top row is kept for the agent.
  const halfRowsPerMove = (2 * (barOf(0, 10).length - 1)) / 20;
  expect(Math.abs(countHalfRows(0, 16) - 16 * halfRowsPerMove)).toBeLessThan(1);
  expect(Math.abs(countHalfRows(1, 2) - 2 * halfRowsPerMove)).toBeLessThan(1);
});

test.each([false, true])(
  'with no colour, glyphs show the ground, the pile, the wall and the agent (clean: %s)',
  (clean) => {
    const { barText, text } = drawScreen(raceAt('u-trap', { algo: 'LSS,aLSS' }, 221), { clean });
    // The pile's label takes one row of this bar.
    expect(barText(0, 10)).toMatch(/^:+O{3,} O{3,}o? +$/);
    expect(barText(1, 10)).toMatch(/^:+[Oo]{1,2} +$/);
    expect(barText(0, 11)).toMatch(/^#+$/);
    expect(barText(0, 14)).toMatch(/^@ +$/);
    expect(text).toMatch(/height is h, the estimated distance to G +:: first estimate +OO learned/);
  },
);

test('the map marks the line, and look mode moves it', () => {
  const race = raceAt('u-trap', {}, 60);
  for (const [cursor, letter] of [
    [undefined, 'D'],
    [[4, 1], 'B'],
  ]) {
    const { text } = drawScreen(race, { cursor });
    expect(text).toContain(`row ${letter} from the side`);
    expect(text.match(/[A-G](?=>.*<)/g)).toEqual([letter]);
  }
});

test('a wall stands in the section only once the agent has sensed it', () => {
  expect(drawScreen(raceAt('u-trap', {}, 8)).barText(0, 11)).not.toContain('#');
  expect(drawScreen(raceAt('u-trap', {}, 9)).barText(0, 11)).toMatch(/^#+$/);
});

test('the true distance is a line above the ground in the trap', () => {
  const { barText, text } = drawScreen(raceAt('u-trap', {}, 0), { optimal: true });
  expect(barText(0, 10)).toMatch(/^[:.]+ {4,}- *$/);
  expect(text).toContain('-- true distance');
});

test('an agent far from the line is shown above the section, with an arrow to its side', () => {
  const sectionAt = (move) => {
    const { rows } = drawScreen(raceAt('u-trap', { algo: 'aLSS' }, move));
    return rows.slice(rows.findIndex((row) => /^ *h row D/.test(row)) + 1);
  };
  // It is on row D at move 5, and on row A at move 40.
  expect(sectionAt(5)[0]).not.toContain('@');
  expect(sectionAt(40)[0]).toContain('@^');
});

test('the agent is in the section at every move, whether or not it is on the line', () => {
  for (const race = raceAt('u-trap', { algo: 'aLSS' }, 0); !race.ended; race.tick()) {
    const x = race.setup.terrain.grid.x(race.racers[0].agent.progress.at);
    const { barOf, rows } = drawScreen(race);
    expect(
      barOf(0, x)
        .map(([column, y]) => rows[y].slice(column, column + 3))
        .join(''),
    ).toContain('@');
  }
});

test('every size of screen can be drawn, with any number of panes', () => {
  for (const race of [raceAt('fig2a', {}, 5), raceAt('bottle', { algo: 'LSS,aLSS,daLSS,RTAA' }, 40)]) {
    for (const [width, height] of [
      [1, 1],
      [8, 30],
      [20, 9],
      [40, 12],
      [200, 8],
      [80, 24],
      [160, 48],
    ]) {
      const { text } = drawScreen(race, {}, PLAIN, { width, height });
      if (width >= 80 && height >= 24) expect(text.match(/h (row|column) /g)).toHaveLength(race.racers.length);
    }
  }
});
