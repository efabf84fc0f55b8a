import type { ProseBlock } from '../../../formats/talks/talk-script.js';
import { mixColours } from '../../model/palette.js';
import type { FigureCanvas } from '../figure-canvas.js';
import type { TextStyle } from '../surface.js';
import { type CanvasLayout, RichTextLayouter } from './rich-text.js';

/** Lengths as multiples of the font size. */
const [MIN_GAP, MAX_GAP, PADDING] = [0.8, 2.2, 0.28];

type Table = Extract<ProseBlock, { kind: 'table' }>;

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** For a right-to-left language: the first column is on the right, and words begin at the right of their cells. */
function mirrored(table: Table): Table {
  const align = table.align.map((side) => (side === 'left' ? 'right' : side)).reverse();
  return { ...table, align, rows: table.rows.map((cells) => cells.toReversed()) };
}

/**
 * Lays out a table with horizontal rules and no vertical ones. Cells wrap, and the font shrinks rather than let a word
 * be split.
 */
export function layOutCanvasTable(
  canvas: FigureCanvas,
  table: Table,
  textStyle: TextStyle,
  maxWidth: number,
): CanvasLayout {
  const { palette } = canvas;
  const isMirrored = textStyle.align === 'right';
  const { rows, align } = isMirrored ? mirrored(table) : table;
  const { size } = textStyle;
  const layouterFor = (row: number, column?: number): RichTextLayouter =>
    new RichTextLayouter(canvas, {
      ...textStyle,
      bold: row === 0,
      align: column === undefined ? undefined : align[column],
    });
  const columnWidths = (widthOf: (row: number, column: number) => number): number[] =>
    align.map((_, column) => rows.reduce((max, _cells, row) => Math.max(max, widthOf(row, column)), 0));
  const naturalWidths = columnWidths((row, column) => layouterFor(row).layOut(rows[row][column], Infinity).width);
  const minWidths = columnWidths((row, column) => layouterFor(row).minWidth(rows[row][column]));

  const gaps = align.length - 1;
  const tableWidth = (widths: readonly number[]): number => sum(widths) + (gaps * MIN_GAP + 2 * PADDING) * size;
  // If the table is only slightly too wide, a smaller font is easier to read than wrapped cells.
  const shrink =
    tableWidth(naturalWidths) < 1.2 * maxWidth
      ? maxWidth / tableWidth(naturalWidths)
      : maxWidth / tableWidth(minWidths);
  if (shrink < 1 && size > 1)
    return layOutCanvasTable(canvas, table, { ...textStyle, size: 0.99 * shrink * size }, maxWidth);
  const fraction = Math.min(1, (maxWidth - tableWidth(minWidths)) / (sum(naturalWidths) - sum(minWidths) || 1));
  const widths = naturalWidths.map((width, column) =>
    fraction < 1 && width > minWidths[column] ? minWidths[column] + fraction * (width - minWidths[column]) : width,
  );
  const gap = Math.min(MAX_GAP * size, (maxWidth - sum(widths) - 2 * PADDING * size) / (gaps || 1));
  const width = sum(widths) + gaps * gap + 2 * PADDING * size;

  const cells = rows.map((texts, row) =>
    texts.map((text, column) => layouterFor(row, column).layOut(text, widths[column])),
  );
  const heights = cells.map((row) => Math.max(...row.map(({ height }) => height)) + 2 * PADDING * size);
  const draw = (edge: number, y: number): void => {
    const x = isMirrored ? edge + maxWidth - width : edge;
    let top = y;
    for (const [row, height] of heights.entries()) {
      for (const [column, cell] of cells[row].entries()) {
        const left = x + PADDING * size + sum(widths.slice(0, column)) + column * gap;
        cell.draw(left, row === 0 ? top + height - PADDING * size - cell.height : top + PADDING * size);
      }
      top += height;
      const weight = Math.max(1, size * (row === 0 ? 0.07 : 0.03));
      const colour = row === 0 ? palette.foreground : mixColours(palette.background, palette.muted, 0.4);
      canvas.fillRect({ x, y: top - weight, width, height: weight }, colour);
    }
  };
  return { width, height: sum(heights), draw };
}
