import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { parseBuiltInAlgorithm } from '../../../src/formats/options/run-options.js';
import { Player } from '../../../src/playback/race/player.js';
import { Race } from '../../../src/playback/race/race.js';
import { Seek } from '../../../src/playback/race/seek.js';
import { createScene } from '../../../src/playback/scene.js';
import { describeLogEntry } from '../../../src/render/model/descriptions.js';
import { customAgent, EXAMPLE_AGENTS } from '../../support/custom-agents.js';
import { ALL_ALGORITHM_IDS, drawings, flagSets, floorCells, forAll, setupOf } from '../../support/levels.js';

/** All that a screen can learn of a race. */
function stateOf(race) {
  const { grid } = race.setup.terrain;
  const lanes = race.racers.map((lane) => {
    const { heuristic, belief, planner, progress, route } = lane.agent;
    const { search, dropped, pointers } = planner;
    const searched = (cell) => progress.phase !== 'ready' && (search?.isOpen(cell) || search?.isClosed(cell));
    const cells = floorCells(grid).map((cell) => [
      heuristic.h(cell),
      heuristic.h0(cell),
      belief.graph.exits(cell),
      lane.trail.visits[cell],
      lane.trail.links[cell],
      searched(cell) && [search.isOpen(cell), search.g?.(cell), search.f?.(cell)],
      dropped?.has(cell),
      pointers?.target(cell),
    ]);
    const sensed = [...grid.walls.keys()].map((cell) => belief.knows(cell));
    const { pastCosts, trail } = lane;
    const log = lane.log.map((entry) => [entry.move, describeLogEntry(lane, entry)]);
    const been = [trail.maxVisits, trail.region, [...trail.route.view()], trail.recent(300)];
    return [progress, cells, sensed, [...route.view()], log, pastCosts, been, lane.stats(), lane.agent.converged];
  });
  return JSON.stringify([race.position, race.work, race.midMove, lanes]);
}

class Counter {
  #count = 0;
  next = () => this.#count++;
}

const OWN = [
  ...Object.values(EXAMPLE_AGENTS),
  { base: 'wLRTA+E', firstH: (level, cell) => (level.x(cell) % 3) * level.unit },
  { expansionOrder: (run, _, g, h) => g + h * (1 + run.random()) },
  // State that cannot be copied.
  {
    initialState: () => ({ counter: new Counter() }),
    select: ({ state, open, openCount, best }) => (state.counter.next() % 3 === 0 ? open(openCount - 1) : best),
  },
].map(customAgent);

test.each([
  ['built-in', ALL_ALGORITHM_IDS.map(parseBuiltInAlgorithm)],
  ['own', OWN],
])('the state of %s agents after any seeks is the one reached by playing', (_, choices) => {
  const algorithms = fc.array(fc.constantFrom(...choices), { minLength: 1, maxLength: 3 });
  const jumps = fc.array(fc.tuple(fc.nat(), fc.nat(4)), { minLength: 6 });
  forAll(150, drawings(9), flagSets(ALL_ALGORITHM_IDS, true), algorithms, jumps, (rows, flags, racers, targets) => {
    const plain = setupOf(rows, { ...flags, trials: 3, 'max-moves': 60 });
    const setup = { ...plain, rules: { ...plain.rules, algorithms: racers } };
    const played = new Race(setup);
    const states = [[played.position, stateOf(played)]];
    while (!played.finished) {
      if (played.ended) played.nextTrial();
      else played.tick();
      // An agent that gives up makes no move, so the position stays.
      if (!played.midMove) states.push([played.position, stateOf(played)]);
    }

    // So little memory that checkpoints are dropped all the time.
    const race = new Race(setup, { bytes: 12_000, spacing: 7 });
    race.previewTrialLength();
    for (const [pick, phases] of targets) {
      const [position, state] = states[pick % states.length];
      new Seek(race, position).advance();
      expect(stateOf(race)).toBe(state);
      for (let i = 0; i < phases && !race.ended; i++) race.stepPhase();
    }
    new Seek(race, 'end').advance();
    expect(stateOf(race)).toBe(stateOf(played));
  });
});

test('checkpoints stay within their memory, and close behind the present', () => {
  const race = new Race(setupOf('bottle', { algo: 'LSS' }), { bytes: 200_000, spacing: 100 });
  while (!race.ended) {
    race.tick();
    expect(race.checkpoints.bytes).toBeLessThanOrEqual(200_000);
  }
  expect(race.move - race.checkpoints.latestAtOrBefore({ trial: 1, move: race.move - 1 }).move).toBeLessThan(200);
});

test('a huge lookahead is taken in slices', () => {
  const rows = [`S${'.'.repeat(97)}#G`, ...Array(98).fill(`${'.'.repeat(98)}#.`), '.'.repeat(100)];
  const race = new Race(setupOf(rows, { algo: 'astar', known: true }));
  expect(new Seek(race, 'end').advance(0)).toBe(false);
  expect([race.move, race.midMove]).toEqual([0, true]);
});

test('a player keeps its tick rate, and has no timer while paused or finished', () => {
  vi.useFakeTimers();
  const player = new Player(createScene(setupOf('fig12'), { tickRate: 10 }));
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
