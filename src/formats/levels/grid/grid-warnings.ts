import type { Grid, Point } from '../../../engine/world/grid.js';
import type { SourceLine } from '../../text.js';
import type { GlyphInterpretation } from './dialects.js';
import { glyphsWithRole } from './glyph-roles.js';
import { detectSpacing, findColumnRange, type GlyphGrid, isNonBlank } from './split-rows.js';

/** A parsed grid, with the lines that it came from and the interpretation of its glyphs. */
interface InterpretedGrid extends GlyphGrid {
  readonly lines: readonly SourceLine[];
  readonly interpretation: GlyphInterpretation;
  readonly grid: Grid;
  readonly goals: readonly Point[];
}

/**
 * Returns a warning for each ambiguity in a grid that could change the run, with advice on how to resolve it. Each
 * warning begins with a line number.
 */
export function findGridWarnings(parsed: InterpretedGrid): string[] {
  const userDefinedSpace = parsed.interpretation.userGlyphs.has(' ');
  const checks = userDefinedSpace
    ? [checkMultipleGoals]
    : [checkSeparators, checkMargins, checkEmptyLines, checkShortRows, checkMultipleGoals];
  return checks.flatMap((check) => check(parsed) ?? []);
}

function checkSeparators({
  rows,
  separator,
  interpretation: { glyphs, userGlyphs },
  grid,
}: InterpretedGrid): string | undefined {
  const lineNumber = rows[0].index + 1;
  if (separator === ' ') {
    if (glyphsWithRole(userGlyphs, 'floor').some((glyph) => glyphs.has(glyph))) return undefined;
    const size = `${grid.width} x ${grid.height}`;
    return `${lineNumber}: the blanks were read as separators, so the grid is ${size}. If they are floor, give --glyphs floor=space`;
  }
  // A grid without walls is not ambiguous: a few widely spaced glyphs are just an open field.
  if (separator !== '' || glyphsWithRole(glyphs, 'wall').length === 0 || !detectSpacing(rows.filter(isNonBlank)))
    return undefined;
  return `${lineNumber}: the blanks were read as floor, so no wall joins the one beside it. If they only separate the cells, give --glyphs separator=space`;
}

/** Whether the author may have drawn floor with blanks. */
function blanksMayBeFloor({ separator, interpretation: { glyphs } }: InterpretedGrid): boolean {
  return separator !== ' ' && (glyphs.has(' ') || glyphsWithRole(glyphs, 'floor').length === 0);
}

const TRIMMED_COLUMN_MESSAGE =
  'in every row, and was trimmed, though it would open a way round. If it is floor, give --glyphs floor=space';

/**
 * Warns about a blank column that was trimmed from the side of the grid, if it would have connected two spans of floor
 * along that edge.
 */
function checkMargins(parsed: InterpretedGrid): string | undefined {
  if (!blanksMayBeFloor(parsed)) return undefined;
  const { rows, separator, grid } = parsed;
  const countFloorSpans = (x: number): number =>
    rows.filter((_, y) => !grid.isWall(grid.cell(x, y)) && grid.isWall(grid.cell(x, y - 1))).length;
  if (separator !== '') {
    const [delimiter] = separator;
    // Vertical bars at both ends of a row are a border, not empty cells.
    const sides = [rows[0].before, rows[0].after].map((margin) => margin?.includes(delimiter));
    if (delimiter === '|' && sides.every(Boolean)) return undefined;
    const side = [0, grid.width - 1].findIndex((x, i) => sides[i] && countFloorSpans(x) > 1);
    return side < 0
      ? undefined
      : `${rows[0].index + 1}: the ${side === 0 ? 'first' : 'last'} column is empty ${TRIMMED_COLUMN_MESSAGE}`;
  }
  const [from, to] = findColumnRange(rows.filter(isNonBlank));
  const matters = (column: number, x: number): boolean =>
    rows.every(({ text }) => text[column] === ' ') && countFloorSpans(x) > 1;
  const column = matters(to, grid.width - 1) ? to : matters(from - 1, 0) ? from - 1 : undefined;
  if (column === undefined) return undefined;
  return `${rows[0].index + 1}:${column + 1}: column ${column + 1} is blank ${TRIMMED_COLUMN_MESSAGE}`;
}

/**
 * Warns about an empty line inside the grid, because a text editor may have stripped it from a row of spaces. An empty
 * line after every row is just double spacing.
 */
function checkEmptyLines(parsed: InterpretedGrid): string | undefined {
  const { lines, rows } = parsed;
  const used = new Set(rows.map(({ index }) => index));
  const [top, bottom] = [rows[0].index, rows[rows.length - 1].index];
  const skipped = lines.filter(({ index }) => index > top && index < bottom && !used.has(index));
  const isDoubleSpaced = rows.length > 2 && skipped.length >= rows.length - 1;
  if (skipped.length === 0 || isDoubleSpaced || !blanksMayBeFloor(parsed)) return undefined;
  const [{ index, text }] = skipped;
  const advice =
    parsed.separator !== '' && text.includes(parsed.separator[0])
      ? 'give --glyphs floor=space'
      : 'fill it with blanks.';
  return `${index + 1}: this empty line was left out. If it is a row of floor, ${advice}`;
}

function checkShortRows({ rows, grid }: InterpretedGrid): string | undefined {
  const short = rows.find(({ cells }) => cells.length < grid.width);
  return (
    short &&
    `${short.index + 1}: this row is short, and was filled with floor. If it should end in a wall, draw the wall.`
  );
}

function checkMultipleGoals({
  rows,
  goals,
  interpretation: { dialect, userGlyphs },
}: InterpretedGrid): string | undefined {
  if (goals.length < 2 || dialect.allowsManyGoals) return undefined;
  const [x, y] = goals[1];
  const glyph = rows[y].cells[x];
  if (userGlyphs.has(glyph)) return undefined;
  const cause = `each of the ${goals.length} "${glyph}" was read as a goal, and a run ends at any one`;
  return `${rows[y].index + 1}: ${cause}. If they are something else, say so with --glyphs.`;
}
