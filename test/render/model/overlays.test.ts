import { expect, test } from 'vitest';
import { OVERLAYS, PLAY_OPTION_PARSERS } from '../../../src/formats/options/play-options.js';
import { Race } from '../../../src/playback/race/race.js';
import { Seek } from '../../../src/playback/race/seek.js';
import { FIRST_HEAT_FILL } from '../../../src/render/model/fills.js';
import { OVERLAY_DEFINITIONS } from '../../../src/render/model/map/overlays.js';
import { buildRaceModel } from '../../../src/render/model/race-model.js';
import { floorCells, setupOf } from '../../support/levels.js';

function finishedModel(level, flags, overlay) {
  const race = new Race(setupOf(level, { ...flags, 'max-moves': 1000 }));
  new Seek(race, 'end').advance();
  const { panes, scale } = buildRaceModel(race, { overlay, trail: true, revealByDefault: true });
  return { race, map: panes[0].map, scale };
}

// The agent enters the dead end three times, raising its h from 2 to 8, and then goes round by the bottom row.
test.each([
  ['delta', 'Δh', [4, 6, 0]],
  ['h', 'h', [7, 8, 4]],
  ['visits', 'visits', [5, 3, 1]],
  ['depressions', undefined, [7, 8, 4]],
  ['none', undefined, [0, 0, 0]],
])('the %s overlay has the heat map %s and shows %j', (overlay, name, values) => {
  const { map, scale } = finishedModel(['S.#G', '.##.', '....'], { algo: 'LSS', moves: 4 }, overlay);
  const cells = [map.grid.cell(0, 0), map.grid.cell(1, 0), map.grid.cell(1, 2)];
  expect(cells.map((cell) => map.label(cell).value)).toEqual(values);
  expect(scale.name).toBe(name);
  expect(map.fill(cells[0]) >= FIRST_HEAT_FILL).toBe(name !== undefined);
});

test.each(OVERLAYS)('no cell exceeds the maximum value of the %s overlay', (overlay) => {
  const { race, map } = finishedModel('fig12', { algo: 'LSS' }, overlay);
  const { value, maxValue } = OVERLAY_DEFINITIONS[overlay];
  const [racer] = race.racers;
  const values = floorCells(map.grid).map((cell) => value(racer, cell));
  expect(Math.max(...values)).toBeLessThanOrEqual(maxValue(racer, map.grid));
});

test('an unknown overlay is an error that lists the choices', () => {
  expect(() => PLAY_OPTION_PARSERS.overlay('relief')).toThrow('delta, h, visits, depressions, none');
});
