import { type Glyphs, NO_GLYPHS, readGlyphs } from './glyph-roles.js';
import { gridLinesOf, hasWord, looksLikeRow } from './grid-lines.js';
import { findTrailingText } from './grid-size.js';
import { errorAt, type InputError, nearest, quote, unknown, within } from './input-error.js';
import { type Level, nameFromFile, TOO_LARGE } from './level.js';
import { readGrid } from './level-grid.js';
import { OPTION_READERS, type RunOptions } from './run-options.js';
import { isContent, keyAndValue, type Line, numberedLines } from './text.js';

const OPTION_KEYS = [
  'algo',
  'lookahead',
  'heuristic',
  'moves',
  'ties',
  'cut-corners',
  'known',
  'sight',
  'trials',
] as const;
const KEYS = ['name', 'about', ...OPTION_KEYS, 'glyphs'];

// Ample for the largest grid, with comments or with decimals for cells, and a bound on what a wrong file can cost.
const MOST_LINES = 200_000;
const LONGEST_LINE = 200_000;

interface Header {
  readonly values: Map<string, string>;
  options: RunOptions;
  glyphs: Glyphs;
  keyLine?: number;
  /** It may yet prove to be the top row. */
  title?: Line;
  /** The first line that can only belong to the grid. */
  first?: Line;
}

/**
 * Reads a level: an optional title, `key: value` lines, then the grid. docs/formats.md has the rules.
 * `glyphs` beats the header, glyph by glyph.
 */
export function parseLevelText(text: string, file: string, glyphs: Glyphs = NO_GLYPHS): Level {
  const { lines, notes } = withoutTrailingText(levelLines(text, file), file);
  const header = readHeader(lines, glyphs, file);
  const { values, options, keyLine } = header;
  const { rows, sizeLines, title } = gridLinesOf(lines, header, header.glyphs);
  const { rowLines, style, ...read } = readGrid(rows, sizeLines, header.glyphs, file);
  const name = values.get('name') || title?.text.replace(/^[\s#]+|[\s#]+$/g, '') || nameFromFile(file);
  const source = { text, rowLines, ...(style && { style: { ...style, keyLine } }) };
  return {
    file,
    format: 'level',
    name,
    about: values.get('about') ?? '',
    options,
    ...read,
    notes: [...read.notes, ...notes],
    source,
  };
}

function levelLines(text: string, file: string): Line[] {
  const lines: Line[] = [];
  for (const line of numberedLines(text)) {
    if (lines.push(line) > MOST_LINES) throw errorAt(file, line.index + 1, 1, `too many lines: ${TOO_LARGE}`);
    if (isContent(line) && line.text.trimEnd().length > LONGEST_LINE) {
      throw errorAt(file, line.index + 1, 1, `too wide: ${TOO_LARGE}`);
    }
  }
  return lines;
}

/** Leaves out any text after a grid of stated size. A header key there is kept, so that it is reported as misplaced. */
function withoutTrailingText(lines: readonly Line[], file: string): { lines: readonly Line[]; notes: string[] } {
  const first = findTrailingText(lines);
  if (!first) return { lines, notes: [] };
  const isKey = ({ text }: Line): boolean => KEYS.includes(keyAndValue(text)?.key ?? '');
  return {
    lines: lines.filter((line) => line.index < first.index || isKey(line)),
    notes: [
      `${file}:${first.index + 1}: the grid has its stated size above this line, so the text from here on is ignored.`,
    ],
  };
}

function readHeader(lines: readonly Line[], given: Glyphs, file: string): Header {
  const header: Header = { values: new Map(), options: {}, glyphs: given };
  const { values } = header;
  for (const numbered of lines.filter(isContent)) {
    const { index, text: line } = numbered;
    const pair = keyAndValue(line);
    const entry = pair && (KEYS.includes(pair.key) || !header.glyphs.has(':')) ? pair : undefined;
    const fail = (cause: string): InputError => errorAt(file, index + 1, line.search(/\S/) + 1, cause);
    if (header.first) {
      if (!entry) continue;
      const { first } = header;
      if (!hasWord(first.text)) throw fail(`"${entry.key}:" must come before the grid.`);
      throw errorAt(file, first.index + 1, 1, `expected "key: value", not ${quote(first.text)}.`);
    }
    if (!entry && lacksColon(line)) throw fail(`expected "key: value", not ${quote(line.trim())}.`);
    if (entry && KEYS.includes(entry.key)) {
      if (values.has(entry.key)) throw fail(`"${entry.key}" is given twice.`);
      values.set(entry.key, entry.value);
      const key = OPTION_KEYS.find((each) => each === entry.key);
      const place = `${file}:${index + 1}:${entry.column}: ${entry.key}`;
      if (key) header.options = { ...header.options, ...within(place, () => OPTION_READERS[key](entry.value)) };
      if (entry.key === 'glyphs') {
        header.glyphs = new Map([...within(place, () => readGlyphs(entry.value)), ...given]);
        header.keyLine = index;
      }
    } else if (
      !header.title &&
      values.size === 0 &&
      (entry ? isTitleWithColon(line, entry.key) : !looksLikeRow(line))
    ) {
      header.title = numbered;
    } else if (entry) {
      throw fail(unknown('key', entry.key, KEYS));
    } else {
      // Even if it is no row by its looks, nothing else can stand here; the grid's reader names the glyph.
      header.first = numbered;
    }
  }
  return header;
}

/** "Level 3: the trap" is a title; "move: 4" is a mistyped key. */
function isTitleWithColon(line: string, key: string): boolean {
  return /^\s*[A-Z]/.test(line) && nearest(key, KEYS) === undefined;
}

/** "moves = 8" and "moves 8" are slips; "Moves to avoid" is a title. */
function lacksColon(line: string): boolean {
  const [, word = '', equals] = /^\s*([\w-]+)(?:\s*(=)|\s+\S)/.exec(line) ?? [];
  return KEYS.includes(equals ? word.toLowerCase() : word);
}
