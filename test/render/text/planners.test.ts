import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UNLIMITED_BUDGET } from '../../../src/playback/frame-budget.js';
import { createDepressionLookup } from '../../../src/playback/race/ground-truth.js';
import { Race } from '../../../src/playback/race/race.js';
import { Seek } from '../../../src/playback/race/seek.js';
import {
  describeCellOrPhase,
  describeCurrentPhase,
  describeInspectedCell,
  describeLogEntry,
  describeRaceConditions,
  describeRaceResult,
} from '../../../src/render/model/descriptions.js';
import { FILL } from '../../../src/render/model/fills.js';
import { buildRaceModel } from '../../../src/render/model/race-model.js';
import { createRecordedAlgorithm } from '../../../src/run/recorded-algorithm.js';
import { customAgent, EXAMPLE_AGENTS } from '../../support/custom-agents.js';
import { inSight } from '../../support/later-algorithms.js';
import { ALL_ALGORITHM_IDS, drawings, flagSets, floorCells, forAll, setupOf } from '../../support/levels.js';

const OUTLOOK = { overlay: 'delta', trail: true, revealByDefault: false };

function raceOf(source, flags, move, algorithms) {
  const setup = setupOf(source, flags);
  const race = new Race(algorithms ? { ...setup, rules: { ...setup.rules, algorithms } } : setup);
  new Seek(race, { trial: 1, move }).advance();
  return race;
}

const said = ({ racers: [lane] }) => describeLogEntry(lane, lane.log.at(-1));
const TRAP = ['...#.', 'S..#G', '.###.', '.....'];

test.each([
  ['wLSS', 1, 'At B1: B2 has the best f, 4. h(B1) 4→11, counting each move ×8.'],
  ['FRIT', 2, 'At B2: it follows the pointer to B3. Nothing to repair (×2).'],
  [
    'FRIT',
    3,
    'At B3: the pointer to B4 is blocked. A search of 1 cell finds A3, which leads to a goal. It repairs 1 pointer.',
  ],
])('%s explains move %i', (algo, move, sentence) => {
  expect(said(raceOf(TRAP, { algo }, move))).toBe(sentence);
});

test('a cell that is looked at is told of before the phase', () => {
  const race = raceOf('fig12', { algo: 'LSS' }, 0);
  race.stepPhase();
  const said = (look, explained) => describeCellOrPhase(race.setup, race.racers[0], look, explained);
  expect(said(race.setup.goals[0], true)).toMatch(/^E1/);
  expect(said(undefined, true)).toMatch(/^Expand 1 of 1: E3/);
  expect(said(undefined, false)).toBeUndefined();
});

test('wLRTA*+E says what it drops, and the picture shows it', () => {
  const race = raceOf(['S.#G', '.##.', '....'], { algo: 'wLRTA+E' }, 2);
  const [{ map }] = buildRaceModel(race, OUTLOOK).panes;
  const cell = race.setup.start + 1;
  expect(said(race)).toBe(
    'At A2: A1 has the best f, 11. A2 is a dead end, so it is dropped. h(A2) 2→18, counting each move ×8.',
  );
  expect([map.fill(cell), map.label(cell).dropped, map.label(race.setup.start).dropped]).toEqual([
    FILL.dropped,
    true,
    false,
  ]);
});

test("a module's own words are its reason, and what it learned is added", () => {
  expect(said(raceOf(TRAP, {}, 3, [customAgent(EXAMPLE_AGENTS.backtracking)]))).toBe(
    'At B3: h must rise, so it steps back to B2. h(B3) 2→4.',
  );
});

test('a recorded path that ends short says so', () => {
  const race = raceOf(TRAP, {}, 9, [
    createRecordedAlgorithm(
      [
        {
          algorithm: '',
          path: [
            [0, 1],
            [1, 1],
          ],
        },
      ],
      'a.json',
      'a.json',
    ),
  ]);
  expect([race.move, said(race), describeRaceResult(race), describeRaceConditions(race)]).toEqual([
    1,
    'At B1: the recorded path goes on to B2.',
    'The recorded path ends: 1 move, cost 1, and no goal yet.',
    ['4-way moves'],
  ]);
});

test.each([
  [{ algo: 'LSS,RTAA', lookahead: 16 }, ['k=16', '4-way moves'], ['LSS-LRTA*', 'RTAA*']],
  [{ algo: 'LSS,LRTA,astar', lookahead: 16 }, ['k=16', '4-way moves'], ['LSS-LRTA*', 'LRTA* k=1', 'Repeated A* k=inf']],
  [{ algo: 'LRTA,astar', lookahead: 16 }, ['4-way moves'], ['LRTA* k=1', 'Repeated A* k=inf']],
  [{ algo: 'astar,AA' }, ['k=inf', '4-way moves'], ['Repeated A*', 'Adaptive A*']],
  [{ algo: 'LSS,LSS:k=4' }, ['k=1', '4-way moves'], ['LSS-LRTA*', 'LSS-LRTA* k=4']],
])('a pane shows its own k where it differs from the header: %o', (flags, header, names) => {
  const race = raceOf('fig12', flags, 0);
  expect(describeRaceConditions(race)).toEqual(header);
  expect(buildRaceModel(race, OUTLOOK).panes.map(({ score }) => score.name)).toEqual(names);
});

test('every planner has a picture and whole sentences at every phase', () => {
  const own = [...Object.values(EXAMPLE_AGENTS), { expansionOrder: (_, __, g) => g }, { firstH: () => 3 }].map(
    customAgent,
  );
  forAll(
    200,
    drawings(7),
    flagSets(ALL_ALGORITHM_IDS, true),
    fc.option(fc.constantFrom(...own), { freq: 2 }),
    (rows, flags, mine) => {
      const race = raceOf(rows, flags, 0, mine ? [mine] : undefined);
      const [lane] = race.racers;
      const floor = floorCells(race.setup.terrain.grid);
      for (let i = 0; i < 25 && !race.ended; i++) {
        race.stepPhase();
        const [{ map }] = buildRaceModel(race, { ...OUTLOOK, explained: true }).panes;
        const sums = floor.flatMap((cell) => Object.values(map.label(cell).searchValues ?? {}));
        const words = [
          describeCurrentPhase(lane),
          ...lane.log.map((entry) => describeLogEntry(lane, entry)),
          describeInspectedCell(race.setup, lane, floor[0]),
        ];
        expect([...words, ...sums].join(' ')).not.toMatch(/undefined|NaN|false|@|-\d/);
      }
    },
  );
});

test('the lit cells are those in sight', () => {
  forAll(100, drawings(), fc.constantFrom(1, 3, 8), (rows, sight) => {
    const race = raceOf(rows, { sight }, 0);
    fc.pre(!race.ended);
    const {
      terrain: { grid },
      start,
    } = race.setup;
    const [{ map }] = buildRaceModel(race, OUTLOOK).panes;
    const seen = inSight(rows, grid.point(start), sight);
    const floor = floorCells(grid);
    expect(floor.filter((cell) => [FILL.inView, FILL.edgeOfView].includes(map.fill(cell)))).toEqual(
      floor.filter((cell) => seen.includes(String(grid.point(cell)))),
    );
  });
});

test("FRIT's pointers are shown, the mended ones apart", () => {
  const race = raceOf(TRAP, { algo: 'FRIT' }, 4);
  const { grid } = race.setup.terrain;
  const [followed] = buildRaceModel(race, OUTLOOK).panes.map(({ map }) => map);
  expect([followed.fill(grid.cell(2, 0)), followed.label(grid.cell(2, 0)).pointer]).toEqual([
    FILL.repaired,
    { direction: [0, 1], repaired: true },
  ]);
  expect(followed.label(grid.cell(4, 3)).pointer).toEqual({ direction: [0, -1], repaired: false });
});

test("each pane's depressions follow its own first h", () => {
  const race = raceOf('fig2a', { algo: 'LSS,LSS:heuristic=zero' }, 0);
  const floor = floorCells(race.setup.terrain.grid);
  const ishida = race.racers.map(
    (lane) =>
      floor.filter((cell) => createDepressionLookup(race.setup, lane, UNLIMITED_BUDGET)(cell) === 'ishida').length,
  );
  expect(ishida).toEqual([5, floor.length - 1]);
});
