import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DIRECTION_OFFSETS } from '../../../src/engine/world/moves.js';
import { Race } from '../../../src/playback/race/race.js';
import { Seek } from '../../../src/playback/race/seek.js';
import { createScene } from '../../../src/playback/scene.js';
import { createReplayScene } from '../../../src/playback/walk/replay.js';
import { Walk } from '../../../src/playback/walk/walk.js';
import { describeRaceResult } from '../../../src/render/model/descriptions.js';
import { agentOf, drawings, flagSets, forAll, setupOf } from '../../support/levels.js';

const { up, down, left, right } = DIRECTION_OFFSETS;
const placeOf = (walk) => walk.points.at(-1);

test("a person who makes LRTA*'s moves senses, learns and pays as it does", () => {
  forAll(150, drawings(), flagSets(['LRTA'], true), (rows, flags) => {
    const setup = setupOf(rows, flags);
    const { grid } = setup.terrain;
    const [agent, walk] = [agentOf(setup), new Walk(setup)];
    while (agent.progress.status === 'running') {
      const [x, y] = grid.point(agent.progress.at);
      agent.move(Infinity);
      walk.step([grid.x(agent.progress.at) - x, grid.y(agent.progress.at) - y]);
    }
    const deltas = ({ heuristic }) => Array.from(grid.walls, (_, cell) => heuristic.delta(cell));
    expect([walk.arrived, walk.agent.cost]).toEqual([setup.optimal < Infinity, agent.cost]);
    expect(walk.agent.belief.sensed.view()).toEqual(agent.belief.sensed.view());
    expect(deltas(walk.agent)).toEqual(deltas(agent));
  });
});

test('whatever is pressed or clicked, the route replays move for move', () => {
  const command = fc.tuple(fc.constantFrom('step', 'repeatStep', 'moveTowards'), fc.nat(7), fc.nat(999));
  forAll(150, drawings(), flagSets(['LSS'], true), fc.array(command, { maxLength: 30 }), (rows, flags, commands) => {
    const setup = setupOf(rows, flags);
    const { grid } = setup.terrain;
    const walk = new Walk(setup);
    for (const [name, way, at] of commands) {
      walk[name](
        name === 'moveTowards' ? grid.cell(at % grid.width, at % grid.height) : Object.values(DIRECTION_OFFSETS)[way],
      );
    }
    const race = new Race(createReplayScene(createScene(setup), { name: 'Your route', path: walk.points }).setup);
    new Seek(race, 'end').advance();
    const [{ agent }] = race.racers;
    expect([agent.progress.at, agent.cost]).toEqual([walk.agent.progress.at, walk.agent.cost]);
  });
});

test.each([
  ['wall', {}, right],
  ['edge', {}, up],
  ['diagonal', {}, DIRECTION_OFFSETS['down-right']],
  ['corner', { moves: 8 }, DIRECTION_OFFSETS['down-right']],
])('a move that is barred (%s) costs nothing', (obstacle, flags, way) => {
  const walk = new Walk(setupOf(['S#G', '...'], flags));
  walk.step(way);
  expect([walk.obstacle, walk.moves, walk.agent.progress.episodes]).toEqual([obstacle, 0, 0]);
});

test('a run follows a wall to its gap, stops at a fork that it knows, and does not overshoot the goal', () => {
  const walk = new Walk(setupOf(['S..........', '####.######', '...........', '.......G...']));
  const stops = [right, right, left, down, down, right].map((way) => {
    walk.repeatStep(way);
    return placeOf(walk).join();
  });
  expect(stops).toEqual(['4,0', '5,0', '4,0', '4,2', '4,3', '7,3']);
  expect(walk.arrived).toBe(true);
});

test('a click goes round by sensed floor, and into the fog only until a wall shows', () => {
  const walk = new Walk(setupOf(['S....#.G', '.###....', '........']));
  walk.moveTowards(walk.seenGrid.cell(7, 0));
  expect(placeOf(walk)).toEqual([1, 0]);
  for (const way of [right, right, right, down, down, left, left]) walk.step(way);
  walk.moveTowards(walk.seenGrid.cell(2, 0));
  expect([placeOf(walk), walk.moves]).toEqual([[2, 0], 14]);
});

test('that no goal can be reached is told only by the race', () => {
  const setup = setupOf(['S.#G']);
  const walk = new Walk(setup);
  walk.step(right);
  expect([walk.ended, walk.moves]).toEqual([false, 1]);
  const race = new Race(createReplayScene(createScene(setup), { name: 'Your route', path: walk.points }).setup);
  new Seek(race, 'end').advance();
  expect([race.move, describeRaceResult(race)]).toEqual([1, expect.stringContaining('Unreachable')]);
});
