import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Agent } from '../../../src/engine/search/agent.js';
import { Heuristic } from '../../../src/engine/search/heuristic.js';
import { learnByDijkstra } from '../../../src/engine/search/learning.js';
import { AStarLookahead } from '../../../src/engine/search/lookahead/a-star.js';
import { BestFirstLookahead } from '../../../src/engine/search/lookahead/best-first.js';
import { NodeStore } from '../../../src/engine/search/lookahead/node-store.js';
import { OneStepLookahead } from '../../../src/engine/search/lookahead/one-step.js';
import { CellList } from '../../../src/engine/world/cell-list.js';
import { STRAIGHT_COST } from '../../../src/engine/world/moves.js';
import { loadAgentDefinition } from '../../../src/run/load-agent-definition.js';
import { createAgentTask } from '../../../src/run/setup.js';
import { drawings, edges, setupOf } from '../../support/levels.js';

// What a person's rule may have done to h: nothing, ties, small and large inconsistencies, and dead ends.
const BUMPS = [[0], [0, 0, 2], [0, 0.3, 1, 1.7], [0, 0, 5, 40, 1e7], [0, 0, 1, Infinity]];

const cases = fc.record({
  rows: drawings(14),
  moves: fc.constantFrom(4, 8),
  cut: fc.boolean(),
  bumps: fc
    .constantFrom(...BUMPS)
    .chain((bumps) => fc.array(fc.constantFrom(...bumps), { minLength: 37, maxLength: 37 })),
  k: fc.constantFrom(1, 2, 7, 30, Infinity),
});

function searching({ rows, moves, cut, bumps }) {
  const { terrain, start, goals, optimal } = setupOf(rows, { moves, 'cut-corners': cut });
  fc.pre(optimal < Infinity);
  const heuristic = new Heuristic(terrain.grid, moves);
  heuristic.begin(goals, 'grid', (cell) => heuristic.distance(cell) + Math.round(bumps[cell % 37] * STRAIGHT_COST));
  return { graph: terrain.graph, heuristic, start };
}

const listed = (count, at) => Array.from({ length: count }, (_, i) => at(i));

function findings(search) {
  const closed = listed(search.closedCount, (i) => search.closed(i));
  const open = listed(search.openCount, (i) => search.open(i)).sort((a, b) => a - b);
  const path = new CellList();
  const about = (cell) => {
    search.tracePath(cell, path);
    return [cell, search.g(cell), search.f(cell), ...path.view()];
  };
  return { closed, open: open.map(about), best: search.best, leastF: search.leastF };
}

function searched(search, start, k) {
  search.begin(start);
  search.expandUpTo(k);
  return search;
}

test('the fast lookaheads find what the plain one does, under any h', () => {
  const property = fc.property(cases, (given) => {
    const { graph, heuristic, start } = searching(given);
    const plain = searched(new BestFirstLookahead(graph, heuristic, (_, g, h) => g + h), start, given.k);
    const fast = new AStarLookahead(graph, heuristic);
    // An earlier search must leave nothing behind.
    searched(fast, start, Infinity);
    searched(fast, start, given.k);
    const rank = (cell) => cell % 3;
    expect([findings(fast), fast.firstOfLeast(rank)]).toEqual([findings(plain), plain.firstOfLeast(rank)]);
    if (given.k === 1) {
      expect(findings(searched(new OneStepLookahead(graph, heuristic), start, 1))).toEqual(findings(plain));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

test("a person's rank, which may draw random numbers, is asked about the best and then each cell of Open", () => {
  const setup = setupOf('caves', { moves: 8, lookahead: 16, 'max-moves': 50 });
  const select = (episode) => {
    const asked = [];
    const first = episode.firstOfLeast((cell) => -asked.push(cell));
    expect(asked).toEqual([episode.best, ...listed(episode.openCount, episode.open)]);
    return first;
  };
  const algorithm = loadAgentDefinition({ select }, { id: 'own', name: 'own' });
  expect(new Agent(setup.terrain, false, createAgentTask(setup, algorithm)).finish()).toMatch(/solved|limit/);
});

test('at k = 1, a first h that fails for a neighbour leaves nothing that looks learned', () => {
  const { terrain, start, goals } = setupOf(['S...G']);
  const heuristic = new Heuristic(terrain.grid, 4);
  heuristic.begin(goals, 'grid', (cell) =>
    cell === start + 2 ? expect.unreachable('fails') : heuristic.distance(cell),
  );
  const search = searched(new OneStepLookahead(terrain.graph, heuristic), start, 1);
  expect(() => searched(search, start + 1, 1)).toThrow('fails');
  expect(search.f(start + 1)).toBe(3 * STRAIGHT_COST);
});

test('a saved lookahead comes back whole, after others', () => {
  const property = fc.property(cases, (given) => {
    const { graph, heuristic, start } = searching(given);
    const search = searched(new AStarLookahead(graph, heuristic), start, given.k);
    const [before, snapshot] = [findings(search), search.save()];
    findings(searched(search, start, given.k === 30 ? 2 : 30));
    snapshot.restore();
    expect(findings(search)).toEqual(before);
  });
  fc.assert(property, { seed: 2, numRuns: 200 });
});

test("Dijkstra's update leaves each cell of Closed at the least weight × cost + h of its neighbours", () => {
  const property = fc.property(cases, fc.constantFrom(1, 8), (given, weight) => {
    const { graph, heuristic, start } = searching(given);
    const search = searched(new AStarLookahead(graph, heuristic), start, given.k);
    learnByDijkstra(search, weight);
    const closed = listed(search.closedCount, (i) => search.closed(i));
    const least = (cell) => Math.min(...edges(graph, cell).map(([next, cost]) => weight * cost + search.h(next)));
    expect(closed.map((cell) => search.h(cell))).toEqual(closed.map(least));
  });
  fc.assert(property, { seed: 3, numRuns: 600 });
});

test('no cell looks reached when the numbers of nodes start again', () => {
  const nodes = new NodeStore(4);
  for (let search = 0; search < 40; search++) {
    nodes.clear();
    expect([0, 1, 2, 3].map((cell) => nodes.nodeAt(cell))).toEqual([0, 0, 0, 0]);
    const cell = search === 0 ? 3 : search % 3;
    expect(nodes.create(cell, 0, 0, 0, 0)).toBe(nodes.nodeAt(cell));
    // As if the search had gone on to fill the largest map.
    nodes.size = 2 ** 26;
  }
});
