import { readFileSync } from 'node:fs';
import subsetFont from 'subset-font';
import type { PackedFont } from '../web/parcel.js';
import { FACES, fontFileOf } from './canvas.js';

/** Kerning, accents and joined scripts stay. Ligatures go, as they do in a PDF. */
const FEATURES = ['kern', 'mark', 'mkmk', 'ccmp', 'locl', 'init', 'medi', 'fina', 'rlig'];

/** The figures' fonts, cut down to the letters of a text, so that a page is set alike on every machine. */
export function fontsFor(text: string): Promise<PackedFont[]> {
  const letters = [...new Set(text)].join('');
  const options = { targetFormat: 'woff', keepFeatures: FEATURES, noHinting: true } as const;
  return Promise.all(
    FACES.map(async (face) => {
      const font = await subsetFont(readFileSync(fontFileOf(face)), letters, options);
      const family = face.includes('Mono') ? 'DejaVu Sans Mono' : 'DejaVu Sans';
      return { family, bold: face.includes('Bold'), italic: face.includes('Oblique'), data: font.toString('base64') };
    }),
  );
}
