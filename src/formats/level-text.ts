import type { Glyphs } from './glyph-roles.js';
import { errorAt, type InputError, nearest, quote, unknown, within } from './input-error.js';
import { type Level, nameFromFile } from './level.js';
import { type GridLine, readGrid } from './level-grid.js';
import { OPTION_READERS, type RunOptions } from './run-options.js';
import { isComment, keyAndValue, linesOf } from './text.js';

const OPTION_KEYS = ['algo', 'lookahead', 'moves', 'ties', 'cut-corners', 'known', 'trials'] as const;
const KEYS = ['name', 'about', ...OPTION_KEYS];

/** Reads a level: an optional title, `key: value` lines, then the grid. docs/formats.md has the rules. */
export function parseLevelText(text: string, file: string, glyphs?: Glyphs): Level {
  const lines = linesOf(text);
  const values = new Map<string, string>();
  let options: RunOptions = {};
  let title: GridLine | undefined;
  const rows: GridLine[] = [];

  for (const [index, line] of lines.entries()) {
    if (isComment(line)) continue;
    const entry = keyAndValue(line);
    const fail = (cause: string): InputError => errorAt(file, index + 1, line.search(/\S/) + 1, cause);
    if (rows.length > 0 && entry) {
      const [first] = rows;
      if (looksLikeRow(first.text)) throw fail(`"${entry.key}:" must come before the grid.`);
      throw errorAt(file, first.index + 1, 1, `expected "key: value", not ${quote(first.text)}.`);
    }
    if (rows.length === 0 && !entry && lacksColon(line))
      throw fail(`expected "key: value", not ${quote(line.trim())}.`);
    if (rows.length > 0 || line.trim() === '' || (!entry && looksLikeRow(line))) {
      if (rows.length > 0 || line.trim() !== '' || isBlankRow(lines, index)) rows.push({ index, text: line });
    } else if (entry && KEYS.includes(entry.key)) {
      if (values.has(entry.key)) throw fail(`"${entry.key}" is given twice.`);
      values.set(entry.key, entry.value);
      const key = OPTION_KEYS.find((each) => each === entry.key);
      const place = `${file}:${index + 1}:${entry.column}: ${key}`;
      if (key) options = { ...options, ...within(place, () => OPTION_READERS[key](entry.value)) };
    } else if (!title && values.size === 0 && (!entry || isTitleWithColon(line, entry.key))) {
      title = { index, text: line };
    } else if (entry) {
      throw fail(unknown('key', entry.key, KEYS));
    } else {
      // Not a row by its looks, but nothing else can stand here; the grid's reader names the glyph.
      rows.push({ index, text: line });
    }
  }

  if (title && mightBeFirstRow(title, rows[0])) rows.unshift(title);
  const { rowLines, ...drawing } = readGrid(rows, file, glyphs);
  const name = values.get('name') || title?.text.replace(/^[\s#]+|[\s#]+$/g, '') || nameFromFile(file);
  const source = { lines, rowLines, newline: text.includes('\r\n') ? '\r\n' : '\n' };
  return { file, format: 'level', name, about: values.get('about') ?? '', options, notes: [], ...drawing, source };
}

function looksLikeRow(line: string): boolean {
  const marks = line.replace(/\s/g, '');
  const strangers = marks.replace(/[#.@>SG]/gi, '').length;
  return strangers === 0 || (/[#.]/.test(marks) && strangers * 2 <= marks.length && !/\p{L}{3}/u.test(marks));
}

/** Spaces are floor, so a line of nothing else may be the top row. The grid's reader decides. */
function isBlankRow(lines: readonly string[], index: number): boolean {
  let next = index;
  while (next < lines.length && /^ +$/.test(lines[next])) next++;
  return (
    next > index && next < lines.length && lines[next] !== '' && !keyAndValue(lines[next]) && looksLikeRow(lines[next])
  );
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

/** A line just above the grid and just as wide could be a row with wrong glyphs, unless it reads like words. */
function mightBeFirstRow(title: GridLine, row: GridLine | undefined): boolean {
  if (!row) return true;
  const text = title.text.trim();
  const wordy = /\s/.test(text) && new Set(text).size > 3;
  return row.index === title.index + 1 && !wordy && text.length === row.text.trim().length;
}
