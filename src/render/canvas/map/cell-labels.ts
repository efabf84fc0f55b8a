import { formatNumberToFit } from '../../../formats/format-numbers.js';
import type { CellSymbol, LegendUsage } from '../../model/legend-usage.js';
import type { MapModel, SearchValues } from '../../model/map/map-model.js';
import type { OverlayDefinition } from '../../model/map/overlays.js';
import { type Colour, mixColours, readableTextColour } from '../../model/palette.js';
import type { FigureCanvas } from '../figure-canvas.js';
import type { PixelBox, TextStyle } from '../surface.js';
import { drawCellSymbol, drawPointerArrow } from './cell-symbols.js';
import type { MapPlacement } from './map-placement.js';

// Draws the numbers and symbols inside the cells of a map.

/** The smallest cell sizes, in slide units, at which search values, an overlay's number and symbols are drawn. */
export const MIN_CELL_FOR_SEARCH_VALUES = 46;
const MIN_CELL_FOR_NUMBER = 64;
const MIN_CELL_FOR_SYMBOL = 18;
/** The smallest font size, in slide units, to which a number shrinks to avoid a trail. */
const MIN_NUMBER_SIZE = 20;
/** The smallest cell size, in slide units, that has space for both a marker and a number. */
export const MIN_CELL_FOR_MARKER_AND_NUMBER = 150;

/** The corners of the paper's Figure 3, as shares of a cell's side: g and f above, h and the new h below. */
const CORNERS = { g: [0.09, 0.19], f: [0.91, 0.19], h: [0.09, 0.82], newH: [0.91, 0.82] } as const;

/** Draws the marks and numbers of each cell that is large enough for them. */
export function drawCanvasCellLabels(
  canvas: FigureCanvas,
  placement: MapPlacement,
  map: MapModel,
  overlay: OverlayDefinition | undefined,
  usage: LegendUsage,
): void {
  const { cellSize, unit } = placement;
  if (cellSize < MIN_CELL_FOR_SYMBOL * unit) return;
  // An overlay of h is chosen for its numbers, so they are drawn in smaller cells than usual.
  const showsNumbers = cellSize >= (map.overlayCoversMap ? MIN_CELL_FOR_SEARCH_VALUES : MIN_CELL_FOR_NUMBER) * unit;
  const coveredByMarkers = new Set(
    map.markers
      .filter(({ kind }) => cellSize < (kind === 'start' ? 90 : MIN_CELL_FOR_MARKER_AND_NUMBER) * unit)
      .map(({ cell }) => cell),
  );
  for (const cell of placement.cells()) {
    const { value, marked, dropped, pointer, role, searchValues } = map.label(cell);
    const box = placement.cellBox(cell);
    const background = canvas.palette.fills[map.fill(cell)];
    const colour = mixColours(readableTextColour(background), background, searchValues ? 0 : 0.15);
    const drawSymbol = (kind: CellSymbol, across: number, down: number, radius: number): void => {
      drawCellSymbol(canvas, kind, [box.x + cellSize * across, box.y + cellSize * down], cellSize * radius, colour);
      usage.symbols.add(kind);
    };
    if (searchValues && cellSize >= MIN_CELL_FOR_SEARCH_VALUES * unit) {
      drawCornerValues(canvas, box, searchValues, colour);
      if (marked) drawSymbol('marked', 0.17, 0.63, 0.055);
      continue;
    }
    if (coveredByMarkers.has(cell)) continue;
    if (pointer) {
      // Original pointers are small and faint, so that the repaired ones stand out.
      const [radius, pointerColour] = pointer.repaired
        ? [0.34, readableTextColour(background)]
        : [0.22, mixColours(readableTextColour(background), background, 0.6)];
      drawPointerArrow(canvas, placement.cellCentre(cell), pointer.direction, cellSize * radius, pointerColour);
      usage.symbols.add('pointer');
    }
    if (role && !pointer?.repaired) drawSymbol(role, pointer ? 0.82 : 0.5, pointer ? 0.82 : 0.5, pointer ? 0.1 : 0.15);
    if (dropped) drawSymbol('dropped', 0.8, value > 0 ? 0.8 : 0.2, 0.11);
    if (map.explained) {
      // The key names each corner, so h goes in its own, and any other overlay is left to its colour.
      if (marked) drawSymbol('marked', 0.17, 0.63, 0.055);
      if (showsNumbers && map.overlayCoversMap && value > 0) paintCorner(canvas, box, 'h', value, colour);
      continue;
    }
    // Under the Δ overlay a marked cell has heat, so a small one does without its mark.
    const showsMark = marked && (showsNumbers || !overlay?.showsLearning);
    if (showsMark) drawSymbol('marked', 0.2, showsNumbers ? 0.74 : 0.19, showsNumbers ? 0.08 : 0.12);
    if (showsNumbers && value > 0) {
      drawOverlayValue(canvas, box, formatNumberToFit(value, 4), {
        colour,
        background,
        hasTrail: map.links(cell) !== 0,
      });
      usage.hasNumbers = true;
    }
  }
}

/**
 * Draws a number in a cell's top left corner. It shrinks to stay left of the trail if it can, and it covers any line
 * that still crosses it.
 */
function drawOverlayValue(
  canvas: FigureCanvas,
  { x, y, width: cellSize }: PixelBox,
  text: string,
  { colour, background, hasTrail }: { colour: Colour; background: Colour; hasTrail: boolean },
): void {
  const { unit } = canvas;
  const [left, middle] = [x + 0.06 * cellSize, y + 0.19 * cellSize];
  const preferredSize = Math.min(0.3 * cellSize, 56 * unit);
  const length = canvas.measure(text, { size: preferredSize, colour });
  const sizeBesideTrail = Math.max((preferredSize * 0.34 * cellSize) / length, 0.2 * cellSize, MIN_NUMBER_SIZE * unit);
  const size = hasTrail ? Math.min(preferredSize, sizeBesideTrail) : preferredSize;
  const [width, height] = [(length * size) / preferredSize + 0.1 * size, 0.9 * size];
  canvas.fillRect({ x: left - 0.05 * size, y: middle - height / 2, width, height }, background);
  canvas.drawText(text, left, middle, { size, colour });
}

function drawCornerValues(
  canvas: FigureCanvas,
  box: PixelBox,
  searchValues: SearchValues | Record<keyof SearchValues, string>,
  colour: Colour,
): void {
  const { x, y, width } = box;
  // The border separates the numbers of neighbouring cells.
  canvas.strokePath({ colour: canvas.palette.foreground, width: Math.max(1, width / 50) }, (path) =>
    path.rect(x, y, width, width),
  );
  for (const drawCorner of ['g', 'f', 'h', 'newH'] as const)
    paintCorner(canvas, box, drawCorner, searchValues[drawCorner] ?? '', colour);
}

function paintCorner(
  canvas: FigureCanvas,
  { x, y, width }: PixelBox,
  drawCorner: keyof SearchValues,
  value: number | string,
  colour: Colour,
): void {
  const [across, down] = CORNERS[drawCorner];
  const text = typeof value === 'number' ? formatNumberToFit(value, 4) : value;
  const textStyle: TextStyle = {
    size: width * 0.26,
    colour,
    align: across < 0.5 ? 'left' : 'right',
    bold: drawCorner === 'newH',
  };
  canvas.drawText(text, x + width * across, y + width * down, textStyle, width * 0.38);
}

/** Draws a sample cell that shows which value is in which corner. */
export function drawSearchValuesKey(canvas: FigureCanvas, box: PixelBox): void {
  drawCornerValues(canvas, box, { g: 'g', f: 'f', h: 'h', newH: 'h′' }, canvas.palette.foreground);
}
