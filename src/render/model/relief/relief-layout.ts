import type { Point } from '../../../engine/world/grid.js';
import type { Region } from '../../../engine/world/region.js';
import type { SectionLine } from './section-line.js';

/**
 * A place in a relief. `along` counts blocks from the left along the section line. `depth` counts them from the line:
 * it is positive behind the line, and negative in front.
 */
export type ReliefPosition = readonly [along: number, depth: number];

/**
 * Divides a region of the map into square blocks of cells, as seen by someone who faces the section line. A row is seen
 * from the south, and a column from the west.
 */
export class ReliefLayout {
  /** The number of blocks along the line, and the depths of the nearest and the furthest blocks. */
  readonly length: number;
  readonly nearest: number;
  readonly furthest: number;
  /** The row or column of blocks that holds the line. */
  private readonly lineBlock: number;

  constructor(
    readonly region: Region,
    readonly line: SectionLine,
    readonly blockSize: number,
  ) {
    const [across, down] = [region.width, region.height].map((cells) => Math.ceil(cells / blockSize));
    const isRow = line.axis === 'row';
    this.lineBlock = Math.floor((line.index - (isRow ? region.top : region.left)) / blockSize);
    this.length = isRow ? across : down;
    this.furthest = isRow ? this.lineBlock : across - 1 - this.lineBlock;
    this.nearest = this.furthest + 1 - (isRow ? down : across);
  }

  /** Returns the position of the block that holds a cell. It may be outside the region. */
  positionOf([x, y]: Point): ReliefPosition {
    const { region, blockSize, lineBlock } = this;
    const [column, row] = [Math.floor((x - region.left) / blockSize), Math.floor((y - region.top) / blockSize)];
    return this.line.axis === 'row' ? [column, lineBlock - row] : [row, column - lineBlock];
  }

  contains([along, depth]: ReliefPosition): boolean {
    return along >= 0 && along < this.length && depth >= this.nearest && depth <= this.furthest;
  }

  /** Returns the cells of a block. */
  cellsAt([along, depth]: ReliefPosition): Region {
    const { region, blockSize, lineBlock } = this;
    const [column, row] = this.line.axis === 'row' ? [along, lineBlock - depth] : [lineBlock + depth, along];
    const [x, y] = [column * blockSize, row * blockSize];
    const [width, height] = [Math.min(blockSize, region.width - x), Math.min(blockSize, region.height - y)];
    return { left: region.left + x, top: region.top + y, width, height };
  }
}
