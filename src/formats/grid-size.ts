import { DIALECTS, glyphsOf, roleIn } from './dialects.js';
import { isDrawn } from './grid-cells.js';
import { errorAt } from './input-error.js';
import { isComment, isContent, type Line } from './text.js';

interface Size {
  readonly width: number;
  readonly height: number;
}

const ONE_NUMBER = /^\s*[1-9]\d{0,4}\s*$/;
const TWO_NUMBERS = /^\s*[1-9]\d{0,4}(\s*[,;x]\s*|\s+)[1-9]\d{0,4}[\s,;]*$/;

/** The lines at the top of a grid that state its size, as a program reads it: one number or two. */
export function sizeLinesOf(lines: readonly Line[]): Line[] {
  const drawn = lines.filter(isDrawn);
  const [first, second] = drawn;
  const areAboveGrid = (count: number): boolean => {
    const [head, rest] = [drawn.slice(0, count), drawn.slice(count)];
    if (rest.length === 0) return false;
    if (count === 2 && !/\d/.test(rest[0].text)) return true;
    if (!rest.some(({ text }) => /\d/.test(text))) return numbersIn(head).includes(rest.length);
    // In a grid of digits they could be rows.
    const areShort = head.every(({ text }) => text.trim().length < rest[0].text.trim().length);
    return areShort && numbersIn(head).includes(rest.length);
  };
  if (!second) return [];
  if (ONE_NUMBER.test(first.text) && ONE_NUMBER.test(second.text) && areAboveGrid(2)) return [first, second];
  return (ONE_NUMBER.test(first.text) || TWO_NUMBERS.test(first.text)) && areAboveGrid(1) ? [first] : [];
}

/**
 * The first line of any text that follows a whole grid whose width and height are stated on two lines above it.
 * A line that could be one more row does not count, because it more likely means that the stated size is wrong.
 */
export function findTrailingText(lines: readonly Line[]): Line | undefined {
  const content = lines.filter(isContent);
  const at = content.findIndex(({ text }) => ONE_NUMBER.test(text));
  const sizeLines = content.slice(at, at + 2);
  if (at < 0 || !ONE_NUMBER.test(sizeLines[1]?.text ?? '')) return undefined;
  const below = lines.filter(({ index, text }) => index > sizeLines[1].index && !isComment(text));
  const sides = numbersIn(sizeLines);
  for (const [width, height] of [sides, sides.toReversed()]) {
    const rows = below.filter((line) => isDrawn(line) || line.text.length >= width).slice(0, height);
    const isRow = ({ text }: Line): boolean => text.length >= width && text.trimEnd().length <= width;
    if (rows.length < height || !rows.every(isRow)) continue;
    const next = below.find((line) => line.index > rows[height - 1].index && isDrawn(line));
    if (!next) return undefined;
    const used = glyphsOf(rows.map(({ text }) => text));
    const isCell = (glyph: string): boolean =>
      used.has(glyph) || (!/\d/.test(glyph) && DIALECTS.some((dialect) => roleIn(dialect, glyph)));
    if (![...next.text].every(isCell)) return next;
  }
  return undefined;
}

function numbersIn(lines: readonly Pick<Line, 'text'>[]): number[] {
  return lines.flatMap(({ text }) => text.match(/\d+/g) ?? []).map(Number);
}

/** A file that was cut short shows here. One line alone may be a title, so it binds nothing. */
export function checkSize(sizeLines: readonly Line[], { width, height }: Size, file: string): void {
  const [a, b] = numbersIn(sizeLines);
  if (sizeLines.length < 2 || (a === width && b === height) || (a === height && b === width)) return;
  throw errorAt(
    file,
    sizeLines[0].index + 1,
    1,
    `the size is given as ${a} x ${b}, but the grid is ${width} x ${height}.`,
  );
}

/** The lines that state a grid's size, by index, with its new size in the order that they had. */
export function restateSize(
  lines: readonly string[],
  sizeLines: readonly number[],
  old: Size,
  { width, height }: Size,
): Map<number, string[]> {
  const stated = numbersIn(sizeLines.map((index) => ({ text: lines[index] })));
  // A square leaves the order open. On two lines the width usually comes first, and on one the height.
  const heightFirst = stated[0] === old.height && (old.width !== old.height || sizeLines.length === 1);
  const sides = heightFirst ? [height, width] : [width, height];
  if (width === old.width && height === old.height) return new Map(sizeLines.map((index) => [index, [lines[index]]]));
  return new Map(sizeLines.map((index) => [index, [lines[index].replace(/\d+/g, () => String(sides.shift()))]]));
}
