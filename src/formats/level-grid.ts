import { Grid, MAX_SIDE, type Point } from '../world/grid.js';
import { type Glyphs, ROLES } from './glyph-roles.js';
import { errorAt, InputError } from './input-error.js';
import { describeGlyph, type Level, TOO_LARGE } from './level.js';

export interface GridLine {
  /** From 0. */
  readonly index: number;
  readonly text: string;
}

/** What a level's grid shows. */
export type Drawing = Pick<Level, 'grid' | 'start' | 'goals'>;

/** Reads the rows of a level, less the indent that they share and any trailing blanks. */
export function readGrid(given: readonly GridLine[], file: string, glyphs?: Glyphs): Drawing & { rowLines: number[] } {
  const own = (glyph: string): string => '#.SG'[ROLES.findIndex((role) => role === glyphs?.get(glyph))] ?? glyph;
  const lines = glyphs ? given.map(({ index, text }) => ({ index, text: Array.from(text, own).join('') })) : given;
  const drawn = lines.filter(({ text }) => text.trim() !== '');
  if (drawn.length === 0) throw new InputError(`${file}: there is no grid. Draw one with # for walls and . for floor.`);
  const indent = drawn.reduce((least, { text }) => Math.min(least, text.search(/\S/)), Infinity);
  const widest = drawn.reduce((a, b) => (b.text.trimEnd().length > a.text.trimEnd().length ? b : a));
  const width = widest.text.trimEnd().length - indent;

  // A line of spaces is a row only where the drawing uses spaces for floor, and it is as wide as the rest.
  const spacesAreFloor = drawn.some(({ text }) => text.slice(indent, indent + width).includes(' '));
  const rows = spacesAreFloor ? lines.filter(({ text }) => text.trim() !== '' || text.length >= indent + width) : drawn;
  if (width > MAX_SIDE) throw errorAt(file, widest.index + 1, indent + MAX_SIDE + 1, `too wide: ${TOO_LARGE}`);
  if (rows.length > MAX_SIDE) throw errorAt(file, rows[MAX_SIDE].index + 1, 1, `too tall: ${TOO_LARGE}`);

  for (const { index, text } of rows) {
    const stranger = text
      .trimEnd()
      .slice(indent)
      .search(/[^#. @>SG]/i);
    if (stranger < 0) continue;
    const cause = `unknown glyph ${describeGlyph(text, indent + stranger)}. Use # wall, . floor, S start, G goal.`;
    throw errorAt(file, index + 1, indent + stranger + 1, cause);
  }

  const grid = new Grid(width, rows.length);
  const goals: Point[] = [];
  let start: Point | undefined;
  for (const [y, { index, text }] of rows.entries()) {
    if (text.length < indent + width) {
      const cause = `this row has ${text.length - indent} cells, but line ${widest.index + 1} has ${width}.`;
      throw errorAt(file, index + 1, text.length + 1, `${cause} Fill short rows with . or #.`);
    }
    for (let x = 0; x < width; x++) {
      const glyph = text[indent + x];
      if (glyph === '#') grid.walls[grid.cell(x, y)] = 1;
      else if (glyph === '.') continue;
      else if ('Gg>'.includes(glyph)) goals.push([x, y]);
      else if ('Ss@'.includes(glyph)) {
        if (start) {
          const cause = `a second start; the first is on line ${rows[start[1]].index + 1}, column ${indent + start[0] + 1}.`;
          throw errorAt(file, index + 1, indent + x + 1, cause);
        }
        start = [x, y];
      }
    }
  }
  return { grid, start, goals, rowLines: rows.map(({ index }) => index) };
}

/** The rows of a level's file. */
export function drawGrid({ grid, start, goals }: Drawing): string[] {
  const marks = new Map(goals.map(([x, y]) => [grid.cell(x, y), 'G']));
  if (start) marks.set(grid.cell(...start), 'S');
  return Array.from({ length: grid.height }, (_, y) => {
    let row = '';
    for (let cell = grid.cell(0, y); cell < grid.cell(grid.width, y); cell++) {
      row += grid.isWall(cell) ? '#' : (marks.get(cell) ?? '.');
    }
    // Adding to a string builds a rope, which for a whole map takes many times the memory of its text.
    return Buffer.from(row, 'latin1').toString('latin1');
  });
}
