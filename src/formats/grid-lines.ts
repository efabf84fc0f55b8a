import { DIALECTS, glyphsOf, OWN, roleIn } from './dialects.js';
import { EMOJI_STYLE, type Glyphs } from './glyph-roles.js';
import { isDrawn, SEPARATORS } from './grid-cells.js';
import { sizeLinesOf } from './grid-size.js';
import { isComment, isContent, keyAndValue, type Line } from './text.js';

interface Landmarks {
  /** The first line of the file, if it might be a title. */
  readonly title?: Line;
  /** The first line that can only belong to the grid. */
  readonly first?: Line;
}

interface GridLines {
  /** With the blank lines among them and just above them, which may be rows of floor. */
  readonly rows: readonly Line[];
  readonly sizeLines: readonly Line[];
  readonly title: Line | undefined;
}

/** Tells a grid's rows from the title, the size and the comments around them. */
export function gridLinesOf(lines: readonly Line[], { title, first }: Landmarks, given: Glyphs): GridLines {
  const begin = first ? lines.indexOf(first) : lines.length;
  const below = lines.slice(begin).filter(({ text }) => !isComment(text));
  const between = title ? lines.slice(lines.indexOf(title) + 1, begin) : [];
  const top = title && !between.some(({ text }) => keyAndValue(text)) ? title : undefined;

  const sizeAtTop = top ? sizeLinesOf([top, ...below]) : [];
  const sizeLines = sizeAtTop.length > 0 ? sizeAtTop : sizeLinesOf(below);
  const glyphs = new Set([...glyphsOf(below.map(({ text }) => text)), ...given.keys()]);
  const topIsRow = top !== undefined && sizeLines.length === 0 && isTopRow(top, first, glyphs);
  // A row may begin with a semicolon in a grid that has others.
  const fields = (topIsRow ? top : below.findLast(isDrawn))?.text.split(';').length;
  const hasSemicolons = glyphs.has(';') || (topIsRow && top.text.includes(';'));
  const isRow = (text: string): boolean =>
    hasSemicolons && !hasWord(text) && (/^\s*;\S/.test(text) || text.split(';').length === fields);

  let from = topIsRow ? lines.indexOf(top) : begin;
  if (sizeLines.length > 0) from = lines.indexOf(sizeLines[sizeLines.length - 1]) + 1;
  else while (from > 0 && lines[from - 1].text !== '' && !isContent(lines[from - 1])) from--;
  const rows = lines
    .slice(from)
    .filter(({ text }) => !isComment(text) || isRow(text))
    .map(({ index, text }) => ({ index, text: text.replaceAll(EMOJI_STYLE, '') }));
  return { rows, sizeLines, title: topIsRow || sizeAtTop.length === 2 ? undefined : title };
}

/** Whether a line is a row in rtsim's own glyphs, but for a slip or two. */
export function looksLikeRow(line: string): boolean {
  const marks = line.replace(/\s/g, '');
  const strangers = marks.replace(/[#.@>SG]/gi, '').length;
  return strangers === 0 || (/[#.]/.test(marks) && strangers * 2 <= marks.length && !/\p{L}{3}/u.test(marks));
}

/** A word has three different letters; `XXXSXX` has not. */
export function hasWord(text: string, glyphs: ReadonlySet<string> = new Set()): boolean {
  const runs = text.match(/\p{L}{3,}/gu) ?? [];
  return runs.some((run) => new Set(run).size > 2 && [...run].filter((letter) => !glyphs.has(letter)).length > 1);
}

/** Whether what might be a title is a row. `glyphs` are those of the lines below it. */
function isTopRow(top: Line, next: Line | undefined, glyphs: ReadonlySet<string>): boolean {
  if (!next) return true;
  const text = top.text.trim();
  const touches = next.index === top.index + 1;
  // A line just above the grid and just as wide could be a row with wrong glyphs, unless it reads like words.
  const wordy = /\s/.test(text) && new Set(text).size > 3;
  if (touches && !wordy && text.length === next.text.trim().length) return true;
  if (touches && SEPARATORS.some((mark) => hasLikeCells(text, next.text.trim(), mark, glyphs))) return true;
  if (hasWord(text, glyphs) || keyAndValue(text)) return false;

  const marks = [...text.replace(/\s/g, '')];
  const known = marks.filter((mark) => glyphs.has(mark) || DIALECTS.some((dialect) => roleIn(dialect, mark)));
  const roles = [...glyphs].filter((glyph) => /\S/.test(glyph)).map((glyph) => roleIn(OWN, glyph));
  if (roles.includes(undefined)) return known.length * 2 >= marks.length;
  // The rest is in rtsim's own glyphs, but this row may hold the start or the goal of another dialect.
  if (!touches || (roles.includes('start') && roles.includes('goal'))) return false;
  const fits = top.text.length >= next.text.trimEnd().length && top.text.trimEnd().length <= next.text.length;
  const all = [...marks, ...glyphs].filter((glyph) => /\S/.test(glyph));
  return (
    fits && DIALECTS.some((dialect) => !dialect.needs && !dialect.sized && all.every((glyph) => roleIn(dialect, glyph)))
  );
}

/** A spreadsheet's top row with one bad cell is no title. */
function hasLikeCells(text: string, row: string, mark: string, glyphs: ReadonlySet<string>): boolean {
  const cells = text.split(mark);
  const known = cells.filter((cell) => glyphs.has(cell.trim()));
  return cells.length > 1 && cells.length === row.split(mark).length && known.length * 2 >= cells.length;
}
