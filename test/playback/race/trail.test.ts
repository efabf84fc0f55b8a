import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Race } from '../../../src/playback/race/race.js';
import { TRAIL_LINK_OFFSETS } from '../../../src/playback/race/trail.js';
import { CLASSIC_ALGORITHM_IDS, drawings, flagSets, forAll, setupOf } from '../../support/levels.js';

test('a trail has each step of the walk and no other, and its route is the walk less its loops', () => {
  forAll(200, drawings(9), flagSets(), fc.constantFrom(...CLASSIC_ALGORITHM_IDS), (rows, flags, algo) => {
    const race = new Race(setupOf(rows, { ...flags, algo }));
    const [{ trail, agent }] = race.racers;
    const walk = [agent.progress.at];
    while (!race.ended) if (race.tick()) walk.push(agent.progress.at);

    const { stride } = race.setup.terrain.grid;
    const stepsOf = (cell) =>
      TRAIL_LINK_OFFSETS.filter((_, i) => (trail.links[cell] >> i) & 1).map(
        ([dx, dy]) => `${cell} ${cell + dy * stride + dx}`,
      );
    const steps = walk.slice(1).flatMap((cell, i) => [`${walk[i]} ${cell}`, `${cell} ${walk[i]}`]);
    expect(new Set([...trail.links.keys()].flatMap(stepsOf))).toEqual(new Set(steps));
    const route = walk.reduce(
      (kept, cell) => [...(kept.includes(cell) ? kept.slice(0, kept.indexOf(cell)) : kept), cell],
      [],
    );
    expect([...trail.route.view()]).toEqual(route);
    expect(trail.recent(5)).toEqual(walk.slice(-6));
  });
});
