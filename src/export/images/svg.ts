import { type DrawingSurface, fontFamilies, type PixelSize, type PositionedText } from '../../render/canvas/surface.js';
import { toCssColour } from '../../render/model/palette.js';
import { loadSkia } from '../../system/skia.js';
import { escapeXml } from '../escape-xml.js';
import { findMissingCharacters, SkiaSurface } from './skia-surface.js';

/**
 * Draws letters as outlines, since many SVG viewers ignore embedded fonts. Invisible text lies over the outlines, so
 * that words can still be found, copied and read aloud.
 */
class SvgSurface extends SkiaSurface {
  readonly elements: string[] = [];

  override interceptText({ text, x, y, width, textStyle }: PositionedText): boolean {
    // Colour emoji and letters that no font here has have no outlines, so the viewer's fonts draw their run.
    const hasOutlines =
      !/\p{Emoji_Presentation}|\ufe0f/u.test(text) &&
      findMissingCharacters(text.match(/[^ -\u03ff]/gu) ?? []).length === 0;
    const [left, base, length, size] = [x, y, width, textStyle.size].map(rounded);
    const attributes = [
      `x="${left}" y="${base}" font-family="${fontFamilies(textStyle)}" font-size="${size}"`,
      textStyle.bold && 'font-weight="bold"',
      textStyle.italic && 'font-style="italic"',
      textStyle.turned && `transform="rotate(-90 ${left} ${base})"`,
      textStyle.direction === 'rtl' && 'direction="rtl" text-anchor="end"',
      hasOutlines ? `fill-opacity="0" textLength="${length}"` : `fill="${toCssColour(textStyle.colour)}"`,
      /^ | $| {2}/.test(text) && 'xml:space="preserve"',
    ];
    this.elements.push(`<text ${attributes.filter(Boolean).join(' ')}>${escapeXml(text)}</text>`);
    return !hasOutlines;
  }
}

function rounded(value: number): number {
  return Number(value.toFixed(2));
}

export function encodeSvg(
  { width, height }: PixelSize,
  paint: (surface: DrawingSurface) => void,
  title: string,
): string {
  const { createCanvas, SvgExportFlag } = loadSkia();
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
