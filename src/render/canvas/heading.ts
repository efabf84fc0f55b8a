import type { FigureHeading } from '../model/scene/scene-model.js';
import { detectTextDirection } from './bidi.js';
import type { FigureCanvas } from './figure-canvas.js';
import { boxBelow, type PixelBox } from './surface.js';

/** Lengths in slide units (see `FigureCanvas`). */
const [MARGIN_X, MARGIN_Y] = [56, 36];
const CAPTION_SIZES = [56, 50, 44, 40];

/** Returns the area of a canvas inside its margins. */
export function figureContentBox({ width, height, unit }: Pick<FigureCanvas, 'width' | 'height' | 'unit'>): PixelBox {
  const [x, y] = [MARGIN_X * unit, MARGIN_Y * unit];
  return { x, y, width: width - 2 * x, height: height - 2 * y };
}

/** Draws a heading at the top of a box, and returns the rest of the box. */
export function drawFigureHeading(
  canvas: FigureCanvas,
  box: PixelBox,
  { caption, title, details = [] }: FigureHeading,
): PixelBox {
  const { unit, palette } = canvas;
  if (caption) {
    const direction = detectTextDirection(caption);
    const layouts = CAPTION_SIZES.map((size, i) => {
      const textStyle = { size: size * unit, colour: palette.foreground, align: 'centre', direction } as const;
      return { type: textStyle, maxLines: i < 2 ? 2 : 3, lines: canvas.wrap(caption, textStyle, box.width) };
    });
    const { type: textStyle, lines } =
      layouts.find((each) => each.lines.length <= each.maxLines) ?? layouts[layouts.length - 1];
    for (const [i, line] of lines.entries())
      canvas.drawText(line, box.x + box.width / 2, box.y + (i + 0.5) * 1.25 * textStyle.size, textStyle);
    return boxBelow(box, lines.length * 1.25 * textStyle.size + 22 * unit);
  }
  if (!title) return box;
  const y = box.y + 26 * unit;
  const detailsStyle = { size: 38 * unit, colour: palette.muted, align: 'right' } as const;
  const used = canvas.drawText(details.join(' · '), box.x + box.width, y, detailsStyle, box.width / 2);
  canvas.drawText(title, box.x, y, { size: 46 * unit, colour: palette.muted }, box.width - used - 40 * unit);
  return boxBelow(box, 74 * unit);
}
