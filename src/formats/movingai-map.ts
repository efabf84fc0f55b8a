import { MAX_SIDE } from '../world/grid.js';
import { chooseReading, glyphsOf, MOVING_AI, type Reading } from './dialects.js';
import { type Glyphs, NO_GLYPHS } from './glyph-roles.js';
import { type CellRow, errorIn, plainRow } from './grid-cells.js';
import { errorAt, InputError, quote, within } from './input-error.js';
import { type Level, nameFromFile, TOO_LARGE } from './level.js';
import { drawingFrom } from './level-grid.js';
import { counted } from './numbers.js';
import { contentLines } from './text.js';
import { glyphsFlagFor, refusal } from './unknown-glyphs.js';
import { wholeNumber } from './values.js';

const HEADER_LINE = /^\s*(type|height|width)\s+(\S+)\s*$/i;
const NO_COSTS = 'terrain costs are not supported.';

/** Whether a text, or the first part of one, is a Moving AI map. */
export function isMovingAiMap(text: string): boolean {
  const start = text.slice(0, 2000);
  return /^\s*(type\s+octile|(height|width)\s+\d+)\s*$/im.test(start);
}

interface Header {
  readonly width: number;
  readonly height: number;
  /** The index of the line after `map`. */
  readonly body: number;
}

/** Reads the size of a map, and refuses one that is too large. The first lines are enough. */
export function readMapHeader(text: string, file: string): Header {
  const size: Record<string, number> = {};
  let seen = 0;
  let last = 0;
  for (const { index, text: line } of contentLines(text)) {
    last = index;
    if (/^\s*map\s*$/i.test(line)) {
      const missing = ['height', 'width'].find((key) => size[key] === undefined);
      if (missing) throw errorAt(file, index + 1, 1, `"${missing}" must come before "map".`);
      return { width: size.width, height: size.height, body: index + 1 };
    }
    const match = HEADER_LINE.exec(line);
    // The first line may be a title.
    if (seen++ > 0 && !match) {
      throw errorAt(file, index + 1, 1, `expected type, height, width or map, not ${quote(line)}.`);
    }
    if (!match) continue;
    const key = match[1].toLowerCase();
    const place = `${file}:${index + 1}:${line.lastIndexOf(match[2]) + 1}`;
    if (key === 'type') {
      if (/weight/i.test(match[2])) throw new InputError(`${place}: this is a weighted map, and ${NO_COSTS}`);
      if (!/^octile$/i.test(match[2])) throw new InputError(`${place}: expected type octile, not ${quote(match[2])}.`);
      continue;
    }
    size[key] = within(`${place}: ${key}`, () => wholeNumber(match[2], 1));
    if (size[key] > MAX_SIDE) throw new InputError(`${place}: ${key} ${size[key]} is too much: ${TOO_LARGE}`);
  }
  throw errorAt(file, last + 1, 1, 'the header ends without a "map" line.');
}

/** Reads a map of the Moving AI benchmarks (Sturtevant, 2012). */
export function parseMovingAiMap(text: string, file: string, given: Glyphs = NO_GLYPHS): Level {
  const { width, height, body } = readMapHeader(text, file);
  const rows: CellRow[] = [];
  for (const line of contentLines(text)) {
    if (line.index < body) continue;
    const row = plainRow(line, line.text.search(/\S/), line.text.trimEnd().length);
    if (rows.push(row) > height) throw errorIn(file, row, 0, `more rows than the height of ${height}.`);
  }
  const reading = chooseReading(glyphsOf(rows.map(({ cells }) => cells)), given, [MOVING_AI]);
  if (reading.strangers.length > 0) throw refusal(file, rows, reading, adviceOnCosts(reading, given));
  for (const row of rows) {
    const { length } = row.cells;
    if (length === width) continue;
    throw errorIn(
      file,
      row,
      Math.min(length, width),
      `this row has ${counted(length, 'cell')}, but the width is ${width}.`,
    );
  }
  if (rows.length < height) {
    throw errorAt(
      file,
      (rows.at(-1)?.index ?? body - 1) + 2,
      1,
      `the map ends after ${rows.length} of its ${height} rows.`,
    );
  }
  const drawing = drawingFrom(rows, width, reading.glyphs, file);
  return {
    file,
    format: 'movingai',
    name: nameFromFile(file),
    about: '',
    options: { moves: 8 },
    notes: [],
    ...drawing,
  };
}

/** Weighted sets draw each kind of terrain with a letter or digit of its own. */
function adviceOnCosts({ strangers }: Reading, given: Glyphs): string | undefined {
  if (!strangers.every((glyph) => /[a-z\d]/i.test(glyph))) return undefined;
  const level = new Map([...given, ...strangers.map((glyph) => [glyph, 'floor'] as const)]);
  return `This looks like a weighted map, and ${NO_COSTS} To ignore them, give ${glyphsFlagFor(level)}`;
}
