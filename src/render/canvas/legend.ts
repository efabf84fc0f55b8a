import { formatNumber } from '../../formats/format-numbers.js';
import { INLINE_BOX, type Line, LineBreaker, type Span } from '../layout/line-breaker.js';
import { HEAT_STEPS, heatFillAt } from '../model/fills.js';
import type { LegendEntry, LegendUsage } from '../model/legend-usage.js';
import type { HeatScale } from '../model/map/heat-scale.js';
import { readableTextColour } from '../model/palette.js';
import type { FigureCanvas } from './figure-canvas.js';
import { drawCellSymbol } from './map/cell-symbols.js';
import { drawCanvasMarker } from './map/markers.js';
import { strokePen } from './map/trail.js';
import type { PixelBox, TextStyle } from './surface.js';

/** In slide units (see `FigureCanvas`). */
export const LEGEND_ROW_HEIGHT = 56;
const FONT_SIZES = [40, 36, 32, 28];

/** An item in a legend, which can be measured and drawn at any font size. */
export interface LegendItem {
  widthAt(textStyle: TextStyle): number;
  draw(x: number, middle: number, textStyle: TextStyle): void;
}

/** An item in a row of a legend, or the gap between two items. */
interface LegendSpan extends Span {
  readonly item?: LegendItem;
}

/**
 * Draws a legend for the colours and symbols in use, in the largest font that fits the box. If they cannot all fit, the
 * least important items are left out.
 */
export function drawCanvasLegend(
  canvas: FigureCanvas,
  box: PixelBox,
  usage: LegendUsage,
  scale: HeatScale,
  extraItems: readonly LegendItem[] = [],
): void {
  const { unit, palette } = canvas;
  const { numbersLegend } = scale.overlay;
  const items = [
    ...extraItems,
    ...(numbersLegend && usage.hasNumbers ? [textLegendItem(canvas, numbersLegend)] : []),
    ...(usage.hasHeat ? [heatRampLegendItem(canvas, scale)] : []),
    ...usage.entries.map((entry) => entryLegendItem(canvas, entry)),
  ];
  const maxRows = Math.max(1, Math.round(box.height / (LEGEND_ROW_HEIGHT * unit)));
  const layouts = FONT_SIZES.map((size) => {
    const textStyle = { size: size * unit, colour: palette.foreground };
    return { type: textStyle, rows: breakIntoRows(items, textStyle, box.width) };
  });
  const { type: textStyle, rows } = layouts.find((each) => each.rows.length <= maxRows) ?? layouts[layouts.length - 1];
  for (const [i, row] of rows.slice(0, maxRows).entries()) {
    let x = box.x + (box.width - row.width) / 2;
    for (const { span } of row.runs) {
      span.item?.draw(x, box.y + ((i + 0.5) * box.height) / Math.min(maxRows, rows.length), textStyle);
      x += spanWidth(span, textStyle);
    }
  }
}

/** Breaks a legend into rows. The gap between two items is as wide as the font size. */
function breakIntoRows(items: readonly LegendItem[], textStyle: TextStyle, width: number): Line<LegendSpan>[] {
  const spans = items.flatMap((item): LegendSpan[] => [{ text: INLINE_BOX, item }, { text: ' ' }]);
  return new LineBreaker(spans, (_, span) => spanWidth(span, textStyle)).breakLines(width);
}

function spanWidth({ item }: LegendSpan, textStyle: TextStyle): number {
  return item?.widthAt(textStyle) ?? textStyle.size;
}

/** Creates a legend item with a swatch and a label. `swatchWidth` is a multiple of the font size. */
export function swatchLegendItem(
  canvas: FigureCanvas,
  label: string,
  swatchWidth: number,
  drawSwatch: (box: PixelBox) => void,
): LegendItem {
  return {
    widthAt: (textStyle) => (swatchWidth + 0.3) * textStyle.size + canvas.measure(label, textStyle),
    draw: (x, middle, textStyle) => {
      drawSwatch({ x, y: middle - textStyle.size / 2, width: swatchWidth * textStyle.size, height: textStyle.size });
      canvas.drawText(label, x + (swatchWidth + 0.3) * textStyle.size, middle, textStyle);
    },
  };
}

export function textLegendItem(canvas: FigureCanvas, text: string): LegendItem {
  return {
    widthAt: (textStyle) => canvas.measure(text, textStyle),
    draw: (x, middle, textStyle) => canvas.drawText(text, x, middle, textStyle),
  };
}

function entryLegendItem(canvas: FigureCanvas, entry: LegendEntry): LegendItem {
  const { palette, unit } = canvas;
  return swatchLegendItem(canvas, entry.label, 'stroke' in entry ? 1.4 : 'symbol' in entry ? 0.7 : 1, (box) => {
    const { x, y, width, height } = box;
    const centre = [x + width / 2, y + height / 2] as const;
    if ('fill' in entry) {
      canvas.fillRect(box, palette.fills[entry.fill]);
      canvas.strokePath({ colour: palette.muted, width: 1.5 * unit }, (path) => path.rect(x, y, width, height));
    } else if ('stroke' in entry) {
      canvas.strokeLines(
        [
          [
            [x + 4 * unit, centre[1]],
            [x + width - 4 * unit, centre[1]],
          ],
        ],
        strokePen(canvas, entry.stroke, 1.5 * height),
      );
    } else if ('marker' in entry) drawCanvasMarker(canvas, entry.marker, centre, height * 0.52);
    else drawCellSymbol(canvas, entry.symbol, centre, height * 0.32, palette.foreground);
  });
}

/** Creates the legend item for the heat map's colour ramp, with each tick value written on its own colour. */
export function heatRampLegendItem(canvas: FigureCanvas, scale: HeatScale, name = scale.name ?? ''): LegendItem {
  const rampWidth = scale.top >= 1000 ? 10 : 8;
  const colourAt = (fraction: number): number => canvas.palette.fills[heatFillAt(fraction)];
  return {
    widthAt: (textStyle) => canvas.measure(name, textStyle) + (rampWidth + 0.3) * textStyle.size,
    draw: (start, middle, textStyle) => {
      const x = start + canvas.drawText(name, start, middle, textStyle) + 0.3 * textStyle.size;
      const [width, height] = [rampWidth * textStyle.size, 1.2 * textStyle.size];
      for (let fraction = 0; fraction < 1; fraction += 1 / HEAT_STEPS) {
        canvas.fillRect(
          { x: x + fraction * width, y: middle - height / 2, width: (1 - fraction) * width, height },
          colourAt(fraction),
        );
      }
      let freeWidth = width;
      for (const tick of scale.ticks(4).reverse()) {
        const [label, fraction] = [formatNumber(tick), scale.position(tick)];
        const digitStyle = { size: textStyle.size * 0.85, colour: readableTextColour(colourAt(fraction)), bold: true };
        const length = canvas.measure(label, digitStyle);
        const at = Math.max(
          0.15 * textStyle.size,
          Math.min(fraction * width - length / 2, width - length - 0.15 * textStyle.size),
        );
        if (at + length > freeWidth) continue;
        canvas.drawText(label, x + at, middle, digitStyle);
        freeWidth = at - 0.4 * textStyle.size;
      }
    },
  };
}
