import { firstMove, type Graph } from './graph.js';
import type { Cell } from './grid.js';
import { CELLS_PER_SLICE, forEachSlice, type IncrementalTask, scaleProgress } from './incremental-task.js';
import { STRAIGHT_COST } from './moves.js';
import type { Terrain } from './terrain.js';

// On a large map, the frontier of Dijkstra's algorithm is a thin ring that is scattered through memory, so most of its
// time goes on cache misses. This code instead handles a wide band of distances at a time, one square tile of the map
// after another. The price is that about one cell in twelve is visited twice.
const BAND_WIDTH = 16 * STRAIGHT_COST;
const TILE_BITS = 8;
/**
 * The capacity of the circular queue. It must be a power of two, and exceed the number of cells in a tile and the band
 * around it.
 */
const MAX_QUEUE_LENGTH = 1 << 17;

/**
 * Computes h* for every cell: the exact cost to the nearest goal on the true map, or infinity if no goal can be
 * reached.
 */
export function* computeTrueDistances({ grid, graph }: Terrain, goals: readonly Cell[]): IncrementalTask<Float64Array> {
  const propagator = new DistancePropagator(graph, grid.size);
  const { distances } = propagator;
  yield* scaleProgress(
    forEachSlice(grid.size, (from, to) => distances.fill(Infinity, from, to)),
    0,
    0.05,
  );
  let frontier = [...new Set(goals)];
  for (const goal of frontier) propagator.addGoal(goal);
  for (let limit = BAND_WIDTH, nextYieldAt = CELLS_PER_SLICE; frontier.length > 0; limit += BAND_WIDTH) {
    const tiles = new Map<number, Cell[]>();
    for (const cell of frontier) {
      const tile = ((grid.y(cell) >> TILE_BITS) << 16) | (grid.x(cell) >> TILE_BITS);
      const cells = tiles.get(tile);
      if (cells) cells.push(cell);
      else tiles.set(tile, [cell]);
    }
    frontier = [];
    for (const cells of tiles.values()) {
      propagator.propagate(cells, limit, frontier);
      if (propagator.visits < nextYieldAt) continue;
      nextYieldAt = propagator.visits + CELLS_PER_SLICE;
      yield Math.min(1, 0.05 + propagator.visits / grid.size);
    }
  }
  return distances;
}

/** Holds the distances found so far, and passes them on from cell to cell with a first-in, first-out queue. */
class DistancePropagator {
  readonly distances: Float64Array;
  visits = 0;
  private readonly isQueued: Uint8Array;
  private readonly queue: Int32Array;

  constructor(
    private readonly graph: Graph,
    size: number,
  ) {
    this.distances = new Float64Array(size);
    this.isQueued = new Uint8Array(size);
    this.queue = new Int32Array(Math.min(MAX_QUEUE_LENGTH, 2 ** Math.ceil(Math.log2(size))));
  }

  addGoal(goal: Cell): void {
    this.distances[goal] = 0;
    this.isQueued[goal] = 1;
  }

  /**
   * Passes the distances of `cells` on to their neighbours, and continues from each cell that improves. A cell whose
   * distance is `limit` or more is not expanded, but is added to `deferred`.
   */
  propagate(cells: readonly Cell[], limit: number, deferred: Cell[]): void {
    const { graph, distances, isQueued, queue } = this;
    const { steps, costs } = graph;
    const mask = queue.length - 1;
    queue.set(cells);
    let head = 0;
    for (let tail = cells.length; head < tail; head++) {
      const cell = queue[head & mask];
      const distance = distances[cell];
      if (distance >= limit) {
        deferred.push(cell);
        continue;
      }
      isQueued[cell] = 0;
      for (let exits = graph.exits(cell); exits !== 0; exits &= exits - 1) {
        const move = firstMove(exits);
        const next = cell + steps[move];
        if (distance + costs[move] >= distances[next]) continue;
        distances[next] = distance + costs[move];
        if (isQueued[next] === 1) continue;
        isQueued[next] = 1;
        queue[tail++ & mask] = next;
      }
    }
    this.visits += head;
  }
}

/** Returns a shortest path that starts at a cell whose distance is 0 and ends at `cell`. */
export function traceShortestPath(graph: Graph, distances: Float64Array, cell: Cell): Int32Array {
  const path = [cell];
  for (let at = cell; distances[at] > 0; path.push(at)) {
    let exits = graph.exits(at);
    while (distances[at + graph.steps[firstMove(exits)]] + graph.costs[firstMove(exits)] !== distances[at])
      exits &= exits - 1;
    at += graph.steps[firstMove(exits)];
  }
  return Int32Array.from(path).reverse();
}
