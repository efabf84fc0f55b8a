import { firstMove } from './graph.js';
import { type Cell, NO_CELL } from './grid.js';
import type { Terrain } from './terrain.js';
import { Wavefront } from './wavefront.js';

/** h*: the exact cost from each cell to the nearest goal on the true map; infinite where there is no way. */
export function trueDistances({ grid, graph }: Terrain, goals: readonly Cell[]): Float64Array {
  const distances = new Float64Array(grid.size).fill(Infinity);
  const front = new Wavefront();
  for (const goal of goals) {
    distances[goal] = 0;
    front.push(goal, 0);
  }
  for (let cell = front.pop(); cell !== NO_CELL; cell = front.pop()) {
    if (front.distance !== distances[cell]) continue;
    for (let exits = graph.exits(cell); exits !== 0; exits &= exits - 1) {
      const move = firstMove(exits);
      const next = cell + graph.steps[move];
      const distance = distances[cell] + graph.costs[move];
      if (distance >= distances[next]) continue;
      distances[next] = distance;
      front.push(next, distance);
    }
  }
  return distances;
}
