import { expect, test } from 'vitest';
import { toMoveUnits } from '../../../src/engine/world/moves.js';
import { wholeGridRegion } from '../../../src/engine/world/region.js';
import { Seek } from '../../../src/playback/race/seek.js';
import { Walk } from '../../../src/playback/walk/walk.js';
import { fitHeightScale, shareHeightRange } from '../../../src/render/model/relief/height-scale.js';
import { ReliefLayout } from '../../../src/render/model/relief/relief-layout.js';
import { buildWalkModel } from '../../../src/render/model/walk/walk-model.js';
import { setupOf } from '../../support/levels.js';
import { fig2aOverlays, modelOf, raceAt } from '../../support/races.js';

function viewsOf({ relief, panes }, blockSize = 1) {
  const region = wholeGridRegion(panes[0].map.grid);
  const layout = new ReliefLayout(region, relief.lineIn(region), blockSize);
  return relief.buildViews(
    panes.map(() => layout),
    'whole',
  );
}
const reliefOf = (race, options) => viewsOf(modelOf(race, { relief: true, ...options }));
const contentOf = (views) => views.map(({ layout, scale, rows, markers }) => ({ layout, scale, rows, markers }));

const VERTICAL_TRAP = [
  '.......',
  '...S...',
  '.#...#.',
  '.#...#.',
  '.#...#.',
  '.#...#.',
  '.#####.',
  '.......',
  '...G...',
];

test('the ground is the first estimate, and the height is h', () => {
  const [{ rows, layout }] = reliefOf(raceAt('fig2a', {}, 14));
  expect(layout.line).toEqual({ axis: 'row', index: 2 });
  expect(rows.get(0).map(({ ground }) => ground)).toEqual([5, 4, 3, 2, 1, 0]);
  expect(rows.get(0).map(({ isWall }) => isWall)).toEqual([false, false, false, false, true, false]);
  for (const x of [0, 1, 2, 3]) {
    for (const depth of [0, 1]) expect(rows.get(depth)[x].height).toBe(fig2aOverlays(14).h([x, 2 - depth]));
  }
});

test('in a later trial, the pile still includes what earlier trials learned', () => {
  const race = raceAt('fig2a', { trials: '2' }, 26);
  const before = reliefOf(race)[0].rows.get(0);
  race.nextTrial();
  expect(reliefOf(race)[0].rows.get(0)).toEqual(before);
});

test('a race has one line and one scale from its first move to its last', () => {
  const { racers, setup } = raceAt('u-trap', {}, 221);
  // The highest block that is not cut away is the corner of the trap, behind the line.
  const peak = toMoveUnits(racers[0].agent.heuristic.h(setup.terrain.grid.cell(10, 2)));
  for (const move of [0, 9, 51, 120, 221]) {
    for (const { layout, scale } of reliefOf(raceAt('u-trap', { algo: 'LSS,aLSS' }, move))) {
      expect(layout.line).toEqual({ axis: 'row', index: 3 });
      expect([scale.bottom, scale.top]).toEqual([0, peak]);
    }
  }
});

test('a trap that opens upwards is cut along a column, and the cursor moves the cut', () => {
  const race = raceAt(VERTICAL_TRAP, {}, 0);
  expect(reliefOf(race)[0].layout.line).toEqual({ axis: 'column', index: 3 });
  expect(reliefOf(race, { cursor: [5, 1] })[0].layout.line).toEqual({ axis: 'column', index: 5 });
  expect(
    reliefOf(race)[0]
      .rows.get(0)
      .map(({ ground }) => ground),
  ).toEqual([8, 7, 6, 5, 4, 3, 2, 1, 0]);
});

test('a rewind shows the same relief as playing forward', () => {
  const race = raceAt('jar', { algo: 'aLSS,daLSS' }, 900);
  reliefOf(race);
  new Seek(race, { trial: 1, move: 70 }).advance();
  expect(contentOf(reliefOf(race))).toEqual(contentOf(reliefOf(raceAt('jar', { algo: 'aLSS,daLSS' }, 70))));
});

test('the true distance is shown on request, and the scale makes room for it', () => {
  const distancesOf = ({ rows }) => rows.get(0).map(({ trueDistance }) => trueDistance);
  const race = raceAt('fig2a', {}, 0);
  expect(distancesOf(reliefOf(race)[0]).filter(Boolean)).toEqual([]);
  const [view] = reliefOf(race, { optimal: true });
  expect(distancesOf(view)).toEqual([9, 8, 7, 6, undefined, 0]);
  expect(view.scale.top).toBeGreaterThanOrEqual(9);
});

test('two maps that differ only in the fog give a walker the same relief', () => {
  const [open, trapped] = [
    ['..........', '..........', 'S........G', '..........', '..........'],
    ['....####..', '.......#..', 'S......#.G', '.......#..', '...#####..'],
  ].map((rows) => {
    const walk = new Walk(setupOf(rows));
    for (const dx of [1, 1, -1, 1]) walk.step([dx, 0]);
    return contentOf(viewsOf(buildWalkModel(walk, { name: 'You', overlay: 'none', lifted: false, relief: true })));
  });
  expect(trapped).toEqual(open);
});

test('an infinite h does not stretch the scale', () => {
  const race = raceAt('fig2a', {}, 14);
  const { top } = reliefOf(race)[0].scale;
  race.racers[0].agent.heuristic.values[race.setup.start] = Infinity;
  const [{ rows, scale }] = reliefOf(race);
  expect([rows.get(0)[3].height, scale.top, scale.position(Infinity)]).toEqual([Infinity, top, 1]);
});

test('a block of several cells shows the most that was learned in it', () => {
  const model = modelOf(raceAt('fig2a', {}, 14), { relief: true });
  const { delta } = fig2aOverlays(14);
  const [{ height, ground }] = viewsOf(model, 3)[0].rows.get(0);
  expect(height - ground).toBe(Math.max(...[0, 1, 2].flatMap((x) => [delta([x, 1]), delta([x, 2])])));
});

test('far from the goal the scale begins just below the ground, and it grows in steps', () => {
  const { bottom, top } = fitHeightScale(303, 340, 340);
  expect([bottom, top]).toEqual([300, 340]);
  expect([341, 360, 361].map((highest) => fitHeightScale(303, 340, highest).top)).toEqual([360, 360, 390]);
});

test('panes that show different parts of a map share a range, and each begins below its own ground', () => {
  const scales = shareHeightRange([fitHeightScale(303, 340, 340), fitHeightScale(0, 20, 20)]);
  expect(scales.map(({ bottom, top }) => `${bottom} to ${top}`)).toEqual(['300 to 340', '0 to 40']);
});
