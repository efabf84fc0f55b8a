import { Heap } from 'heap-js';
import { firstMove } from './graph.js';
import type { Cell } from './grid.js';
import { type Labour, STINT } from './labour.js';
import type { Terrain } from './terrain.js';

type Heights = (cell: Cell) => number;

/** Filling a cell takes far longer than passing over one. */
const CELLS_IN_STINT = STINT >> 4;

/** Definition 1: the largest cost-sensitive depressions are the connected groups of the cells with h < h*. */
export function inCostSensitiveDepression(h: number, trueDistance: number): boolean {
  return h < trueDistance;
}

/** Whether a floor cell is a local minimum of h. */
export function isPit(terrain: Terrain, h: Heights, cell: Cell): boolean {
  const { graph } = terrain;
  const height = h(cell);
  for (let exits = graph.exits(cell); exits !== 0; exits &= exits - 1) {
    if (h(cell + graph.steps[firstMove(exits)]) < height) return false;
  }
  return true;
}

/**
 * Section 4: the Ishida depressions that grow from those of `candidates` that are pits and no goals. Each of their
 * cells has a 1.
 */
export function* ishidaDepressions(
  terrain: Terrain,
  h: Heights,
  candidates: ArrayLike<Cell>,
  goals: readonly Cell[],
): Labour<Uint8Array> {
  const inside = new Uint8Array(terrain.grid.size);
  for (const goal of goals) inside[goal] = 1;
  let work = 0;
  for (let i = 0; i < candidates.length; i++) {
    if (++work % CELLS_IN_STINT === 0) yield i / candidates.length;
    const pit = candidates[i];
    // A pit inside a depression grows into no more than that depression.
    if (inside[pit] === 1 || !isPit(terrain, h, pit)) continue;
    for (const cell of grow(terrain, h, pit)) {
      inside[cell] = 1;
      if (++work % CELLS_IN_STINT === 0) yield i / candidates.length;
    }
  }
  for (const goal of goals) inside[goal] = 0;
  return inside;
}

/** Fills a pit as water would, lowest cell first, up to the height at which it would spill. */
function* grow({ graph }: Terrain, h: Heights, pit: Cell): Generator<Cell> {
  const met = new Set([pit]);
  const border = new Heap<[height: number, cell: Cell]>((a, b) => a[0] - b[0]);
  let brim = Infinity;
  for (let lowest: [number, Cell] | undefined = [h(pit), pit]; lowest && lowest[0] <= brim; lowest = border.pop()) {
    const [height, cell] = lowest;
    const beyond: [number, Cell][] = [];
    for (let exits = graph.exits(cell); exits !== 0; exits &= exits - 1) {
      const next = cell + graph.steps[firstMove(exits)];
      if (!met.has(next)) beyond.push([h(next), next]);
    }
    if (beyond.some(([other]) => other < height)) {
      brim = height;
      continue;
    }
    yield cell;
    for (const entry of beyond) {
      met.add(entry[1]);
      border.add(entry);
    }
  }
}
