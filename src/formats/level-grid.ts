import { Grid, MAX_SIDE, type Point } from '../world/grid.js';
import { chooseReading, DIALECTS, glyphsOf, OWN, pensOf, type Reading } from './dialects.js';
import { type Glyphs, glyphsFor } from './glyph-roles.js';
import {
  ASCII_GLYPHS,
  asciiOf,
  type CellRow,
  type Cells,
  errorIn,
  extentOf,
  isDrawn,
  plainRow,
  punctuated,
  quoted,
  spaced,
  spacingOf,
} from './grid-cells.js';
import { notesOn } from './grid-notes.js';
import { checkSize } from './grid-size.js';
import { InputError } from './input-error.js';
import { type GridStyle, type Level, TOO_LARGE } from './level.js';
import { counted } from './numbers.js';
import type { Line } from './text.js';
import { refusal } from './unknown-glyphs.js';

/** What a level's grid shows. */
export type Drawing = Pick<Level, 'grid' | 'start' | 'goals'>;

interface ReadGrid extends Drawing {
  readonly rowLines: readonly number[];
  readonly notes: readonly string[];
  readonly style: GridStyle | undefined;
}

/** Reads the rows of a level: cuts them into cells, finds their dialect, and says where that is in doubt. */
export function readGrid(lines: readonly Line[], sizeLines: readonly Line[], given: Glyphs, file: string): ReadGrid {
  if (!lines.some(isDrawn))
    throw new InputError(`${file}: there is no grid. Draw one with # for walls and . for floor.`);
  const dialects = DIALECTS.filter(({ sized }) => !sized || sizeLines.length === 2);
  const readingOf = (rows: readonly CellRow['cells'][]): Reading => chooseReading(glyphsOf(rows), given, dialects);
  const cut = quoted(lines, given) ?? punctuated(lines, given) ?? cutAtBlanks(lines, given, readingOf);
  const widest = cut.rows.reduce((a, b) => (b.cells.length > a.cells.length ? b : a));
  const width = widest.cells.length;
  if (width > MAX_SIDE) throw errorIn(file, widest, MAX_SIDE, `too wide: ${TOO_LARGE}`);
  if (cut.rows.length > MAX_SIDE) throw errorIn(file, cut.rows[MAX_SIDE], 0, `too tall: ${TOO_LARGE}`);

  const { rows, gap } = cut;
  const reading = readingOf(rows.map(({ cells }) => cells));
  if (reading.strangers.length > 0) throw refusal(file, rows, reading);
  const short = rows.find(({ cells }) => cells.length < width);
  const usesBlanks = gap === '' && reading.glyphs.get(' ') === 'floor';
  if (short && given.get(' ') !== 'floor' && !(usesBlanks && reading.dialect.ragged)) {
    const cause = `this row has ${counted(short.cells.length, 'cell')}, but line ${widest.index + 1} has ${width}.`;
    const advice = usesBlanks
      ? 'Fill short rows, or give --glyphs floor=space to fill them with floor.'
      : 'Fill short rows with floor or wall.';
    throw errorIn(file, short, short.cells.length, `${cause} ${advice}`);
  }

  const drawing = drawingFrom(rows, width, reading.glyphs, file);
  checkSize(sizeLines, drawing.grid, file);
  const isOwn = reading.dialect === OWN && gap === '' && !rows[0].before && given.size === 0 && sizeLines.length === 0;
  const style = isOwn ? undefined : styleOf(cut, reading, lines, sizeLines);
  const notes = notesOn({ lines, ...cut, reading, ...drawing }).map((note) => `${file}:${note}`);
  return { ...drawing, rowLines: rows.map(({ index }) => index), notes, style };
}

/** Blanks part the cells where they alternate with glyphs, and another glyph stands for floor. Otherwise they are cells. */
function cutAtBlanks(lines: readonly Line[], given: Glyphs, readingOf: (rows: string[]) => Reading): Cells {
  const drawn = lines.filter(isDrawn);
  const stated = given.get(' ');
  const spacing = spacingOf(drawn);
  if (stated === 'separator') return spaced(drawn, spacing);
  let [from, to] = extentOf(drawn);
  if (spacing && !stated) {
    const { glyphs, strangers } = readingOf(drawn.map(({ text }) => text.trim()));
    const floors = glyphsFor(glyphs, 'floor').filter((glyph) => glyph !== ' ');
    const cells = spaced(drawn, spacing);
    const areFull = cells.rows.every((row) => !row.cells.includes(' '));
    const isNamed = strangers.length > 0 || floors.some((glyph) => given.has(glyph));
    // A row that is filled out with blanks does not alternate.
    const isPadded = ({ text }: Line): boolean => text.length >= to && text.trimEnd().length < to;
    const alternate = spacing === 'strict' && !drawn.some(isPadded);
    if (areFull && (isNamed || (alternate && floors.length > 0))) return cells;
  }

  // The indent that the rows share, and blanks after them, are cells only if the person says what a blank is.
  if (stated) {
    while (from > 0 && drawn.every(({ text }) => text[from - 1] === ' ')) from--;
    while (drawn.every(({ text }) => text[to] === ' ')) to++;
  }
  // A blank line is a row only where the drawing uses spaces, and it is as wide as the rest.
  const usesBlanks = stated || drawn.some(({ text }) => text.slice(from, to).includes(' '));
  const rows = usesBlanks ? fromTopRow(lines).filter((line) => isDrawn(line) || line.text.length >= to) : drawn;
  return { rows: rows.map((line) => plainRow(line, from, to)), gap: '' };
}

/** Above the drawing, floor begins at a line of spaces that no empty line or comment parts from it. */
function fromTopRow(lines: readonly Line[]): readonly Line[] {
  let top = lines.findIndex(isDrawn);
  for (let i = top - 1; i >= 0 && lines[i].text !== '' && lines[i].index + 1 === lines[i + 1].index; i--) {
    if (/^ +$/.test(lines[i].text)) top = i;
  }
  return lines.slice(top);
}

function styleOf(
  { rows, gap }: Cells,
  reading: Reading,
  lines: readonly Line[],
  sizeLines: readonly Line[],
): GridStyle {
  const pens = pensOf(reading);
  const glyphs = new Map(reading.glyphs);
  for (const role of ['wall', 'floor', 'start', 'goal'] as const) glyphs.set(pens[role], role);
  const used = new Set(rows.map(({ index }) => index));
  const spareLines = lines.filter((line) => isDrawn(line) && !used.has(line.index)).map(({ index }) => index);
  return { glyphs, pens, rows, gap, spareLines, sizeLines: sizeLines.map(({ index }) => index) };
}

/** The walls, start and goals of some rows. What a short row lacks is floor. */
export function drawingFrom(rows: readonly CellRow[], width: number, glyphs: Glyphs, file: string): Drawing {
  const grid = new Grid(width, rows.length);
  const goals: Point[] = [];
  let start: Point | undefined;
  const isWall = Uint8Array.from({ length: ASCII_GLYPHS }, (_, code) =>
    Number(glyphs.get(String.fromCharCode(code)) === 'wall'),
  );
  const marks = [...glyphsFor(glyphs, 'start'), ...glyphsFor(glyphs, 'goal')];
  for (const [y, row] of rows.entries()) {
    const { cells } = row;
    const walls = grid.walls.subarray(grid.cell(0, y));
    const bytes = asciiOf(cells);
    if (bytes) markWalls(walls, bytes, isWall);
    else for (let x = 0; x < cells.length; x++) walls[x] = Number(glyphs.get(cells[x]) === 'wall');
    if (!marks.some((glyph) => cells.includes(glyph))) continue;
    for (let x = 0; x < cells.length; x++) {
      const role = glyphs.get(cells[x]);
      if (role === 'goal') goals.push([x, y]);
      if (role !== 'start') continue;
      if (start) {
        const earlier = rows[start[1]];
        const cause = `a second start; the first is on line ${earlier.index + 1}, column ${earlier.columnOf(start[0]) + 1}.`;
        throw errorIn(file, row, x, `${cause} If "${cells[x]}" is something else, say so with --glyphs.`);
      }
      start = [x, y];
    }
  }
  return { grid, start, goals };
}

/** It meets every cell of a large map, so it has no branch for the processor to guess wrong. */
function markWalls(walls: Uint8Array, bytes: Uint8Array, isWall: Uint8Array): void {
  for (let x = 0; x < bytes.length; x++) walls[x] = isWall[bytes[x]];
}

/** The rows of a level's file. */
export function drawGrid({ grid, start, goals }: Drawing): string[] {
  const marks = new Map(goals.map(([x, y]) => [grid.cell(x, y), 'G']));
  if (start) marks.set(grid.cell(...start), 'S');
  return Array.from({ length: grid.height }, (_, y) => {
    const row: string[] = [];
    for (let cell = grid.cell(0, y); cell < grid.cell(grid.width, y); cell++) {
      row.push(grid.isWall(cell) ? '#' : (marks.get(cell) ?? '.'));
    }
    // Adding to a string would build a rope, which for a whole map takes many times the memory of its text.
    return row.join('');
  });
}
