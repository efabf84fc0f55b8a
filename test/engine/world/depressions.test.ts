import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellName } from '../../../src/engine/world/cell-names.js';
import { findIshidaDepressions, isInCostSensitiveDepression } from '../../../src/engine/world/depressions.js';
import { computeTrueDistances } from '../../../src/engine/world/distances.js';
import { runToCompletion } from '../../../src/engine/world/incremental-task.js';
import { componentOf, isCostSensitiveDepression } from '../../support/definitions.js';
import {
  agentOf,
  drawings,
  edges,
  flagSets,
  floorCells,
  forAll,
  PAPER_ALGORITHM_IDS,
  setupOf,
} from '../../support/levels.js';

function depressionsOf(setup, moves = 0) {
  const { terrain, goals } = setup;
  const agent = agentOf(setup);
  for (let i = 0; i < moves; i++) agent.move(Infinity);
  const h = (cell) => agent.heuristic.h(cell);
  const floor = floorCells(terrain.grid);
  const truth = runToCompletion(computeTrueDistances(terrain, goals));
  const costSensitive = new Set(floor.filter((cell) => isInCostSensitiveDepression(h(cell), truth[cell])));
  const inside = runToCompletion(findIshidaDepressions(terrain, h, floor, goals));
  return { h, floor, graph: terrain.graph, costSensitive, ishida: new Set(floor.filter((cell) => inside[cell] === 1)) };
}

test("Figure 2's depressions: Ishida's stays at five cells while the cost-sensitive one grows", () => {
  const setup = setupOf('fig2a');
  const names = (cells) =>
    [...cells]
      .map((cell) => cellName(setup.level.grid, cell))
      .sort()
      .join(' ');
  expect(names(depressionsOf(setup).costSensitive)).toBe('B1 B2 B3 B4 C1 C2 C3 C4');
  expect(names(depressionsOf(setup).ishida)).toBe('B3 B4 C2 C3 C4');
  const wider = depressionsOf(setupOf('fig2b'));
  expect([wider.ishida.size, wider.costSensitive.size]).toEqual([5, 14]);
});

test('each group of cells with h < h* meets Definition 1, and shrinks as the agent learns', () => {
  forAll(150, drawings(8), flagSets(PAPER_ALGORITHM_IDS), fc.nat(30), (rows, flags, moves) => {
    const { h, graph, costSensitive } = depressionsOf(setupOf(rows, flags), moves);
    for (const cell of costSensitive) {
      expect(isCostSensitiveDepression(graph, h, componentOf(graph, costSensitive, cell))).toBe(true);
    }
    const later = depressionsOf(setupOf(rows, flags), moves + 5).costSensitive;
    expect([...later].filter((cell) => !costSensitive.has(cell))).toEqual([]);
  });
});

test('no other cell is in any goal-free set that meets Definition 1', () => {
  forAll(80, drawings(4), flagSets(PAPER_ALGORITHM_IDS), fc.nat(6), (rows, flags, moves) => {
    const { h, floor, graph, costSensitive } = depressionsOf(setupOf(rows, flags), moves);
    const cells = floor.filter((cell) => h(cell) > 0);
    fc.pre(cells.length <= 10);
    const found = new Set();
    for (let bits = 1; bits < 1 << cells.length; bits++) {
      const D = new Set(cells.filter((_, i) => (bits >> i) & 1));
      if (isCostSensitiveDepression(graph, h, D)) for (const cell of D) found.add(cell);
    }
    expect(found).toEqual(costSensitive);
  });
});

test("Ishida's depressions are what his construction gives, cell by cell", () => {
  forAll(200, drawings(8), flagSets(PAPER_ALGORITHM_IDS), fc.nat(30), (rows, flags, moves) => {
    const { h, floor, graph, ishida } = depressionsOf(setupOf(rows, flags), moves);
    const border = (D) => D.flatMap((s) => edges(graph, s).map(([t]) => t)).filter((t) => !D.includes(t));
    const holds = (D) => border(D).every((t) => D.every((s) => h(s) <= h(t)));
    const grow = (D) => {
      const next = border(D).find((t) => holds([...D, t]));
      return next === undefined ? D : grow([...D, next]);
    };
    expect(ishida).toEqual(new Set(floor.filter((s) => h(s) > 0 && holds([s])).flatMap((s) => grow([s]))));
  });
});
