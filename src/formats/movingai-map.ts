import { Grid, MAX_SIDE } from '../world/grid.js';
import { errorAt, InputError, quote, within } from './input-error.js';
import { describeGlyph, type Level, nameFromFile, TOO_LARGE } from './level.js';
import { isComment, linesOf } from './text.js';
import { wholeNumber } from './values.js';

const HEADER_LINE = /^\s*(type|height|width)\s+(\S+)\s*$/i;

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
export function readMapHeader(lines: readonly string[], file: string): Header {
  const size: Record<string, number> = {};
  let seen = 0;
  for (const [index, line] of lines.entries()) {
    if (line.trim() === '' || isComment(line)) continue;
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
      if (!/^octile$/i.test(match[2])) throw new InputError(`${place}: expected type octile, not ${quote(match[2])}.`);
      continue;
    }
    size[key] = within(`${place}: ${key}`, () => wholeNumber(match[2], 1));
    if (size[key] > MAX_SIDE) throw new InputError(`${place}: ${key} ${size[key]} is too much: ${TOO_LARGE}`);
  }
  throw errorAt(file, lines.length, 1, 'the header ends without a "map" line.');
}

/** Reads a map of the Moving AI benchmarks (Sturtevant, 2012). */
export function parseMovingAiMap(text: string, file: string): Level {
  const lines = linesOf(text);
  const { width, height, body } = readMapHeader(lines, file);
  const grid = new Grid(width, height);
  let y = 0;
  for (let index = body; index < lines.length; index++) {
    const row = lines[index].trim();
    if (row === '' || isComment(row)) continue;
    const fail = (x: number, cause: string): InputError =>
      errorAt(file, index + 1, lines[index].search(/\S/) + x + 1, cause);
    if (y === height) throw fail(0, `more rows than the height of ${height}.`);
    const stranger = row.search(/[^.GS@OTW]/i);
    if (stranger >= 0) {
      throw fail(stranger, `unknown glyph ${describeGlyph(row, stranger)}. Floor is . G S, and wall @ O T W.`);
    }
    if (row.length !== width) {
      throw fail(Math.min(row.length, width), `this row has ${row.length} cells, but the width is ${width}.`);
    }
    const first = grid.cell(0, y++);
    for (let x = 0; x < width; x++) if (row[x] !== '.' && !'GSgs'.includes(row[x])) grid.walls[first + x] = 1;
  }
  if (y < height) throw errorAt(file, lines.length, 1, `the map ends after ${y} of its ${height} rows.`);
  const name = nameFromFile(file);
  return {
    file,
    format: 'movingai',
    name,
    about: '',
    grid,
    start: undefined,
    goals: [],
    options: { moves: 8 },
    notes: [],
  };
}
