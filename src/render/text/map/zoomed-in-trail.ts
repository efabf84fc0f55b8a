import type { Point } from '../../../engine/world/grid.js';
import { TRAIL_LINK_OFFSETS } from '../../../playback/race/trail.js';
import { isOverlayFill } from '../../model/fills.js';
import type { LegendUsage } from '../../model/legend-usage.js';
import type { MapLine, MapModel } from '../../model/map/map-model.js';
import type { StrokeKind } from '../../model/palette.js';
import { type Frame, rectContains } from '../frame.js';
import { ARM_PLACE_VALUES, ARROW_GLYPHS, armWeights, BOX_LINES, DASH_GLYPHS, DOUBLE_BOX_LINES } from '../glyphs.js';
import type { Style } from '../style.js';
import type { Theme } from '../theme.js';
import { cellCentreOffset, cellToScreen, type Viewport, type Zoom } from './viewport.js';

/** The zoom from which each stroke is drawn in half blocks. Box-drawing glyphs look too thin in cells of that size. */
const MIN_BLOCK_ZOOM: Readonly<Record<StrokeKind, number>> = { route: 2, recent: 2, detours: 4, optimal: Infinity };
/** The zoom from which the route is two blocks wide. */
const MIN_THICK_ZOOM = 4;
const BLOCKS = '▀▄█';
const DIAGONALS = '╱╲╳';
/** Shows a cell that the agent has visited, where the route is drawn as arrows. */
export const DETOUR_GLYPH = ':';

/** Returns whether the route is drawn as one arrow in each cell, instead of as a continuous line. */
export function drawsRouteAsArrows(zoom: Zoom, { look }: Theme): boolean {
  return zoom === 0 || (zoom === 1 && !look.usesBlocks);
}

/**
 * Returns the glyphs for a route of arrows. The bold look fills the cell instead, and in ASCII an arrow would look like
 * a mark.
 */
export function routeArrowGlyphs({ glyphs, colours, look }: Theme, hasPointers: boolean): string {
  if (look.usesBlocks && colours > 0 && glyphs !== 'ascii') return '█'.repeat(ARROW_GLYPHS.length);
  return glyphs !== 'unicode' ? '\\|/- -/|\\' : hasPointers ? DASH_GLYPHS : ARROW_GLYPHS;
}

/** Draws the agent's trail and the map's other lines in a viewport whose zoom is 0 or more. */
export function drawZoomedInTrail(
  frame: Frame,
  viewport: Viewport,
  map: MapModel,
  theme: Theme,
  usage: LegendUsage,
): void {
  const { grid } = map;
  const renderer = new TrailRenderer(frame, viewport, theme, usage);
  const { left, top, columns, rows } = viewport;
  for (let y = Math.max(0, top - 1); y < Math.min(grid.height, top + rows + 1); y++) {
    for (let x = Math.max(0, left - 1); x < Math.min(grid.width, left + columns + 1); x++) {
      const links = map.links(grid.cell(x, y));
      if (links === 0 || map.isHeavilyVisited(grid.cell(x, y))) continue;
      if (renderer.usesArrows) {
        // A detour through a cell of an overlay is left out, so that the cell's own symbol stays visible.
        if (!isOverlayFill(map.fill(grid.cell(x, y))) && !map.label(grid.cell(x, y)).pointer)
          renderer.drawInCell([x, y], DETOUR_GLYPH, 'detours');
        continue;
      }
      for (const [i, [dx, dy]] of TRAIL_LINK_OFFSETS.entries()) {
        // Both cells record a link, so draw it only from its upper or left end.
        const startsHere = (links >> i) & 1 && (dy > 0 || (dy === 0 && dx > 0));
        if (startsHere && !map.isHeavilyVisited(grid.cell(x + dx, y + dy)))
          renderer.drawMove([x, y], dx, dy, 'detours');
      }
    }
  }
  for (const line of map.lines) renderer.drawLine(map, line);
}

/**
 * Draws lines between cells on a frame, and joins them to the lines that are already there. An "arm" is the part of a
 * box-drawing glyph that runs from its centre to one edge.
 */
class TrailRenderer {
  /**
   * The arms of the double line in each character. They cannot be read back from the frame, because the glyph for one
   * arm is the same as for two.
   */
  private readonly doubleLineArms = new Map<number, number>();

  constructor(
    private readonly frame: Frame,
    private readonly viewport: Viewport,
    private readonly theme: Theme,
    private readonly usage: LegendUsage,
  ) {}

  get usesArrows(): boolean {
    return drawsRouteAsArrows(this.viewport.zoom, this.theme);
  }

  /** Draws one glyph of a line in the middle of a cell. */
  drawInCell(point: Point, glyph: string, stroke: StrokeKind): void {
    const [x, y] = this.anchorPoint(point, stroke);
    const style = this.styleAt(x, y, stroke, !BLOCKS.includes(glyph));
    if (style !== undefined) this.frame.put(x, y, glyph, style);
  }

  drawLine(map: MapModel, { stroke, cells }: MapLine): void {
    const { grid } = map;
    const arrows =
      this.usesArrows &&
      stroke !== 'optimal' &&
      cells.length > 0 &&
      routeArrowGlyphs(this.theme, map.label(cells[0]).pointer !== undefined);
    const { left, top, columns, rows } = this.viewport;
    let hasDiagonals = false;
    for (let i = 1; i < cells.length && !hasDiagonals; i++) hasDiagonals = grid.isDiagonal(cells[i - 1], cells[i]);
    // A line may have millions of cells. Comparing cell indices skips the rows that are out of view without computing
    // coordinates.
    const [first, last] = [grid.cell(left - 1, top - 1), grid.cell(left + columns, top + rows)];
    for (let i = 1; i < cells.length; i++) {
      if (cells[i - 1] < first || cells[i - 1] > last) continue;
      const [x, y] = grid.point(cells[i - 1]);
      if (x < left - 1 || x > left + columns) continue;
      const [dx, dy] = [grid.x(cells[i]) - x, grid.y(cells[i]) - y];
      if (arrows) this.drawInCell([x, y], arrows[dx + 1 + 3 * (dy + 1)], stroke);
      // There is no heavy diagonal glyph, so the bold look draws a line with diagonals in blocks.
      else this.drawMove([x, y], dx, dy, stroke, hasDiagonals && stroke !== 'recent');
    }
  }

  drawMove(from: Point, dx: number, dy: number, stroke: StrokeKind, inBlocks = false): void {
    const { theme, viewport } = this;
    // Without colour, blocks would look like walls.
    const mayUseBlocks = theme.look.usesBlocks && viewport.zoom > 0 && theme.glyphs !== 'ascii' && theme.colours > 0;
    if (mayUseBlocks && (inBlocks || viewport.zoom >= MIN_BLOCK_ZOOM[stroke])) this.drawBlockMove(from, dx, dy, stroke);
    else this.drawBoxMove(from, dx, dy, stroke);
  }

  /** Draws one move in box-drawing glyphs. */
  private drawBoxMove(from: Point, dx: number, dy: number, stroke: StrokeKind): void {
    const { cellWidth, cellHeight } = this.viewport;
    const [x, y] = this.anchorPoint(from, stroke);
    if (dx !== 0 && dy !== 0) {
      const slant = dx === dy ? '╲' : '╱';
      for (let i = 0; i <= cellHeight; i++)
        this.drawDiagonal(x + dx * Math.round((i * cellWidth) / cellHeight), y + dy * i, slant, stroke);
      return;
    }
    const side = TRAIL_LINK_OFFSETS.findIndex((link) => link[0] === dx && link[1] === dy);
    const length = dx !== 0 ? cellWidth : cellHeight;
    for (let i = 0; i <= length; i++) {
      if (i < length) this.drawArm(x + dx * i, y + dy * i, side, stroke);
      if (i > 0) this.drawArm(x + dx * i, y + dy * i, side ^ 2, stroke);
    }
  }

  /** Draws one move in half blocks. */
  private drawBlockMove(from: Point, dx: number, dy: number, stroke: StrokeKind): void {
    const { zoom, cellWidth } = this.viewport;
    const [x, y] = this.anchorPoint(from, stroke);
    const thick = zoom >= MIN_THICK_ZOOM && (stroke === 'route' || stroke === 'recent');
    const length = Math.max(cellWidth, 2 * zoom);
    for (let i = 0; i <= length; i++) {
      const column = x + Math.round((dx * i * cellWidth) / length);
      const half = 2 * y + Math.round((dy * i * 2 * zoom) / length);
      for (let across = thick ? -1 : 0; across <= 0; across++) {
        for (let down = 0; down <= Number(thick); down++) {
          const [at, row] = [column + across, (half + down) >> 1];
          const style = this.styleAt(at, row, stroke, false);
          if (style === undefined) continue;
          // If this character holds a line that continues downwards, fill its lower half too, so that the line is not
          // broken.
          if (armWeights(Math.max(0, BOX_LINES.indexOf(this.frame.glyphAt(at, row))))[2] > 0)
            this.frame.putHalfBlock(at, 2 * row + 1, style);
          this.frame.putHalfBlock(at, half + down, style);
        }
      }
    }
  }

  private drawArm(x: number, y: number, side: number, stroke: StrokeKind): void {
    const style = this.styleAt(x, y, stroke);
    if (style === undefined) return;
    const under = this.frame.glyphAt(x, y);
    if (stroke === 'optimal') {
      const glyph = this.addDoubleArm(x, y, side);
      // When the optimal path is offset from the route, it passes under the route where they cross.
      if (this.viewport.zoom <= 2 || !BLOCKS.includes(under)) this.frame.put(x, y, glyph, style);
    } else if (!BLOCKS.includes(under)) {
      const index = Math.max(0, BOX_LINES.indexOf(under));
      const { look, colours } = this.theme;
      const weight = stroke === 'route' || (look.usesBlocks && this.viewport.zoom > 1 && colours > 0) ? 2 : 1;
      const extraWeight = Math.max(0, weight - armWeights(index)[side]);
      this.frame.put(x, y, BOX_LINES[index + extraWeight * ARM_PLACE_VALUES[side]], style);
    } else this.frame.put(x, y, under, style);
  }

  private addDoubleArm(x: number, y: number, side: number): string {
    const key = y * this.frame.width + x;
    const arms = (this.doubleLineArms.get(key) ?? 0) | (1 << side);
    this.doubleLineArms.set(key, arms);
    return DOUBLE_BOX_LINES[arms];
  }

  private drawDiagonal(x: number, y: number, slant: string, stroke: StrokeKind): void {
    const style = this.styleAt(x, y, stroke);
    if (style === undefined) return;
    const under = this.frame.glyphAt(x, y);
    if (stroke === 'optimal') this.frame.put(x, y, DOUBLE_BOX_LINES[15], style);
    else if (DIAGONALS.includes(under)) this.frame.put(x, y, under === slant ? slant : '╳', style);
    else this.frame.put(x, y, under !== ' ' && (BOX_LINES + BLOCKS).includes(under) ? under : slant, style);
  }

  /**
   * Returns the character at which a line crosses a cell. The optimal path is offset from the other lines if the cell
   * is large enough.
   */
  private anchorPoint(point: Point, stroke: StrokeKind): Point {
    const [[x, y], [across, down]] = [cellToScreen(this.viewport, point), cellCentreOffset(this.viewport)];
    const offset = Number(stroke === 'optimal' && this.viewport.zoom > 2);
    return [x + across + 2 * offset, y + down + offset];
  }

  /**
   * Returns the style of a stroke at a character, and records the stroke for the legend. Returns undefined outside the
   * viewport.
   */
  private styleAt(x: number, y: number, stroke: StrokeKind, thin = true): Style | undefined {
    if (!rectContains(this.viewport.rect, x, y)) return undefined;
    this.usage.strokes.add(stroke);
    return this.theme.stroke(stroke, this.frame.styleAt(x, y), thin);
  }
}
