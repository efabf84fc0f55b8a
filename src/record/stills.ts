import type { Extent, Surface } from '../figure/surface.js';
import { plainText } from '../formats/text.js';
import { missingFrom, Raster, SkiaSurface, skia } from './canvas.js';
import { encodeSvg } from './svg.js';

export type StillFormat = 'png' | 'pdf' | 'svg';

/** Anything that can be painted: a figure, a plot, a slide, a screen. */
export interface Page extends Extent {
  /** In a PDF, the points to a pixel, if not 1. */
  readonly scale?: number;
  paint(surface: Surface): void;
}

export interface Encoded {
  readonly content: Uint8Array | string;
  /** Letters that no font had. */
  readonly missing: readonly string[];
}

export function encodeStill(format: StillFormat, page: Page, title: string): Encoded {
  if (format === 'pdf') return encodePdf([page], title);
  if (format === 'svg') return { content: encodeSvg(page, page.paint, title), missing: [] };
  const raster = new Raster(page);
  page.paint(raster);
  return { content: raster.canvas.encodeSync('png'), missing: missingFrom(raster.letters) };
}

/** Shapes stay shapes and text stays text, with its fonts embedded. */
export function encodePdf(pages: Iterable<Page>, title: string): Encoded {
  const document = new (skia().PDFDocument)({ title: plainText(title), creator: 'rtsim' });
  const letters = new Set<string>();
  for (const page of pages) {
    const { width, height, scale = 1 } = page;
    const context = document.beginPage(width * scale, height * scale) as SkiaSurface['context'];
    context.scale(scale, scale);
    const surface = new SkiaSurface(context, page, true);
    page.paint(surface);
    document.endPage();
    for (const letter of surface.letters) letters.add(letter);
  }
  return { content: document.close(), missing: missingFrom(letters) };
}
