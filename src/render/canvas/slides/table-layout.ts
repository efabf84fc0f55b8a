import type { ProseBlock } from '../../../formats/talks/talk-script.js';
import { layOutTable, measureTable, type TableCell, type TableStyle } from '../../layout/table.js';
import { mixColours } from '../../model/palette.js';
import type { FigureCanvas } from '../figure-canvas.js';
import type { TextStyle } from '../surface.js';
import { type CanvasLayout, CanvasParagraph } from './rich-text.js';

/** Lengths as multiples of the font size. */
const [MIN_GAP, MAX_GAP, PADDING] = [0.8, 2.2, 0.28];

/**
 * Lays out a table with horizontal rules and no vertical ones. Cells wrap, and the font shrinks rather than let a word
 * be split.
 */
export function layOutCanvasTable(
  canvas: FigureCanvas,
  table: Extract<ProseBlock, { kind: 'table' }>,
  textStyle: TextStyle,
  maxWidth: number,
): CanvasLayout {
  const { size } = textStyle;
  const rows = table.rows.map((texts, row) =>
    texts.map((text): TableCell<FigureCanvas> => {
      const paragraph = new CanvasParagraph(canvas, text, { ...textStyle, bold: row === 0 });
      return {
        minWidth: paragraph.breaker.minWidth(),
        naturalWidth: paragraph.breaker.naturalWidth(),
        layOut: (width, align) => paragraph.layOut(width, align),
      };
    }),
  );
  const cells = { align: table.align, rows };
  const style: TableStyle<FigureCanvas> = {
    minColumnGap: MIN_GAP * size,
    maxColumnGap: MAX_GAP * size,
    padding: PADDING * size,
    rightToLeft: textStyle.align === 'right',
    layOutSeparator: (row, width) => layOutRule(width, size, row === 0),
  };
  const { minWidth, naturalWidth } = measureTable(cells, style);
  // If the table is only slightly too wide, a smaller font is easier to read than wrapped cells.
  const shrink = maxWidth / (naturalWidth < 1.2 * maxWidth ? naturalWidth : minWidth);
  if (shrink < 1 && size > 1)
    return layOutCanvasTable(canvas, table, { ...textStyle, size: 0.99 * shrink * size }, maxWidth);
  return layOutTable(cells, maxWidth, style);
}

/** Lays out the line below a row. It is drawn in the row's padding, so it has no height of its own. */
function layOutRule(width: number, fontSize: number, isHeader: boolean): CanvasLayout {
  const weight = Math.max(1, fontSize * (isHeader ? 0.07 : 0.03));
  return {
    width,
    height: 0,
    draw(canvas, x, y) {
      const { foreground, background, muted } = canvas.palette;
      canvas.fillRect(
        { x, y: y - weight, width, height: weight },
        isHeader ? foreground : mixColours(background, muted, 0.4),
      );
    },
  };
}
