import type { Grid, Point } from '../world/grid.js';
import type { Reading } from './dialects.js';
import { glyphsFor } from './glyph-roles.js';
import { type Cells, extentOf, isDrawn, spacingOf } from './grid-cells.js';
import type { Line } from './text.js';

/** A grid, from its lines to what they were taken to mean. */
interface Read extends Cells {
  readonly lines: readonly Line[];
  readonly reading: Reading;
  readonly grid: Grid;
  readonly goals: readonly Point[];
}

/** Where another reading would give another run, and how to choose. Each note begins with its line's number. */
export function notesOn(read: Read): string[] {
  const isSettled = read.reading.given.has(' ');
  const doubts = isSettled ? [manyGoals] : [separators, margins, emptyLine, shortRow, manyGoals];
  return doubts.flatMap((doubt) => doubt(read) ?? []);
}

function separators({ rows, gap, reading: { glyphs, given }, grid }: Read): string | undefined {
  const place = rows[0].index + 1;
  if (gap === ' ') {
    if (glyphsFor(given, 'floor').some((glyph) => glyphs.has(glyph))) return undefined;
    const size = `${grid.width} x ${grid.height}`;
    return `${place}: the blanks were read as separators, so the grid is ${size}. If they are floor, give --glyphs floor=space`;
  }
  // With no wall to walk through, a few marks far apart are an open field.
  if (gap !== '' || glyphsFor(glyphs, 'wall').length === 0 || !spacingOf(rows.filter(isDrawn))) return undefined;
  return `${place}: the blanks were read as floor, so no wall joins the one beside it. If they only part the cells, give --glyphs separator=space`;
}

/** Whether the author may have drawn floor with blanks. */
function blanksMayBeFloor({ gap, reading: { glyphs } }: Read): boolean {
  return gap !== ' ' && (glyphs.has(' ') || glyphsFor(glyphs, 'floor').length === 0);
}

const TRIMMED =
  'in every row, and was trimmed, though it would open a way round. If it is floor, give --glyphs floor=space';

/** A blank column beside the grid matters if it would join two stretches of floor along that edge. */
function margins(read: Read): string | undefined {
  if (!blanksMayBeFloor(read)) return undefined;
  const { rows, gap, grid } = read;
  const stretches = (x: number): number =>
    rows.filter((_, y) => !grid.isWall(grid.cell(x, y)) && grid.isWall(grid.cell(x, y - 1))).length;
  if (gap !== '') {
    const [mark] = gap;
    // Bars at both ends of a row are its frame.
    const sides = [rows[0].before, rows[0].after].map((margin) => margin?.includes(mark));
    if (mark === '|' && sides.every(Boolean)) return undefined;
    const side = [0, grid.width - 1].findIndex((x, i) => sides[i] && stretches(x) > 1);
    return side < 0
      ? undefined
      : `${rows[0].index + 1}: the ${side === 0 ? 'first' : 'last'} column is empty ${TRIMMED}`;
  }
  const [from, to] = extentOf(rows.filter(isDrawn));
  const matters = (column: number, x: number): boolean =>
    rows.every(({ text }) => text[column] === ' ') && stretches(x) > 1;
  const column = matters(to, grid.width - 1) ? to : matters(from - 1, 0) ? from - 1 : undefined;
  if (column === undefined) return undefined;
  return `${rows[0].index + 1}:${column + 1}: column ${column + 1} is blank ${TRIMMED}`;
}

/** An editor strips a row of blanks to nothing. An empty line after every row is only a habit. */
function emptyLine(read: Read): string | undefined {
  const { lines, rows } = read;
  const used = new Set(rows.map(({ index }) => index));
  const [top, bottom] = [rows[0].index, rows[rows.length - 1].index];
  const skipped = lines.filter(({ index }) => index > top && index < bottom && !used.has(index));
  const isHabit = rows.length > 2 && skipped.length >= rows.length - 1;
  if (skipped.length === 0 || isHabit || !blanksMayBeFloor(read)) return undefined;
  const [{ index, text }] = skipped;
  const advice = read.gap !== '' && text.includes(read.gap[0]) ? 'give --glyphs floor=space' : 'fill it with blanks.';
  return `${index + 1}: this empty line was left out. If it is a row of floor, ${advice}`;
}

function shortRow({ rows, grid }: Read): string | undefined {
  const short = rows.find(({ cells }) => cells.length < grid.width);
  return short && `${short.index + 1}: this row is short, and was filled with floor. If it ends in wall, draw that.`;
}

function manyGoals({ rows, goals, reading: { dialect, given } }: Read): string | undefined {
  if (goals.length < 2 || dialect.manyGoals) return undefined;
  const [x, y] = goals[1];
  const glyph = rows[y].cells[x];
  if (given.has(glyph)) return undefined;
  const cause = `each of the ${goals.length} "${glyph}" was read as a goal, and a run ends at any one`;
  return `${rows[y].index + 1}: ${cause}. If they are something else, say so with --glyphs.`;
}
