import { type Extent, familiesOf, type Surface, type Words } from '../figure/surface.js';
import { cssOf } from '../picture/palette.js';
import { missingFrom, SkiaSurface, skia } from './canvas.js';
import { escapeXml } from './markup.js';

/**
 * Draws letters as outlines, since many SVG viewers ignore embedded fonts. Invisible text lies over the outlines, so
 * that words can still be found, copied and read aloud.
 */
class SvgSurface extends SkiaSurface {
  readonly elements: string[] = [];

  override takeWords({ text, x, y, width, type }: Words): boolean {
    // Colour emoji and letters that no font here has have no outlines, so the viewer's fonts draw their run.
    const hasOutlines =
      !/\p{Emoji_Presentation}|\ufe0f/u.test(text) && missingFrom(text.match(/[^ -\u03ff]/gu) ?? []).length === 0;
    const [left, base, length, size] = [x, y, width, type.size].map(rounded);
    const attributes = [
      `x="${left}" y="${base}" font-family="${familiesOf(type)}" font-size="${size}"`,
      type.bold && 'font-weight="bold"',
      type.italic && 'font-style="italic"',
      type.turned && `transform="rotate(-90 ${left} ${base})"`,
      type.direction === 'rtl' && 'direction="rtl" text-anchor="end"',
      hasOutlines ? `fill-opacity="0" textLength="${length}"` : `fill="${cssOf(type.colour)}"`,
      /^ | $| {2}/.test(text) && 'xml:space="preserve"',
    ];
    this.elements.push(`<text ${attributes.filter(Boolean).join(' ')}>${escapeXml(text)}</text>`);
    return !hasOutlines;
  }
}

function rounded(value: number): number {
  return Number(value.toFixed(2));
}

export function encodeSvg({ width, height }: Extent, paint: (surface: Surface) => void, title: string): string {
  const { createCanvas, SvgExportFlag } = skia();
  const canvas = createCanvas(width, height, SvgExportFlag.ConvertTextToPaths);
  const surface = new SvgSurface(canvas.getContext('2d'), { width, height }, true);
  paint(surface);
  const shapes = (/<svg[^>]*>(.*)<\/svg>/s.exec(canvas.getContent().toString())?.[1] ?? '')
    .replace(/\n\t*/g, '')
    // A hundredth of a pixel is precise enough, and makes the outlines a third smaller.
    .replace(/ d="[^"]*"/g, (path) =>
      path.replace(/\d+\.\d{3,}(e-\d+)?/g, (number) => String(rounded(Number(number)))),
    );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" style="image-rendering: pixelated">`,
    `<title>${escapeXml(title)}</title>`,
    shapes,
    ...surface.elements,
    '</svg>\n',
  ].join('\n');
}
