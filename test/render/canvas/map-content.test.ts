import { expect, test } from 'vitest';
import { wholeGridRegion } from '../../../src/engine/world/region.js';
import { drawRaceFigure } from '../../../src/render/canvas/race-figure.js';
import { FILL } from '../../../src/render/model/fills.js';
import { paint } from '../../support/canvas.js';
import { BEND, FIG2A_DEPRESSIONS, fig2aOverlays, modelOf, pointsOf, raceAt, sketch } from '../../support/races.js';

function drawFigure(race, options, theme) {
  const model = modelOf(race, options);
  const { grid } = race.setup.terrain;
  const figure = { title: '', details: [], model, region: wholeGridRegion(grid), legend: true };
  const picture = paint((canvas) => drawRaceFigure(canvas, figure), theme);
  const boxOf = (point) => picture.result[0].cellBox(grid.cell(...point));
  /** The colour at a place in a cell, given as fractions of its side. The default place shows only the fill. */
  const colourIn = (point, across = 0.9, down = 0.1) => {
    const { x, y, width } = boxOf(point);
    return picture.colourAt(x + across * width, y + down * width);
  };
  /** The colour in the middle of the swatch before a label of the legend. */
  const swatchOf = (label) => {
    const { x, y, width, size } = picture.find(label);
    return picture.colourAt(x - width / 2 - 0.8 * size, y);
  };
  const textsInCell = (point) => picture.textsIn(boxOf(point)).map(({ text }) => text);
  return { ...picture, model, grid, boxOf, colourIn, swatchOf, textsInCell };
}

test.each(['delta', 'h', 'visits'])('each cell has the number and the colour of its %s', (overlay) => {
  const { grid, model, palette, colourIn, textsInCell } = drawFigure(raceAt('fig2a', {}, 14), { overlay });
  const expected = fig2aOverlays(14)[overlay];
  for (const point of pointsOf(grid)) {
    const value = expected(point);
    expect(textsInCell(point).filter(Number), String(point)).toEqual(value > 0 ? [String(value)] : []);
    if (value > 0) expect(colourIn(point)).toBe(palette.fills[model.scale.fill(value)]);
  }
});

test('the heat legend names the overlay, and writes each value on the colour that it has on the map', () => {
  const { model, palette, texts, find, colourAt } = drawFigure(raceAt('fig2a', {}, 26), { overlay: 'visits' });
  const ticks = texts.filter(({ text, y }) => Math.abs(y - find('visits').y) < 1 && Number(text));
  expect(ticks.toSorted((a, b) => a.x - b.x).map(({ text }) => text)).toEqual(['1', '2', '4', '8']);
  for (const { text, x, y } of ticks) {
    // A label may be centred on the boundary between two steps of the ramp.
    const colours = [-2, 2].map((offset) => colourAt(x + offset, y));
    expect(colours).toContain(palette.fills[model.scale.fill(Number(text))]);
  }
});

test.each(['dark', 'light'])('in the %s theme, each depression has the colour that the legend gives it', (theme) => {
  const { grid, texts, colourIn, swatchOf } = drawFigure(raceAt('fig2a', {}, 0), { overlay: 'depressions' }, theme);
  const [ishida, costSensitive] = [/Ishida/, /cost-sensitive/].map((name) =>
    swatchOf(texts.find(({ text }) => name.test(text)).text),
  );
  expect(sketch(grid, (point) => ({ [ishida]: '=', [costSensitive]: '~' })[colourIn(point)] ?? ' ')).toEqual(
    FIG2A_DEPRESSIONS,
  );
  // Ishida's is magenta and the cost-sensitive one is violet, so the first has more red for its blue.
  const redness = (colour) => (colour >> 16) - (colour & 255);
  expect(redness(ishida)).toBeGreaterThan(redness(costSensitive));
});

test('sensed and unsensed walls have the colours that the legend gives them', () => {
  const { grid, palette, colourIn, swatchOf } = drawFigure(raceAt('fig2a', {}, 0));
  const glyphs = { [swatchOf('wall')]: '#', [swatchOf('unsensed wall')]: '+' };
  expect(sketch(grid, (point) => glyphs[colourIn(point)] ?? ' ')).toEqual(['+++   ', '    + ', '    # ']);
  expect(swatchOf('wall')).toBe(palette.fills[FILL.wall]);
});

test('the start, the agent and the goal have their own cells, letters and colours', () => {
  const { grid, palette, colourIn, textsInCell } = drawFigure(raceAt(BEND, {}, 4), { overlay: 'none', trail: false });
  const expected = ['S   ', '   @', 'G   '];
  const letters = { [palette.start]: 'S', [palette.agent]: '@', [palette.goal]: 'G' };
  expect(sketch(grid, (point) => textsInCell(point)[0] ?? ' ')).toEqual(expected);
  expect(sketch(grid, (point) => letters[colourIn(point, 0.5, 0.5)] ?? ' ')).toEqual(expected);
});

test('the route is drawn through the cells walked so far, and the optimal path all the way', () => {
  const race = raceAt(BEND, {}, 4);
  const draw = (options) => drawFigure(race, { overlay: 'none', trail: false, ...options });
  const [plain, trail, optimal] = [draw(), draw({ trail: true }), draw({ optimal: true })];
  const places = Array.from({ length: 25 }, (_, i) => 0.02 + i / 25);
  const anywhereIn = (isFound) => (point) =>
    places.some((across) => places.some((down) => isFound(point, across, down))) ? '*' : ' ';
  const hasTrail = anywhereIn((...place) => trail.colourIn(...place) !== plain.colourIn(...place));
  const hasOptimal = anywhereIn((...place) => optimal.colourIn(...place) === optimal.palette.strokes.optimal);
  expect(sketch(plain.grid, hasTrail)).toEqual(['****', '   *', '    ']);
  expect(sketch(plain.grid, hasOptimal)).toEqual(['****', '   *', '****']);
});

test('rulers name the rows from A and the columns from 1', () => {
  const { boxOf, textsIn } = drawFigure(raceAt('fig2a', {}, 0));
  const above = (x) => textsIn({ ...boxOf([x, 0]), y: boxOf([x, 0]).y - 44, height: 44 })[0].text;
  const before = (y) => textsIn({ ...boxOf([0, y]), x: boxOf([0, y]).x - 44, width: 44 })[0].text;
  expect([0, 1, 2].map(before).join('')).toBe('ABC');
  expect([0, 1, 2, 3, 4, 5].map(above).join('')).toBe('123456');
});

test("each name and cost is nearest to its own agent's map, and the winner's cost is in the goal's colour", () => {
  const race = raceAt('fig12', { algo: 'aLSS,LSS' }, 190);
  const { result: maps, texts, palette } = drawFigure(race, { overlay: 'none' });
  const nearestMap = ({ x, y }) => {
    const distances = maps.map(({ box }) => Math.hypot(box.x + box.width / 2 - x, box.y + box.height / 2 - y));
    return distances.indexOf(Math.min(...distances));
  };
  for (const [i, { algorithm, agent }] of race.racers.entries()) {
    const cost = texts.find(({ text, bold }) => bold && text === String(agent.cost));
    expect([cost, texts.find(({ text }) => text.startsWith(algorithm.name))].map(nearestMap)).toEqual([i, i]);
    expect(cost.colour).toBe([palette.foreground, palette.goal][i]);
  }
});
