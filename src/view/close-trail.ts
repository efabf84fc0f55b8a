import type { Shown } from '../picture/legend.js';
import type { Line, MapPicture } from '../picture/map-picture.js';
import type { Stroke } from '../picture/palette.js';
import { LINKS } from '../playback/trail.js';
import type { Point } from '../world/grid.js';
import { contains, type Frame } from './frame.js';
import { ARM_PLACES, armsOf, DOUBLE_LINES, LINES } from './glyphs.js';
import type { Style } from './style.js';
import type { Theme } from './theme.js';
import { characterOf, middleOf, type Viewport } from './viewport.js';

/** From these zooms on, the glyphs that draw boxes are too thin for their cells, and a stroke is made of blocks. */
const BLOCK_ZOOMS: Readonly<Record<Stroke, number>> = { route: 2, recent: 2, walked: 4, optimal: Infinity };
/** From this one on, the route is two blocks wide. */
const THICK_ZOOM = 4;
const BLOCKS = '▀▄█';
const SLANTS = '╱╲╳';

/** Draws where the agent has been over the cells of a viewport whose zoom is above 0. */
export function drawCloseTrail(frame: Frame, viewport: Viewport, map: MapPicture, theme: Theme, shown: Shown): void {
  const { grid } = map;
  const pen = new TrailPen(frame, viewport, theme, shown);
  const { left, top, columns, rows } = viewport;
  for (let y = Math.max(0, top - 1); y < Math.min(grid.height, top + rows + 1); y++) {
    for (let x = Math.max(0, left - 1); x < Math.min(grid.width, left + columns + 1); x++) {
      const links = map.links(grid.cell(x, y));
      if (links === 0 || map.isWorn(grid.cell(x, y))) continue;
      for (const [i, [dx, dy]] of LINKS.entries()) {
        // Each link is drawn from its upper or left end.
        const isMine = (links >> i) & 1 && (dy > 0 || (dy === 0 && dx > 0));
        if (isMine && !map.isWorn(grid.cell(x + dx, y + dy))) pen.move([x, y], dx, dy, 'walked');
      }
    }
  }
  for (const line of map.lines) pen.line(map, line);
}

class TrailPen {
  /** A double line with one arm looks like one with two, so their arms are counted apart from the frame. */
  private readonly doubles = new Map<number, number>();

  constructor(
    private readonly frame: Frame,
    private readonly viewport: Viewport,
    private readonly theme: Theme,
    private readonly shown: Shown,
  ) {}

  line({ grid }: MapPicture, { stroke, cells }: Line): void {
    const { left, top, columns, rows } = this.viewport;
    let slants = false;
    for (let i = 1; i < cells.length && !slants; i++) slants = grid.isDiagonal(cells[i - 1], cells[i]);
    // A line may have millions of cells, and their numbers alone rule out the rows that are not in view.
    const [first, last] = [grid.cell(left - 1, top - 1), grid.cell(left + columns, top + rows)];
    for (let i = 1; i < cells.length; i++) {
      if (cells[i - 1] < first || cells[i - 1] > last) continue;
      const [x, y] = grid.point(cells[i - 1]);
      if (x < left - 1 || x > left + columns) continue;
      const [dx, dy] = [grid.x(cells[i]) - x, grid.y(cells[i]) - y];
      // Only blocks can make a heavy diagonal.
      this.move([x, y], dx, dy, stroke, slants && stroke !== 'recent');
    }
  }

  move(from: Point, dx: number, dy: number, stroke: Stroke, inBlocks = false): void {
    const { theme, viewport } = this;
    // With no colour, blocks would be taken for wall.
    const mayUseBlocks = theme.glyphs !== 'ascii' && theme.colours > 0;
    if (mayUseBlocks && (inBlocks || viewport.zoom >= BLOCK_ZOOMS[stroke])) this.blocks(from, dx, dy, stroke);
    else this.step(from, dx, dy, stroke);
  }

  /** One move, in the glyphs that draw boxes. */
  private step(from: Point, dx: number, dy: number, stroke: Stroke): void {
    const { zoom, cellWidth } = this.viewport;
    const [x, y] = this.nodeOf(from, stroke);
    if (dx !== 0 && dy !== 0) {
      const slant = dx === dy ? '╲' : '╱';
      for (let i = 0; i <= zoom; i++)
        this.slant(x + dx * Math.round((i * cellWidth) / zoom), y + dy * i, slant, stroke);
      return;
    }
    const side = LINKS.findIndex((link) => link[0] === dx && link[1] === dy);
    const length = dx !== 0 ? cellWidth : zoom;
    for (let i = 0; i <= length; i++) {
      if (i < length) this.arm(x + dx * i, y + dy * i, side, stroke);
      if (i > 0) this.arm(x + dx * i, y + dy * i, side ^ 2, stroke);
    }
  }

  /** One move, in half characters. */
  private blocks(from: Point, dx: number, dy: number, stroke: Stroke): void {
    const { zoom, cellWidth } = this.viewport;
    const [x, y] = this.nodeOf(from, stroke);
    const thick = zoom >= THICK_ZOOM && (stroke === 'route' || stroke === 'recent');
    const length = Math.max(cellWidth, 2 * zoom);
    for (let i = 0; i <= length; i++) {
      const column = x + Math.round((dx * i * cellWidth) / length);
      const half = 2 * y + Math.round((dy * i * 2 * zoom) / length);
      for (let across = thick ? -1 : 0; across <= 0; across++) {
        for (let down = 0; down <= Number(thick); down++) {
          const [at, row] = [column + across, (half + down) >> 1];
          const look = this.styleAt(at, row, stroke, false);
          if (look === undefined) continue;
          // A line that goes on below must not be cut off.
          if (armsOf(Math.max(0, LINES.indexOf(this.frame.glyphAt(at, row))))[2] > 0)
            this.frame.dot(at, 2 * row + 1, look);
          this.frame.dot(at, half + down, look);
        }
      }
    }
  }

  private arm(x: number, y: number, side: number, stroke: Stroke): void {
    const look = this.styleAt(x, y, stroke);
    if (look === undefined) return;
    const under = this.frame.glyphAt(x, y);
    if (stroke === 'optimal') {
      const glyph = this.doubled(x, y, side);
      // Where it runs beside the route, it passes under it too.
      if (this.viewport.zoom <= 2 || !BLOCKS.includes(under)) this.frame.put(x, y, glyph, look);
    } else if (!BLOCKS.includes(under)) {
      const index = Math.max(0, LINES.indexOf(under));
      const weight = stroke === 'route' || (this.viewport.zoom > 1 && this.theme.colours > 0) ? 2 : 1;
      const more = Math.max(0, weight - armsOf(index)[side]);
      this.frame.put(x, y, LINES[index + more * ARM_PLACES[side]], look);
    } else this.frame.put(x, y, under, look);
  }

  private doubled(x: number, y: number, side: number): string {
    const key = y * this.frame.width + x;
    const arms = (this.doubles.get(key) ?? 0) | (1 << side);
    this.doubles.set(key, arms);
    return DOUBLE_LINES[arms];
  }

  private slant(x: number, y: number, slant: string, stroke: Stroke): void {
    const look = this.styleAt(x, y, stroke);
    if (look === undefined) return;
    const under = this.frame.glyphAt(x, y);
    if (stroke === 'optimal') this.frame.put(x, y, DOUBLE_LINES[15], look);
    else if (SLANTS.includes(under)) this.frame.put(x, y, under === slant ? slant : '╳', look);
    else this.frame.put(x, y, under !== ' ' && (LINES + BLOCKS).includes(under) ? under : slant, look);
  }

  /** The optimal path runs beside the others, where a cell has the room. */
  private nodeOf(point: Point, stroke: Stroke): Point {
    const [[x, y], [across, down]] = [characterOf(this.viewport, point), middleOf(this.viewport)];
    const aside = Number(stroke === 'optimal' && this.viewport.zoom > 2);
    return [x + across + 2 * aside, y + down + aside];
  }

  /** Undefined outside the view. */
  private styleAt(x: number, y: number, stroke: Stroke, thin = true): Style | undefined {
    if (!contains(this.viewport.rect, x, y)) return undefined;
    this.shown.strokes.add(stroke);
    return this.theme.stroke(stroke, this.frame.styleAt(x, y), thin);
  }
}
