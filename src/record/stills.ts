import { type Extent, familiesOf, type Surface, type Words } from '../figure/surface.js';
import { plainText } from '../formats/text.js';
import { cssOf } from '../picture/palette.js';
import { missingFrom, Raster, SkiaSurface, skia } from './canvas.js';
import { escapeXml } from './markup.js';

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
  if (format === 'svg') return { content: encodeSvg(page, title), missing: [] };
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

/** The library would write text as glyphs: in pieces, in the order seen, and less the letters that its fonts lack. */
class SvgSurface extends SkiaSurface {
  readonly elements: string[] = [];

  override takeWords({ text, x, y, width, type }: Words): boolean {
    const [left, base, length, size] = [x, y, width, type.size].map((value) => Number(value.toFixed(2)));
    const attributes = [
      `x="${left}" y="${base}" font-family="${familiesOf(type)}" font-size="${size}" fill="${cssOf(type.colour)}"`,
      type.bold && 'font-weight="bold"',
      type.italic && 'font-style="italic"',
      type.turned && `transform="rotate(-90 ${left} ${base})"`,
      // The length keeps the layout in any font. It is not known for letters that ours lack.
      missingFrom(text.match(/[^ -\u03ff]/gu) ?? []).length === 0 && `textLength="${length}"`,
      /^ | $| {2}/.test(text) && 'xml:space="preserve"',
    ];
    this.elements.push(`<text ${attributes.filter(Boolean).join(' ')}>${escapeXml(text)}</text>`);
    return true;
  }
}

function encodeSvg(page: Page, title: string): string {
  const { createCanvas, SvgExportFlag } = skia();
  const canvas = createCanvas(page.width, page.height, SvgExportFlag.NoPrettyXML);
  const surface = new SvgSurface(canvas.getContext('2d'), page, true);
  page.paint(surface);
  const shapes = /<svg[^>]*>(.*)<\/svg>/s.exec(canvas.getContent().toString())?.[1] ?? '';
  const { width, height } = page;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" style="image-rendering: pixelated">`,
    `<title>${escapeXml(title)}</title>`,
    shapes,
    ...surface.elements,
    '</svg>\n',
  ].join('\n');
}
