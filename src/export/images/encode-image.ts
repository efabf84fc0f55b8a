import { sanitizeText } from '../../formats/text.js';
import type { DrawingSurface, PixelSize } from '../../render/canvas/surface.js';
import { loadSkia } from '../../system/skia.js';
import { findMissingCharacters, RasterSurface, SkiaSurface } from './skia-surface.js';
import { encodeSvg } from './svg.js';

export type ImageFormat = 'png' | 'pdf' | 'svg';

/** Something of a fixed size that can be drawn on a surface: a figure, a plot, a slide or a screenshot. */
export interface DrawablePage extends PixelSize {
  /** The points per pixel in a PDF. The default is 1. */
  readonly scale?: number;
  draw(surface: DrawingSurface): void;
}

export interface EncodedFile {
  readonly content: Uint8Array | string;
  /** The characters that no font had. */
  readonly missingCharacters: readonly string[];
}

export function encodeImage(format: ImageFormat, page: DrawablePage, title: string): EncodedFile {
  if (format === 'pdf') return encodePdf([page], title);
  if (format === 'svg') return { content: encodeSvg(page, page.draw, title), missingCharacters: [] };
  const raster = new RasterSurface(page);
  page.draw(raster);
  return { content: raster.canvas.encodeSync('png'), missingCharacters: findMissingCharacters(raster.characters) };
}

/** Encodes a vector PDF, with searchable text and embedded fonts. */
export function encodePdf(pages: Iterable<DrawablePage>, title: string): EncodedFile {
  const document = new (loadSkia().PDFDocument)({ title: sanitizeText(title), creator: 'rtsim' });
  const characters = new Set<string>();
  for (const page of pages) {
    const { width, height, scale = 1 } = page;
    const context = document.beginPage(width * scale, height * scale) as SkiaSurface['context'];
    context.scale(scale, scale);
    const surface = new SkiaSurface(context, page, true);
    page.draw(surface);
    document.endPage();
    for (const character of surface.characters) characters.add(character);
  }
  return { content: document.close(), missingCharacters: findMissingCharacters(characters) };
}
