import {
  closestMatch,
  errorAt,
  type InputError,
  quote,
  unknownChoiceMessage,
  withErrorPrefix,
} from '../input-error.js';
import { parseRunOption, RUN_OPTION_LIST, type RunOptions } from '../options/run-options.js';
import { isContentLine, numberedLines, parseKeyValue, type SourceLine } from '../text.js';
import { findGridLines, hasWord, looksLikeRow } from './grid/find-grid-lines.js';
import { type GlyphRoles, NO_GLYPH_ROLES, parseGlyphRoles } from './grid/glyph-roles.js';
import { parseGrid } from './grid/level-grid.js';
import { findTrailingText } from './grid/size-lines.js';
import { type Level, levelNameFromPath, MAP_TOO_LARGE_MESSAGE } from './level.js';

const OPTION_KEYS = RUN_OPTION_LIST.filter(({ inHeader }) => inHeader).map(({ name }) => name);
const HEADER_KEYS = ['name', 'about', ...OPTION_KEYS, 'glyphs'];

// These limits bound the time and memory spent on a file that is not a level. They leave ample room for the largest
// grid, even with comments or with decimal numbers as cells.
const MAX_LINES = 200_000;
const MAX_LINE_LENGTH = 200_000;

interface LevelHeader {
  readonly values: Map<string, string>;
  options: RunOptions;
  glyphs: GlyphRoles;
  glyphsLine?: number;
  /** The line that looks like a title. It may later turn out to be the top row of the grid. */
  title?: SourceLine;
  /** The first line that can only belong to the grid. */
  firstGridLine?: SourceLine;
}

/**
 * Parses a level: an optional title, `key: value` lines, and then the grid. See docs/formats.md for the rules. Each
 * entry in `glyphs` overrides the header's role for that glyph.
 */
export function parseLevelText(text: string, file: string, glyphs: GlyphRoles = NO_GLYPH_ROLES): Level {
  const { lines, notes } = withoutTrailingText(splitLevelLines(text, file), file);
  const header = parseHeader(lines, glyphs, file);
  const { values, options, glyphsLine } = header;
  const { rows, sizeLines, title } = findGridLines(lines, header, header.glyphs);
  const { rowLines, style, ...parsedGrid } = parseGrid(rows, sizeLines, header.glyphs, file);
  const name = values.get('name') || title?.text.replace(/^[\s#]+|[\s#]+$/g, '') || levelNameFromPath(file);
  const source = { text, rowLines, ...(style && { style: { ...style, glyphsLine } }) };
  return {
    file,
    format: 'level',
    name,
    about: values.get('about') ?? '',
    options,
    ...parsedGrid,
    warnings: [...parsedGrid.warnings, ...notes],
    source,
  };
}

function splitLevelLines(text: string, file: string): SourceLine[] {
  const lines: SourceLine[] = [];
  for (const line of numberedLines(text)) {
    if (lines.push(line) > MAX_LINES)
      throw errorAt(file, line.index + 1, 1, `too many lines: ${MAP_TOO_LARGE_MESSAGE}`);
    if (isContentLine(line) && line.text.trimEnd().length > MAX_LINE_LENGTH) {
      throw errorAt(file, line.index + 1, 1, `too wide: ${MAP_TOO_LARGE_MESSAGE}`);
    }
  }
  return lines;
}

/** Leaves out any text after a grid of stated size. A header key there is kept, so that it is reported as misplaced. */
function withoutTrailingText(
  lines: readonly SourceLine[],
  file: string,
): { lines: readonly SourceLine[]; notes: string[] } {
  const firstGridLine = findTrailingText(lines);
  if (!firstGridLine) return { lines, notes: [] };
  const isKey = ({ text }: SourceLine): boolean => HEADER_KEYS.includes(parseKeyValue(text)?.key ?? '');
  return {
    lines: lines.filter((line) => line.index < firstGridLine.index || isKey(line)),
    notes: [
      `${file}:${firstGridLine.index + 1}: the grid already has its stated size, so the text from here on is ignored.`,
    ],
  };
}

function parseHeader(lines: readonly SourceLine[], userGlyphs: GlyphRoles, file: string): LevelHeader {
  const header: LevelHeader = { values: new Map(), options: {}, glyphs: userGlyphs };
  const { values } = header;
  for (const numbered of lines.filter(isContentLine)) {
    const { index, text: line } = numbered;
    const pair = parseKeyValue(line);
    const entry = pair && (HEADER_KEYS.includes(pair.key) || !header.glyphs.has(':')) ? pair : undefined;
    const fail = (cause: string): InputError => errorAt(file, index + 1, line.search(/\S/) + 1, cause);
    if (header.firstGridLine) {
      if (!entry) continue;
      const { firstGridLine } = header;
      if (!hasWord(firstGridLine.text)) throw fail(`"${entry.key}:" must come before the grid.`);
      throw errorAt(file, firstGridLine.index + 1, 1, `expected "key: value", not ${quote(firstGridLine.text)}.`);
    }
    if (!entry && isKeyWithoutColon(line)) throw fail(`expected "key: value", not ${quote(line.trim())}.`);
    if (entry && HEADER_KEYS.includes(entry.key)) {
      if (values.has(entry.key)) throw fail(`"${entry.key}" is given twice.`);
      values.set(entry.key, entry.value);
      const location = `${file}:${index + 1}:${entry.column}: ${entry.key}`;
      if (OPTION_KEYS.includes(entry.key))
        header.options = {
          ...header.options,
          ...withErrorPrefix(location, () => parseRunOption(entry.key, entry.value)),
        };
      if (entry.key === 'glyphs') {
        header.glyphs = new Map([...withErrorPrefix(location, () => parseGlyphRoles(entry.value)), ...userGlyphs]);
        header.glyphsLine = index;
      }
    } else if (
      !header.title &&
      values.size === 0 &&
      (entry ? isTitleWithColon(line, entry.key) : !looksLikeRow(line))
    ) {
      header.title = numbered;
    } else if (entry) {
      throw fail(unknownChoiceMessage('key', entry.key, HEADER_KEYS));
    } else {
      // Only the grid can start here, even if this line does not look like a row. The grid parser will report any
      // unknown glyph.
      header.firstGridLine = numbered;
    }
  }
  return header;
}

/** Tells a title that contains a colon, such as "Level 3: the trap", from a misspelt key, such as "move: 4". */
function isTitleWithColon(line: string, key: string): boolean {
  return /^\s*[A-Z]/.test(line) && closestMatch(key, HEADER_KEYS) === undefined;
}

/**
 * Detects a header line that lacks its colon, such as "moves = 8" or "moves 8". A title such as "Moves to avoid" does
 * not match.
 */
function isKeyWithoutColon(line: string): boolean {
  const [, word = '', equals] = /^\s*([\w-]+)(?:\s*(=)|\s+\S)/.exec(line) ?? [];
  return HEADER_KEYS.includes(equals ? word.toLowerCase() : word);
}
