import type { Prose } from '../formats/talk-script.js';
import { mix } from '../picture/palette.js';
import { type Setting, Typesetter } from './rich-text.js';
import type { Sheet } from './sheet.js';
import type { Type } from './surface.js';

/** In sizes of type. */
const [LEAST_GAP, MOST_GAP, PADDING] = [0.8, 2.2, 0.28];

type Table = Extract<Prose, { kind: 'table' }>;

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** For a right-to-left language: the first column is on the right, and words begin at the right of their cells. */
function mirrored(table: Table): Table {
  const align = table.align.map((side) => (side === 'left' ? 'right' : side)).reverse();
  return { ...table, align, rows: table.rows.map((cells) => cells.toReversed()) };
}

/** A table as books set it: rules across, and none down. Cells wrap, and the type shrinks before a word would break. */
export function setTable(sheet: Sheet, table: Table, type: Type, room: number): Setting {
  const { palette } = sheet;
  const isMirrored = type.align === 'right';
  const { rows, align } = isMirrored ? mirrored(table) : table;
  const { size } = type;
  const setterOf = (row: number, column?: number): Typesetter =>
    new Typesetter(sheet, { ...type, bold: row === 0, align: column === undefined ? undefined : align[column] });
  const widest = (widthOf: (row: number, column: number) => number): number[] =>
    align.map((_, column) => rows.reduce((most, _cells, row) => Math.max(most, widthOf(row, column)), 0));
  const natural = widest((row, column) => setterOf(row).set(rows[row][column], Infinity).width);
  const least = widest((row, column) => setterOf(row).leastWidthOf(rows[row][column]));

  const gaps = align.length - 1;
  const needed = (widths: readonly number[]): number => sum(widths) + (gaps * LEAST_GAP + 2 * PADDING) * size;
  // A little smaller reads better than wrapped.
  const shrink = needed(natural) < 1.2 * room ? room / needed(natural) : room / needed(least);
  if (shrink < 1 && size > 1) return setTable(sheet, table, { ...type, size: 0.99 * shrink * size }, room);
  const share = Math.min(1, (room - needed(least)) / (sum(natural) - sum(least) || 1));
  const widths = natural.map((width, column) =>
    share < 1 && width > least[column] ? least[column] + share * (width - least[column]) : width,
  );
  const gap = Math.min(MOST_GAP * size, (room - sum(widths) - 2 * PADDING * size) / (gaps || 1));
  const width = sum(widths) + gaps * gap + 2 * PADDING * size;

  const cells = rows.map((texts, row) => texts.map((text, column) => setterOf(row, column).set(text, widths[column])));
  const heights = cells.map((row) => Math.max(...row.map(({ height }) => height)) + 2 * PADDING * size);
  const paint = (edge: number, y: number): void => {
    const x = isMirrored ? edge + room - width : edge;
    let top = y;
    for (const [row, height] of heights.entries()) {
      for (const [column, cell] of cells[row].entries()) {
        const left = x + PADDING * size + sum(widths.slice(0, column)) + column * gap;
        cell.paint(left, row === 0 ? top + height - PADDING * size - cell.height : top + PADDING * size);
      }
      top += height;
      const weight = Math.max(1, size * (row === 0 ? 0.07 : 0.03));
      const colour = row === 0 ? palette.ink : mix(palette.page, palette.quiet, 0.4);
      sheet.fill({ x, y: top - weight, width, height: weight }, colour);
    }
  };
  return { width, height: sum(heights), paint };
}
