import type { Cell, Grid } from '../world/grid.js';
import type { Region } from '../world/region.js';
import { FILL, type Fill, FLOOR_ORDER, isOverlaid } from './fills.js';
import type { MapPicture } from './map-picture.js';

/** A region cut into blocks. A block's sides, in cells, are at least 1, and need not be whole. */
export interface Blocks extends Region {
  readonly blockWidth: number;
  readonly blockHeight: number;
  /** Whether rock shows its sensed face. Where blocks are few and large, that would crowd out the rooms. */
  readonly outlined: boolean;
}

/** A map from afar: one fill for each block, row by row. */
export interface Overview {
  readonly across: number;
  readonly down: number;
  readonly fills: Uint8Array;
}

/** What the true map has in each block. */
interface Survey {
  readonly key: string;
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

/** A survey takes a pass over the region, so the last few are kept: panes that follow their agents each have one. */
const surveys = new WeakMap<Grid, Survey[]>();
const SURVEYS_KEPT = 6;

function surveyOf(grid: Grid, blocks: Blocks): Survey {
  const { left, top, width, height, blockWidth, blockHeight } = blocks;
  const key = [left, top, width, height, blockWidth, blockHeight].join();
  const kept = surveys.get(grid) ?? [];
  const known = kept.find((each) => each.key === key);
  if (known) return known;

  const [right, bottom] = [Math.min(left + width, grid.width), Math.min(top + height, grid.height)];
  const across = Math.floor((right - 1 - left) / blockWidth) + 1;
  const down = Math.floor((bottom - 1 - top) / blockHeight) + 1;
  const [columns, rows] = [new Int32Array(grid.width).fill(-1), new Int32Array(grid.height).fill(-1)];
  for (let x = left; x < right; x++) columns[x] = Math.floor((x - left) / blockWidth);
  const [walls, faces, floors] = [0, 1, 2].map(() => new Uint32Array(across * down));
  const samples = new Int32Array(across * down);
  const { walls: map, stride } = grid;
  for (let y = top; y < bottom; y++) {
    rows[y] = Math.floor((y - top) / blockHeight) * across;
    for (let x = left, cell = grid.cell(left, y), first = rows[y]; x < right; x++, cell++) {
      const block = first + columns[x];
      if (map[cell] === 1) {
        walls[block]++;
        faces[block] += 1 - (map[cell - 1] & map[cell + 1] & map[cell - stride] & map[cell + stride]);
      } else if (floors[block]++ === 0) samples[block] = cell;
    }
  }
  const survey = { key, across, down, columns, rows, walls, faces, floors, samples };
  surveys.set(grid, [survey, ...kept].slice(0, SURVEYS_KEPT));
  return survey;
}

const RANKS = Uint8Array.from({ length: 256 }, (_, fill) =>
  isOverlaid(fill) ? FLOOR_ORDER.length + fill : Math.max(0, FLOOR_ORDER.indexOf(fill)),
);

/** Its cost grows with the blocks and with the cells that the run has touched, not with the map. */
export function overviewOf(map: MapPicture, blocks: Blocks): Overview {
  const { grid, revealed } = map;
  const survey = surveyOf(grid, blocks);
  const { across, down, columns, rows, faces, floors, samples } = survey;
  const blockOf = (cell: Cell): number => {
    const row = rows[grid.y(cell)];
    const column = columns[grid.x(cell)];
    return row < 0 || column < 0 ? -1 : row + column;
  };
  const fills = new Uint8Array(across * down).fill(!map.sensed ? FILL.floor : revealed ? FILL.cave : FILL.fog);
  const offer = (block: number, fill: Fill): void => {
    if (RANKS[fill] > RANKS[fills[block]]) fills[block] = fill;
  };

  const sensedWalls = map.sensed ? new Uint32Array(fills.length) : faces;
  const sensed = map.sensed ?? [];
  for (let i = 0; i < sensed.length; i++) {
    const block = blockOf(sensed[i]);
    if (block < 0) continue;
    if (grid.isWall(sensed[i])) sensedWalls[block]++;
    else offer(block, FILL.floor);
  }
  if (map.overlaysAll) for (let i = 0; i < fills.length; i++) if (floors[i] > 0) offer(i, map.fill(samples[i]));
  for (const cells of map.touched) {
    for (let i = 0; i < cells.length; i++) {
      const block = blockOf(cells[i]);
      if (block < 0) continue;
      offer(block, map.fill(cells[i]));
      if (map.links(cells[i]) !== 0) offer(block, FILL.trodden);
    }
  }

  drawWalls(fills, survey, sensedWalls, revealed, blocks);
  return { across, down, fills };
}

function drawWalls(fills: Uint8Array, survey: Survey, sensed: Uint32Array, revealed: boolean, blocks: Blocks): void {
  /** The cells of a wall that goes right through a block. */
  const crossing = Math.floor(Math.min(blocks.blockWidth, blocks.blockHeight));
  const { across, walls, floors } = survey;
  const around = (i: number): number[] => [
    i - across,
    i + across,
    i % across > 0 ? i - 1 : -1,
    (i + 1) % across > 0 ? i + 1 : -1,
  ];
  const isClear = (i: number): boolean => floors[i] > 0 && walls[i] === 0;
  const faces: number[] = [];
  for (let i = 0; i < fills.length; i++) {
    const shown = revealed ? walls[i] : sensed[i];
    if (shown === 0) continue;
    const rock = revealed && (floors[i] > 0 || sensed[i] > 0) ? around(i).filter((next) => floors[next] === 0) : [];
    if (floors[i] > 0) {
      // A room keeps the blocks at its edge, and its wall is drawn on the rock beyond.
      if (rock.length > 0 && 2 * floors[i] >= walls[i]) {
        if (sensed[i] > 0 && blocks.outlined) faces.push(...rock);
        continue;
      }
      // Any other wall is drawn over the floor, however thin it is. But where no block nearby is clear, the corridors
      // are narrower than a block, and that would hide all of them.
      if (shown < crossing) continue;
      if (!around(i).some(isClear) && (RANKS[fills[i]] > RANKS[FILL.floor] || walls[i] <= floors[i])) continue;
    }
    fills[i] = sensed[i] > 0 && (blocks.outlined || rock.length === 0) ? FILL.wall : FILL.rock;
  }
  for (const i of faces) fills[i] = FILL.wall;
}
