import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findBuiltInAlgorithm } from '../../../src/engine/search/algorithms.js';
import { createAgentTask } from '../../../src/run/setup.js';
import {
  ALL_ALGORITHM_IDS,
  agentOf,
  CLASSIC_ALGORITHM_IDS,
  drawings,
  flagSets,
  forAll,
  REFERENCE,
  reference,
  resultsOf,
  setupOf,
} from '../../support/levels.js';
import { paperTrials } from '../../support/paper.js';

describe.each(CLASSIC_ALGORITHM_IDS)('%s', (algo) => {
  test("matches the paper's pseudo-code move for move, over three trials", () => {
    forAll(150, drawings(), flagSets([algo]), (rows, flags) => {
      const results = resultsOf(rows, { ...flags, trials: 3 });
      fc.pre(results[0].status !== 'unreachable');
      expect(results).toMatchObject(paperTrials(rows, flags, 3));
    });
  });
});

test.skipIf(!REFERENCE)('gives every run of the C++ baseline', () => {
  const rows = parse(readFileSync(new URL('../../baseline/expected-runs.csv', import.meta.url)), {
    columns: true,
    cast: true,
  });
  expect(rows).toHaveLength(288);
  for (const row of rows) {
    const [result] = resultsOf(reference('movingai', row.map), {
      algo: row.algorithm,
      lookahead: row.lookahead,
      moves: row.moves_allowed,
      'cut-corners': row.cut_corners,
      known: row.known,
      start: [row.sx, row.sy],
      goal: [row.gx, row.gy],
    });
    const { moves, episodes, expansions } = row;
    expect(result).toMatchObject({ status: 'solved', cost: expect.closeTo(row.cost, 5), moves, episodes, expansions });
  }
});

test('by phase, by move on a small budget, and flat out, a run is the same', () => {
  forAll(300, drawings(), flagSets(ALL_ALGORITHM_IDS, true), (rows, flags) => {
    const [byPhase, byMove, flatOut] = [0, 1, 2].map(() => agentOf(setupOf(rows, flags)));
    while (byPhase.progress.status === 'running') byPhase.step();
    while (byMove.progress.status === 'running') byMove.move(2);
    flatOut.finish();
    for (const agent of [byPhase, byMove]) {
      expect(agent.progress).toEqual(flatOut.progress);
      expect(agent.heuristic.values).toEqual(flatOut.heuristic.values);
    }
  });
});

test('an episode is its expansions, a selection, learning, then moves', () => {
  const agent = agentOf(setupOf(['S....G'], { lookahead: 2 }));
  const phases = Array.from({ length: 7 }, () => {
    agent.step();
    return agent.progress.phase;
  });
  expect(phases).toEqual(['expanded', 'expanded', 'selected', 'learned', 'moved', 'moved', 'expanded']);
});

test('changing cells that the agent never sensed does not change its run', () => {
  forAll(
    400,
    drawings(),
    flagSets(ALL_ALGORITHM_IDS),
    fc.array(fc.boolean(), { minLength: 121 }),
    (rows, given, flips) => {
      const flags = { ...given, known: false };
      const [before] = resultsOf(rows, flags);
      fc.pre(before.status === 'solved');
      const near = (dx, dy) => (flags.moves === 4 ? dx + dy : Math.max(dx, dy)) <= 1;
      const sensed = (x, y) => before.path.some(([px, py]) => near(Math.abs(px - x), Math.abs(py - y)));
      const changed = rows.map((row, y) =>
        row.replace(/[#.]/g, (glyph, x) => (sensed(x, y) || !flips[y * 11 + x] ? glyph : glyph === '#' ? '.' : '#')),
      );
      expect(resultsOf(changed, flags)[0]).toEqual({ ...before, optimal: expect.any(Number) });
    },
  );
});

test('an agent that begins again, on changed walls, runs as a new one does', () => {
  forAll(
    400,
    drawings(),
    flagSets(ALL_ALGORITHM_IDS, true),
    fc.nat(),
    fc.constantFrom(...ALL_ALGORITHM_IDS),
    (rows, flags, pick, algo) => {
      const setup = setupOf(rows, flags);
      const { grid } = setup.terrain;
      const [x, y] = [pick % grid.width, Math.floor(pick / grid.width) % grid.height];
      fc.pre('#.'.includes(rows[y][x]));
      const used = agentOf(setup);
      used.finish();
      setup.terrain.setWall(grid.cell(x, y), rows[y][x] === '.');
      used.begin(createAgentTask(setup, findBuiltInAlgorithm(algo)));
      used.finish();
      const changed = rows.with(y, [...rows[y]].with(x, rows[y][x] === '.' ? '#' : '.').join(''));
      const fresh = agentOf(setupOf(changed, { ...flags, algo }));
      fresh.finish();
      expect(used.progress).toEqual(fresh.progress);
    },
  );
});

test('a goal that cannot be reached is reported at once', () => {
  expect(resultsOf(['S.#G'], { trials: 'converge' })).toMatchObject([
    { status: 'unreachable', moves: 0, optimal: null },
  ]);
});

test('a corner is passed only with cut-corners', () => {
  const rows = ['S#', '#G'];
  expect(resultsOf(rows, { moves: 8 })[0].status).toBe('unreachable');
  expect(resultsOf(rows, { moves: 8, 'cut-corners': true })[0].cost).toBe(Math.SQRT2);
});

test('a start on a goal is solved in no moves', () => {
  expect(resultsOf(['S.G'], { goal: 'A1' })).toMatchObject([{ status: 'solved', cost: 0, optimal: 0, episodes: 0 }]);
});

test('the move limit ends a run, unless its last move reaches the goal', () => {
  expect(resultsOf('fig2a', { 'max-moves': 25, trials: 3 })).toMatchObject([{ status: 'limit', moves: 25 }]);
  expect(resultsOf('fig2a', { 'max-moves': 26 })).toMatchObject([{ status: 'solved' }]);
});

test.each([
  ['alss', 'aLSS'],
  ['daLSS-LRTA*', 'daLSS'],
  ['LSS-lrta', 'LSS'],
  ['rtaa*', 'RTAA'],
  ['RTA*', 'RTA'],
  ['repeated a*', 'astar'],
  ['wlrta*+e', 'wLRTA+E'],
  ['Adaptive A*', 'AA'],
  ['frit (bfs)', 'FRIT'],
])('%s names %s', (text, id) => {
  expect(findBuiltInAlgorithm(text).id).toBe(id);
});
