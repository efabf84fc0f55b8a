import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OptimalSolver } from '../../../src/engine/search/optimal-solver.js';
import { computeTrueDistances, traceShortestPath } from '../../../src/engine/world/distances.js';
import { firstMove } from '../../../src/engine/world/graph.js';
import { Grid } from '../../../src/engine/world/grid.js';
import { runToCompletion } from '../../../src/engine/world/incremental-task.js';
import { createSeededRandom } from '../../../src/engine/world/random.js';
import { Terrain } from '../../../src/engine/world/terrain.js';
import { forAll } from '../../support/levels.js';

/** Wide enough for several tiles and bands. */
const maps = fc.record({
  seed: fc.nat(),
  percent: fc.integer({ min: 0, max: 45 }),
  size: fc.constantFrom([600, 9], [12, 530], [270, 60], [1, 40]),
  moves: fc.constantFrom(4, 8),
  cutCorners: fc.boolean(),
});

test('true distances are those of a shortest path, and finite exactly within a region', () => {
  forAll(60, maps, ({ seed, percent, size, moves, cutCorners }) => {
    const [random, grid] = [createSeededRandom(seed), new Grid(...size)];
    const cells = [...grid.walls.keys()].filter((cell) => !grid.isWall(cell));
    const goal = cells[random(cells.length)];
    for (const cell of cells) grid.walls[cell] = Number(cell !== goal && random(100) < percent);
    const terrain = new Terrain(grid, { moves, cutCorners, ties: [] });
    const { graph } = terrain;
    const distances = runToCompletion(computeTrueDistances(terrain, [goal]));

    const least = (cell) => {
      let best = cell === goal ? 0 : Infinity;
      for (let exits = graph.exits(cell); exits !== 0; exits &= exits - 1) {
        best = Math.min(best, distances[cell + graph.steps[firstMove(exits)]] + graph.costs[firstMove(exits)]);
      }
      return best;
    };
    const floor = cells.filter((cell) => !grid.isWall(cell));
    expect(floor.filter((cell) => distances[cell] !== least(cell))).toEqual([]);
    expect(
      floor.filter((cell) => distances[cell] < Infinity !== (terrain.componentId(cell) === terrain.componentId(goal))),
    ).toEqual([]);

    const far = floor.findLast((cell) => distances[cell] < Infinity);
    const path = traceShortestPath(graph, distances, far);
    expect([path[0], path.at(-1), path.length]).toEqual([
      goal,
      far,
      runToCompletion(new OptimalSolver(terrain).optimalPath(goal, [far])).length,
    ]);
    expect(path.every((cell, i) => i === 0 || graph.allows(path[i - 1], cell))).toBe(true);
  });
});
