import { readFileSync } from 'node:fs';
import subsetFont from 'subset-font';
import { FONT_FACES, resolveFontFile } from '../../system/skia.js';
import type { SerializedFont } from '../../web/data/serialized-page.js';

/** Kerning, accents and joined scripts are kept. Optional ligatures are dropped, as they are in a PDF. */
const KEPT_FONT_FEATURES = ['kern', 'mark', 'mkmk', 'ccmp', 'locl', 'init', 'medi', 'fina', 'rlig'];

/**
 * Reduces the fonts to the characters in `text`. They are embedded in the page, so that its text is laid out the same
 * on every machine.
 */
export function subsetFonts(text: string): Promise<SerializedFont[]> {
  const characters = [...new Set(text)].join('');
  const options = { targetFormat: 'woff', keepFeatures: KEPT_FONT_FEATURES, noHinting: true } as const;
  return Promise.all(
    FONT_FACES.map(async (face) => {
      const font = await subsetFont(readFileSync(resolveFontFile(face)), characters, options);
      const family = face.includes('Mono') ? 'DejaVu Sans Mono' : 'DejaVu Sans';
      return { family, bold: face.includes('Bold'), italic: face.includes('Oblique'), data: font.toString('base64') };
    }),
  );
}
