import { fitNumber } from '../formats/numbers.js';
import { FILL, FIRST_HEAT, type Fill } from '../picture/fills.js';
import type { Shown } from '../picture/legend.js';
import type { Note, Pointer, Sums } from '../picture/map-picture.js';
import { drawNumber, numberSize, scaleToFit } from './big-type.js';
import type { Frame, Rect } from './frame.js';
import { ARROWS, DEPRESSIONS, GLYPH, SHADES } from './glyphs.js';
import type { Style } from './style.js';
import type { Theme } from './theme.js';

/** What all the cells of one map share. */
export interface Lettering {
  readonly frame: Frame;
  readonly theme: Theme;
  readonly shown: Shown;
  /** From a cell's corner to where the trail crosses it. */
  readonly middle: readonly [number, number];
  /** Whether a cell one row high gives its number. It then has no room for a trail. */
  readonly numbersInOneRow: boolean;
  /** Goes before the overlay's number while other cells show g and f, so that it is not taken for one of them. */
  readonly label: string;
  /** Whether the map is too large to be lettered. */
  readonly isLarge: boolean;
}

const BLANKS = new Set(` ░·${SHADES}`);

const FLOORS: readonly Fill[] = [FILL.floor, FILL.lit, FILL.inView, FILL.edgeOfView];

/** Writes a cell's mark, number and role around its trail. A number always leaves a column free, or is left out. */
export function drawNote(lettering: Lettering, cell: Rect, fill: Fill, given: Note, look: Style): void {
  const { frame, shown, theme, label } = lettering;
  // Among pointers, a fill is enough to tell Closed.
  const yields = given.pointer && given.role === 'closed' && (theme.colours > 16 || given.pointer.mended);
  const note = yields ? { ...given, role: undefined } : given;
  if (cell.height === 1) {
    drawInOneRow(lettering, cell, fill, note, look);
    return;
  }
  const { x, y, width, height } = cell;
  const [across, down] = lettering.middle;
  if (note.role) {
    frame.put(x + (width > 5 ? 1 : 0), y + height - 1, GLYPH[note.role], look);
    shown.marks.add(note.role);
  }
  const mark = DEPRESSIONS[fill] ?? (note.marked ? GLYPH.marked : note.dropped ? GLYPH.dropped : '');
  if (mark === GLYPH.marked) shown.marks.add('marked');
  if (mark === GLYPH.dropped) shown.marks.add('dropped');
  if (note.pointer) {
    // The trail has the middle first, and a number the top left.
    const [column, row] = isBlank(frame, x + across, y + down) ? [x + across, y + down] : [x + width - 1, y];
    drawPointer(lettering, column, row, note.pointer, look);
  }
  if (theme.colours <= 16 && isBlank(frame, x + across, y + down) && (fill === FILL.floor || fill === FILL.lit)) {
    frame.put(x + across, y + down, GLYPH.floor, look);
  }
  const big = !label && note.value > 0 && note.value < Infinity ? fitNumber(note.value, 3) : '';
  const scale = /^[\d.]+$/.test(big) ? scaleToFit(big, { width: across - 3, height: down - 1 }, theme.glyphs) : 0;
  if (scale > 0) {
    const top = y + Number(down > numberSize(big, scale).height + 1);
    if (mark) frame.put(x + width - 3, top + 1, mark, look);
    drawNumber(frame, { x: x + 1, y: top, width, height }, big, scale, look, theme.glyphs);
    shown.numbers = true;
    return;
  }
  const indent = across >= 5 ? 1 : 0;
  const room = isBlank(frame, x + across, y) ? width - 1 - indent : across - indent;
  const fitted = (columns: number): string => fitNumber(note.value, columns - label.length);
  const digits = note.value > 0 ? fitted(Math.min(4 + label.length, room)) || fitted(width - 1) : '';
  const number = digits && label + digits;
  frame.text(x + indent, y, number.length < room || !number ? mark + number : number, look);
  if (number) shown.numbers = true;
}

/** The ideal pointers are quiet, so that the mended ones stand out. */
function drawPointer({ frame, theme, shown }: Lettering, x: number, y: number, pointer: Pointer, look: Style): void {
  const [dx, dy] = pointer.way;
  // With no colour to mark the mended ones, they alone are drawn.
  if (theme.colours === 0 && !pointer.mended) return;
  frame.put(x, y, ARROWS[dx + 1 + 3 * (dy + 1)], look);
  shown.marks.add('pointer');
}

function isBlank(frame: Frame, x: number, y: number): boolean {
  return BLANKS.has(frame.glyphAt(x, y));
}

function drawInOneRow(lettering: Lettering, { x, y, width }: Rect, fill: Fill, note: Note, look: Style): void {
  const { frame, shown, theme } = lettering;
  const node = x + lettering.middle[0];
  // With no colour, a shade or a sign must stay beside the trail.
  const texture = DEPRESSIONS[fill] ?? (fill >= FIRST_HEAT ? theme.textures[fill] : ' ');
  if (theme.colours === 0 && texture !== ' ') frame.put(x + width - 1, y, texture, look);
  if (lettering.numbersInOneRow && note.value > 0) {
    frame.text(x, y, fitNumber(note.value, width - 1).padStart(width - 1), look);
    shown.numbers = true;
  } else if (note.role && (isBlank(frame, node, y) || note.role !== 'closed')) {
    frame.put(node, y, GLYPH[note.role], look);
    shown.marks.add(note.role);
  } else if (note.pointer && (isBlank(frame, node, y) || note.pointer.mended))
    drawPointer(lettering, node, y, note.pointer, look);
  else if (note.dropped && (fill !== FILL.dropped || isBlank(frame, node, y))) {
    frame.put(node, y, GLYPH.dropped, look);
    shown.marks.add('dropped');
  } else if (!isBlank(frame, node, y)) return;
  else if (DEPRESSIONS[fill]) frame.put(node, y, DEPRESSIONS[fill], look);
  else if (note.marked) {
    frame.put(node, y, lettering.isLarge ? GLYPH.smallMark : GLYPH.marked, look);
    shown.marks.add('marked');
  } else if (FLOORS.includes(fill)) frame.put(node, y, GLYPH.floor, look);
}

/** g, f, h and the new h in large digits, each after its letter, if they fit. Tells whether they did. */
export function drawLargeSums(frame: Frame, cell: Rect, sums: Sums, glyph: string, look: Style, theme: Theme): boolean {
  const { x, y, width, height } = cell;
  const { g, f, h, newH = h } = sums;
  const corners = Object.entries({ g, f, h, ...(newH !== h && { '→': newH }) });
  const room = { width: (width >> 1) - 2, height: (height >> 1) - Number(height >= 8) };
  const digits = corners.map(([, value]) => (Number.isInteger(value) ? String(value) : ''));
  const scale = Math.min(...digits.map((number) => (number ? scaleToFit(number, room, theme.glyphs) : 0)));
  if (scale === 0) return false;
  frame.fill(cell, ' ', look);
  for (const [i, [letter]] of corners.entries()) {
    const size = numberSize(digits[i], scale);
    const left = x + (i & 1) * (width >> 1) + ((room.width - size.width + 1) >> 1);
    const top = y + (i >> 1) * (height - room.height) + ((room.height - size.height) >> 1);
    frame.put(left, top + (size.height >> 1), letter, look);
    drawNumber(frame, { ...size, x: left + 1, y: top }, digits[i], scale, look, theme.glyphs);
  }
  frame.put(x + (width >> 1), y + (height >> 1), glyph, look);
  return true;
}

/** g, h and f, as the paper's Figure 3 has them; and for a cell of Closed, what it then learned. */
export function drawSums(frame: Frame, cell: Rect, { g, f, h, newH = h }: Sums, glyph: string, look: Style): void {
  const { x, y, width, height } = cell;
  const show = (value: number, room: number): string => fitNumber(value, room) || '…';
  const both = (a: number, sign: string, b: number, room: number): string | undefined =>
    [4, 2].map((each) => show(a, each) + sign + show(b, each)).find((text) => text.length <= room);
  const room = width - 1;
  let lines: string[];
  if (height === 2) {
    lines =
      newH !== h
        ? [`h${show(h, room - 1)}`, `→${show(newH, room - 1)}`]
        : [both(g, '+', h, room) ?? `g${show(g, room - 1)}`, `f${show(f, room - 1)}`];
    if (lines[1].length < room) lines[1] = glyph + lines[1];
  } else {
    const hLine =
      newH !== h ? `h${both(h, '→', newH, room - 1) ?? `→${show(newH, room - 2)}`}` : `h ${show(h, room - 2)}`;
    lines = [`g ${show(g, room - 2)}`, hLine, `f ${show(f, room - 2)}`];
    if (height > 3) lines.unshift(glyph);
    else if (lines[0].length < room) lines[0] = lines[0].padEnd(room) + glyph;
  }
  const left = x + ((width - Math.max(...lines.map((line) => line.length))) >> 1);
  frame.fill(cell, ' ', look);
  for (const [i, line] of lines.entries()) frame.text(left, y + ((height - lines.length) >> 1) + i, line, look);
}
