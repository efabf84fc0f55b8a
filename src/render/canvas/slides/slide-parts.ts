import type { RichText } from '../../../formats/talks/talk-script.js';
import { detectStartSide } from '../bidi.js';
import type { FigureCanvas } from '../figure-canvas.js';
import { boxBelow, type PixelBox } from '../surface.js';
import { CanvasParagraph, LINE_HEIGHT, layOutPlainText, shrinkToFit } from './rich-text.js';

// The parts that all slides share. Lengths are in slide units (see `FigureCanvas`).

const [MARGIN_X, MARGIN_TOP, MARGIN_BOTTOM] = [84, 34, 52];
const [TITLE_SIZE, MIN_ONE_LINE_TITLE_SIZE, TITLE_GAP] = [80, 62, 14];
const SLIDE_NUMBER_SIZE = 26;

/** Returns the area of a slide inside its margins. A narrow slide gets smaller side margins. */
export function slideContentBox({ unit }: FigureCanvas, { x, y, width, height }: PixelBox): PixelBox {
  const marginX = Math.min(MARGIN_X * unit, 0.045 * width);
  const top = MARGIN_TOP * unit;
  return { x: x + marginX, y: y + top, width: width - 2 * marginX, height: height - top - MARGIN_BOTTOM * unit };
}

/**
 * Draws a title at the top of a box, and returns the rest of the box. The font shrinks a little if that keeps the title
 * on one line.
 */
export function drawSlideTitle(canvas: FigureCanvas, box: PixelBox, title: string, richTitle?: RichText): PixelBox {
  if (!title) return box;
  const { unit, palette } = canvas;
  const textStyle = { size: TITLE_SIZE * unit, colour: palette.foreground, bold: true, align: detectStartSide(title) };
  const naturalWidth = new CanvasParagraph(canvas, richTitle ?? [{ text: title }], textStyle).breaker.naturalWidth();
  const oneLineSize = (0.995 * textStyle.size * box.width) / naturalWidth;
  const size = Math.min(
    textStyle.size,
    oneLineSize >= MIN_ONE_LINE_TITLE_SIZE * unit ? oneLineSize : textStyle.size * 0.9,
  );
  const layout = shrinkToFit(size, box.height / 4, (fontSize) =>
    layOutPlainText(canvas, richTitle ?? title, { ...textStyle, size: fontSize }, box.width),
  );
  const height = Math.max(layout.height, LINE_HEIGHT * textStyle.size);
  layout.draw(canvas, box.x, box.y + (height - layout.height) / 2);
  return boxBelow(box, height + TITLE_GAP * unit);
}

/** Draws the slide number in the bottom margin, so that the audience can refer to it. `index` starts at 0. */
export function drawSlideNumber(canvas: FigureCanvas, frame: PixelBox, index: number, count: number): void {
  const { unit, palette } = canvas;
  const textStyle = { size: SLIDE_NUMBER_SIZE * unit, colour: palette.muted, align: 'right' } as const;
  const [x, y] = [frame.x + frame.width - 30 * unit, frame.y + frame.height - 28 * unit];
  canvas.drawText(`${index + 1} / ${count}`, x, y, textStyle);
}
