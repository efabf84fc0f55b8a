import { formatNumberToFit } from '../../../formats/format-numbers.js';
import { FILL, FIRST_HEAT_FILL, type Fill } from '../../model/fills.js';
import type { LegendUsage } from '../../model/legend-usage.js';
import type { CellLabel, CellPointer, SearchValues } from '../../model/map/map-model.js';
import type { Frame, Rect } from '../frame.js';
import { ARROW_GLYPHS, DEPRESSION_GLYPHS, GLYPH, HEAT_TEXTURES } from '../glyphs.js';
import type { Style } from '../style.js';
import type { Theme } from '../theme.js';
import { FLOOR_FILLS } from './light.js';
import { hasQuadrants } from './map-draw-context.js';

/** What is needed to draw the labels of all the cells in one map. */
export interface CellLabelContext {
  readonly frame: Frame;
  readonly theme: Theme;
  readonly usage: LegendUsage;
  /** The offset from a cell's top left corner to the character where the trail crosses it. */
  readonly centreOffset: readonly [number, number];
  /** Whether a cell that is one row high shows its number. If it does, it has no space for the trail. */
  readonly numbersInOneRow: boolean;
  /** Goes before the overlay's number while other cells show g and f, so that it is not taken for one of them. */
  readonly label: string;
  /** Whether the map is too large to have row letters. */
  readonly isLargeMap: boolean;
}

const FOG_DOT = '·';

const BACKGROUND_GLYPHS = new Set(` ░·${HEAT_TEXTURES}`);

/**
 * Draws a cell's symbols and number around its trail. A number is left out unless it leaves a column free between
 * neighbouring cells.
 */
export function drawCellLabel(
  context: CellLabelContext,
  cell: Rect,
  fill: Fill,
  fullLabel: CellLabel,
  style: Style,
): void {
  const { theme } = context;
  // In a cell with a pointer, the fill is enough to show Closed, so the symbol is left out.
  const hidesRole =
    fullLabel.pointer && fullLabel.role === 'closed' && (theme.colours > 16 || fullLabel.pointer.repaired);
  const cellLabel = hidesRole ? { ...fullLabel, role: undefined } : fullLabel;
  if (cell.height === 1) drawInOneRow(context, cell, fill, cellLabel, style);
  else drawInSeveralRows(context, cell, fill, cellLabel, style);
}

function drawInSeveralRows(
  context: CellLabelContext,
  { x, y, width, height }: Rect,
  fill: Fill,
  cellLabel: CellLabel,
  style: Style,
): void {
  const { frame, usage, theme, label, centreOffset } = context;
  const { look } = theme;
  const across = centreOffset[0];
  const down = centreOffset[1];
  if (cellLabel.role) {
    frame.put(x + (width > 5 ? 1 : 0), y + height - 1, GLYPH[cellLabel.role], roleStyle(cellLabel, fill, style, theme));
    usage.symbols.add(cellLabel.role);
  }
  const symbol = DEPRESSION_GLYPHS[fill] ?? (cellLabel.marked ? look.marked : cellLabel.dropped ? GLYPH.dropped : '');
  if (symbol === look.marked) usage.symbols.add('marked');
  if (symbol === GLYPH.dropped) usage.symbols.add('dropped');
  if (cellLabel.pointer) {
    // The pointer goes in the centre unless the trail is there. Then it goes at the top right, as the top left is for
    // the number.
    const [column, row] = isBlank(frame, x + across, y + down) ? [x + across, y + down] : [x + width - 1, y];
    drawPointer(context, column, row, cellLabel.pointer, style);
  }
  const hasFloorGlyph = !look.usesBlocks || theme.colours <= 16;
  if (hasFloorGlyph && isBlank(frame, x + across, y + down)) {
    if (FLOOR_FILLS.includes(fill)) frame.put(x + across, y + down, look.floor, style);
    // Faint dots show where the cells in the fog are. They need a colour that sets them apart from floor.
    else if (fill === FILL.fog && hasQuadrants(theme)) frame.put(x + across, y + down, FOG_DOT, style);
  }
  if (!symbol && cellLabel.value <= 0) return;
  // The bold look has a chequered floor, so its numbers go in a cell's corner. Without one, a number must be near the
  // middle to show which cell it belongs to.
  const labelY = look.usesBlocks ? y : y + down - 1;
  const indent = across >= 5 ? 1 : 0;
  const available = isBlank(frame, x + across, labelY) ? width - 1 - indent : across - indent;
  const { value } = cellLabel;
  const digits =
    value > 0
      ? formatNumberToFit(value, Math.min(4, available - label.length)) ||
        formatNumberToFit(value, width - 1 - label.length)
      : '';
  const number = digits && label + digits;
  const prefix = number.length < available || !number ? symbol : '';
  const labelX = x + (look.usesBlocks ? indent : Math.max(0, across - prefix.length - number.length));
  if (prefix) frame.put(labelX, labelY, prefix, prefix === look.marked ? theme.mark(style) : style);
  for (let i = 0; i < number.length; i++) frame.put(labelX + prefix.length + i, labelY, number[i], style);
  if (number) usage.hasNumbers = true;
}

/** Over heat, the symbols of Open and Closed are as quiet as the marks, so that the plan stands out. */
function roleStyle({ role }: CellLabel, fill: Fill, style: Style, theme: Theme): Style {
  return fill >= FIRST_HEAT_FILL && (role === 'open' || role === 'closed') ? theme.mark(style) : style;
}

/** Draws a cell's pointer as an arrow. */
function drawPointer(
  { frame, theme, usage }: CellLabelContext,
  x: number,
  y: number,
  pointer: CellPointer,
  style: Style,
): void {
  const [dx, dy] = pointer.direction;
  // Without colour, repaired pointers would look like the original ones, so only the repaired ones are drawn.
  if (theme.colours === 0 && !pointer.repaired) return;
  frame.put(x, y, ARROW_GLYPHS[dx + 1 + 3 * (dy + 1)], style);
  usage.symbols.add('pointer');
}

function isBlank(frame: Frame, x: number, y: number): boolean {
  const glyph = frame.glyphAt(x, y);
  return glyph === ' ' || BACKGROUND_GLYPHS.has(glyph);
}

function drawInOneRow(
  context: CellLabelContext,
  { x, y, width }: Rect,
  fill: Fill,
  cellLabel: CellLabel,
  style: Style,
): void {
  const { frame, usage, theme } = context;
  const centreX = x + context.centreOffset[0];
  // Without colour, the last column shows the heat or depression glyph, so that the trail does not cover it.
  const texture = DEPRESSION_GLYPHS[fill] ?? (fill >= FIRST_HEAT_FILL ? theme.textures[fill] : ' ');
  if (theme.colours === 0 && texture !== ' ' && width > 1) frame.put(x + width - 1, y, texture, style);
  if (context.numbersInOneRow && cellLabel.value > 0) {
    frame.drawText(x, y, formatNumberToFit(cellLabel.value, width - 1).padStart(width - 1), style);
    usage.hasNumbers = true;
  } else if (cellLabel.role && (isBlank(frame, centreX, y) || cellLabel.role !== 'closed')) {
    frame.put(centreX, y, GLYPH[cellLabel.role], roleStyle(cellLabel, fill, style, theme));
    usage.symbols.add(cellLabel.role);
  } else if (cellLabel.pointer && (isBlank(frame, centreX, y) || cellLabel.pointer.repaired))
    drawPointer(context, centreX, y, cellLabel.pointer, style);
  else if (cellLabel.dropped && (fill !== FILL.dropped || isBlank(frame, centreX, y))) {
    frame.put(centreX, y, GLYPH.dropped, style);
    usage.symbols.add('dropped');
  } else if (!isBlank(frame, centreX, y)) return;
  else if (DEPRESSION_GLYPHS[fill]) frame.put(centreX, y, DEPRESSION_GLYPHS[fill], style);
  else if (cellLabel.marked) {
    // In a cell of one character, the heat glyph takes the place of the mark.
    if (width === 1 && texture !== ' ') return;
    frame.put(
      centreX,
      y,
      context.isLargeMap || width === 1 ? theme.look.smallMark : theme.look.marked,
      theme.mark(style),
    );
    const digit =
      width >= 3 && !theme.look.usesBlocks && theme.colours > 0 && cellLabel.value > 0
        ? formatNumberToFit(cellLabel.value, 1)
        : '';
    if (digit) frame.put(centreX + 1, y, digit, style);
    usage.symbols.add('marked');
  } else if (FLOOR_FILLS.includes(fill)) frame.put(centreX, y, theme.look.floor, style);
}

/** Draws g, h and f as in the paper's Figure 3. A cell in Closed also shows the new h that it learned. */
export function drawSearchValues(
  frame: Frame,
  cell: Rect,
  { g, f, h, newH = h }: SearchValues,
  glyph: string,
  style: Style,
): void {
  const { x, y, width, height } = cell;
  const format = (value: number, available: number): string => formatNumberToFit(value, available) || '…';
  const formatPair = (a: number, separator: string, b: number, available: number): string | undefined =>
    [4, 2].map((each) => format(a, each) + separator + format(b, each)).find((text) => text.length <= available);
  const available = width - 1;
  let lines: string[];
  if (height === 2) {
    lines =
      newH !== h
        ? [`h${format(h, available - 1)}`, `→${format(newH, available - 1)}`]
        : [formatPair(g, '+', h, available) ?? `g${format(g, available - 1)}`, `f${format(f, available - 1)}`];
    if (lines[1].length < available) lines[1] = glyph + lines[1];
    else if (lines[0].length < available) lines[0] = glyph + lines[0];
  } else {
    const hLine =
      newH !== h
        ? `h${formatPair(h, '→', newH, available - 1) ?? `→${format(newH, available - 2)}`}`
        : `h ${format(h, available - 2)}`;
    lines = [`g ${format(g, available - 2)}`, hLine, `f ${format(f, available - 2)}`];
    if (height > 3) lines.unshift(glyph);
    else if (lines[0].length < available) lines[0] = lines[0].padEnd(available) + glyph;
  }
  const left = x + ((width - Math.max(...lines.map((line) => line.length))) >> 1);
  frame.fill(cell, ' ', style);
  for (const [i, line] of lines.entries()) frame.drawText(left, y + ((height - lines.length) >> 1) + i, line, style);
}
