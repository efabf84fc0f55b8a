import { ENDLESS } from '../playback/patience.js';
import type { Cell } from '../world/grid.js';
import { type Blocks, type Census, censusOf } from './blocks.js';
import { FILL, type Fill, floorRank } from './fills.js';
import type { Cells, MapPicture } from './map-picture.js';

/** A map from afar: one fill for each block, row by row. */
export interface Overview {
  readonly across: number;
  readonly down: number;
  readonly fills: Uint8Array;
}

/** For a screen, at most this many of the cells that a run has touched are looked at. */
const MOST_LOOKED_AT = 150_000;

const RANKS = Uint8Array.from({ length: 256 }, (_, fill) => floorRank(fill));

/** Its cost grows with the blocks and with the cells that the run has touched, not with the map. */
export function overviewOf(map: MapPicture, blocks: Blocks, patience = ENDLESS): Overview {
  const { grid, revealed } = map;
  const census = censusOf(grid, blocks, patience, map.edition);
  const { across, down, columns, rows, faces, floors, samples } = census;
  const blockOf = (cell: Cell): number => {
    const row = rows[grid.y(cell)];
    const column = columns[grid.x(cell)];
    return row < 0 || column < 0 ? -1 : row + column;
  };
  const fills = new Uint8Array(across * down).fill(!map.sensed ? FILL.floor : revealed ? FILL.cave : FILL.fog);
  const offer = (block: number, fill: Fill): void => {
    if (RANKS[fill] > RANKS[fills[block]]) fills[block] = fill;
  };

  // Some cells of each block can stand for all, but only where a block has many.
  const mostStep = patience.isLimited ? Math.max(1, (blocks.blockWidth * blocks.blockHeight) >> 3) : 1;
  const stepFor = ({ length }: Cells): number => Math.min(mostStep, 1 + Math.floor(length / MOST_LOOKED_AT));
  const sensedWalls = map.sensed ? new Uint32Array(fills.length) : faces;
  const sensed = map.sensed ?? [];
  for (let i = 0, step = stepFor(sensed); i < sensed.length; i += step) {
    const block = blockOf(sensed[i]);
    if (block < 0) continue;
    if (grid.isWall(sensed[i])) sensedWalls[block] += step;
    else offer(block, FILL.floor);
  }
  if (map.overlaysAll) for (let i = 0; i < fills.length; i++) if (floors[i] > 0) offer(i, map.fill(samples[i]));
  for (const cells of map.touched) {
    for (let i = 0, step = stepFor(cells); i < cells.length; i += step) {
      const block = blockOf(cells[i]);
      if (block < 0) continue;
      offer(block, map.fill(cells[i]));
      if (map.links(cells[i]) !== 0) offer(block, FILL.trodden);
    }
  }

  addWalls(fills, census, sensedWalls, revealed, blocks);
  return { across, down, fills };
}

function addWalls(fills: Uint8Array, census: Census, sensed: Uint32Array, revealed: boolean, blocks: Blocks): void {
  /** The cells of a wall that goes right through a block. */
  const crossing = Math.floor(Math.min(blocks.blockWidth, blocks.blockHeight));
  const { across, walls, floors } = census;
  const around = (i: number): number[] => [
    i - across,
    i + across,
    i % across > 0 ? i - 1 : -1,
    (i + 1) % across > 0 ? i + 1 : -1,
  ];
  const isClear = (i: number): boolean => floors[i] > 0 && walls[i] === 0;
  const outline: number[] = [];
  for (let i = 0; i < fills.length; i++) {
    const shown = revealed ? walls[i] : sensed[i];
    if (shown === 0) continue;
    const rock = revealed && (floors[i] > 0 || sensed[i] > 0) ? around(i).filter((next) => floors[next] === 0) : [];
    if (floors[i] > 0) {
      // A room keeps the blocks at its edge, and its wall is drawn on the rock beyond.
      if (rock.length > 0 && 2 * floors[i] >= walls[i]) {
        if (sensed[i] > 0 && blocks.outlined) outline.push(...rock);
        continue;
      }
      // Any other wall is drawn over the floor, however thin it is. But where no block nearby is clear, the corridors
      // are narrower than a block, and that would hide all of them.
      if (shown < crossing) continue;
      if (!around(i).some(isClear) && (RANKS[fills[i]] > RANKS[FILL.floor] || walls[i] <= floors[i])) continue;
    }
    fills[i] = sensed[i] > 0 && (blocks.outlined || rock.length === 0) ? FILL.wall : FILL.rock;
  }
  for (const i of outline) fills[i] = FILL.wall;
}
