import type { Cell } from '../../world/grid.js';

/**
 * Returns the first move in the bit mask `moves` that has the least weight × cost + h, or −1 if that value is infinite.
 * Runs with k = 1 and Dijkstra's update spend most of their time here. The loop is unrolled because V8 would check each
 * array again on every iteration.
 */
export function findCheapestMove(
  cell: Cell,
  moves: number,
  steps: Int32Array,
  costs: Float64Array,
  weight: number,
  h: Float64Array,
): number {
  let best = -1;
  let least = Infinity;
  const f0 = weight * costs[0] + h[cell + steps[0]];
  if (f0 < least && moves & 1) {
    best = 0;
    least = f0;
  }
  const f1 = weight * costs[1] + h[cell + steps[1]];
  if (f1 < least && moves & 2) {
    best = 1;
    least = f1;
  }
  const f2 = weight * costs[2] + h[cell + steps[2]];
  if (f2 < least && moves & 4) {
    best = 2;
    least = f2;
  }
  const f3 = weight * costs[3] + h[cell + steps[3]];
  if (f3 < least && moves & 8) {
    best = 3;
    least = f3;
  }
  if (steps.length === 4) return best;
  const f4 = weight * costs[4] + h[cell + steps[4]];
  if (f4 < least && moves & 16) {
    best = 4;
    least = f4;
  }
  const f5 = weight * costs[5] + h[cell + steps[5]];
  if (f5 < least && moves & 32) {
    best = 5;
    least = f5;
  }
  const f6 = weight * costs[6] + h[cell + steps[6]];
  if (f6 < least && moves & 64) {
    best = 6;
    least = f6;
  }
  const f7 = weight * costs[7] + h[cell + steps[7]];
  if (f7 < least && moves & 128) {
    best = 7;
    least = f7;
  }
  return best;
}
