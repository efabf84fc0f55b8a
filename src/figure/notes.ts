import { fitNumber } from '../formats/numbers.js';
import type { Overlay } from '../formats/play-options.js';
import type { Mark, Shown } from '../picture/legend.js';
import type { MapPicture, Sums } from '../picture/map-picture.js';
import { type Colour, inkOn, mix } from '../picture/palette.js';
import { paintMark, paintPointer } from './marks.js';
import type { Placement } from './placement.js';
import type { Sheet } from './sheet.js';
import type { Box, Type } from './surface.js';

// What is written in the cells of a map.

/** In units: the least side of a cell that has sums in it, a number, or a mark. */
export const LEAST_SUMMED = 46;
const LEAST_NUMBERED = 64;
const LEAST_MARKED = 18;
/** In units: a number shrinks no further than this to keep clear of a line. */
const LEAST_SHRUNK = 20;
/** In units: a cell this large has room for a sign and a number. */
export const LEAST_ROOMY = 150;

/** The corners of the paper's Figure 3, as shares of a cell's side: g and f above, h and the new h below. */
const CORNERS = { g: [0.09, 0.19], f: [0.91, 0.19], h: [0.09, 0.82], newH: [0.91, 0.82] } as const;

/** Paints the marks and numbers of each cell that is large enough for them. */
export function paintNotes(
  sheet: Sheet,
  placement: Placement,
  map: MapPicture,
  overlay: Overlay | undefined,
  shown: Shown,
): void {
  const { side, unit } = placement;
  if (side < LEAST_MARKED * unit) return;
  // h is asked for to be read, so it is written wherever it can be.
  const numbered = side >= (map.overlaysAll ? LEAST_SUMMED : LEAST_NUMBERED) * unit;
  const signed = new Set(
    map.signs.filter(({ kind }) => side < (kind === 'start' ? 90 : LEAST_ROOMY) * unit).map(({ cell }) => cell),
  );
  for (const cell of placement.cells()) {
    const { value, marked, dropped, pointer, role, sums } = map.note(cell);
    const box = placement.boxOf(cell);
    const paper = sheet.palette.fills[map.fill(cell)];
    const colour = mix(inkOn(paper), paper, sums ? 0 : 0.15);
    const mark = (kind: Mark, across: number, down: number, radius: number): void => {
      paintMark(sheet, kind, [box.x + side * across, box.y + side * down], side * radius, colour);
      shown.marks.add(kind);
    };
    if (sums && side >= LEAST_SUMMED * unit) {
      paintSums(sheet, box, sums, colour);
      if (marked) mark('marked', 0.17, 0.63, 0.055);
      continue;
    }
    if (signed.has(cell)) continue;
    if (pointer) {
      // The ideal pointers are quiet, so that the mended ones stand out.
      const [radius, ink] = pointer.mended ? [0.34, inkOn(paper)] : [0.22, mix(inkOn(paper), paper, 0.6)];
      paintPointer(sheet, placement.centreOf(cell), pointer.way, side * radius, ink);
      shown.marks.add('pointer');
    }
    if (role && !pointer?.mended) mark(role, pointer ? 0.82 : 0.5, pointer ? 0.82 : 0.5, pointer ? 0.1 : 0.15);
    if (dropped) mark('dropped', 0.8, value > 0 ? 0.8 : 0.2, 0.11);
    if (map.explained) {
      // The key names each corner, so h goes in its own, and any other overlay is left to its colour.
      if (marked) mark('marked', 0.17, 0.63, 0.055);
      if (numbered && map.overlaysAll && value > 0) paintCorner(sheet, box, 'h', value, colour);
      continue;
    }
    // Under the Δ overlay a marked cell has heat, so a small one does without its mark.
    const showsMark = marked && (numbered || overlay !== 'delta');
    if (showsMark) mark('marked', 0.2, numbered ? 0.74 : 0.19, numbered ? 0.08 : 0.12);
    if (numbered && value > 0) {
      paintValue(sheet, box, fitNumber(value, 4), { colour, paper, isWalked: map.links(cell) !== 0 });
      shown.numbers = true;
    }
  }
}

/** In a cell's top left corner. It keeps left of a trail if it can, and any line that still meets it passes behind. */
function paintValue(
  sheet: Sheet,
  { x, y, width: side }: Box,
  text: string,
  { colour, paper, isWalked }: { colour: Colour; paper: Colour; isWalked: boolean },
): void {
  const { unit } = sheet;
  const [left, middle] = [x + 0.06 * side, y + 0.19 * side];
  const wanted = Math.min(0.3 * side, 56 * unit);
  const length = sheet.measure(text, { size: wanted, colour });
  const clear = Math.max((wanted * 0.34 * side) / length, 0.2 * side, LEAST_SHRUNK * unit);
  const size = isWalked ? Math.min(wanted, clear) : wanted;
  const [width, height] = [(length * size) / wanted + 0.1 * size, 0.9 * size];
  sheet.fill({ x: left - 0.05 * size, y: middle - height / 2, width, height }, paper);
  sheet.text(text, left, middle, { size, colour });
}

function paintSums(sheet: Sheet, box: Box, sums: Sums | Record<keyof Sums, string>, colour: Colour): void {
  const { x, y, width } = box;
  // The frame keeps the numbers of two cells apart.
  sheet.outline({ colour: sheet.palette.ink, width: Math.max(1, width / 50) }, (path) => path.rect(x, y, width, width));
  for (const corner of ['g', 'f', 'h', 'newH'] as const) paintCorner(sheet, box, corner, sums[corner] ?? '', colour);
}

function paintCorner(
  sheet: Sheet,
  { x, y, width }: Box,
  corner: keyof Sums,
  value: number | string,
  colour: Colour,
): void {
  const [across, down] = CORNERS[corner];
  const text = typeof value === 'number' ? fitNumber(value, 4) : value;
  const type: Type = { size: width * 0.26, colour, align: across < 0.5 ? 'left' : 'right', bold: corner === 'newH' };
  sheet.text(text, x + width * across, y + width * down, type, width * 0.38);
}

/** A cell that names its corners. */
export function paintSumsKey(sheet: Sheet, box: Box): void {
  paintSums(sheet, box, { g: 'g', f: 'f', h: 'h', newH: 'h′' }, sheet.palette.ink);
}
