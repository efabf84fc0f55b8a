import { errorAt, type InputError } from '../../input-error.js';
import type { SourceLine } from '../../text.js';
import { type GlyphRoles, glyphsWithRole } from './glyph-roles.js';

/** A line of a grid, split into one glyph for each cell. */
export interface GlyphRow extends SourceLine {
  /**
   * The glyph of each cell. If every glyph is one UTF-16 code unit, this may be a string, which saves much memory on a
   * large map.
   */
  readonly cells: string | readonly string[];
  /** Returns the position of cell `x` in the line's text, from 0. */
  columnOf(x: number): number;
  /** The text before and after the cells, such as the brackets of a row that is written as a list. */
  readonly before?: string;
  readonly after?: string;
}

/**
 * The rows of a grid after splitting, and the text that separates two cells. The separator is empty if each character
 * is a cell.
 */
export interface GlyphGrid {
  readonly rows: readonly GlyphRow[];
  readonly separator: string;
}

export const CELL_SEPARATORS = [',', ';', '\t', '|'];
const NUMBER_PATTERN = /^-?\d+(\.\d*)?(e[+-]?\d+)?$/i;

export const ASCII_CODE_COUNT = 128;
const encoder = new TextEncoder();

/**
 * Returns the cells as bytes, or undefined if they are not an ASCII string. Looping over bytes is several times faster
 * than looping over a string.
 */
export function toAsciiBytes(cells: GlyphRow['cells']): Uint8Array | undefined {
  const bytes = typeof cells === 'string' ? encoder.encode(cells) : undefined;
  return bytes?.length === cells.length ? bytes : undefined;
}

export function errorAtCell(file: string, row: GlyphRow, x: number, cause: string): InputError {
  return errorAt(file, row.index + 1, row.columnOf(x) + 1, cause);
}

export function isNonBlank({ text }: SourceLine): boolean {
  return /\S/.test(text);
}

/** Returns the range of columns that hold non-blank text. `to` is one past the last such column. */
export function findColumnRange(nonBlankLines: readonly SourceLine[]): [from: number, to: number] {
  const from = nonBlankLines.reduce((least, { text }) => Math.min(least, text.search(/\S/)), Infinity);
  return [from, nonBlankLines.reduce((most, { text }) => Math.max(most, text.trimEnd().length), 0)];
}

/** Makes a row in which each character between the columns `from` and `to` is a cell. */
export function splitIntoCharacters(line: SourceLine, from: number, to: number): GlyphRow {
  const text = line.text.slice(from, to);
  // Treat any white space at the end of a line as ordinary spaces.
  const cells = text.trimEnd().padEnd(text.length);
  return { ...line, cells: /[\ud800-\udbff]/.test(cells) ? [...cells] : cells, columnOf: (x) => from + x };
}

/**
 * Splits a grid whose rows are quoted strings, as in source code. Returns undefined if the grid is not in that form.
 */
export function splitQuotedRows(lines: readonly SourceLine[], userGlyphs: GlyphRoles): GlyphGrid | undefined {
  const rows: GlyphRow[] = [];
  for (const line of lines.filter(isMoreThanBrackets)) {
    const [, before, quote, after] = /^([\s[{]*(["']))[^"']+(\2[\s\]},;]*)$/.exec(line.text) ?? [];
    if (!before || userGlyphs.has(quote)) return undefined;
    const [from, to] = [before.length, line.text.length - after.length];
    rows.push({ ...splitIntoCharacters(line, from, to), before, after });
  }
  return rows.length > 0 ? { rows, separator: '' } : undefined;
}

function isMoreThanBrackets({ text }: SourceLine): boolean {
  return /[^\s[\]{}]/.test(text) && !/^\s*[\]}]+;\s*$/.test(text);
}

/**
 * Splits a grid that has a delimiter, such as a comma, between the cells of every row. Returns undefined if the grid is
 * not in that form.
 */
export function splitDelimitedRows(lines: readonly SourceLine[], userGlyphs: GlyphRoles): GlyphGrid | undefined {
  const nonBlankLines = lines.filter(isMoreThanBrackets);
  const userDelimiters = glyphsWithRole(userGlyphs, 'separator').filter((glyph) => glyph !== ' ');
  const separatesEveryRow = (delimiter: string): boolean =>
    nonBlankLines.every(({ text }) => text.includes(delimiter)) &&
    nonBlankLines.some(({ text }) => text.trim().includes(delimiter));
  for (const delimiter of [...userDelimiters, ...CELL_SEPARATORS.filter((each) => !userGlyphs.has(each))].filter(
    separatesEveryRow,
  )) {
    const all = lines.filter((line) => line.text.includes(delimiter)).map((line) => splitAtDelimiter(line, delimiter));
    if (all.length === 0) continue;
    // Tolerate one row with a word among its cells. It is probably a typo, which the later error should point out.
    const rowsWithWords = all.filter(({ cells }) => typeof cells !== 'string' && !cells.every(isOneCell));
    if (!userDelimiters.includes(delimiter) && rowsWithWords.length > (all.length > 2 && delimiter !== '|' ? 1 : 0))
      continue;
    const separator = nonBlankLines.every(({ text }) => text.includes(`${delimiter} `)) ? `${delimiter} ` : delimiter;
    return { rows: userGlyphs.has(' ') ? all : trimEmptyMargins(all, delimiter), separator };
  }
  return undefined;
}

function isOneCell(field: string): boolean {
  return /^.$/su.test(field) || (NUMBER_PATTERN.test(field) && !field.startsWith('0'));
}

function splitAtDelimiter(line: SourceLine, delimiter: string): GlyphRow {
  const [before] = /^ *[[{]+/.exec(line.text) ?? [''];
  const [after] = (before && /[\]}]+[,;]? *$/.exec(line.text)) || [''];
  const fields = (): string[] => line.text.slice(before.length, line.text.length - after.length).split(delimiter);
  const columnOf = (x: number): number => before.length + [...fields().slice(0, x), ''].join(delimiter).length;
  return { ...line, cells: fieldsToCells(fields()), columnOf, before, after };
}

function fieldsToCells(fields: readonly string[]): GlyphRow['cells'] {
  const cells = fields.map(fieldToGlyph);
  return cells.every((cell) => cell.length === 1) ? cells.join('') : cells;
}

/** Removes a field's quotes and padding. An empty field becomes a space, and a number such as 1.0 becomes 1. */
function fieldToGlyph(field: string): string {
  if (field.length === 1) return field;
  const bare = field.trim().replace(/^(["'])(.*)\1$/, '$2');
  return /[.e]/i.test(bare) && NUMBER_PATTERN.test(bare) ? String(Number(bare)) : bare || ' ';
}

/**
 * Removes the empty columns on both sides of a grid. It also removes empty rows, unless the other rows contain empty
 * cells too.
 */
function trimEmptyMargins(rows: readonly GlyphRow[], delimiter: string): readonly GlyphRow[] {
  if (!rows.some(({ cells }) => cells.includes(' '))) return rows;
  const isFilled = (cell: string): boolean => cell !== ' ';
  const filled = rows.filter(({ cells }) => [...cells].some(isFilled));
  const from = filled.reduce((least, { cells }) => Math.min(least, [...cells].findIndex(isFilled)), Infinity);
  const to = filled.reduce((most, { cells }) => Math.max(most, [...cells].findLastIndex(isFilled) + 1), 0);
  if (filled.length === 0) return rows;
  const usesBlanks = filled.some(({ cells }) => cells.slice(from, to).includes(' '));
  return (usesBlanks ? rows : filled).map((row) => ({
    ...row,
    cells: row.cells.slice(from, to),
    columnOf: (x) => row.columnOf(from + x),
    before: row.before + delimiter.repeat(from),
    after: delimiter.repeat(Math.max(0, row.cells.length - to)) + row.after,
  }));
}

/**
 * The ways in which spaces might separate the cells of a grid.
 * - `strict`: there is exactly one space between glyphs.
 * - `loose`: the gaps vary, but every row has the same number of glyphs.
 * - `columns`: every second column is blank, and some cells are blank too.
 */
export type CellSpacing = 'strict' | 'loose' | 'columns';

/** Detects how spaces could be separating the cells. Returns undefined if they cannot be separators. */
export function detectSpacing(nonBlankLines: readonly SourceLine[]): CellSpacing | undefined {
  if (nonBlankLines.some(({ text }) => /\S\S/u.test(text.replace(/(?<!\S)(-\d+|\d\.\d+(e[+-]?\d+)?)(?!\S)/gi, '0')))) {
    return undefined;
  }
  const [from] = findColumnRange(nonBlankLines);
  const texts = nonBlankLines.map(({ text }) => text.slice(from).trimEnd());
  if (!texts.some((text) => text.includes(' '))) return undefined;
  if (texts.every((text) => !/^\s|\s\s/.test(text))) return 'strict';
  if (texts.every((text) => [...text].every((glyph, x) => x % 2 === 0 || glyph === ' '))) return 'columns';
  return new Set(texts.map((text) => text.trim().split(/\s+/).length)).size === 1 ? 'loose' : undefined;
}

/** Splits a grid whose cells are separated by spaces. */
export function splitSpacedRows(nonBlankLines: readonly SourceLine[], spacing: CellSpacing | undefined): GlyphGrid {
  const [from, to] = findColumnRange(nonBlankLines);
  const splitByColumns = (line: SourceLine): GlyphRow => ({
    ...line,
    cells: [
      ...line.text
        .slice(from)
        .trimEnd()
        .padEnd(to - from),
    ].filter((_, x) => x % 2 === 0),
    columnOf: (x) => from + 2 * x,
  });
  const splitByWords = (line: SourceLine): GlyphRow => ({
    ...line,
    cells: fieldsToCells(line.text.trim().split(/\s+/)),
    columnOf: (x) => [...line.text.matchAll(/\S+/g)][x]?.index ?? line.text.trimEnd().length,
  });
  const words = nonBlankLines.map(splitByWords);
  const haveEqualLengths = words.every(({ cells }) => cells.length === words[0].cells.length);
  const isBlankEverywhere = (x: number): boolean => nonBlankLines.every(({ text }) => (text[from + x] ?? ' ') === ' ');
  // If a whole column of cells is blank, the gaps are probably just wide. Real blank cells rarely fill a column.
  const hasBlankCells = spacing === 'columns' && !(haveEqualLengths && isBlankEverywhere(2));
  return { rows: hasBlankCells ? nonBlankLines.map(splitByColumns) : words, separator: ' ' };
}
