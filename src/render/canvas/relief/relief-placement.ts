import type { Cell, Point } from '../../../engine/world/grid.js';
import type { ReliefPosition } from '../../model/relief/relief-layout.js';
import type { ReliefBlock, ReliefView } from '../../model/relief/relief-model.js';
import { MapPlacement } from '../map/map-placement.js';
import type { PixelBox } from '../surface.js';
import type { BlockProjection } from './block-projection.js';

/** How far a wall rises above the ground beside it, as a fraction of the height scale. */
const WALL_RISE = 0.06;

/** Says where each block of a relief is on a canvas. Like a map's placement, it converts between cells and pixels. */
export class ReliefPlacement extends MapPlacement {
  private readonly levels: ReadonlyMap<number, readonly number[]>;

  constructor(
    readonly view: ReliefView,
    readonly projection: BlockProjection,
    override readonly box: PixelBox,
    unit: number,
  ) {
    super(view.map.grid, view.layout.region, projection.blockWidth / view.layout.blockSize, [box.x, box.y], unit);
    this.levels = new Map(
      [...view.rows].map(([depth, blocks]) => [depth, blocks.map((_, along) => findLevel(view, along, depth))]),
    );
  }

  /** Returns the level of a block's top, from 0 at the bottom of the scale. It is 0 outside the relief. */
  levelAt(along: number, depth: number): number {
    return this.levels.get(depth)?.[along] ?? 0;
  }

  /** Returns the pixel in the middle of a block's top. */
  topCentre([along, depth]: ReliefPosition): Point {
    return this.projection.project(along + 0.5, depth + 0.5, this.levelAt(along, depth));
  }

  /** Returns the highest y that the blocks in front of a position reach, directly above its middle. */
  skylineBefore(position: ReliefPosition): number {
    const { projection } = this;
    const [x] = this.topCentre(position);
    let skyline = Infinity;
    for (let depth = 0; depth < position[1]; depth++) {
      const along = this.alongAt(x, depth);
      skyline = Math.min(skyline, projection.project(along, depth + 1, this.levelAt(along, depth))[1]);
    }
    return skyline;
  }

  override cellBox(cell: Cell): PixelBox {
    const [x, y] = this.topCentre(this.view.layout.positionOf(this.grid.point(cell)));
    return { x: x - this.cellSize / 2, y: y - this.cellSize / 2, width: this.cellSize, height: this.cellSize };
  }

  /** Returns the cell of the nearest block that covers a pixel. */
  override cellAt(x: number, y: number): Cell | undefined {
    const { projection } = this;
    for (const [depth, blocks] of this.view.rows) {
      const along = this.alongAt(x, depth);
      const [, top] = projection.project(along, depth + 1, this.levelAt(along, depth));
      if (blocks[along] && y >= top && y <= projection.project(along, depth, 0)[1]) return blocks[along].cell;
    }
    return undefined;
  }

  /** Returns the block of a row that lies at a pixel's x. */
  private alongAt(x: number, depth: number): number {
    return Math.floor((x - this.projection.project(0, depth + 0.5, 0)[0]) / this.projection.blockWidth);
  }
}

/**
 * The blocks in front of the section line are cut down to a flat plan. A wall has no h, so it is drawn a little higher
 * than the floor beside it. A wall across the line is as high as the pile that it will hold back.
 */
function findLevel({ rows, scale }: ReliefView, along: number, depth: number): number {
  const block = rows.get(depth)?.[along];
  if (!block || depth < 0) return 0;
  if (!block.isWall) return scale.position(block.height);
  const heightOf = (neighbour: ReliefBlock | undefined, key: 'height' | 'expectedHeight'): number =>
    neighbour && !neighbour.isWall && neighbour[key] < Infinity ? neighbour[key] : 0;
  const beside = [along - 1, along + 1].map((each) => rows.get(depth)?.[each]);
  const inFront = depth > 0 ? rows.get(depth - 1)?.[along] : undefined;
  const height = Math.max(
    block.ground,
    heightOf(inFront, 'height'),
    ...beside.flatMap((each) => [heightOf(each, 'height'), heightOf(each, 'expectedHeight')]),
  );
  return scale.position(height) + WALL_RISE;
}
