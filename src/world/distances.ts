import { firstMove, type Graph } from './graph.js';
import type { Cell } from './grid.js';
import { asPart, inStints, type Labour, STINT } from './labour.js';
import { STRAIGHT } from './moves.js';
import type { Terrain } from './terrain.js';

// Dijkstra's algorithm visits a thin ring that is spread all over a large map, and so mostly waits for memory. This
// takes a wide band of distances at a time, and of that one tile at a time. About one cell in twelve is then visited twice.
const BAND = 16 * STRAIGHT;
const TILE_BITS = 8;
/** More than the cells of a tile and of a band around it. A power of two. */
const MOST_QUEUED = 1 << 17;

/** h*: the exact cost from each cell to the nearest goal on the true map; infinite where there is no way. */
export function* trueDistances({ grid, graph }: Terrain, goals: readonly Cell[]): Labour<Float64Array> {
  const flood = new Flood(graph, grid.size);
  const { distances } = flood;
  yield* asPart(
    inStints(grid.size, (from, to) => distances.fill(Infinity, from, to)),
    0,
    0.05,
  );
  let front = [...new Set(goals)];
  for (const goal of front) flood.enter(goal);
  for (let limit = BAND, due = STINT; front.length > 0; limit += BAND) {
    const tiles = new Map<number, Cell[]>();
    for (const cell of front) {
      const tile = ((grid.y(cell) >> TILE_BITS) << 16) | (grid.x(cell) >> TILE_BITS);
      const cells = tiles.get(tile);
      if (cells) cells.push(cell);
      else tiles.set(tile, [cell]);
    }
    front = [];
    for (const cells of tiles.values()) {
      flood.spread(cells, limit, front);
      if (flood.visits < due) continue;
      due = flood.visits + STINT;
      yield Math.min(1, 0.05 + flood.visits / grid.size);
    }
  }
  return distances;
}

class Flood {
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
    this.queue = new Int32Array(Math.min(MOST_QUEUED, 2 ** Math.ceil(Math.log2(size))));
  }

  enter(goal: Cell): void {
    this.distances[goal] = 0;
    this.isQueued[goal] = 1;
  }

  /** Passes on the distances of these cells, and of all that they improve. Those at the limit are left in `beyond`. */
  spread(cells: readonly Cell[], limit: number, beyond: Cell[]): void {
    const { graph, distances, isQueued, queue } = this;
    const { steps, costs } = graph;
    const mask = queue.length - 1;
    queue.set(cells);
    let head = 0;
    for (let tail = cells.length; head < tail; head++) {
      const cell = queue[head & mask];
      const distance = distances[cell];
      if (distance >= limit) {
        beyond.push(cell);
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

/** A shortest path to `cell` from where these distances are measured. */
export function pathTo(graph: Graph, distances: Float64Array, cell: Cell): Int32Array {
  const path = [cell];
  for (let at = cell; distances[at] > 0; path.push(at)) {
    let exits = graph.exits(at);
    while (distances[at + graph.steps[firstMove(exits)]] + graph.costs[firstMove(exits)] !== distances[at])
      exits &= exits - 1;
    at += graph.steps[firstMove(exits)];
  }
  return Int32Array.from(path).reverse();
}
