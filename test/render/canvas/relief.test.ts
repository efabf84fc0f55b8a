import { expect, test } from 'vitest';
import { toMoveUnits } from '../../../src/engine/world/moves.js';
import { wholeGridRegion } from '../../../src/engine/world/region.js';
import { drawRaceFigure } from '../../../src/render/canvas/race-figure.js';
import { frontColour, groundColour, wallColour } from '../../../src/render/canvas/relief/blocks.js';
import { paint } from '../../support/canvas.js';
import { modelOf, raceAt } from '../../support/races.js';

function drawRelief(race, options, theme) {
  const model = modelOf(race, { relief: true, trail: false, ...options });
  const figure = { model, region: wholeGridRegion(race.setup.terrain.grid), legend: false };
  const picture = paint((canvas) => ({ canvas, placements: drawRaceFigure(canvas, figure) }), theme);
  return { ...picture, ...picture.result, model };
}

test.each(['dark', 'light'])('in the %s theme, the cut face shows each h at its height on the axis', (theme) => {
  const race = raceAt('u-trap', { algo: 'LSS,aLSS' }, 221);
  const { canvas, placements, model, palette, colourAt, textsIn } = drawRelief(race, {}, theme);
  for (const [i, { projection, box }] of placements.entries()) {
    const [zero, ten] = ['0', '10'].map((label) => textsIn(box).find(({ text }) => text === label).y);
    const faceAt = (x, h) => colourAt(projection.project(x + 0.5, 0, 0)[0], zero + ((ten - zero) * h) / 10);
    for (let x = 3; x <= 10; x++) {
      const h = toMoveUnits(race.racers[i].agent.heuristic.h(race.setup.terrain.grid.cell(x, 3)));
      const ground = 14 - x;
      const pile = frontColour(palette.fills[model.scale.fill(h - ground)]);
      expect([ground - 0.3, ground + 0.3, h - 0.3].map((at) => faceAt(x, at))).toEqual([
        frontColour(groundColour(canvas)),
        pile,
        pile,
      ]);
      expect(faceAt(x, h + 0.3)).not.toBe(pile);
    }
    expect(faceAt(11, 19)).toBe(frontColour(wallColour(canvas)));
  }
});

test('a relief says what it shows, even in a figure with no legend', () => {
  const { texts } = drawRelief(raceAt('u-trap', {}, 221), { optimal: true });
  expect(texts.map(({ text }) => text)).toEqual(
    expect.arrayContaining([
      'height is h, the estimated distance to G',
      'first estimate',
      'learned',
      'true distance',
      'cut open along row D',
    ]),
  );
});

test.each([
  ['u-trap', 'aLSS', 51],
  ['fig2a', 'LRTA', 26],
  ['fig12', 'LSS', 12],
])('on %s, the agent of %s is in view above its own cell at every move', (level, algo, moves) => {
  const race = raceAt(level, { algo }, 0);
  for (; race.move < moves; race.tick()) {
    const { placements, palette, colourAt, textsIn } = drawRelief(race);
    const { x, y, size } = textsIn(placements[0].box).find(({ text }) => text === '@');
    const [cellX, cellY] = placements[0].cellCentre(race.racers[0].agent.progress.at);
    expect(x).toBeCloseTo(cellX);
    expect(y).toBeLessThan(cellY);
    for (const [dx, dy] of [
      [-1, 0],
      [1, 0],
      [0, -1],
      [0, 1],
    ])
      expect(colourAt(x + 0.5 * size * dx, y + 0.5 * size * dy), `move ${race.move}`).toBe(palette.agent);
  }
});

test('an agent in front of the cut is drawn at the height of its h', () => {
  const race = raceAt('u-trap', { algo: 'LSS' }, 200);
  const { placements, textsIn } = drawRelief(race);
  const [{ view, projection, box }] = placements;
  const { position, height } = view.markers.at(-1);
  expect(position[1]).toBeLessThan(0);
  expect(height).toBe(toMoveUnits(race.racers[0].agent.heuristic.h(race.racers[0].agent.progress.at)));
  const [, top] = projection.project(position[0] + 0.5, position[1] + 0.5, view.scale.position(height));
  const { y, size } = textsIn(box).find(({ text }) => text === '@');
  expect(Math.abs(y - top)).toBeLessThan(size);
});

test('a click on the top of a block on the cut or in front of it finds its cell', () => {
  const race = raceAt('u-trap', {}, 100);
  const [placement] = drawRelief(race).placements;
  for (const point of [
    [2, 3],
    [10, 3],
    [11, 3],
    [14, 3],
    [0, 6],
    [15, 4],
  ]) {
    const cell = race.setup.terrain.grid.cell(...point);
    expect(placement.cellAt(...placement.cellCentre(cell))).toBe(cell);
  }
  expect(placement.cellAt(0, 0)).toBeUndefined();
});
