import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FILL } from '../../src/picture/fills.js';
import { pictureOf } from '../../src/picture/picture.js';
import {
  conditionsOf,
  logSentence,
  lookSentence,
  phaseSentence,
  presentSentence,
  verdict,
} from '../../src/picture/sentences.js';
import { ENDLESS } from '../../src/playback/patience.js';
import { Race } from '../../src/playback/race.js';
import { Seek } from '../../src/playback/seek.js';
import { depressionsOf } from '../../src/playback/truth.js';
import { recordedAlgorithm } from '../../src/run/recording.js';
import { ALL, drawings, flagSets, floorCells, forAll, setupOf } from '../support/levels.js';
import { EXAMPLES, ownAgent } from '../support/own-agents.js';
import { inSight } from '../support/successors.js';

const OUTLOOK = { overlay: 'delta', trail: true, revealByDefault: false };

function raceOf(source, flags, move, algorithms) {
  const setup = setupOf(source, flags);
  const race = new Race(algorithms ? { ...setup, rules: { ...setup.rules, algorithms } } : setup);
  new Seek(race, { trial: 1, move }).advance();
  return race;
}

const said = ({ lanes: [lane] }) => logSentence(lane, lane.log.at(-1));
const TRAP = ['...#.', 'S..#G', '.###.', '.....'];

test.each([
  ['wLSS', 1, 'At B1: B2 has the best f, 4. h(B1) 4→11, counting each move ×8.'],
  ['FRIT', 2, 'At B2: it follows the pointer to B3. Nothing to mend (×2).'],
  [
    'FRIT',
    3,
    'At B3: the pointer to B4 is blocked. A search of 1 cell finds A3, which leads to a goal. It mends 1 pointer.',
  ],
])('%s explains move %i', (algo, move, sentence) => {
  expect(said(raceOf(TRAP, { algo }, move))).toBe(sentence);
});

test('a cell that is looked at is told of before the phase', () => {
  const race = raceOf('fig12', { algo: 'LSS' }, 0);
  race.stepPhase();
  const said = (look, explained) => presentSentence(race.setup, race.lanes[0], look, explained);
  expect(said(race.setup.goals[0], true)).toMatch(/^E1/);
  expect(said(undefined, true)).toMatch(/^Expand 1 of 1: E3/);
  expect(said(undefined, false)).toBeUndefined();
});

test('wLRTA*+E says what it drops, and the picture shows it', () => {
  const race = raceOf(['S.#G', '.##.', '....'], { algo: 'wLRTA+E' }, 2);
  const [{ map }] = pictureOf(race, OUTLOOK).panes;
  const cell = race.setup.start + 1;
  expect(said(race)).toBe(
    'At A2: A1 has the best f, 11. A2 is a dead end, so it is dropped. h(A2) 2→18, counting each move ×8.',
  );
  expect([map.fill(cell), map.note(cell).dropped, map.note(race.setup.start).dropped]).toEqual([
    FILL.dropped,
    true,
    false,
  ]);
});

test("a module's own words are its reason, and what it learned is added", () => {
  expect(said(raceOf(TRAP, {}, 3, [ownAgent(EXAMPLES.backtracking)]))).toBe(
    'At B3: h must rise, so it steps back to B2. h(B3) 2→4.',
  );
});

test('a recorded path that ends short says so', () => {
  const race = raceOf(TRAP, {}, 9, [
    recordedAlgorithm(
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
  expect([race.move, said(race), verdict(race), conditionsOf(race)]).toEqual([
    1,
    'At B1: the recorded path goes on to B2.',
    'The recorded path ends: 1 move, cost 1, and no goal yet.',
    ['4-way moves'],
  ]);
});

test('every planner has a picture and whole sentences at every phase', () => {
  const own = [...Object.values(EXAMPLES), { expansionOrder: (_, __, g) => g }, { firstH: () => 3 }].map(ownAgent);
  forAll(
    200,
    drawings(7),
    flagSets(ALL, true),
    fc.option(fc.constantFrom(...own), { freq: 2 }),
    (rows, flags, mine) => {
      const race = raceOf(rows, flags, 0, mine ? [mine] : undefined);
      const [lane] = race.lanes;
      const floor = floorCells(race.setup.terrain.grid);
      for (let i = 0; i < 25 && !race.ended; i++) {
        race.stepPhase();
        const [{ map }] = pictureOf(race, { ...OUTLOOK, explained: true }).panes;
        const sums = floor.flatMap((cell) => Object.values(map.note(cell).sums ?? {}));
        const words = [
          phaseSentence(lane),
          ...lane.log.map((entry) => logSentence(lane, entry)),
          lookSentence(race.setup, lane, floor[0]),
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
    const [{ map }] = pictureOf(race, OUTLOOK).panes;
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
  const [followed] = pictureOf(race, OUTLOOK).panes.map(({ map }) => map);
  expect([followed.fill(grid.cell(2, 0)), followed.note(grid.cell(2, 0)).pointer]).toEqual([
    FILL.mended,
    { way: [0, 1], mended: true },
  ]);
  expect(followed.note(grid.cell(4, 3)).pointer).toEqual({ way: [0, -1], mended: false });
});

test("each pane's depressions follow its own first h", () => {
  const race = raceOf('fig2a', { algo: 'LSS,LSS:heuristic=zero' }, 0);
  const floor = floorCells(race.setup.terrain.grid);
  const ishida = race.lanes.map(
    (lane) => floor.filter((cell) => depressionsOf(race.setup, lane, ENDLESS)(cell) === 'ishida').length,
  );
  expect(ishida).toEqual([5, floor.length - 1]);
});
