import { type FormulaOutline, OUTLINE_UNITS_PER_EM, type OutlineRect } from '../../../formats/talks/formula.js';
import { toCssColour } from '../../model/palette.js';
import { type FigureCanvas, HALF_CAP_HEIGHT } from '../figure-canvas.js';
import type { PixelBox, TextStyle } from '../surface.js';

/** The maths font has smaller letters than DejaVu, so it is enlarged to match. */
const FORMULA_SIZE = 1.16;

/** Returns the size of a formula in pixels, when it is set in text of `fontSize`. */
export function measureFormula(
  { width, ascent, descent }: FormulaOutline,
  fontSize: number,
): Omit<FormulaOutline, 'parts'> {
  const scale = pixelsPerUnit(fontSize);
  return { width: width * scale, ascent: ascent * scale, descent: descent * scale };
}

function pixelsPerUnit(fontSize: number): number {
  return (fontSize * FORMULA_SIZE) / OUTLINE_UNITS_PER_EM;
}

/** Draws a formula from the left end of its baseline. */
export function drawFormula(
  canvas: FigureCanvas,
  { parts }: FormulaOutline,
  left: number,
  baseline: number,
  { size, colour }: TextStyle,
): void {
  const { surface } = canvas;
  const { context } = surface;
  const scale = pixelsPerUnit(size);
  const toPixels = ([x, y, width, height]: OutlineRect): PixelBox => ({
    x: left + x * scale,
    y: baseline + y * scale,
    width: width * scale,
    height: height * scale,
  });
  for (const part of parts) {
    if ('rule' in part) canvas.fillRect(toPixels(part.rule), colour);
    else if ('text' in part) {
      const textStyle = { size: part.size * scale, colour };
      const middle = baseline + part.y * scale - HALF_CAP_HEIGHT * textStyle.size;
      canvas.drawText(part.text, left + part.x * scale, middle, textStyle);
    } else {
      const [x, y, scaleX, scaleY] = part.transform;
      const drawGlyph = (): void => {
        context.save();
        context.fillStyle = toCssColour(colour);
        context.translate(left + x * scale, baseline + y * scale);
        context.scale(scaleX * scale, scaleY * scale);
        surface.fillSvgPath(part.glyph.path);
        context.restore();
      };
      if (part.clip) canvas.withClip(toPixels(part.clip), drawGlyph);
      else drawGlyph();
    }
  }
}
