import { RasterSurface } from '../../src/export/images/skia-surface.js';
import { FigureCanvas, HALF_CAP_HEIGHT, SLIDE_SIZE } from '../../src/render/canvas/figure-canvas.js';
import { colourAt } from './pictures.js';

/**
 * Calls `draw` with a blank canvas, and returns what it drew. Text is recorded with the position of its centre instead
 * of being painted, so that it never hides the colour beneath it.
 */
export function paint(draw, theme = 'dark') {
  const surface = new RasterSurface(SLIDE_SIZE);
  const texts = [];
  surface.interceptText = ({ text, x, y, width, textStyle }) => {
    const rise = textStyle.size * HALF_CAP_HEIGHT;
    const centre = textStyle.turned ? { x: x - rise, y: y - width / 2 } : { x: x + width / 2, y: y - rise };
    texts.push({ ...textStyle, text, width, ...centre });
    return true;
  };
  const canvas = new FigureCanvas(surface, theme);
  canvas.clear();
  const result = draw(canvas);
  const pixels = { data: surface.canvas.data(), width: surface.width };
  return {
    result,
    texts,
    palette: canvas.palette,
    colourAt: (x, y) => colourAt(pixels, x, y),
    find: (text) => texts.find((each) => each.text === text),
    textsIn: (box) =>
      texts.filter(({ x, y }) => x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height),
  };
}
