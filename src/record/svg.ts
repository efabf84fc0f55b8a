import { escapeXml } from '../formats/xml.js';
import type { Frame } from '../view/frame.js';
import { BOLD, flagsOf } from '../view/style.js';
import { BANDS, BASELINE, blend, CELL_HEIGHT, CELL_WIDTH, FONT_SIZE } from './cells.js';

const FONTS = "'DejaVu Sans Mono', Menlo, Consolas, monospace";

function hex(rgb: number): string {
  return `#${rgb.toString(16).padStart(6, '0')}`;
}

/** The stretches of a row over which `keyAt` stays the same, less those where it is undefined. */
function runs<T>(width: number, keyAt: (x: number) => T | undefined): { from: number; to: number; key: T }[] {
  const found: { from: number; to: number; key: T }[] = [];
  for (let x = 0; x < width; x++) {
    const key = keyAt(x);
    const last = found.at(-1);
    if (last?.to === x && last.key === key) last.to++;
    else if (key !== undefined) found.push({ from: x, to: x + 1, key });
  }
  return found;
}

/** A still, with its words as text that can be searched and edited. */
export function encodeSvg(frame: Frame, title: string): string {
  const shapes: string[] = [];
  const words: string[] = [];
  for (let y = 0; y < frame.height; y++) {
    const glyphs = frame.glyphs.slice(y * frame.width, (y + 1) * frame.width);
    const styles = frame.styles.subarray(y * frame.width, (y + 1) * frame.width);
    const rect = (from: number, to: number, top: number, bottom: number, rgb: number): number =>
      shapes.push(
        `<rect x="${from * CELL_WIDTH}" y="${y * CELL_HEIGHT + top}" width="${(to - from) * CELL_WIDTH}" height="${bottom - top}" fill="${hex(rgb)}"/>`,
      );
    for (const { from, to, key } of runs(frame.width, (x) => blend(styles[x], 0))) rect(from, to, 0, CELL_HEIGHT, key);
    for (const { from, to } of runs(frame.width, (x) => (BANDS.has(glyphs[x]) ? glyphs[x] + styles[x] : undefined))) {
      const band = BANDS.get(glyphs[from]);
      if (band) rect(from, to, band.top, band.bottom, blend(styles[from], band.ink));
    }

    const isInk = (x: number): boolean => glyphs[x] !== undefined && glyphs[x] !== ' ' && !BANDS.has(glyphs[x]);
    const joinsWords = (x: number): boolean =>
      glyphs[x] === ' ' && [x - 1, x + 1].every((i) => isInk(i) && styles[i] === styles[x]);
    for (const { from, to, key } of runs(frame.width, (x) => (isInk(x) || joinsWords(x) ? styles[x] : undefined))) {
      // textLength keeps the columns in any font.
      const place = `x="${from * CELL_WIDTH}" y="${y * CELL_HEIGHT + BASELINE}" textLength="${(to - from) * CELL_WIDTH}"`;
      const look = `fill="${hex(blend(key, 1))}"${flagsOf(key) & BOLD ? ' font-weight="bold"' : ''}`;
      words.push(`<text ${place} ${look}>${escapeXml(glyphs.slice(from, to).join(''))}</text>`);
    }
  }
  const [width, height] = [frame.width * CELL_WIDTH, frame.height * CELL_HEIGHT];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<title>${escapeXml(title)}</title>`,
    '<g shape-rendering="crispEdges">',
    ...shapes,
    `</g>\n<g font-family="${FONTS}" font-size="${FONT_SIZE}">`,
    ...words,
    '</g>\n</svg>\n',
  ].join('\n');
}
