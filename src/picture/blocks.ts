import type { Chore, Patience } from '../playback/patience.js';
import type { Grid } from '../world/grid.js';
import { type Labour, STINT } from '../world/labour.js';
import type { Region } from '../world/region.js';

/** A region cut into blocks. A block's sides, in cells, are at least 1, and need not be whole. */
export interface Blocks extends Region {
  readonly blockWidth: number;
  readonly blockHeight: number;
  /** Whether rock shows its sensed face. Where blocks are few and large, that would crowd out the rooms. */
  readonly outlined: boolean;
}

/** What the true map has in each block. */
export interface Census {
  readonly across: number;
  readonly down: number;
  /** The block of each column and row of the grid, or -1. A row's is the index of its first block. */
  readonly columns: Int32Array;
  readonly rows: Int32Array;
  readonly walls: Uint32Array;
  /** The walls with floor beside them: all that can be sensed. */
  readonly faces: Uint32Array;
  readonly floors: Uint32Array;
  /** One floor cell, to stand for the block. */
  readonly samples: Int32Array;
}

/** A census takes a pass over the region, so the last few are kept: panes that follow their agents each have one. */
const censuses = new WeakMap<Grid, { key: string; census: Census; chore: Chore<true> }[]>();
const CENSUSES_KEPT = 6;

/** Where patience runs out, the lower rows are still blank. A grid that gains walls has a new `edition` each time. */
export function censusOf(grid: Grid, blocks: Blocks, patience: Patience, edition = 0): Census {
  const { left, top, width, height, blockWidth, blockHeight } = blocks;
  const key = [left, top, width, height, blockWidth, blockHeight, edition].join();
  const kept = censuses.get(grid) ?? [];
  let known = kept.find((each) => each.key === key);
  if (!known) {
    const region = {
      left,
      top,
      width: Math.min(width, grid.width - left),
      height: Math.min(height, grid.height - top),
    };
    const census = blankCensus(grid, { ...blocks, ...region });
    known = { key, census, chore: { name: 'Drawing the map', labour: countRows(grid, region, census) } };
    censuses.set(grid, [known, ...kept].slice(0, CENSUSES_KEPT));
  }
  patience.wait(known.chore);
  return known.census;
}

function blankCensus(grid: Grid, { left, top, width, height, blockWidth, blockHeight }: Blocks): Census {
  const across = Math.floor((width - 1) / blockWidth) + 1;
  const down = Math.floor((height - 1) / blockHeight) + 1;
  const [columns, rows] = [new Int32Array(grid.width).fill(-1), new Int32Array(grid.height).fill(-1)];
  for (let x = 0; x < width; x++) columns[left + x] = Math.floor(x / blockWidth);
  for (let y = 0; y < height; y++) rows[top + y] = Math.floor(y / blockHeight) * across;
  const [walls, faces, floors] = [0, 1, 2].map(() => new Uint32Array(across * down));
  return { across, down, columns, rows, walls, faces, floors, samples: new Int32Array(across * down) };
}

function* countRows(grid: Grid, region: Region, census: Census): Labour<true> {
  for (let row = 0; row < region.height; row++) {
    countRow(grid, region, region.top + row, census);
    if ((row + 1) % Math.ceil((8 * STINT) / region.width) === 0) yield row / region.height;
  }
  return true;
}

function countRow(grid: Grid, { left, width }: Region, y: number, census: Census): void {
  const { columns, rows, walls, faces, floors, samples } = census;
  const { walls: map, stride } = grid;
  for (let x = left, cell = grid.cell(left, y), first = rows[y]; x < left + width; x++, cell++) {
    const block = first + columns[x];
    if (map[cell] === 1) {
      walls[block]++;
      faces[block] += 1 - (map[cell - 1] & map[cell + 1] & map[cell - stride] & map[cell + stride]);
    } else if (floors[block]++ === 0) samples[block] = cell;
  }
}
