import { fitPicture, type Picture } from '../../../formats/talks/picture.js';
import type { Box } from '../../layout/box.js';
import type { FigureCanvas } from '../figure-canvas.js';

/** Lays out a picture as large as fits in the given size. */
export function layOutCanvasPicture(picture: Picture, maxWidth: number, maxHeight: number): Box<FigureCanvas> {
  const size = fitPicture(picture, maxWidth, maxHeight);
  return {
    ...size,
    draw({ surface: { context } }, x, y) {
      Object.assign(context, { imageSmoothingEnabled: true, imageSmoothingQuality: 'high' });
      context.drawImage(picture.toCanvasImage(), x, y, size.width, size.height);
    },
  };
}
