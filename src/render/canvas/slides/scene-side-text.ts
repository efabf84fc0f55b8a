import type { Scene } from '../../../playback/scene.js';
import type { FigureCanvas } from '../figure-canvas.js';
import { boxBelow, type PixelBox } from '../surface.js';
import { layOutProse } from './prose-layout.js';
import { type CanvasLayout, shrinkToFit } from './rich-text.js';

/** Lengths in slide units (see `FigureCanvas`). */
const [TEXT_SIZE, GAP, GUTTER] = [48, 24, 56];
/** The most that the text may take, as fractions of the box that it shares with the maps. */
const [MAX_HEIGHT_ABOVE, MAX_HEIGHT_IN_PORTRAIT, COLUMN_WIDTH] = [0.2, 0.4, 0.4];

/**
 * Draws the text that shares a slide with a scene, and returns the part of the box that is left for the maps. A few
 * lines go above the maps, and more go in a column on the left, except in a box that is too narrow for one.
 */
export function drawSceneSideText(canvas: FigureCanvas, box: PixelBox, { slide }: Scene): PixelBox {
  const blocks = slide?.text;
  if (!blocks?.length) return box;
  const { unit, palette } = canvas;
  const fit = (width: number, maxHeight: number): CanvasLayout =>
    shrinkToFit(TEXT_SIZE * unit, maxHeight, (size) =>
      layOutProse(canvas, blocks, { size, colour: palette.foreground }, width),
    );
  const isWide = box.width > box.height;
  const above = fit(box.width, isWide ? Infinity : MAX_HEIGHT_IN_PORTRAIT * box.height);
  if (!isWide || above.height <= MAX_HEIGHT_ABOVE * box.height) {
    above.draw(canvas, box.x, box.y);
    return boxBelow(box, above.height + GAP * unit);
  }
  const column = fit(COLUMN_WIDTH * box.width, box.height);
  column.draw(canvas, box.x, box.y + 0.4 * (box.height - column.height));
  const indent = column.width + GUTTER * unit;
  return { ...box, x: box.x + indent, width: box.width - indent };
}
