import { MAX_MAP_SIDE } from '../../engine/world/grid.js';
import { formatCount } from '../format-numbers.js';
import { errorAt, InputError, quote, withErrorPrefix } from '../input-error.js';
import { parseWholeNumber } from '../parse-values.js';
import { contentLines } from '../text.js';
import { findDistinctGlyphs, type GlyphInterpretation, interpretGlyphs, MOVING_AI_DIALECT } from './grid/dialects.js';
import { type GlyphRoles, NO_GLYPH_ROLES } from './grid/glyph-roles.js';
import { buildLevelGeometry } from './grid/level-grid.js';
import { errorAtCell, type GlyphRow, splitIntoCharacters } from './grid/split-rows.js';
import { formatGlyphsFlag, unknownGlyphError } from './grid/unknown-glyphs.js';
import { type Level, levelNameFromPath, MAP_TOO_LARGE_MESSAGE } from './level.js';

const HEADER_LINE = /^\s*(type|height|width)\s+(\S+)\s*$/i;
const COSTS_UNSUPPORTED_MESSAGE = 'terrain costs are not supported.';

/** Whether a text, or the first part of one, is a Moving AI map. */
export function isMovingAiMap(text: string): boolean {
  const start = text.slice(0, 2000);
  return /^\s*(type\s+octile|(height|width)\s+\d+)\s*$/im.test(start);
}

interface MovingAiHeader {
  readonly width: number;
  readonly height: number;
  /** The index of the line after `map`. */
  readonly firstRowIndex: number;
}

/** Parses a map's header, and rejects a map that is too large. The text may be just the beginning of the file. */
export function parseMovingAiHeader(text: string, file: string): MovingAiHeader {
  const size: Record<string, number> = {};
  let linesSeen = 0;
  let lastIndex = 0;
  for (const { index, text: line } of contentLines(text)) {
    lastIndex = index;
    if (/^\s*map\s*$/i.test(line)) {
      const missing = ['height', 'width'].find((key) => size[key] === undefined);
      if (missing) throw errorAt(file, index + 1, 1, `"${missing}" must come before "map".`);
      return { width: size.width, height: size.height, firstRowIndex: index + 1 };
    }
    const match = HEADER_LINE.exec(line);
    // The first line may be a title.
    if (linesSeen++ > 0 && !match) {
      throw errorAt(file, index + 1, 1, `expected type, height, width or map, not ${quote(line)}.`);
    }
    if (!match) continue;
    const key = match[1].toLowerCase();
    const location = `${file}:${index + 1}:${line.lastIndexOf(match[2]) + 1}`;
    if (key === 'type') {
      if (/weight/i.test(match[2]))
        throw new InputError(`${location}: this is a weighted map, and ${COSTS_UNSUPPORTED_MESSAGE}`);
      if (!/^octile$/i.test(match[2]))
        throw new InputError(`${location}: expected type octile, not ${quote(match[2])}.`);
      continue;
    }
    size[key] = withErrorPrefix(`${location}: ${key}`, () => parseWholeNumber(match[2], 1));
    if (size[key] > MAX_MAP_SIDE)
      throw new InputError(`${location}: ${key} ${size[key]} is too large: ${MAP_TOO_LARGE_MESSAGE}`);
  }
  throw errorAt(file, lastIndex + 1, 1, 'the header ends without a "map" line.');
}

/** Parses a map in the format of the Moving AI benchmarks (Sturtevant, 2012). */
export function parseMovingAiMap(text: string, file: string, userGlyphs: GlyphRoles = NO_GLYPH_ROLES): Level {
  const { width, height, firstRowIndex } = parseMovingAiHeader(text, file);
  const rows: GlyphRow[] = [];
  for (const line of contentLines(text)) {
    if (line.index < firstRowIndex) continue;
    const row = splitIntoCharacters(line, line.text.search(/\S/), line.text.trimEnd().length);
    if (rows.push(row) > height) throw errorAtCell(file, row, 0, `more rows than the height of ${height}.`);
  }
  const interpretation = interpretGlyphs(findDistinctGlyphs(rows.map(({ cells }) => cells)), userGlyphs, [
    MOVING_AI_DIALECT,
  ]);
  if (interpretation.unknownGlyphs.length > 0)
    throw unknownGlyphError(file, rows, interpretation, weightedMapAdvice(interpretation, userGlyphs));
  for (const row of rows) {
    const { length } = row.cells;
    if (length === width) continue;
    throw errorAtCell(
      file,
      row,
      Math.min(length, width),
      `this row has ${formatCount(length, 'cell')}, but the width is ${width}.`,
    );
  }
  if (rows.length < height) {
    throw errorAt(
      file,
      (rows.at(-1)?.index ?? firstRowIndex - 1) + 2,
      1,
      `the map ends after ${rows.length} of its ${height} rows.`,
    );
  }
  const geometry = buildLevelGeometry(rows, width, interpretation.glyphs, file);
  return {
    file,
    format: 'movingai',
    name: levelNameFromPath(file),
    about: '',
    options: { moves: 8 },
    warnings: [],
    ...geometry,
  };
}

/**
 * Returns advice if the unknown glyphs suggest a weighted map. Such maps use a different letter or digit for each kind
 * of terrain.
 */
function weightedMapAdvice({ unknownGlyphs }: GlyphInterpretation, userGlyphs: GlyphRoles): string | undefined {
  if (!unknownGlyphs.every((glyph) => /[a-z\d]/i.test(glyph))) return undefined;
  const asFloor = new Map([...userGlyphs, ...unknownGlyphs.map((glyph) => [glyph, 'floor'] as const)]);
  return `This looks like a weighted map, and ${COSTS_UNSUPPORTED_MESSAGE} To ignore them, give ${formatGlyphsFlag(asFloor)}`;
}
