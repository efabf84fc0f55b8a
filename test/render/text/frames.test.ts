import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { OVERLAYS } from '../../../src/formats/options/play-options.js';
import { FrameBudget } from '../../../src/playback/frame-budget.js';
import { Race } from '../../../src/playback/race/race.js';
import { Seek } from '../../../src/playback/race/seek.js';
import { createScene } from '../../../src/playback/scene.js';
import { describeLogEntry } from '../../../src/render/model/descriptions.js';
import { FILL, FIRST_HEAT_FILL } from '../../../src/render/model/fills.js';
import { contrastRatio } from '../../../src/render/model/palette.js';
import { replaceUnsupportedGlyphs } from '../../../src/render/text/glyphs.js';
import { cellToScreen } from '../../../src/render/text/map/viewport.js';
import { drawPlayFrame } from '../../../src/render/text/play/play-frame.js';
import { styleBackground, styleForeground, terminalColourToRgb } from '../../../src/render/text/style.js';
import { splitIntoColumns, wrapAndTruncate } from '../../../src/render/text/text-width.js';
import { createTheme, TRUE_COLOURS } from '../../../src/render/text/theme.js';
import { ALL_ALGORITHM_IDS, drawings, flagSets, forAll, setupOf } from '../../support/levels.js';

const theme = createTheme({ colours: 256, glyphs: 'unicode' });

function raceAt(setup, move) {
  const race = new Race(setup);
  new Seek(race, { trial: 1, move }).advance();
  return race;
}

function draw(race, view, size = { width: 80, height: 24 }, look = theme, scene = createScene(race.setup)) {
  const playback = { scene, race, display: scene.display, tickRate: 8, paused: true, notice: '' };
  return drawPlayFrame(
    playback,
    { ...scene.display, zoom: 'auto', viewports: [], hints: [['q', 'quit']], ...view },
    size,
    look,
  );
}

test.each([
  ['delta', 'Δ2'],
  ['h', 'h4'],
  ['visits', 'visits 1'],
])('while an episode is explained, the %s overlay names its number in the other cells', (overlay, wanted) => {
  const race = raceAt(setupOf('fig2a', { algo: 'LRTA' }), 3);
  race.stepPhase();
  const { frame } = draw(race, { overlay, clean: true }, { width: 120, height: 36 });
  expect(Array.from({ length: frame.height }, (_, y) => frame.rowText(y)).join('\n')).toContain(wanted);
});

test('any state draws at any size, with one known glyph in each column', () => {
  const views = fc.record({
    overlay: fc.constantFrom(...OVERLAYS),
    reveal: fc.constantFrom(true, false, undefined),
    clean: fc.boolean(),
    trail: fc.boolean(),
    optimal: fc.boolean(),
    zoom: fc.constantFrom('auto', 'run', 'whole', 12, 6, 3, 2, 1, -1, -3),
    cursor: fc.constantFrom(undefined, [0, 0]),
  });
  const sizes = fc.record({ width: fc.integer({ min: 1, max: 170 }), height: fc.integer({ min: 1, max: 50 }) });
  const algorithms = fc.array(fc.constantFrom(...ALL_ALGORITHM_IDS), { minLength: 1, maxLength: 6 });
  const run = fc.tuple(drawings(), flagSets(ALL_ALGORITHM_IDS, true), algorithms, fc.nat(30), fc.nat(5));
  forAll(
    600,
    run,
    views,
    sizes,
    fc.constantFrom(TRUE_COLOURS, 256, 16, 0),
    ([rows, flags, algo, move, phases], view, size, colours) => {
      const race = raceAt(setupOf(rows, { ...flags, algo }), move);
      for (let i = 0; i < phases && !race.ended; i++) race.stepPhase();
      const { frame } = draw(race, view, size, createTheme({ colours, glyphs: 'unicode' }));
      expect(frame.glyphs.filter((glyph) => glyph?.length !== 1)).toEqual([]);
      expect(frame.glyphs.join('')).not.toMatch(/NaN|undefined|Infinity/);
      const asked = frame.glyphs.filter((glyph) => glyph === '?').length;
      expect(replaceUnsupportedGlyphs(frame, 'ascii').glyphs.filter((glyph) => glyph === '?')).toHaveLength(asked);
    },
  );
});

describe.each([
  [TRUE_COLOURS, 'dark'],
  [TRUE_COLOURS, 'light'],
  [256, 'dark'],
  [256, 'light'],
])('with %i colours, in the %s theme', (colours, name) => {
  const [roguelike, bold] = ['roguelike', 'bold'].map((look) =>
    createTheme({ colours, glyphs: 'unicode' }, name, look),
  );
  const paperOf = (look) => terminalColourToRgb(styleBackground(look));
  const standsOut = (paper) => contrastRatio(paper, paperOf(bold.text));

  test.each([
    ['roguelike', roguelike, 6],
    ['bold', bold, 8],
  ])('%s heat moves away from the page at each step, and its text has a contrast of 4.5', (_, { fills }, count) => {
    const heat = fills.slice(FIRST_HEAT_FILL);
    const steps = [...new Set(heat.map(paperOf))].map(standsOut);
    expect(steps.length).toBeGreaterThanOrEqual(count);
    for (const [i, step] of steps.entries()) expect(step).toBeGreaterThan(steps[i - 1] ?? 1);
    for (const look of heat)
      expect(contrastRatio(terminalColourToRgb(styleForeground(look)), paperOf(look))).toBeGreaterThanOrEqual(4.5);
  });

  test('in the roguelike look, the agent stands out most, and then the goal', () => {
    const { agent, goal, start, fills, light } = roguelike;
    const others = [start, ...fills, ...light.flatMap(Object.values)].map((look) => standsOut(paperOf(look)));
    expect(standsOut(paperOf(agent))).toBeGreaterThan(standsOut(paperOf(goal)));
    expect(standsOut(paperOf(goal))).toBeGreaterThan(Math.max(...others));
  });

  test('in the bold look, a wall has the strongest contrast on the map', () => {
    const { fills } = bold;
    const others = fills.filter((_, fill) => fill !== FILL.wall).map((look) => standsOut(paperOf(look)));
    expect(standsOut(paperOf(fills[FILL.wall]))).toBeGreaterThan(1.15 * Math.max(...others));
  });
});

test('the panes of a race share one heat scale', () => {
  const race = raceAt(setupOf('jar', { algo: 'daLSS,aLSS' }), 900);
  const hottest = (state) => draw(state, {}).frame.rowText(21).slice(0, 20);
  expect(hottest(race)).toBe(hottest(raceAt(setupOf('jar', { algo: 'aLSS' }), 900)));
  expect(hottest(race)).not.toBe(hottest(raceAt(setupOf('jar', { algo: 'daLSS' }), 900)));
});

test('a wall one cell thick survives zooming out, heat and all', () => {
  const rows = Array.from({ length: 300 }, (_, y) => `${'.'.repeat(151)}${y < 299 ? '#' : '.'}${'.'.repeat(148)}`);
  const race = raceAt(setupOf(rows, { known: true, start: '150,100', goal: '200,100', algo: 'LSS' }), 50_000);
  const { frame, viewports } = draw(race, { zoom: 'whole' });
  for (let y = 0; y < 280; y += 7) {
    const [column, row] = cellToScreen(viewports[0], [151, y]);
    const [glyph, look] = [frame.glyphAt(column, row), frame.styleAt(column, row)];
    const isWall = [glyph === ' ' ? -1 : styleForeground(look), styleBackground(look)].includes(
      styleForeground(theme.fills[FILL.wall]),
    );
    expect(isWall || /[@S]/.test(frame.rowText(row).slice(column - 1, column + 2)), `row ${y}`).toBe(true);
  }
});

test.each([
  ['aLSS', /At \w+: \w+ has the best f, [\d.]+, but it is marked, so it takes \w+ \(f=[\d.]+\)\./],
  ['aLSS', /all of Open is marked/],
  ['daLSS', /has changed least \(Δ=[\d.]+, not [\d.]+\)/],
  ['astar', /a wall blocks the path ahead/],
  ['LSS', /Nothing to learn \(×3\)/],
])("%s's log says %s", (algo, wanted) => {
  const race = new Race(setupOf('caves', { algo, lookahead: 2 }));
  const said = [];
  while (!race.ended && race.tick()) said.push(describeLogEntry(race.racers[0], race.racers[0].log.at(-1)));
  expect(said).toContainEqual(expect.stringMatching(wanted));
});

test('text is laid out in columns', () => {
  expect(splitIntoColumns('a日e\u0301\u200d')).toEqual(['a', '日', '', 'é']);
  expect(wrapAndTruncate('one two three four', 9, 1)).toEqual(['one two …']);
});

test('with no patience, a large map is drawn in steps, and ends as it would have at once', () => {
  const rows = Array.from({ length: 700 }, (_, y) =>
    Array.from({ length: 700 }, (_, x) => (y % 9 === 4 && (x + y) % 23 > 1 ? '#' : '.')).join(''),
  );
  const raceOf = () => raceAt(setupOf(rows, { start: '0,0', goal: '699,699' }), 300);
  const [view, race] = [{ zoom: 'whole', overlay: 'depressions', cursor: [5, 5] }, raceOf()];
  const said = new Set();
  while (!said.has('')) {
    const budget = new FrameBudget(0);
    draw(race, { ...view, budget });
    said.add(budget.pendingMessage.replace(/ \(.*/, ''));
  }
  const drawn = draw(race, { ...view, budget: new FrameBudget(0) });
  expect([...said]).toEqual(['Measuring true distances', 'Finding local minima', "Finding Ishida's depressions", '']);
  expect(drawn.frame).toEqual(draw(raceOf(), view).frame);
});

test('a clean cell shows the h that it learns as text, however large the cell is', () => {
  const race = raceAt(setupOf('fig2a'), 0);
  race.planNextMove();
  const rows = (size) => draw(race, { clean: true }, size).frame.glyphs.join('');
  expect(rows({ width: 80, height: 16 })).toContain('h2→4');
  expect(rows({ width: 160, height: 48 })).toMatch(/g 0[\s\S]*h2→4[\s\S]*f 2/);
});

test('a clean screen tells the lookahead once it has been changed', () => {
  const setup = setupOf(['S..G']);
  const shown = (lookahead) => {
    const race = new Race({ ...setup, rules: { ...setup.rules, lookahead } });
    return draw(race, { clean: true }, undefined, theme, createScene(setup)).frame.glyphs.join('').match(/k=\w+/)?.[0];
  };
  expect([1, 8, Infinity].map(shown)).toEqual([undefined, 'k=8', 'k=inf']);
});

test.each([4, 5, 6])('%i panes each have a place on the smallest screen', (count) => {
  const race = raceAt(setupOf(['S.........G', '...........'], { algo: Array(count).fill('LSS') }), 1);
  const { viewports } = draw(race, {}, { width: 20, height: 6 });
  expect(new Set(viewports.map(({ rect }) => `${rect.x},${rect.y}`)).size).toBe(count);
});

test('FRIT alone has no scale of Δh', () => {
  const legend = (algo) => draw(raceAt(setupOf('jar', { algo }), 9), {}).frame.rowText(21);
  expect([legend('FRIT').includes('Δh'), legend('FRIT,LSS').includes('Δh')]).toEqual([false, true]);
});

test('the legend speaks of numbers only where cells have them', () => {
  const legend = (source) => draw(raceAt(setupOf(source), 3), { overlay: 'depressions' }, { width: 160, height: 24 });
  const wide = [`S${'.'.repeat(199)}`, ...Array(30).fill('.'.repeat(200)), `${'.'.repeat(199)}G`];
  expect(['fig12', wide].map((source) => legend(source).frame.rowText(21).includes('numbers: h'))).toEqual([
    true,
    false,
  ]);
});

test('three winners are named as a list', () => {
  const race = raceAt(setupOf('fig12', { algo: 'LSS,RTAA,LRTA,aLSS' }), 1000);
  expect(draw(race, {}).frame.glyphs.join('')).toContain('LSS-LRTA*, RTAA* and LRTA* win by');
});

test('a narrow pane shows its own k', () => {
  const race = raceAt(setupOf('fig12', { algo: 'LSS,daRTAA,LRTA,astar,AA,FRIT', lookahead: 16 }), 1000);
  const text = draw(race, {}).frame.glyphs.join('');
  expect(text).toContain('LRTA* k=1 ');
  expect(text.match(/ k=inf +\d/g)).toHaveLength(3);
});
