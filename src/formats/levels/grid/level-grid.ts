import { Grid, MAX_MAP_SIDE, type Point } from '../../../engine/world/grid.js';
import { formatCount } from '../../format-numbers.js';
import { InputError } from '../../input-error.js';
import type { SourceLine } from '../../text.js';
import { type GridStyle, type Level, MAP_TOO_LARGE_MESSAGE } from '../level.js';
import {
  chooseDefaultGlyphs,
  findDistinctGlyphs,
  type GlyphInterpretation,
  GRID_DIALECTS,
  interpretGlyphs,
  NATIVE_DIALECT,
} from './dialects.js';
import { type GlyphRoles, glyphsWithRole } from './glyph-roles.js';
import { findGridWarnings } from './grid-warnings.js';
import { checkStatedSize } from './size-lines.js';
import {
  ASCII_CODE_COUNT,
  detectSpacing,
  errorAtCell,
  findColumnRange,
  type GlyphGrid,
  type GlyphRow,
  isNonBlank,
  splitDelimitedRows,
  splitIntoCharacters,
  splitQuotedRows,
  splitSpacedRows,
  toAsciiBytes,
} from './split-rows.js';
import { unknownGlyphError } from './unknown-glyphs.js';

/** The part of a level that its grid defines: the walls, the start and the goals. */
export type LevelGeometry = Pick<Level, 'grid' | 'start' | 'goals'>;

interface ParsedGrid extends LevelGeometry {
  readonly rowLines: readonly number[];
  readonly warnings: readonly string[];
  readonly style: GridStyle | undefined;
}

/** Parses the rows of a level. It splits them into cells, detects their dialect, and warns about anything ambiguous. */
export function parseGrid(
  lines: readonly SourceLine[],
  sizeLines: readonly SourceLine[],
  userGlyphs: GlyphRoles,
  file: string,
): ParsedGrid {
  if (!lines.some(isNonBlank))
    throw new InputError(`${file}: there is no grid. Draw one with # for walls and . for floor.`);
  const dialects = GRID_DIALECTS.filter(({ needsSizeLines }) => !needsSizeLines || sizeLines.length === 2);
  const interpret = (rows: readonly GlyphRow['cells'][]): GlyphInterpretation =>
    interpretGlyphs(findDistinctGlyphs(rows), userGlyphs, dialects);
  const split =
    splitQuotedRows(lines, userGlyphs) ??
    splitDelimitedRows(lines, userGlyphs) ??
    splitUndelimitedRows(lines, userGlyphs, interpret);
  const widest = split.rows.reduce((a, b) => (b.cells.length > a.cells.length ? b : a));
  const width = widest.cells.length;
  if (width > MAX_MAP_SIDE) throw errorAtCell(file, widest, MAX_MAP_SIDE, `too wide: ${MAP_TOO_LARGE_MESSAGE}`);
  if (split.rows.length > MAX_MAP_SIDE)
    throw errorAtCell(file, split.rows[MAX_MAP_SIDE], 0, `too tall: ${MAP_TOO_LARGE_MESSAGE}`);

  const { rows, separator } = split;
  const interpretation = interpret(rows.map(({ cells }) => cells));
  if (interpretation.unknownGlyphs.length > 0) throw unknownGlyphError(file, rows, interpretation);
  const short = rows.find(({ cells }) => cells.length < width);
  const usesBlanks = separator === '' && interpretation.glyphs.get(' ') === 'floor';
  if (short && userGlyphs.get(' ') !== 'floor' && !(usesBlanks && interpretation.dialect.allowsShortRows)) {
    const cause = `this row has ${formatCount(short.cells.length, 'cell')}, but line ${widest.index + 1} has ${width}.`;
    const advice = usesBlanks
      ? 'Fill short rows, or give --glyphs floor=space to fill them with floor.'
      : 'Fill short rows with floor or wall.';
    throw errorAtCell(file, short, short.cells.length, `${cause} ${advice}`);
  }

  const geometry = buildLevelGeometry(rows, width, interpretation.glyphs, file);
  checkStatedSize(sizeLines, geometry.grid, file);
  const isNative =
    interpretation.dialect === NATIVE_DIALECT &&
    separator === '' &&
    !rows[0].before &&
    userGlyphs.size === 0 &&
    sizeLines.length === 0;
  const style = isNative ? undefined : captureGridStyle(split, interpretation, lines, sizeLines);
  const warnings = findGridWarnings({ lines, ...split, interpretation, ...geometry }).map(
    (warning) => `${file}:${warning}`,
  );
  return { ...geometry, rowLines: rows.map(({ index }) => index), warnings, style };
}

/**
 * Splits rows that have no quotes or delimiters. Spaces are separators if they alternate with glyphs and another glyph
 * stands for floor. Otherwise they are cells.
 */
function splitUndelimitedRows(
  lines: readonly SourceLine[],
  userGlyphs: GlyphRoles,
  interpret: (rows: string[]) => GlyphInterpretation,
): GlyphGrid {
  const nonBlankLines = lines.filter(isNonBlank);
  const spaceRole = userGlyphs.get(' ');
  const spacing = detectSpacing(nonBlankLines);
  if (spaceRole === 'separator') return splitSpacedRows(nonBlankLines, spacing);
  let [from, to] = findColumnRange(nonBlankLines);
  if (spacing && !spaceRole) {
    const { glyphs, unknownGlyphs } = interpret(nonBlankLines.map(({ text }) => text.trim()));
    const floors = glyphsWithRole(glyphs, 'floor').filter((glyph) => glyph !== ' ');
    const cells = splitSpacedRows(nonBlankLines, spacing);
    const hasNoBlankCells = cells.rows.every((row) => !row.cells.includes(' '));
    const hasCustomGlyphs = unknownGlyphs.length > 0 || floors.some((glyph) => userGlyphs.has(glyph));
    // A row that is padded with trailing spaces suggests that spaces are cells, not separators.
    const isPadded = ({ text }: SourceLine): boolean => text.length >= to && text.trimEnd().length < to;
    const alternates = spacing === 'strict' && !nonBlankLines.some(isPadded);
    if (hasNoBlankCells && (hasCustomGlyphs || (alternates && floors.length > 0))) return cells;
  }

  // Shared indentation and trailing spaces count as cells only if the user has given the space a role.
  if (spaceRole) {
    while (from > 0 && nonBlankLines.every(({ text }) => text[from - 1] === ' ')) from--;
    while (nonBlankLines.every(({ text }) => text[to] === ' ')) to++;
  }
  // A blank line counts as a row only if the grid uses spaces as cells, and the line is as wide as the other rows.
  const usesBlanks = spaceRole || nonBlankLines.some(({ text }) => text.slice(from, to).includes(' '));
  const rows = usesBlanks
    ? dropLinesAboveGrid(lines).filter((line) => isNonBlank(line) || line.text.length >= to)
    : nonBlankLines;
  return { rows: rows.map((line) => splitIntoCharacters(line, from, to)), separator: '' };
}

/**
 * Drops the blank lines above the grid. Lines of spaces are kept as possible floor, unless an empty line or a comment
 * separates them from the grid.
 */
function dropLinesAboveGrid(lines: readonly SourceLine[]): readonly SourceLine[] {
  let top = lines.findIndex(isNonBlank);
  for (let i = top - 1; i >= 0 && lines[i].text !== '' && lines[i].index + 1 === lines[i + 1].index; i--) {
    if (/^ +$/.test(lines[i].text)) top = i;
  }
  return lines.slice(top);
}

function captureGridStyle(
  { rows, separator }: GlyphGrid,
  interpretation: GlyphInterpretation,
  lines: readonly SourceLine[],
  sizeLines: readonly SourceLine[],
): GridStyle {
  const defaultGlyphs = chooseDefaultGlyphs(interpretation);
  const glyphs = new Map(interpretation.glyphs);
  for (const role of ['wall', 'floor', 'start', 'goal'] as const) glyphs.set(defaultGlyphs[role], role);
  const used = new Set(rows.map(({ index }) => index));
  const punctuationLines = lines.filter((line) => isNonBlank(line) && !used.has(line.index)).map(({ index }) => index);
  return { glyphs, defaultGlyphs, rows, separator, punctuationLines, sizeLines: sizeLines.map(({ index }) => index) };
}

/** Builds the walls, start and goals from some rows. Short rows are padded with floor. */
export function buildLevelGeometry(
  rows: readonly GlyphRow[],
  width: number,
  glyphs: GlyphRoles,
  file: string,
): LevelGeometry {
  const grid = new Grid(width, rows.length);
  const goals: Point[] = [];
  let start: Point | undefined;
  const isWall = Uint8Array.from({ length: ASCII_CODE_COUNT }, (_, code) =>
    Number(glyphs.get(String.fromCharCode(code)) === 'wall'),
  );
  const endpointGlyphs = [...glyphsWithRole(glyphs, 'start'), ...glyphsWithRole(glyphs, 'goal')];
  for (const [y, row] of rows.entries()) {
    const { cells } = row;
    const walls = grid.walls.subarray(grid.cell(0, y));
    const bytes = toAsciiBytes(cells);
    if (bytes) fillWalls(walls, bytes, isWall);
    else for (let x = 0; x < cells.length; x++) walls[x] = Number(glyphs.get(cells[x]) === 'wall');
    if (!endpointGlyphs.some((glyph) => cells.includes(glyph))) continue;
    for (let x = 0; x < cells.length; x++) {
      const role = glyphs.get(cells[x]);
      if (role === 'goal') goals.push([x, y]);
      if (role !== 'start') continue;
      if (start) {
        const earlier = rows[start[1]];
        const cause = `a second start; the first is on line ${earlier.index + 1}, column ${earlier.columnOf(start[0]) + 1}.`;
        throw errorAtCell(file, row, x, `${cause} If "${cells[x]}" is something else, say so with --glyphs.`);
      }
      start = [x, y];
    }
  }
  return { grid, start, goals };
}

/**
 * This loop runs for every cell of a large map, so it uses a lookup table instead of a branch that the processor could
 * mispredict.
 */
function fillWalls(walls: Uint8Array, bytes: Uint8Array, isWall: Uint8Array): void {
  for (let x = 0; x < bytes.length; x++) walls[x] = isWall[bytes[x]];
}

/** Formats walls, a start and goals as the rows of a level file, in rtsim's native glyphs. */
export function formatGridRows({ grid, start, goals }: LevelGeometry): string[] {
  const endpointGlyphs = new Map(goals.map(([x, y]) => [grid.cell(x, y), 'G']));
  if (start) endpointGlyphs.set(grid.cell(...start), 'S');
  return Array.from({ length: grid.height }, (_, y) => {
    const row: string[] = [];
    for (let cell = grid.cell(0, y); cell < grid.cell(grid.width, y); cell++) {
      row.push(grid.isWall(cell) ? '#' : (endpointGlyphs.get(cell) ?? '.'));
    }
    // Join an array instead of appending to a string. V8 would keep an appended string as a tree of pieces, which takes
    // many times more memory.
    return row.join('');
  });
}
