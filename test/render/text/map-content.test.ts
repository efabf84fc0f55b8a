import { describe, expect, test } from 'vitest';
import { createScene } from '../../../src/playback/scene.js';
import { FILL } from '../../../src/render/model/fills.js';
import { screenToCell } from '../../../src/render/text/map/viewport.js';
import { drawPlayFrame } from '../../../src/render/text/play/play-frame.js';
import { styleBackground, terminalColourToRgb } from '../../../src/render/text/style.js';
import { createTheme, TRUE_COLOURS, withLook } from '../../../src/render/text/theme.js';
import { BEND, FIG2A_DEPRESSIONS, fig2aOverlays, modelOf, pointsOf, raceAt, sketch } from '../../support/races.js';

// These tests ask the viewport which characters belong to a cell, so they do not depend on the layout of the screen.

const THEME = createTheme({ colours: TRUE_COLOURS, glyphs: 'unicode' });

function drawScreen(race, options, theme = THEME) {
  const scene = createScene(race.setup);
  const { grid } = race.setup.terrain;
  const playback = { scene, race, display: scene.display, tickRate: 8, paused: true, notice: '' };
  const view = { ...scene.display, reveal: true, zoom: 3, viewports: [], hints: [], ...options };
  const { frame, viewports } = drawPlayFrame(playback, view, { width: 160, height: 48 }, theme);
  const characters = new Map(pointsOf(grid).map((point) => [String(point), []]));
  for (const [x, y] of pointsOf(frame)) {
    const point = screenToCell(viewports[0], grid, x, y);
    if (point) characters.get(String(point)).push({ glyph: frame.glyphAt(x, y), style: frame.styleAt(x, y) });
  }
  const charactersIn = (point) => characters.get(String(point));
  const rows = Array.from({ length: frame.height }, (_, y) => frame.rowText(y));
  return {
    grid,
    frame,
    rows,
    charactersIn,
    textIn: (point) =>
      charactersIn(point)
        .map(({ glyph }) => glyph)
        .join(''),
    hasFill: (point, fill) =>
      charactersIn(point).some(({ style }) =>
        [theme.fills, theme.alternateFills].some((fills) => styleBackground(fills[fill]) === styleBackground(style)),
      ),
    /** The style of the swatch before a label of the legend. */
    swatchOf: (label) => {
      const y = rows.findLastIndex((row) => row.includes(label));
      return frame.styleAt(rows[y].indexOf(label) - 2, y);
    },
  };
}

test.each(['delta', 'h', 'visits'])('each cell has the number and the colour of its %s', (overlay) => {
  const race = raceAt('fig2a', {}, 14);
  const { grid, textIn, hasFill } = drawScreen(race, { overlay });
  const { scale } = modelOf(race, { overlay });
  const expected = fig2aOverlays(14)[overlay];
  for (const point of pointsOf(grid).filter((each) => grid.cell(...each) !== race.racers[0].agent.progress.at)) {
    const value = expected(point);
    expect(Number(textIn(point).replace(/\D/g, '')), String(point)).toBe(value);
    if (value > 0) expect(hasFill(point, scale.fill(value)), String(point)).toBe(true);
  }
});

test('the heat legend names the overlay, and writes each value on the colour that it has on the map', () => {
  const race = raceAt('fig2a', {}, 26);
  const { frame, rows } = drawScreen(race, { overlay: 'visits' });
  const { scale } = modelOf(race, { overlay: 'visits' });
  const y = rows.findIndex((row) => /visits +1 +2 +4 +8/.test(row));
  for (const value of [1, 2, 4, 8]) {
    const x = rows[y].indexOf(String(value), rows[y].indexOf('visits'));
    expect(styleBackground(frame.styleAt(x, y))).toBe(styleBackground(THEME.fills[scale.fill(value)]));
  }
});

describe.each([
  [TRUE_COLOURS, 'dark'],
  [TRUE_COLOURS, 'light'],
  [256, 'dark'],
  [256, 'light'],
])('with %i colours in the %s theme', (colours, name) => {
  const theme = createTheme({ colours, glyphs: 'unicode' }, name);

  test('each depression has the colour that the legend gives it', () => {
    const { grid, hasFill, swatchOf } = drawScreen(raceAt('fig2a', {}, 0), { overlay: 'depressions' }, theme);
    const kindAt = (point) => (hasFill(point, FILL.ishida) ? '=' : hasFill(point, FILL.costSensitive) ? '~' : ' ');
    // The agent may cover its own cell.
    const withoutAgent = (rows) => rows.with(2, rows[2].slice(0, 3));
    expect(withoutAgent(sketch(grid, kindAt))).toEqual(withoutAgent(FIG2A_DEPRESSIONS));
    const swatches = ['Ishida', 'cost-sensitive'].map(swatchOf);
    expect(swatches).toEqual([theme.fills[FILL.ishida], theme.fills[FILL.costSensitive]]);
    // Ishida's is magenta and the cost-sensitive one is violet, so the first has more red for its blue.
    const [ishida, costSensitive] = swatches.map((style) => terminalColourToRgb(styleBackground(style)));
    expect((ishida >> 16) - (ishida & 255)).toBeGreaterThan((costSensitive >> 16) - (costSensitive & 255));
  });
});

test('without colour, glyphs tell the depressions apart', () => {
  const theme = createTheme({ colours: 0, glyphs: 'unicode' });
  const { grid, textIn } = drawScreen(raceAt('fig2a', {}, 0), { overlay: 'depressions', zoom: 1 }, theme);
  expect(sketch(grid, (point) => /[~=@]/.exec(textIn(point))?.[0] ?? ' ')).toEqual(['      ', '~~==  ', '~==@  ']);
});

describe.each([false, true])('with clean set to %s', (clean) => {
  const theme = withLook(THEME, clean ? 'bold' : 'roguelike');

  test.each([0, 1, 2])('at zoom %i, the start, the agent and the goal have their own cells and styles', (zoom) => {
    const { grid, charactersIn } = drawScreen(raceAt(BEND, {}, 4), { clean, zoom });
    const styles = { S: theme.start, '@': theme.agent, G: theme.goal };
    const markerAt = (point) => charactersIn(point).find(({ glyph, style }) => style === styles[glyph])?.glyph ?? ' ';
    expect(sketch(grid, markerAt)).toEqual(['S   ', '   @', 'G   ']);
  });

  test.each([0, 1, 2, 3, 5])('at zoom %i, the trail covers the cells walked, and the optimal path all', (zoom) => {
    const cellsWith = (strokes, options) => {
      const { grid, charactersIn } = drawScreen(raceAt(BEND, {}, 4), { clean, zoom, overlay: 'none', ...options });
      const isStroke = ({ glyph, style }) =>
        glyph !== ' ' &&
        strokes.some((kind) => [true, false].some((thin) => theme.stroke(kind, style, thin) === style));
      const isMarker = (point) => ['0,0', '3,1', '0,2'].includes(String(point));
      return sketch(grid, (point) => (isMarker(point) ? 'o' : charactersIn(point).some(isStroke) ? '*' : ' '));
    };
    const trail = ['walked', 'route', 'recent'];
    expect(cellsWith(trail, {})).toEqual(['o***', '   o', 'o   ']);
    expect(cellsWith(trail, { trail: false })).toEqual(['o   ', '   o', 'o   ']);
    expect(cellsWith(['optimal'], { optimal: true })).toEqual(['o***', '   o', 'o***']);
  });
});

test("an explained episode gives each cell's g, h and f", () => {
  const race = raceAt('fig2a', {}, 0);
  race.stepPhase();
  const { textIn } = drawScreen(race, {});
  expect(textIn([2, 2])).toMatch(/g 1.*h 3.*f 4/);
});

test('each statistic stands beside its own label', () => {
  const race = raceAt('fig2a', { lookahead: 3, algo: 'LSS' }, 3);
  const { episodes, expansions } = race.racers[0].agent.progress;
  const text = drawScreen(race, { zoom: 'auto' }).rows.join('\n');
  expect(text).toMatch(new RegExp(`episodes +${episodes}\\b`));
  expect(text).toMatch(new RegExp(`expansions +${expansions}\\b`));
  expect(text).toMatch(/cost\/optimal +0\.50?×/);
});

test("each of FRIT's arrows points at the cell that the agent would go to next", () => {
  const race = raceAt(['S....', '.....', '..G..', '.....', '.....'], { algo: 'FRIT', moves: 8 }, 0);
  const { grid, textIn } = drawScreen(race, { zoom: 1 });
  const { pointers } = race.racers[0].agent.planner;
  const offsets = {
    '↖': '-1,-1',
    '↑': '0,-1',
    '↗': '1,-1',
    '←': '-1,0',
    '→': '1,0',
    '↙': '-1,1',
    '↓': '0,1',
    '↘': '1,1',
  };
  for (const [x, y] of pointsOf(grid).filter((point) => !['0,0', '2,2'].includes(String(point)))) {
    const [toX, toY] = grid.point(pointers.target(grid.cell(x, y)));
    expect(offsets[textIn([x, y]).trim()], `${x},${y}`).toBe(`${toX - x},${toY - y}`);
  }
});
