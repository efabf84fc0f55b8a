import { type Glyphs, glyphsFor } from './glyph-roles.js';
import { errorAt, type InputError } from './input-error.js';
import type { Line } from './text.js';

/** A line of a grid, cut into the glyphs of its cells. */
export interface CellRow extends Line {
  /** Text serves where each cell is one of its units, which spares a large map much memory. */
  readonly cells: string | readonly string[];
  /** Where a cell is in the text, from 0. */
  columnOf(x: number): number;
  /** The brackets of a row that is written as a list. */
  readonly before?: string;
  readonly after?: string;
}

/** A grid's lines as cells, and what stands between two of them. */
export interface Cells {
  readonly rows: readonly CellRow[];
  readonly gap: string;
}

export const SEPARATORS = [',', ';', '\t', '|'];
const NUMBER = /^-?\d+(\.\d*)?(e[+-]?\d+)?$/i;

export const ASCII_GLYPHS = 128;
const encoder = new TextEncoder();

/** Cells as bytes, if they are ASCII. A loop crosses those several times faster than a string. */
export function asciiOf(cells: CellRow['cells']): Uint8Array | undefined {
  const bytes = typeof cells === 'string' ? encoder.encode(cells) : undefined;
  return bytes?.length === cells.length ? bytes : undefined;
}

export function errorIn(file: string, row: CellRow, x: number, cause: string): InputError {
  return errorAt(file, row.index + 1, row.columnOf(x) + 1, cause);
}

export function isDrawn({ text }: Line): boolean {
  return /\S/.test(text);
}

/** The columns in which anything is drawn: the first, and the one after the last. */
export function extentOf(drawn: readonly Line[]): [from: number, to: number] {
  const from = drawn.reduce((least, { text }) => Math.min(least, text.search(/\S/)), Infinity);
  return [from, drawn.reduce((most, { text }) => Math.max(most, text.trimEnd().length), 0)];
}

/** A row in which each character is a cell. */
export function plainRow(line: Line, from: number, to: number): CellRow {
  const text = line.text.slice(from, to);
  // Any blank at the end of a line is as good as a space.
  const cells = text.trimEnd().padEnd(text.length);
  return { ...line, cells: /[\ud800-\udbff]/.test(cells) ? [...cells] : cells, columnOf: (x) => from + x };
}

/** The cells of a grid whose rows are strings, as in a program. */
export function quoted(lines: readonly Line[], given: Glyphs): Cells | undefined {
  const rows: CellRow[] = [];
  for (const line of lines.filter(isMoreThanBrackets)) {
    const [, before, quote, after] = /^([\s[{]*(["']))[^"']+(\2[\s\]},;]*)$/.exec(line.text) ?? [];
    if (!before || given.has(quote)) return undefined;
    const [from, to] = [before.length, line.text.length - after.length];
    rows.push({ ...plainRow(line, from, to), before, after });
  }
  return rows.length > 0 ? { rows, gap: '' } : undefined;
}

function isMoreThanBrackets({ text }: Line): boolean {
  return /[^\s[\]{}]/.test(text) && !/^\s*[\]}]+;\s*$/.test(text);
}

/** The cells of a grid that has a comma or the like between them in every row. */
export function punctuated(lines: readonly Line[], given: Glyphs): Cells | undefined {
  const drawn = lines.filter(isMoreThanBrackets);
  const stated = glyphsFor(given, 'separator').filter((glyph) => glyph !== ' ');
  const parts = (mark: string): boolean =>
    drawn.every(({ text }) => text.includes(mark)) && drawn.some(({ text }) => text.trim().includes(mark));
  for (const mark of [...stated, ...SEPARATORS.filter((each) => !given.has(each))].filter(parts)) {
    const all = lines.filter((line) => line.text.includes(mark)).map((line) => splitRow(line, mark));
    if (all.length === 0) continue;
    // One row with a word among its cells is a slip, which the refusal should name.
    const wordy = all.filter(({ cells }) => typeof cells !== 'string' && !cells.every(isOneCell));
    if (!stated.includes(mark) && wordy.length > (all.length > 2 && mark !== '|' ? 1 : 0)) continue;
    const gap = drawn.every(({ text }) => text.includes(`${mark} `)) ? `${mark} ` : mark;
    return { rows: given.has(' ') ? all : withoutMargins(all, mark), gap };
  }
  return undefined;
}

function isOneCell(field: string): boolean {
  return /^.$/su.test(field) || (NUMBER.test(field) && !field.startsWith('0'));
}

function splitRow(line: Line, mark: string): CellRow {
  const [before] = /^ *[[{]+/.exec(line.text) ?? [''];
  const [after] = (before && /[\]}]+[,;]? *$/.exec(line.text)) || [''];
  const fields = (): string[] => line.text.slice(before.length, line.text.length - after.length).split(mark);
  const columnOf = (x: number): number => before.length + [...fields().slice(0, x), ''].join(mark).length;
  return { ...line, cells: cellsIn(fields()), columnOf, before, after };
}

function cellsIn(fields: readonly string[]): CellRow['cells'] {
  const cells = fields.map(glyphIn);
  return cells.every((cell) => cell.length === 1) ? cells.join('') : cells;
}

/** A field less its quotes and padding. An empty one is a blank, and 1.0 is 1. */
function glyphIn(field: string): string {
  if (field.length === 1) return field;
  const bare = field.trim().replace(/^(["'])(.*)\1$/, '$2');
  return /[.e]/i.test(bare) && NUMBER.test(bare) ? String(Number(bare)) : bare || ' ';
}

/** Drops the empty columns beside a grid, and its empty rows unless other cells are empty too. */
function withoutMargins(rows: readonly CellRow[], mark: string): readonly CellRow[] {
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
    before: row.before + mark.repeat(from),
    after: mark.repeat(Math.max(0, row.cells.length - to)) + row.after,
  }));
}

/**
 * How blanks might part a grid's cells. `strict`: one blank between each two glyphs. `loose`: some blanks, and as many
 * glyphs in each row. `columns`: every second column is blank, and so are some cells.
 */
export type Spacing = 'strict' | 'loose' | 'columns';

export function spacingOf(drawn: readonly Line[]): Spacing | undefined {
  if (drawn.some(({ text }) => /\S\S/u.test(text.replace(/(?<!\S)(-\d+|\d\.\d+(e[+-]?\d+)?)(?!\S)/gi, '0')))) {
    return undefined;
  }
  const [from] = extentOf(drawn);
  const texts = drawn.map(({ text }) => text.slice(from).trimEnd());
  if (!texts.some((text) => text.includes(' '))) return undefined;
  if (texts.every((text) => !/^\s|\s\s/.test(text))) return 'strict';
  if (texts.every((text) => [...text].every((glyph, x) => x % 2 === 0 || glyph === ' '))) return 'columns';
  return new Set(texts.map((text) => text.trim().split(/\s+/).length)).size === 1 ? 'loose' : undefined;
}

/** The cells of a grid whose blanks are separators. */
export function spaced(drawn: readonly Line[], spacing: Spacing | undefined): Cells {
  const [from, to] = extentOf(drawn);
  const inColumns = (line: Line): CellRow => ({
    ...line,
    cells: [
      ...line.text
        .slice(from)
        .trimEnd()
        .padEnd(to - from),
    ].filter((_, x) => x % 2 === 0),
    columnOf: (x) => from + 2 * x,
  });
  const inWords = (line: Line): CellRow => ({
    ...line,
    cells: cellsIn(line.text.trim().split(/\s+/)),
    columnOf: (x) => [...line.text.matchAll(/\S+/g)][x]?.index ?? line.text.trimEnd().length,
  });
  const words = drawn.map(inWords);
  const areEven = words.every(({ cells }) => cells.length === words[0].cells.length);
  const isBlankEverywhere = (x: number): boolean => drawn.every(({ text }) => (text[from + x] ?? ' ') === ' ');
  // Wide gaps leave a column of cells blank in every row; blank cells hardly ever do.
  const hasBlankCells = spacing === 'columns' && !(areEven && isBlankEverywhere(2));
  return { rows: hasBlankCells ? drawn.map(inColumns) : words, gap: ' ' };
}
