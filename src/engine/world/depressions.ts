import { Heap } from 'heap-js';
import { firstMove } from './graph.js';
import type { Cell } from './grid.js';
import { CELLS_PER_SLICE, type IncrementalTask } from './incremental-task.js';
import type { Terrain } from './terrain.js';

type HeuristicLookup = (cell: Cell) => number;

/** Adding a cell to a depression is much slower than scanning one, so these slices are smaller than usual. */
const FILLED_CELLS_PER_SLICE = CELLS_PER_SLICE >> 4;

/**
 * Tests a cell against the paper's Definition 1: the largest cost-sensitive depressions are the connected groups of
 * cells with h < h*.
 */
export function isInCostSensitiveDepression(h: number, trueDistance: number): boolean {
  return h < trueDistance;
}

/** Whether no neighbour of a floor cell has a lower h. */
export function isLocalMinimum(terrain: Terrain, h: HeuristicLookup, cell: Cell): boolean {
  const { graph } = terrain;
  const height = h(cell);
  for (let exits = graph.exits(cell); exits !== 0; exits &= exits - 1) {
    if (h(cell + graph.steps[firstMove(exits)]) < height) return false;
  }
  return true;
}

/**
 * Finds Ishida depressions (Section 4 of the paper), by growing one from each candidate that is a local minimum of h
 * and is not a goal. Returns an array, indexed by cell, that holds 1 for each cell in a depression.
 */
export function* findIshidaDepressions(
  terrain: Terrain,
  h: HeuristicLookup,
  candidates: ArrayLike<Cell>,
  goals: readonly Cell[],
): IncrementalTask<Uint8Array> {
  const inside = new Uint8Array(terrain.grid.size);
  for (const goal of goals) inside[goal] = 1;
  let cellsProcessed = 0;
  for (let i = 0; i < candidates.length; i++) {
    if (++cellsProcessed % FILLED_CELLS_PER_SLICE === 0) yield i / candidates.length;
    const minimum = candidates[i];
    // A minimum inside a known depression can be skipped, because growing it would add no new cell.
    if (inside[minimum] === 1 || !isLocalMinimum(terrain, h, minimum)) continue;
    for (const cell of growDepression(terrain, h, minimum)) {
      inside[cell] = 1;
      if (++cellsProcessed % FILLED_CELLS_PER_SLICE === 0) yield i / candidates.length;
    }
  }
  for (const goal of goals) inside[goal] = 0;
  return inside;
}

/**
 * Yields the cells of the depression around a local minimum, lowest h first. Like water filling a hollow, it stops
 * rising at the height of the first border cell that has a lower neighbour outside.
 */
function* growDepression({ graph }: Terrain, h: HeuristicLookup, minimum: Cell): Generator<Cell> {
  const seen = new Set([minimum]);
  const border = new Heap<[height: number, cell: Cell]>((a, b) => a[0] - b[0]);
  let spillHeight = Infinity;
  for (
    let lowest: [number, Cell] | undefined = [h(minimum), minimum];
    lowest && lowest[0] <= spillHeight;
    lowest = border.pop()
  ) {
    const [height, cell] = lowest;
    const neighbours: [number, Cell][] = [];
    for (let exits = graph.exits(cell); exits !== 0; exits &= exits - 1) {
      const next = cell + graph.steps[firstMove(exits)];
      if (!seen.has(next)) neighbours.push([h(next), next]);
    }
    if (neighbours.some(([other]) => other < height)) {
      spillHeight = height;
      continue;
    }
    yield cell;
    for (const entry of neighbours) {
      seen.add(entry[1]);
      border.add(entry);
    }
  }
}
