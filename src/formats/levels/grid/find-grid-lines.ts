import { isCommentLine, isContentLine, parseKeyValue, type SourceLine } from '../../text.js';
import { findDistinctGlyphs, GRID_DIALECTS, NATIVE_DIALECT, roleInDialect } from './dialects.js';
import { EMOJI_VARIATION_SELECTOR, type GlyphRoles } from './glyph-roles.js';
import { findSizeLines } from './size-lines.js';
import { CELL_SEPARATORS, isNonBlank } from './split-rows.js';

interface HeaderBoundaries {
  /** The first line of the file, if it could be a title. */
  readonly title?: SourceLine;
  /** The first line that can only belong to the grid. */
  readonly firstGridLine?: SourceLine;
}

interface GridLines {
  /** The grid's rows. Blank lines between and just above them are included, because they may be rows of floor. */
  readonly rows: readonly SourceLine[];
  readonly sizeLines: readonly SourceLine[];
  readonly title: SourceLine | undefined;
}

/** Separates the rows of a grid from the title, size lines and comments around them. */
export function findGridLines(
  lines: readonly SourceLine[],
  { title, firstGridLine }: HeaderBoundaries,
  userGlyphs: GlyphRoles,
): GridLines {
  const gridStart = firstGridLine ? lines.indexOf(firstGridLine) : lines.length;
  const below = lines.slice(gridStart).filter(({ text }) => !isCommentLine(text));
  const between = title ? lines.slice(lines.indexOf(title) + 1, gridStart) : [];
  const possibleTopRow = title && !between.some(({ text }) => parseKeyValue(text)) ? title : undefined;

  const sizeAtTop = possibleTopRow ? findSizeLines([possibleTopRow, ...below]) : [];
  const sizeLines = sizeAtTop.length > 0 ? sizeAtTop : findSizeLines(below);
  const glyphs = new Set([...findDistinctGlyphs(below.map(({ text }) => text)), ...userGlyphs.keys()]);
  const topIsRow =
    possibleTopRow !== undefined && sizeLines.length === 0 && isTopRow(possibleTopRow, firstGridLine, glyphs);
  // A line that begins with a semicolon is normally a comment, but it may be a row if the grid uses semicolons
  // elsewhere.
  const fieldCount = (topIsRow ? possibleTopRow : below.findLast(isNonBlank))?.text.split(';').length;
  const hasSemicolons = glyphs.has(';') || (topIsRow && possibleTopRow.text.includes(';'));
  const isRow = (text: string): boolean =>
    hasSemicolons && !hasWord(text) && (/^\s*;\S/.test(text) || text.split(';').length === fieldCount);

  let from = topIsRow ? lines.indexOf(possibleTopRow) : gridStart;
  if (sizeLines.length > 0) from = lines.indexOf(sizeLines[sizeLines.length - 1]) + 1;
  else while (from > 0 && lines[from - 1].text !== '' && !isContentLine(lines[from - 1])) from--;
  const rows = lines
    .slice(from)
    .filter(({ text }) => !isCommentLine(text) || isRow(text))
    .map(({ index, text }) => ({ index, text: text.replaceAll(EMOJI_VARIATION_SELECTOR, '') }));
  return { rows, sizeLines, title: topIsRow || sizeAtTop.length === 2 ? undefined : title };
}

/** Whether a line looks like a row in rtsim's native glyphs, allowing for a few typos. */
export function looksLikeRow(line: string): boolean {
  const characters = line.replace(/\s/g, '');
  const unknownCount = characters.replace(/[#.@>SG]/gi, '').length;
  return (
    unknownCount === 0 ||
    (/[#.]/.test(characters) && unknownCount * 2 <= characters.length && !/\p{L}{3}/u.test(characters))
  );
}

/**
 * Whether the text contains a word: a run of letters with at least three different ones, unlike `XXXSXX`. At least two
 * of its letters must not be among `glyphs`.
 */
export function hasWord(text: string, glyphs: ReadonlySet<string> = new Set()): boolean {
  const runs = text.match(/\p{L}{3,}/gu) ?? [];
  return runs.some((run) => new Set(run).size > 2 && [...run].filter((letter) => !glyphs.has(letter)).length > 1);
}

/** Whether a line that could be a title is really the top row of the grid. `glyphs` are those of the lines below it. */
function isTopRow(possibleTopRow: SourceLine, next: SourceLine | undefined, glyphs: ReadonlySet<string>): boolean {
  if (!next) return true;
  const text = possibleTopRow.text.trim();
  const isAdjacent = next.index === possibleTopRow.index + 1;
  // A line directly above the grid and of the same width is probably a row with wrong glyphs, unless it looks like
  // words.
  const looksLikeWords = /\s/.test(text) && new Set(text).size > 3;
  if (isAdjacent && !looksLikeWords && text.length === next.text.trim().length) return true;
  if (isAdjacent && CELL_SEPARATORS.some((character) => hasSimilarCells(text, next.text.trim(), character, glyphs)))
    return true;
  if (hasWord(text, glyphs) || parseKeyValue(text)) return false;

  const characters = [...text.replace(/\s/g, '')];
  const known = characters.filter(
    (character) => glyphs.has(character) || GRID_DIALECTS.some((dialect) => roleInDialect(dialect, character)),
  );
  const roles = [...glyphs].filter((glyph) => /\S/.test(glyph)).map((glyph) => roleInDialect(NATIVE_DIALECT, glyph));
  if (roles.includes(undefined)) return known.length * 2 >= characters.length;
  // The other rows use only native glyphs, but this row may hold the start or the goal of another dialect.
  if (!isAdjacent || (roles.includes('start') && roles.includes('goal'))) return false;
  const hasSameWidth =
    possibleTopRow.text.length >= next.text.trimEnd().length &&
    possibleTopRow.text.trimEnd().length <= next.text.length;
  const all = [...characters, ...glyphs].filter((glyph) => /\S/.test(glyph));
  return (
    hasSameWidth &&
    GRID_DIALECTS.some(
      (dialect) =>
        !dialect.requiredGlyphs && !dialect.needsSizeLines && all.every((glyph) => roleInDialect(dialect, glyph)),
    )
  );
}

/**
 * Whether `text` has as many cells as `row`, and at least half are known glyphs. This stops a spreadsheet's top row
 * with one bad cell from being read as a title.
 */
function hasSimilarCells(text: string, row: string, delimiter: string, glyphs: ReadonlySet<string>): boolean {
  const cells = text.split(delimiter);
  const known = cells.filter((cell) => glyphs.has(cell.trim()));
  return cells.length > 1 && cells.length === row.split(delimiter).length && known.length * 2 >= cells.length;
}
