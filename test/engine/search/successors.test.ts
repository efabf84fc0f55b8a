import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Agent } from '../../../src/engine/search/agent.js';
import { learnNothing } from '../../../src/engine/search/learning.js';
import { LoopDetectingPlanner } from '../../../src/engine/search/planners/loop-detecting-planner.js';
import { selectBest } from '../../../src/engine/search/selection.js';
import { computeTrueDistances } from '../../../src/engine/world/distances.js';
import { runToCompletion } from '../../../src/engine/world/incremental-task.js';
import { forEachVisibleCell } from '../../../src/engine/world/sight.js';
import { createAgentTask } from '../../../src/run/setup.js';
import { inSight, laterAlgorithmTrials } from '../../support/later-algorithms.js';
import {
  agentOf,
  drawings,
  flagSets,
  floorCells,
  forAll,
  LATER_ALGORITHM_IDS,
  REFERENCE,
  reference,
  resultsOf,
  setupOf,
} from '../../support/levels.js';

const weights = fc.constantFrom(1, 2, 3, 8, 1000);
const weighted = (flags, w) => ({ ...flags, algo: flags.algo.startsWith('w') ? `${flags.algo}:w=${w}` : flags.algo });

describe.each([...LATER_ALGORITHM_IDS, 'LSS', 'daLSS', 'RTAA', 'daRTAA'])('%s', (algo) => {
  test('matches a plain transcription move for move, under any heuristic and sight, over three trials', () => {
    forAll(120, drawings(), flagSets([algo], true), weights, (rows, flags, w) => {
      const results = resultsOf(rows, { ...weighted(flags, w), trials: 3 });
      fc.pre(results[0].status !== 'unreachable');
      expect(results).toMatchObject(laterAlgorithmTrials(rows, flags, algo.startsWith('w') ? w : 1, 3));
    });
  });
});

test.skipIf(!REFERENCE)('gives every run of the plain Python', () => {
  const rows = parse(readFileSync(new URL('../../baseline/expected-successors.csv', import.meta.url)), {
    columns: true,
    cast: true,
  });
  expect(rows).toHaveLength(42);
  for (const row of rows) {
    const { algorithm: algo, lookahead, heuristic, sight, moves, expansions } = row;
    const [result] = resultsOf(reference('movingai', row.map), {
      ...{ algo, lookahead, heuristic, sight, moves: row.moves_allowed, 'cut-corners': row.cut_corners },
      ...{ start: [row.sx, row.sy], goal: [row.gx, row.gy] },
    });
    expect(result).toMatchObject({ status: 'solved', algorithm: algo, lookahead, moves, expansions });
  }
});

test('the field of view is just the cells whose lines cross no wall', () => {
  forAll(300, drawings(24), fc.constantFrom(1, 2, 3, 5, 9, 17, 64), (rows, sight) => {
    const { terrain, start } = setupOf(rows);
    const seen = new Set();
    forEachVisibleCell(terrain.grid, start, sight, (cell) => seen.add(String(terrain.grid.point(cell))));
    expect([...seen].sort()).toEqual(inSight(rows, terrain.grid.point(start), sight).sort());
  });
});

describe('weights', () => {
  test.each([
    ['wLSS', 'LSS'],
    ['wdaLSS', 'daLSS'],
  ])('%s with w = 1 is %s', (algo, plain) => {
    forAll(150, drawings(), flagSets([plain], true), (rows, flags) => {
      const [one, other] = resultsOf(rows, { ...flags, algo: `${algo}:w=1,${plain}` });
      expect(one).toEqual({ ...other, algorithm: `${algo}:w=1` });
    });
  });

  test('h never falls, and never passes w times the true distance', () => {
    forAll(150, drawings(9), flagSets(['wLSS', 'wdaLSS'], true), weights, (rows, flags, w) => {
      const setup = setupOf(rows, weighted(flags, w));
      const agent = agentOf(setup);
      const truth = runToCompletion(computeTrueDistances(setup.terrain, setup.goals));
      const floor = floorCells(setup.terrain.grid);
      while (agent.progress.status === 'running') {
        const before = floor.map((cell) => agent.heuristic.h(cell));
        agent.move(Infinity);
        expect(floor.filter((s, i) => agent.heuristic.h(s) < before[i] || agent.heuristic.h(s) > w * truth[s])).toEqual(
          [],
        );
      }
    });
  });

  test('the converged path costs at most w times the optimum, and with 4 moves is optimal', () => {
    forAll(400, drawings(12), flagSets(['wLSS'], true), fc.constantFrom(2, 3, 8), (rows, flags, w) => {
      const { status, cost, optimal } = resultsOf(rows, { ...weighted(flags, w), trials: 'converge' }).at(-1);
      fc.pre(status === 'solved');
      expect(cost).toBeLessThanOrEqual(flags.moves === 4 ? optimal : w * optimal);
    });
  });
});

test('with 4 moves, only dead ends are dropped, and no dropped cell is entered again', () => {
  let drops = 0;
  forAll(200, drawings(), flagSets(['wLRTA+E'], true), (rows, flags) => {
    const agent = agentOf(setupOf(rows, flags));
    const { dropped, search } = agent.planner;
    while (agent.progress.status === 'running') {
      const from = agent.progress.at;
      agent.move(1);
      expect(dropped.has(agent.progress.at)).toBe(false);
      if (!dropped.has(from)) continue;
      drops++;
      if (flags.moves === 4) expect(search.openCount).toBe(1);
    }
  });
  expect(drops).toBeGreaterThan(100);
});

test('a converged trial is the same as the next', () => {
  forAll(300, drawings(), flagSets(LATER_ALGORITHM_IDS, true), (rows, flags) => {
    const converging = resultsOf(rows, { ...flags, trials: 'converge' });
    fc.pre(converging[0].status === 'solved');
    expect(resultsOf(rows, { ...flags, trials: converging.length + 1 }).at(-1).path).toEqual(converging.at(-1).path);
  });
});

test('the guard of wdaLSS-LRTA* ends a run that circles for ever', () => {
  const setup = setupOf('fig2a');
  const planner = (situation) => new LoopDetectingPlanner(situation, { learn: learnNothing, select: selectBest }, 1);
  const agent = new Agent(
    setup.terrain,
    false,
    createAgentTask(setup, { id: 'circles', name: 'circles', createPlanner: planner }),
  );
  expect([agent.finish(), agent.gaveUp]).toEqual(['limit', true]);
});
