import type { Cell, Grid, Point } from '../../../engine/world/grid.js';
import { TRAIL_LINK_OFFSETS } from '../../../playback/race/trail.js';
import { FILL, floorFillPriority, isOverlayFill } from '../../model/fills.js';
import type { CellSequence, MapModel } from '../../model/map/map-model.js';
import { buildMapOverview } from '../../model/map/map-overview.js';
import type { StrokeKind } from '../../model/palette.js';
import { type Frame, rectContains } from '../frame.js';
import { DEPRESSION_GLYPHS, GLYPH, QUADRANT_BLOCKS } from '../glyphs.js';
import { createStyle, type Style, styleBackground, styleForeground, type TerminalColour } from '../style.js';
import type { Theme } from '../theme.js';
import { hasQuadrants, type MapDrawContext, markerStyle, themeAtZoom } from './map-draw-context.js';
import { cellToScreen, type Viewport, viewportRegion } from './viewport.js';

/** What one quadrant (a quarter of a character) shows: a fill, one of the strokes, or nothing. */
type Dot = number;

const STROKES: readonly StrokeKind[] = ['route', 'recent', 'optimal'];
const FIRST_STROKE: Dot = 200;
const OUTSIDE: Dot = 255;
/** Solid areas of wall have no outline when the map is zoomed out further than 1 to this number. */
const MAX_OUTLINED_BLOCK_SIDE = 4;
const MAX_UNSAMPLED_CELLS = 20_000;

/**
 * Returns a dot's priority. A character has only two colours, so the dot with the highest priority gets its own colour
 * and the others share the second.
 */
function dotPriority(dot: Dot): number {
  if (dot === OUTSIDE) return -1;
  if (dot >= FIRST_STROKE) return dot;
  return dot === FILL.wall ? FIRST_STROKE - 1 : floorFillPriority(dot);
}
const DOT_PRIORITIES = Int16Array.from({ length: 256 }, (_, dot) => dotPriority(dot));

/** Draws a zoomed-out map, in which each quadrant of a character stands for a block of cells. */
export function drawZoomedOutMap(frame: Frame, viewport: Viewport, map: MapModel, context: MapDrawContext): void {
  const { rect } = viewport;
  const { cursor } = context;
  const theme = themeAtZoom(context.theme, viewport.zoom);
  const dots = buildDots(viewport, map, context);
  const across = 2 * rect.width;
  const toCharacter = hasQuadrants(theme) ? toQuadrantCharacter : toTextureCharacter;
  for (let y = 0; y < rect.height; y++) {
    for (let x = 0; x < rect.width; x++) {
      const first = 2 * (y * across + x);
      const quadrants = [dots[first], dots[first + 1], dots[first + across], dots[first + across + 1]];
      frame.put(rect.x + x, rect.y + y, ...toCharacter(quadrants, theme));
    }
  }
  const drawMarker = (cell: Cell, glyph: string, style: Style): void => {
    const [x, y] = cellToScreen(viewport, map.grid.point(cell));
    if (!rectContains(rect, x, y)) return;
    // If the map is wide enough, pad the marker to three columns so that it is easy to find.
    for (const dx of rect.width >= 60 ? [-1, 1] : []) {
      if (rectContains(rect, x + dx, y) && !'@GS'.includes(frame.glyphAt(x + dx, y))) frame.put(x + dx, y, ' ', style);
    }
    frame.put(x, y, glyph, style);
  };
  for (const { kind, cell } of map.markers) drawMarker(cell, GLYPH[kind], markerStyle(map, cell, theme));
  if (cursor !== undefined) drawMarker(cursor, '+', theme.cursor);
}

function buildDots(viewport: Viewport, map: MapModel, { usage, budget }: MapDrawContext): Uint8Array {
  const { rect, zoom, left, top } = viewport;
  const side = -zoom;
  const [across, down] = [2 * rect.width, 2 * rect.height];
  const dots = new Uint8Array(across * down).fill(OUTSIDE);
  if (dots.length === 0) return dots;
  const blocks = {
    ...viewportRegion(viewport),
    blockWidth: Math.max(1, side / 2),
    blockHeight: side,
    outlined: side <= MAX_OUTLINED_BLOCK_SIDE,
  };
  usage.hasUniformWalls = !blocks.outlined;
  const overview = buildMapOverview(map, blocks, budget);
  // At 1:1, a cell is two dots wide.
  const shift = side === 1 ? 1 : 0;
  for (let y = 0; y < Math.min(down, overview.down); y++) {
    for (let x = 0; x < Math.min(across, overview.across << shift); x++) {
      dots[y * across + x] = overview.fills[y * overview.across + (x >> shift)];
    }
  }
  for (const fill of new Set(overview.fills)) usage.fills.add(fill);

  const { grid } = map;
  const walls = dots.map((dot) => Number(dot === FILL.wall || dot === FILL.solidWall));
  const dotIndexOf = (cell: Cell): number => {
    const x = Math.floor(((grid.x(cell) - left) * 2) / side);
    const y = Math.floor((grid.y(cell) - top) / side);
    if (x < 0 || y < 0 || x >= across || y >= down) return -1;
    // A line that runs along a wall is in the same block as the wall. Move it one dot aside, or it would hide a thin
    // wall.
    const [dx, dy] = walls[y * across + x] === 1 ? directionAwayFromWall(grid, cell, side) : [0, 0];
    const beside = x + dx >= 0 && x + dx < across ? (y + dy) * across + x + dx : -1;
    return walls[beside] === 0 ? beside : y * across + x;
  };
  for (const { stroke, cells } of map.lines) {
    for (const at of cells.length > 1 ? withoutLoops(dotIndicesAlong(cells, side, dotIndexOf)) : []) {
      dots.fill(FIRST_STROKE + STROKES.indexOf(stroke), at, at + 1 + shift);
      usage.strokes.add(stroke);
    }
  }
  return dots;
}

/**
 * Returns the indices of the dots along a line. A very long line is sampled, densely enough to hit nearly every dot
 * that it crosses, and its last cell is always included.
 */
function dotIndicesAlong(cells: CellSequence, side: number, dotIndexOf: (cell: Cell) => number): number[] {
  const step = cells.length > MAX_UNSAMPLED_CELLS ? Math.max(1, side >> 1) : 1;
  const indices: number[] = [];
  for (let i = 0; i < cells.length - 1 + step; i += step) {
    const index = dotIndexOf(cells[Math.min(i, cells.length - 1)]);
    if (index !== indices[indices.length - 1]) indices.push(index);
  }
  return indices;
}

/**
 * Removes the loops from a line of dots. A route that sweeps a room keeps returning to the same dots, and would hide
 * the room's heat. An index of -1 means out of view.
 */
function withoutLoops(indices: readonly number[]): number[] {
  const kept: number[] = [];
  const seen = new Set<number>();
  for (const index of indices) {
    if (index < 0) seen.clear();
    else if (seen.has(index)) while (kept[kept.length - 1] !== index) seen.delete(kept.pop() ?? index);
    else {
      seen.add(index);
      kept.push(index);
    }
  }
  return kept;
}

/** Returns the direction that leads away from the nearest wall, or [0, 0] if no wall is within reach. */
function directionAwayFromWall(grid: Grid, cell: Cell, reach: number): Point {
  const [x, y] = grid.point(cell);
  for (let distance = 1; distance < reach; distance++) {
    for (const [dx, dy] of TRAIL_LINK_OFFSETS.slice(0, 4)) {
      if (
        grid.contains(x - dx * distance, y - dy * distance) &&
        grid.isWall(grid.cell(x - dx * distance, y - dy * distance))
      )
        return [dx, dy];
    }
  }
  return [0, 0];
}

function highestPriorityDot(dots: readonly Dot[]): Dot {
  return dots.reduce((a, b) => (DOT_PRIORITIES[b] > DOT_PRIORITIES[a] ? b : a), OUTSIDE);
}

function dotStyle(dot: Dot, theme: Theme): Style {
  return dot === OUTSIDE ? theme.text : theme.fills[dot];
}

/** A quadrant has no glyph to show that it is wall, so it takes the colour of the wall's glyph, which stands out more. */
function dotColour(dot: Dot, theme: Theme): TerminalColour {
  return (dot === FILL.wall ? styleForeground : styleBackground)(dotStyle(dot, theme));
}

function toQuadrantCharacter(quadrants: readonly Dot[], theme: Theme): [string, Style] {
  const top = highestPriorityDot(quadrants);
  const isStroke = (dot: Dot): boolean => dot >= FIRST_STROKE && dot !== OUTSIDE;
  // Different heat steps are drawn in one colour, because they differ less from each other than from a wall.
  const isForeground = (dot: Dot): boolean =>
    dot === top ||
    (isStroke(top)
      ? isStroke(dot)
      : DOT_PRIORITIES[top] < DOT_PRIORITIES[FILL.wall] && isOverlayFill(dot) && dot !== OUTSIDE);
  const mask = quadrants.reduce((set, dot, i) => set | (Number(isForeground(dot)) << i), 0);
  const rest = quadrants.filter((dot) => !isForeground(dot));
  const background = dotColour(rest.includes(FILL.wall) ? FILL.wall : mostCommonDot(rest), theme);
  const foreground = isStroke(top)
    ? styleForeground(theme.stroke(STROKES[top - FIRST_STROKE], theme.text))
    : dotColour(top, theme);
  if (rest.length === 0) return [top === FILL.wall ? '█' : ' ', createStyle(foreground, foreground)];
  return [QUADRANT_BLOCKS[mask], createStyle(foreground, background)];
}

/** Given at most three dots, returns the one that occurs twice, or else the one with the highest priority. */
function mostCommonDot(dots: readonly Dot[]): Dot {
  return dots.find((dot, i) => dots.indexOf(dot) < i) ?? highestPriorityDot(dots);
}

/**
 * Converts four dots to a character for terminals with few colours or glyphs. The dot with the highest priority takes
 * the whole character, except that a wall may take only half.
 */
function toTextureCharacter(quadrants: readonly Dot[], theme: Theme): [string, Style] {
  const top = highestPriorityDot(quadrants);
  if (top === OUTSIDE) return [' ', theme.text];
  if (top >= FIRST_STROKE) {
    const stroke = STROKES[top - FIRST_STROKE];
    const under = highestPriorityDot(quadrants.filter((dot) => dot < FIRST_STROKE && dot !== FILL.wall));
    return [stroke === 'optimal' ? '╬' : GLYPH.path, theme.stroke(stroke, dotStyle(under, theme))];
  }
  const halves =
    Number(quadrants[0] === top || quadrants[1] === top) * 3 +
    Number(quadrants[2] === top || quadrants[3] === top) * 12;
  if (top === FILL.wall && halves < 15) return [QUADRANT_BLOCKS[halves], theme.text];
  return [DEPRESSION_GLYPHS[top] ?? (top === FILL.floor ? theme.look.floor : theme.textures[top]), theme.fills[top]];
}
