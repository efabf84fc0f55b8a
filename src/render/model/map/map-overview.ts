import type { Cell } from '../../../engine/world/grid.js';
import { UNLIMITED_BUDGET } from '../../../playback/frame-budget.js';
import { FILL, type Fill, floorFillPriority } from '../fills.js';
import { type BlockCounts, type BlockGrid, countBlocks } from './block-counts.js';
import type { CellSequence, MapModel } from './map-model.js';

/** A zoomed-out map: one fill for each block of cells, row by row. */
export interface MapOverview {
  readonly across: number;
  readonly down: number;
  readonly fills: Uint8Array;
}

/** On a live screen, longer lists of sensed or touched cells are sampled down to about this many. */
const MAX_SAMPLED_CELLS = 150_000;

const FILL_PRIORITIES = Uint8Array.from({ length: 256 }, (_, fill) => floorFillPriority(fill));

/**
 * Reduces a map to one fill per block. Once the block counts are cached, the time taken depends on the number of blocks
 * and of cells that the run has touched, not on the size of the map.
 */
export function buildMapOverview(map: MapModel, blocks: BlockGrid, budget = UNLIMITED_BUDGET): MapOverview {
  const { grid, revealed } = map;
  const counts = countBlocks(grid, blocks, budget, map.revision);
  const { across, down, columns, rows, exposedWalls, floors, sampleCells } = counts;
  const blockOf = (cell: Cell): number => {
    const row = rows[grid.y(cell)];
    const column = columns[grid.x(cell)];
    return row < 0 || column < 0 ? -1 : row + column;
  };
  const fills = new Uint8Array(across * down).fill(!map.sensed ? FILL.floor : revealed ? FILL.unsensedFloor : FILL.fog);
  const raiseFill = (block: number, fill: Fill): void => {
    if (FILL_PRIORITIES[fill] > FILL_PRIORITIES[fills[block]]) fills[block] = fill;
  };

  // Sampling is safe only when a block has many cells, so the size of a block limits the step.
  const maxStep = budget.isLimited ? Math.max(1, (blocks.blockWidth * blocks.blockHeight) >> 3) : 1;
  const stepFor = ({ length }: CellSequence): number => Math.min(maxStep, 1 + Math.floor(length / MAX_SAMPLED_CELLS));
  const sensedWalls = map.sensed ? new Uint32Array(fills.length) : exposedWalls;
  const sensed = map.sensed ?? [];
  for (let i = 0, step = stepFor(sensed); i < sensed.length; i += step) {
    const block = blockOf(sensed[i]);
    if (block < 0) continue;
    if (grid.isWall(sensed[i])) sensedWalls[block] += step;
    else raiseFill(block, FILL.floor);
  }
  if (map.overlayCoversMap)
    for (let i = 0; i < fills.length; i++) if (floors[i] > 0) raiseFill(i, map.fill(sampleCells[i]));
  for (const cells of map.touched) {
    for (let i = 0, step = stepFor(cells); i < cells.length; i += step) {
      const block = blockOf(cells[i]);
      if (block < 0) continue;
      raiseFill(block, map.fill(cells[i]));
      if (map.links(cells[i]) !== 0) raiseFill(block, FILL.visited);
    }
  }

  addWalls(fills, counts, sensedWalls, revealed, blocks);
  return { across, down, fills };
}

function addWalls(
  fills: Uint8Array,
  counts: BlockCounts,
  sensed: Uint32Array,
  revealed: boolean,
  blocks: BlockGrid,
): void {
  /** The number of cells in a wall that crosses a whole block. */
  const crossingLength = Math.floor(Math.min(blocks.blockWidth, blocks.blockHeight));
  const { across, walls, floors } = counts;
  const neighbours = (i: number): number[] => [
    i - across,
    i + across,
    i % across > 0 ? i - 1 : -1,
    (i + 1) % across > 0 ? i + 1 : -1,
  ];
  const hasNoWalls = (i: number): boolean => floors[i] > 0 && walls[i] === 0;
  const outline: number[] = [];
  for (let i = 0; i < fills.length; i++) {
    const visibleWalls = revealed ? walls[i] : sensed[i];
    if (visibleWalls === 0) continue;
    const solidNeighbours =
      revealed && (floors[i] > 0 || sensed[i] > 0) ? neighbours(i).filter((next) => floors[next] === 0) : [];
    if (floors[i] > 0) {
      // A block at the edge of a room stays floor, and the room's wall is drawn on the solid blocks next to it.
      if (solidNeighbours.length > 0 && 2 * floors[i] >= walls[i]) {
        if (sensed[i] > 0 && blocks.outlined) outline.push(...solidNeighbours);
        continue;
      }
      // Any other wall that crosses a block replaces its floor, however thin the wall is. The exception is when every
      // neighbouring block has walls too: the corridors are then narrower than a block, and that rule would hide them
      // all.
      if (visibleWalls < crossingLength) continue;
      if (
        !neighbours(i).some(hasNoWalls) &&
        (FILL_PRIORITIES[fills[i]] > FILL_PRIORITIES[FILL.floor] || walls[i] <= floors[i])
      )
        continue;
    }
    fills[i] = sensed[i] > 0 && (blocks.outlined || solidNeighbours.length === 0) ? FILL.wall : FILL.solidWall;
  }
  for (const i of outline) fills[i] = FILL.wall;
}
