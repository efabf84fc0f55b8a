import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { Player } from '../../src/playback/player.js';
import { Race } from '../../src/playback/race.js';
import { sceneOf } from '../../src/playback/scene.js';
import { Seek } from '../../src/playback/seek.js';
import { drawings, flagSets, floorCells, forAll, NINE, setupOf } from '../support/levels.js';

afterEach(() => vi.useRealTimers());

/** All that a screen can learn of a race. */
function stateOf(race) {
  const { grid } = race.setup.terrain;
  const lanes = race.lanes.map((lane) => {
    const { heuristic, belief, lookahead, progress, route } = lane.agent;
    const searched = (cell) => progress.phase !== 'ready' && (lookahead.isOpen(cell) || lookahead.isClosed(cell));
    const cells = floorCells(grid).map((cell) => [
      heuristic.h(cell),
      heuristic.h0(cell),
      belief.graph.exits(cell),
      lane.trail.visits[cell],
      lane.trail.links[cell],
      searched(cell) && [lookahead.isOpen(cell), lookahead.g(cell), lookahead.f(cell)],
    ]);
    const sensed = [...grid.walls.keys()].map((cell) => belief.knows(cell));
    const { log, pastCosts, trail } = lane;
    const been = [trail.mostVisits, trail.region, [...trail.route.view()], trail.recent(300)];
    return [progress, cells, sensed, [...route.view()], log, pastCosts, been, lane.tally(), lane.agent.converged];
  });
  return JSON.stringify([race.position, race.work, race.midMove, lanes]);
}

test('the state after any seeks is the one reached by playing', () => {
  const algorithms = fc.array(fc.constantFrom(...NINE), { minLength: 1, maxLength: 3 });
  const jumps = fc.array(fc.tuple(fc.nat(), fc.nat(4)), { minLength: 6 });
  forAll(150, drawings(9), flagSets(), algorithms, jumps, (rows, flags, algo, targets) => {
    const setup = setupOf(rows, { ...flags, algo, trials: 3 });
    const played = new Race(setup);
    const states = [[played.position, stateOf(played)]];
    while (!played.finished) {
      if (played.ended) played.nextTrial();
      else played.tick();
      states.push([played.position, stateOf(played)]);
    }

    // So little memory that checkpoints are dropped all the time.
    const race = new Race(setup, { bytes: 12_000, spacing: 7 });
    race.survey();
    for (const [pick, phases] of targets) {
      const [position, state] = states[pick % states.length];
      new Seek(race, position).advance();
      expect(stateOf(race)).toBe(state);
      for (let i = 0; i < phases && !race.ended; i++) race.stepPhase();
    }
    new Seek(race, 'end').advance();
    expect(stateOf(race)).toBe(states.at(-1)[1]);
  });
});

test('checkpoints stay within their memory, and close behind the present', () => {
  const race = new Race(setupOf('bottle', { algo: 'LSS' }), { bytes: 200_000, spacing: 100 });
  while (!race.ended) {
    race.tick();
    expect(race.checkpoints.bytes).toBeLessThanOrEqual(200_000);
  }
  expect(race.move - race.checkpoints.before({ trial: 1, move: race.move - 1 }).move).toBeLessThan(200);
});

test('a huge lookahead is taken in slices', () => {
  const rows = [`S${'.'.repeat(97)}#G`, ...Array(98).fill(`${'.'.repeat(98)}#.`), '.'.repeat(100)];
  const race = new Race(setupOf(rows, { algo: 'astar', known: true }));
  expect(new Seek(race, 'end').advance(0)).toBe(false);
  expect([race.move, race.midMove]).toEqual([0, true]);
});

test('a player keeps its tick rate, and has no timer while paused or finished', () => {
  vi.useFakeTimers();
  const player = new Player(sceneOf(setupOf('fig12'), { tickRate: 10 }));
  vi.advanceTimersByTime(2050);
  expect(player.race.move).toBe(20);
  player.setPaused(true);
  expect(vi.getTimerCount()).toBe(0);
  player.setTickRate(0.5);
  player.setPaused(false);
  vi.advanceTimersByTime(4100);
  expect(player.race.move).toBe(22);
  player.setTickRate(Infinity);
  vi.advanceTimersByTime(100);
  expect([player.race.move, vi.getTimerCount()]).toEqual([190, 0]);
});
