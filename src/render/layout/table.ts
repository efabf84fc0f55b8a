import type { ColumnAlignment } from '../../formats/talks/talk-script.js';
import { type Box, groupBoxes, indentBox, maxLength, stackBoxes } from './box.js';

/** The range of widths that some content can take. */
export interface WidthRange {
  /** The narrowest that it can be, which is usually the width of its longest word. */
  readonly minWidth: number;
  /** Its width when nothing is wrapped. */
  readonly naturalWidth: number;
}

export interface TableCell<Target> extends WidthRange {
  /** Wraps the cell's text, and aligns it within `width`. */
  layOut(width: number, align: ColumnAlignment): Box<Target>;
}

/** The cells of a table, row by row. The first row is the header. */
export interface Table<Target> {
  readonly align: readonly ColumnAlignment[];
  readonly rows: readonly (readonly TableCell<Target>[])[];
}

/** What a renderer provides to lay out a table. */
export interface TableStyle<Target> {
  /** The space between columns grows from the minimum to the maximum if there is room. */
  readonly minColumnGap: number;
  readonly maxColumnGap: number;
  /** The space on all four sides of each row. */
  readonly padding: number;
  /** Puts the first column on the right, and the table at the right of the available width. */
  readonly rightToLeft?: boolean;
  /** Lays out the line or the space below a row. */
  layOutSeparator(row: number, width: number): Box<Target>;
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

function measureColumns<Target>({ align, rows }: Table<Target>): WidthRange[] {
  return align.map((_, column) => ({
    minWidth: maxLength(rows.map((cells) => cells[column].minWidth)),
    naturalWidth: maxLength(rows.map((cells) => cells[column].naturalWidth)),
  }));
}

/** Returns the width that a table needs for its padding and the smallest gaps between its columns. */
function spacingWidth<Target>({ align }: Table<Target>, { minColumnGap, padding }: TableStyle<Target>): number {
  return (align.length - 1) * minColumnGap + 2 * padding;
}

/** Measures a table without laying it out, so that a renderer can choose a font size for it. */
export function measureTable<Target>(table: Table<Target>, style: TableStyle<Target>): WidthRange {
  const [columns, spacing] = [measureColumns(table), spacingWidth(table, style)];
  return {
    minWidth: spacing + sum(columns.map(({ minWidth }) => minWidth)),
    naturalWidth: spacing + sum(columns.map(({ naturalWidth }) => naturalWidth)),
  };
}

/**
 * Chooses column widths that add up to at most `available`, if the minimum widths allow it. The widest columns are
 * narrowed first, so that short cells do not wrap. If all the given widths are whole numbers, so are the results.
 */
function fitColumns(columns: readonly WidthRange[], available: number): number[] {
  const limitedTo = (limit: number): number[] =>
    columns.map(({ minWidth, naturalWidth }) => Math.min(naturalWidth, Math.max(minWidth, limit)));
  if (sum(limitedTo(Infinity)) <= available) return limitedTo(Infinity);
  // Find the largest limit that fits, by binary search.
  let [limit, tooWide] = [0, Math.floor(available) + 1];
  while (tooWide - limit > 1) {
    const middle = Math.floor((limit + tooWide) / 2);
    if (sum(limitedTo(middle)) <= available) limit = middle;
    else tooWide = middle;
  }
  // There may still be room to make some of the columns one unit wider.
  const [widths, wider] = [limitedTo(limit), limitedTo(limit + 1)];
  for (let i = widths.length - 1; i >= 0; i--) {
    if (sum(widths) - widths[i] + wider[i] <= available) widths[i] = wider[i];
  }
  return widths;
}

function mirrorTable<Target>({ align, rows }: Table<Target>): Table<Target> {
  return {
    align: align.map((side) => (side === 'left' ? 'right' : side)).reverse(),
    rows: rows.map((cells) => cells.toReversed()),
  };
}

/** Lays out a table. The result is wider than `maxWidth` only if the table's minimum width is. */
export function layOutTable<Target>(given: Table<Target>, maxWidth: number, style: TableStyle<Target>): Box<Target> {
  const { minColumnGap, maxColumnGap, padding, rightToLeft } = style;
  const table = rightToLeft ? mirrorTable(given) : given;
  const available = maxWidth - spacingWidth(table, style);
  const widths = fitColumns(measureColumns(table), available);
  const gapCount = widths.length - 1;
  const gap = Math.min(maxColumnGap, minColumnGap + Math.max(0, available - sum(widths)) / (gapCount || 1));
  const width = sum(widths) + gapCount * gap + 2 * padding;
  const lefts = widths.map((_, column) => padding + sum(widths.slice(0, column)) + column * gap);

  const rows = table.rows.flatMap((cells, row): Box<Target>[] => {
    const boxes = cells.map((cell, column) => cell.layOut(widths[column], table.align[column]));
    const height = maxLength(boxes.map((box) => box.height));
    // Header cells are aligned at the bottom, next to the columns that they name.
    const placed = boxes.map((box, column) => ({
      box,
      x: lefts[column],
      y: padding + (row === 0 ? height - box.height : 0),
    }));
    return [{ ...groupBoxes(placed), width, height: height + 2 * padding }, style.layOutSeparator(row, width)];
  });
  const box = stackBoxes(rows, () => 0);
  return rightToLeft ? indentBox(box, maxWidth - width) : box;
}
