import { FILL, floorRank, isOverlaid } from '../picture/fills.js';
import type { Cells, MapPicture } from '../picture/map-picture.js';
import { overviewOf } from '../picture/overview.js';
import type { Stroke } from '../picture/palette.js';
import { LINKS } from '../playback/trail.js';
import type { Cell, Grid, Point } from '../world/grid.js';
import { contains, type Frame } from './frame.js';
import { DEPRESSIONS, GLYPH, QUARTERS } from './glyphs.js';
import { type MapBrush, styleOfSign } from './map-brush.js';
import { backgroundOf, foregroundOf, type Style, style } from './style.js';
import type { Theme } from './theme.js';
import { characterOf, regionIn, type Viewport } from './viewport.js';

/** What a quarter of a character shows: a fill, one of the strokes, or nothing. */
type Dot = number;

const STROKES: readonly Stroke[] = ['route', 'recent', 'optimal'];
const FIRST_STROKE: Dot = 200;
const OUTSIDE: Dot = 255;
/** From further out than 1 to this, rock has no outline. */
const MOST_OUTLINED = 4;
const MOST_UNSAMPLED = 20_000;

/** A character has two colours, so of its four dots the highest is drawn exactly and the rest share one. */
function rankOf(dot: Dot): number {
  if (dot === OUTSIDE) return -1;
  if (dot >= FIRST_STROKE) return dot;
  return dot === FILL.wall ? FIRST_STROKE - 1 : floorRank(dot);
}
const RANKS = Int16Array.from({ length: 256 }, (_, dot) => rankOf(dot));

/** Draws a map with a quarter of a character for each block of cells. */
export function drawFarMap(frame: Frame, viewport: Viewport, map: MapPicture, brush: MapBrush): void {
  const { rect } = viewport;
  const { theme, cursor } = brush;
  const dots = dotsOf(viewport, map, brush);
  const across = 2 * rect.width;
  const join = theme.colours >= 256 && theme.glyphs === 'unicode' ? inQuarters : inTextures;
  for (let y = 0; y < rect.height; y++) {
    for (let x = 0; x < rect.width; x++) {
      const first = 2 * (y * across + x);
      const four = [dots[first], dots[first + 1], dots[first + across], dots[first + across + 1]];
      frame.put(rect.x + x, rect.y + y, ...join(four, theme));
    }
  }
  const sign = (cell: Cell, glyph: string, look: Style): void => {
    const [x, y] = characterOf(viewport, map.grid.point(cell));
    if (!contains(rect, x, y)) return;
    // Wide enough to be found at once, where the map has the room.
    for (const dx of rect.width >= 60 ? [-1, 1] : []) {
      if (contains(rect, x + dx, y) && !'@GS'.includes(frame.glyphAt(x + dx, y))) frame.put(x + dx, y, ' ', look);
    }
    frame.put(x, y, glyph, look);
  };
  for (const { kind, cell } of map.signs) sign(cell, GLYPH[kind], styleOfSign(map, cell, theme));
  if (cursor !== undefined) sign(cursor, '+', theme.cursor);
}

function dotsOf(viewport: Viewport, map: MapPicture, { shown, patience }: MapBrush): Uint8Array {
  const { rect, zoom, left, top } = viewport;
  const side = -zoom;
  const [across, down] = [2 * rect.width, 2 * rect.height];
  const dots = new Uint8Array(across * down).fill(OUTSIDE);
  if (dots.length === 0) return dots;
  const blocks = {
    ...regionIn(viewport),
    blockWidth: Math.max(1, side / 2),
    blockHeight: side,
    outlined: side <= MOST_OUTLINED,
  };
  shown.plainRock = !blocks.outlined;
  const overview = overviewOf(map, blocks, patience);
  // At 1:1 a cell is two dots wide.
  const shift = side === 1 ? 1 : 0;
  for (let y = 0; y < Math.min(down, overview.down); y++) {
    for (let x = 0; x < Math.min(across, overview.across << shift); x++) {
      dots[y * across + x] = overview.fills[y * overview.across + (x >> shift)];
    }
  }
  for (const fill of new Set(overview.fills)) shown.fills.add(fill);

  const { grid } = map;
  const walls = dots.map((dot) => Number(dot === FILL.wall || dot === FILL.rock));
  const placeOf = (cell: Cell): number => {
    const x = Math.floor(((grid.x(cell) - left) * 2) / side);
    const y = Math.floor((grid.y(cell) - top) / side);
    if (x < 0 || y < 0 || x >= across || y >= down) return -1;
    // A line that hugs a wall shares its block. It steps aside, or a thin wall would vanish under it.
    const [dx, dy] = walls[y * across + x] === 1 ? sideOf(grid, cell, side) : [0, 0];
    const beside = x + dx >= 0 && x + dx < across ? (y + dy) * across + x + dx : -1;
    return walls[beside] === 0 ? beside : y * across + x;
  };
  for (const { stroke, cells } of map.lines) {
    for (const at of cells.length > 1 ? withoutLoops(placesAlong(cells, side, placeOf)) : []) {
      dots.fill(FIRST_STROKE + STROKES.indexOf(stroke), at, at + 1 + shift);
      shown.strokes.add(stroke);
    }
  }
  return dots;
}

/** The places of enough of a line's cells to meet nearly every dot that it crosses, the last among them. */
function placesAlong(cells: Cells, side: number, placeOf: (cell: Cell) => number): number[] {
  const step = cells.length > MOST_UNSAMPLED ? Math.max(1, side >> 1) : 1;
  const places: number[] = [];
  for (let i = 0; i < cells.length - 1 + step; i += step) {
    const place = placeOf(cells[Math.min(i, cells.length - 1)]);
    if (place !== places[places.length - 1]) places.push(place);
  }
  return places;
}

/** A route that combs a room comes back to the same dots, and would cover the room's heat. -1 is out of view. */
function withoutLoops(places: readonly number[]): number[] {
  const kept: number[] = [];
  const seen = new Set<number>();
  for (const place of places) {
    if (place < 0) seen.clear();
    else if (seen.has(place)) while (kept[kept.length - 1] !== place) seen.delete(kept.pop() ?? place);
    else {
      seen.add(place);
      kept.push(place);
    }
  }
  return kept;
}

/** The way that leads from the nearest wall through a cell. */
function sideOf(grid: Grid, cell: Cell, reach: number): Point {
  const [x, y] = grid.point(cell);
  for (let far = 1; far < reach; far++) {
    for (const [dx, dy] of LINKS.slice(0, 4)) {
      if (grid.contains(x - dx * far, y - dy * far) && grid.isWall(grid.cell(x - dx * far, y - dy * far)))
        return [dx, dy];
    }
  }
  return [0, 0];
}

function highest(dots: readonly Dot[]): Dot {
  return dots.reduce((a, b) => (RANKS[b] > RANKS[a] ? b : a), OUTSIDE);
}

function styleOf(dot: Dot, theme: Theme): Style {
  return dot === OUTSIDE ? theme.text : theme.fills[dot];
}

function inQuarters(four: readonly Dot[], theme: Theme): [string, Style] {
  const top = highest(four);
  const isStroke = (dot: Dot): boolean => dot >= FIRST_STROKE && dot !== OUTSIDE;
  // Two steps of heat differ less than heat and rock do.
  const isLike = (dot: Dot): boolean =>
    dot === top ||
    (isStroke(top) ? isStroke(dot) : RANKS[top] < RANKS[FILL.wall] && isOverlaid(dot) && dot !== OUTSIDE);
  const inked = four.reduce((set, dot, i) => set | (Number(isLike(dot)) << i), 0);
  const rest = four.filter((dot) => !isLike(dot));
  const under = styleOf(rest.includes(FILL.wall) ? FILL.wall : commonest(rest), theme);
  const ink = isStroke(top)
    ? foregroundOf(theme.stroke(STROKES[top - FIRST_STROKE], theme.text))
    : backgroundOf(styleOf(top, theme));
  if (rest.length === 0) return [top === FILL.wall ? '█' : ' ', style(ink, ink)];
  return [QUARTERS[inked], style(ink, backgroundOf(under))];
}

/** Of at most three dots, the one that comes twice, or else the highest. */
function commonest(dots: readonly Dot[]): Dot {
  return dots.find((dot, i) => dots.indexOf(dot) < i) ?? highest(dots);
}

/** With few colours or few glyphs, the highest dot takes the whole character, and a wall its halves. */
function inTextures(four: readonly Dot[], theme: Theme): [string, Style] {
  const top = highest(four);
  if (top === OUTSIDE) return [' ', theme.text];
  if (top >= FIRST_STROKE) {
    const stroke = STROKES[top - FIRST_STROKE];
    const under = highest(four.filter((dot) => dot < FIRST_STROKE && dot !== FILL.wall));
    return [stroke === 'optimal' ? '╬' : GLYPH.path, theme.stroke(stroke, styleOf(under, theme))];
  }
  const halves = Number(four[0] === top || four[1] === top) * 3 + Number(four[2] === top || four[3] === top) * 12;
  if (top === FILL.wall && halves < 15) return [QUARTERS[halves], theme.text];
  return [DEPRESSIONS[top] ?? (top === FILL.floor ? GLYPH.floor : theme.textures[top]), theme.fills[top]];
}
