import type { Grid } from '../../../engine/world/grid.js';
import { CELLS_PER_SLICE, type IncrementalTask } from '../../../engine/world/incremental-task.js';
import type { Region } from '../../../engine/world/region.js';
import type { CachedTask, FrameBudget } from '../../../playback/frame-budget.js';

/**
 * A region of the map divided into blocks of cells, for zoomed-out views. A block's width and height are in cells. They
 * are at least 1 and may be fractional.
 */
export interface BlockGrid extends Region {
  readonly blockWidth: number;
  readonly blockHeight: number;
  /**
   * Whether the sensed edge of a solid area of wall is drawn as an outline. When blocks are few and large, outlines
   * would hide the rooms.
   */
  readonly outlined: boolean;
}

/** The numbers of wall and floor cells in each block of a map. */
export interface BlockCounts {
  readonly across: number;
  readonly down: number;
  /**
   * `columns[x] + rows[y]` is the index of the block that holds a cell. An entry is -1 if its column or row is outside
   * the region.
   */
  readonly columns: Int32Array;
  readonly rows: Int32Array;
  readonly walls: Uint32Array;
  /** The number of walls next to a floor cell. These are the only walls that an agent can sense. */
  readonly exposedWalls: Uint32Array;
  readonly floors: Uint32Array;
  /** One floor cell from each block, used to represent the whole block. */
  readonly sampleCells: Int32Array;
}

/**
 * Counting takes a pass over the region, so recent results are cached. Several are kept, because panes that follow
 * different agents show different regions.
 */
const cache = new WeakMap<Grid, { key: string; counts: BlockCounts; task: CachedTask<true> }[]>();
const CACHE_SIZE = 6;

/**
 * Counts the walls and floor cells in each block. If the frame budget runs out, the lower rows are still zero, and a
 * later call continues the work. For a grid that gains walls, pass a new `revision` after each change.
 */
export function countBlocks(grid: Grid, blocks: BlockGrid, budget: FrameBudget, revision = 0): BlockCounts {
  const { left, top, width, height, blockWidth, blockHeight } = blocks;
  const key = [left, top, width, height, blockWidth, blockHeight, revision].join();
  const entries = cache.get(grid) ?? [];
  let cached = entries.find((each) => each.key === key);
  if (!cached) {
    const region = {
      left,
      top,
      width: Math.min(width, grid.width - left),
      height: Math.min(height, grid.height - top),
    };
    const counts = createEmptyCounts(grid, { ...blocks, ...region });
    cached = { key, counts, task: { name: 'Drawing the map', steps: countRows(grid, region, counts) } };
    cache.set(grid, [cached, ...entries].slice(0, CACHE_SIZE));
  }
  budget.run(cached.task);
  return cached.counts;
}

function createEmptyCounts(grid: Grid, { left, top, width, height, blockWidth, blockHeight }: BlockGrid): BlockCounts {
  const across = Math.floor((width - 1) / blockWidth) + 1;
  const down = Math.floor((height - 1) / blockHeight) + 1;
  const [columns, rows] = [new Int32Array(grid.width).fill(-1), new Int32Array(grid.height).fill(-1)];
  for (let x = 0; x < width; x++) columns[left + x] = Math.floor(x / blockWidth);
  for (let y = 0; y < height; y++) rows[top + y] = Math.floor(y / blockHeight) * across;
  const [walls, exposedWalls, floors] = [0, 1, 2].map(() => new Uint32Array(across * down));
  return { across, down, columns, rows, walls, exposedWalls, floors, sampleCells: new Int32Array(across * down) };
}

function* countRows(grid: Grid, region: Region, counts: BlockCounts): IncrementalTask<true> {
  for (let row = 0; row < region.height; row++) {
    countRow(grid, region, region.top + row, counts);
    if ((row + 1) % Math.ceil((8 * CELLS_PER_SLICE) / region.width) === 0) yield row / region.height;
  }
  return true;
}

function countRow(grid: Grid, { left, width }: Region, y: number, counts: BlockCounts): void {
  const { columns, rows, walls, exposedWalls, floors, sampleCells } = counts;
  const { walls: gridWalls, stride } = grid;
  for (let x = left, cell = grid.cell(left, y), first = rows[y]; x < left + width; x++, cell++) {
    const block = first + columns[x];
    if (gridWalls[cell] === 1) {
      walls[block]++;
      exposedWalls[block] +=
        1 - (gridWalls[cell - 1] & gridWalls[cell + 1] & gridWalls[cell - stride] & gridWalls[cell + stride]);
    } else if (floors[block]++ === 0) sampleCells[block] = cell;
  }
}
