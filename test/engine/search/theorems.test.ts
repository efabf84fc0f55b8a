import fc from 'fast-check';
import { expect, test } from 'vitest';
import { computeTrueDistances } from '../../../src/engine/world/distances.js';
import { runToCompletion } from '../../../src/engine/world/incremental-task.js';
import { componentOf, costsThrough, isCostSensitiveDepression } from '../../support/definitions.js';
import {
  ALL_ALGORITHM_IDS,
  agentOf,
  drawings,
  edges,
  flagSets,
  floorCells,
  forAll,
  PAPER_ALGORITHM_IDS,
  resultsOf,
  setupOf,
} from '../../support/levels.js';

/** Calls `check` after the learning of each episode of two trials, with h from before and after it. */
function forEachEpisode(algorithms, check) {
  forAll(120, drawings(9), flagSets(algorithms), (rows, flags) => {
    const setup = setupOf(rows, flags);
    fc.pre(setup.optimal < Infinity);
    const agent = agentOf(setup);
    const floor = floorCells(setup.terrain.grid);
    const heights = () => Array.from(setup.terrain.grid.walls, (_, cell) => agent.heuristic.h(cell));
    for (let trial = 0; trial < 2; trial++, agent.nextTrial()) {
      while (agent.progress.status === 'running') {
        agent.step();
        if (agent.progress.phase !== 'selected') continue;
        const before = heights();
        agent.step();
        const { planner, belief } = agent;
        const lookahead = planner.search;
        const closed = new Set(Array.from({ length: lookahead.closedCount }, (_, i) => lookahead.closed(i)));
        const viaOpen = (s) =>
          Math.min(
            ...[...costsThrough(belief.graph, closed, s)]
              .filter(([t]) => lookahead.isOpen(t))
              .map(([t, k]) => k + before[t]),
          );
        check({ setup, agent, floor, before, after: heights(), closed, viaOpen, graph: belief.graph });
      }
    }
  });
}

test('Theorems 1 and 2: h never falls', () => {
  forEachEpisode(PAPER_ALGORITHM_IDS, ({ floor, before, after }) =>
    expect(floor.filter((s) => after[s] < before[s])).toEqual([]),
  );
});

test('Theorems 3 and 4: h stays consistent', () => {
  forEachEpisode(PAPER_ALGORITHM_IDS, ({ setup, floor, after, graph }) => {
    expect(floor.filter((s) => edges(graph, s).some(([t, c]) => after[s] > c + after[t]))).toEqual([]);
    expect(setup.goals.filter((goal) => after[goal] !== 0)).toEqual([]);
  });
});

test('Theorem 5: a newly marked cell is in a cost-sensitive depression', () => {
  let marks = 0;
  forEachEpisode(['aLSS', 'aRTAA'], ({ setup, agent, before, after, closed, graph }) => {
    const raised = new Set([...closed].filter((s) => after[s] > before[s]));
    for (const s of [...raised].filter((cell) => before[cell] === agent.heuristic.h0(cell))) {
      marks++;
      expect(isCostSensitiveDepression(graph, (cell) => before[cell], componentOf(graph, raised, s))).toBe(true);
      expect(before[s]).toBeLessThan(runToCompletion(computeTrueDistances(setup.terrain, setup.goals))[s]);
    }
  });
  expect(marks).toBeGreaterThan(50);
});

test('Theorem 6: a solvable level is solved', () => {
  forAll(500, drawings(16), flagSets(ALL_ALGORITHM_IDS, true), (rows, flags) => {
    const setup = setupOf(rows, flags);
    const solvable = runToCompletion(computeTrueDistances(setup.terrain, setup.goals))[setup.start] < Infinity;
    expect(resultsOf(rows, { ...flags, 'max-moves': 1e6 })[0].status).toBe(solvable ? 'solved' : 'unreachable');
  });
});

test('Theorem 7: trials converge to an optimal path', () => {
  forAll(500, drawings(16), flagSets([...PAPER_ALGORITHM_IDS, 'LRTA', 'astar', 'AA'], true), (rows, flags) => {
    const results = resultsOf(rows, { ...flags, trials: 'converge' });
    fc.pre(results[0].status === 'solved');
    expect(results.findIndex(({ converged }) => converged)).toBe(results.length - 1);
    expect(results.at(-1).cost).toBe(results[0].optimal);
  });
});

test('RTA* has converged once it senses no new wall, and then repeats itself', () => {
  const converging = resultsOf('u-trap', { algo: 'RTA', trials: 'converge' });
  const [last, next] = resultsOf('u-trap', { algo: 'RTA', trials: converging.length + 1 }).slice(-2);
  expect(converging.length).toBeGreaterThan(1);
  expect(next.path).toEqual(last.path);
});

test("Proposition 1: Dijkstra's rule learns the cheapest way out through Open", () => {
  forEachEpisode(['LSS', 'aLSS', 'daLSS'], ({ after, closed, viaOpen }) => {
    expect([...closed].map((s) => after[s])).toEqual([...closed].map(viaOpen));
  });
});

test("Proposition 2: RTAA*'s rule learns no more, and as much on the path to the best cell", () => {
  forEachEpisode(['RTAA'], ({ agent, after, closed, viaOpen }) => {
    expect([...closed].filter((s) => after[s] > viaOpen(s))).toEqual([]);
    const path = [...agent.route.view().slice(1), agent.progress.at];
    expect(path.map((s) => after[s])).toEqual(path.map(viaOpen));
  });
});
