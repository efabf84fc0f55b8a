import { errorAt } from '../../input-error.js';
import { isCommentLine, isContentLine, type SourceLine } from '../../text.js';
import { findDistinctGlyphs, GRID_DIALECTS, roleInDialect } from './dialects.js';
import { isNonBlank } from './split-rows.js';

interface GridSize {
  readonly width: number;
  readonly height: number;
}

const ONE_NUMBER = /^\s*[1-9]\d{0,4}\s*$/;
const TWO_NUMBERS = /^\s*[1-9]\d{0,4}(\s*[,;x]\s*|\s+)[1-9]\d{0,4}[\s,;]*$/;

/**
 * Finds the lines above a grid that state its size, as files written for other programs often have. They hold one or
 * two numbers in all.
 */
export function findSizeLines(lines: readonly SourceLine[]): SourceLine[] {
  const nonBlankLines = lines.filter(isNonBlank);
  const [first, second] = nonBlankLines;
  const areAboveGrid = (count: number): boolean => {
    const [head, rest] = [nonBlankLines.slice(0, count), nonBlankLines.slice(count)];
    if (rest.length === 0) return false;
    if (count === 2 && !/\d/.test(rest[0].text)) return true;
    if (!rest.some(({ text }) => /\d/.test(text))) return extractNumbers(head).includes(rest.length);
    // In a grid of digits, these lines could be rows, so they must also be shorter than the first real row.
    const areShort = head.every(({ text }) => text.trim().length < rest[0].text.trim().length);
    return areShort && extractNumbers(head).includes(rest.length);
  };
  if (!second) return [];
  if (ONE_NUMBER.test(first.text) && ONE_NUMBER.test(second.text) && areAboveGrid(2)) return [first, second];
  return (ONE_NUMBER.test(first.text) || TWO_NUMBERS.test(first.text)) && areAboveGrid(1) ? [first] : [];
}

/**
 * The first line of any text that follows a whole grid whose width and height are stated on two lines above it.
 * A line that could be one more row does not count, because it more likely means that the stated size is wrong.
 */
export function findTrailingText(lines: readonly SourceLine[]): SourceLine | undefined {
  const content = lines.filter(isContentLine);
  const at = content.findIndex(({ text }) => ONE_NUMBER.test(text));
  const sizeLines = content.slice(at, at + 2);
  if (at < 0 || !ONE_NUMBER.test(sizeLines[1]?.text ?? '')) return undefined;
  const below = lines.filter(({ index, text }) => index > sizeLines[1].index && !isCommentLine(text));
  const sides = extractNumbers(sizeLines);
  for (const [width, height] of [sides, sides.toReversed()]) {
    const rows = below.filter((line) => isNonBlank(line) || line.text.length >= width).slice(0, height);
    const isRow = ({ text }: SourceLine): boolean => text.length >= width && text.trimEnd().length <= width;
    if (rows.length < height || !rows.every(isRow)) continue;
    const next = below.find((line) => line.index > rows[height - 1].index && isNonBlank(line));
    if (!next) return undefined;
    const used = findDistinctGlyphs(rows.map(({ text }) => text));
    const isCell = (glyph: string): boolean =>
      used.has(glyph) || (!/\d/.test(glyph) && GRID_DIALECTS.some((dialect) => roleInDialect(dialect, glyph)));
    if (![...next.text].every(isCell)) return next;
  }
  return undefined;
}

function extractNumbers(lines: readonly Pick<SourceLine, 'text'>[]): number[] {
  return lines.flatMap(({ text }) => text.match(/\d+/g) ?? []).map(Number);
}

/**
 * Throws if two size lines disagree with the grid, as they will if the file was truncated. A single size line is not
 * checked, because it may be a title.
 */
export function checkStatedSize(sizeLines: readonly SourceLine[], { width, height }: GridSize, file: string): void {
  const [a, b] = extractNumbers(sizeLines);
  if (sizeLines.length < 2 || (a === width && b === height) || (a === height && b === width)) return;
  throw errorAt(
    file,
    sizeLines[0].index + 1,
    1,
    `the size is given as ${a} x ${b}, but the grid is ${width} x ${height}.`,
  );
}

/**
 * Rewrites the size lines for a grid's new size, keeping the order of width and height. Returns the replacement lines,
 * keyed by line index.
 */
export function updateSizeLines(
  lines: readonly string[],
  sizeLines: readonly number[],
  old: GridSize,
  { width, height }: GridSize,
): Map<number, string[]> {
  const stated = extractNumbers(sizeLines.map((index) => ({ text: lines[index] })));
  // If the old grid was square, the order is unknown. The width usually comes first on two lines, and the height on one
  // line.
  const heightFirst = stated[0] === old.height && (old.width !== old.height || sizeLines.length === 1);
  const sides = heightFirst ? [height, width] : [width, height];
  if (width === old.width && height === old.height) return new Map(sizeLines.map((index) => [index, [lines[index]]]));
  return new Map(sizeLines.map((index) => [index, [lines[index].replace(/\d+/g, () => String(sides.shift()))]]));
}
