import type { Point } from '../../../engine/world/grid.js';
import type { ReliefLayout } from '../../model/relief/relief-layout.js';
import type { PixelBox } from '../surface.js';

/** How far each row is shifted sideways, as a fraction of a block's width. */
const MAX_SHEAR = 0.42;
/** The largest share of the width that the shift of all the rows may take. */
const MAX_SHEAR_SHARE = 0.2;
/** The largest height of a row on the screen, as a fraction of a block's width. */
const MAX_ROW_HEIGHT = 0.7;
/** The largest share of the height that the rows may take. The rest is for h. */
const MAX_ROWS_SHARE = 0.42;
/** The largest height of the scale, as a fraction of the length of the section line. */
const MAX_STEEPNESS = 0.52;
/** The largest length of the section line, as a multiple of the height of the picture. */
const MAX_ASPECT = 2;
/** A shorter section line is sized as if it had this many blocks. */
const MIN_LENGTH = 6;

/**
 * An oblique projection that fits a relief in a box. The cut face is drawn undistorted, so heights can be read from it,
 * and the rows behind it recede upwards and to one side.
 */
export class BlockProjection {
  /** These are in pixels. `shear` is negative if the rows recede to the left. */
  readonly blockWidth: number;
  readonly rowHeight: number;
  readonly shear: number;
  readonly scaleHeight: number;
  /** The bottom left corner of the cut face. */
  private readonly origin: Point;

  /** `side` is -1 for rows that recede to the left, and 1 for the right. */
  constructor(box: PixelBox, { length, nearest, furthest }: ReliefLayout, side: 1 | -1) {
    const rowCount = furthest + 1 - nearest;
    const shear = Math.min(MAX_SHEAR, (MAX_SHEAR_SHARE * length) / rowCount);
    this.blockWidth = Math.max(
      1e-3,
      Math.min(box.width / (length + shear * rowCount), (MAX_ASPECT * box.height) / Math.max(MIN_LENGTH, length)),
    );
    this.shear = side * shear * this.blockWidth;
    this.rowHeight = Math.min(MAX_ROW_HEIGHT * this.blockWidth, (MAX_ROWS_SHARE * box.height) / rowCount);
    const rowsHeight = this.rowHeight * rowCount;
    this.scaleHeight = Math.min(
      box.height - rowsHeight,
      MAX_STEEPNESS * Math.max(MIN_LENGTH, length) * this.blockWidth,
    );
    this.origin = [
      box.x + (box.width - length * this.blockWidth - (furthest + 1 + nearest) * this.shear) / 2,
      box.y + (box.height + rowsHeight + this.scaleHeight) / 2 + nearest * this.rowHeight,
    ];
  }

  /** Returns the pixel for a position, at a `level` from 0 at the bottom of the scale to 1 at its top. */
  project(along: number, depth: number, level: number): Point {
    const [x, y] = this.origin;
    return [x + along * this.blockWidth + depth * this.shear, y - depth * this.rowHeight - level * this.scaleHeight];
  }
}
