import { expect, test } from 'vitest';
import { FILL, FIRST_HEAT_FILL, HEAT_STEPS } from '../../../src/render/model/fills.js';
import { resultsOf } from '../../support/levels.js';
import { FIG2A_DEPRESSIONS, fig2aOverlays, modelOf, pointsOf, raceAt, sketch } from '../../support/races.js';

const mapOf = (race, options) => modelOf(race, options).panes[0].map;
const sketchFills = (map, glyphs) => sketch(map.grid, (point) => glyphs[map.fill(map.grid.cell(...point))] ?? ' ');
const pointsOn = (map, stroke) =>
  Array.from(map.lines.find((line) => line.stroke === stroke).cells, (cell) => map.grid.point(cell));

test.each(['delta', 'h', 'visits'])('the %s overlay gives each cell its value, and more heat for more', (overlay) => {
  for (const move of [0, 9, 26]) {
    const expected = fig2aOverlays(move)[overlay];
    const { panes, scale } = modelOf(raceAt('fig2a', {}, move), { overlay });
    const [{ map }] = panes;
    for (const point of pointsOf(map.grid)) {
      const [cell, value] = [map.grid.cell(...point), expected(point)];
      expect(map.label(cell).value, `${point} at move ${move}`).toBe(value);
      expect(value).toBeLessThanOrEqual(scale.top);
      if (value > 0) expect(map.fill(cell)).toBe(scale.fill(value));
      else expect(map.fill(cell)).toBeLessThan(FIRST_HEAT_FILL);
    }
    const fills = [1, 2, 4, scale.top].map((value) => scale.fill(value));
    for (let i = 1; i < fills.length; i++) expect(fills[i]).toBeGreaterThan(fills[i - 1]);
    expect(fills.at(-1)).toBe(FIRST_HEAT_FILL + HEAT_STEPS - 1);
  }
});

test('with no overlay there are no numbers and no heat, but cells that have learned are still marked', () => {
  const map = mapOf(raceAt('fig2a', {}, 9), { overlay: 'none' });
  const { delta } = fig2aOverlays(9);
  for (const point of pointsOf(map.grid)) {
    const cell = map.grid.cell(...point);
    expect(map.label(cell)).toMatchObject({ value: 0, marked: delta(point) > 0 });
    expect(map.fill(cell)).toBeLessThan(FIRST_HEAT_FILL);
  }
});

test('the two kinds of depression cover the right cells, and are gone once they are filled', () => {
  const glyphs = { [FILL.ishida]: '=', [FILL.costSensitive]: '~' };
  const depressionsAt = (move) => sketchFills(mapOf(raceAt('fig2a', {}, move), { overlay: 'depressions' }), glyphs);
  expect(depressionsAt(0)).toEqual(FIG2A_DEPRESSIONS);
  expect(depressionsAt(26).join('')).not.toContain('=');
});

test('fog hides the walls that have not been sensed, unless the map is revealed', () => {
  const glyphs = { [FILL.wall]: '#', [FILL.hiddenWall]: '+', [FILL.fog]: '?', [FILL.adjacent]: '.', [FILL.floor]: '.' };
  const race = raceAt('fig2a', {}, 0);
  expect(sketchFills(mapOf(race, { reveal: false }), glyphs)).toEqual(['??????', '???.??', '??..#?']);
  expect(sketchFills(mapOf(race, { reveal: true }), glyphs)).toEqual(['+++???', '???.+?', '??..#?']);
});

test('markers and lines follow the run: the route has no loops, and the latest moves end at the agent', () => {
  const [{ path }] = resultsOf('fig2a');
  const map = mapOf(raceAt('fig2a', {}, 24), { optimal: true });
  expect(map.markers.map(({ kind, cell }) => `${kind} ${map.grid.point(cell)}`)).toEqual([
    'start 3,2',
    'goal 5,2',
    'agent 5,0',
  ]);
  expect(pointsOn(map, 'optimal').join(' ')).toBe('3,2 3,1 3,0 4,0 5,0 5,1 5,2');
  expect(pointsOn(map, 'recent')).toEqual(path.slice(18, 25));
  const route = path.slice(0, 25).reduce((kept, point) => {
    const earlier = kept.findIndex((each) => String(each) === String(point));
    return [...(earlier < 0 ? kept : kept.slice(0, earlier)), point];
  }, []);
  expect(pointsOn(map, 'route')).toEqual(route);
  expect(mapOf(raceAt('fig2a', {}, 24), { trail: false }).lines).toEqual([]);
});

test('each score gives its own cost, and only an agent that beats another wins', () => {
  const scores = (flags, move) =>
    modelOf(raceAt('fig12', flags, move)).panes.map(({ score }) => `${score.costText} ${score.status}`);
  expect(scores({ algo: 'aLSS,LSS' }, 3)).toEqual(['3 running', '3 running']);
  expect(scores({ algo: 'aLSS,LSS' }, 25)).toEqual(['25 running', '12 won']);
  expect(scores({ algo: 'aLSS,LSS' }, 190)).toEqual(['190 arrived', '12 won']);
  expect(scores({ algo: 'LSS,RTAA' }, 12)).toEqual(['12 arrived', '12 arrived']);
  expect(scores({ algo: 'LSS', 'max-moves': 5 }, 26)).toEqual(['5 stopped']);
});
