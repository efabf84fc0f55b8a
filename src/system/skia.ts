import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type * as Skia from '@napi-rs/canvas';
import { errorMessage, InputError } from '../formats/input-error.js';

// This is the only file that loads @napi-rs/canvas. It is native code that may be missing on some machines, so it is
// loaded only when an export or a picture needs it.

/** The DejaVu faces that the build copies into dist/fonts. */
export const FONT_FACES = ['Sans', 'Sans-Bold', 'Sans-Oblique', 'Sans-BoldOblique', 'SansMono', 'SansMono-Bold'];

export function resolveFontFile(face: string): string {
  return fileURLToPath(new URL(`../../dist/fonts/DejaVu${face}.ttf`, import.meta.url));
}

let cachedLibrary: typeof Skia | undefined;

/**
 * Loads @napi-rs/canvas and registers the fonts, on the first call. Throws an InputError if the library cannot be
 * loaded.
 */
export function loadSkia(): typeof Skia {
  if (cachedLibrary) return cachedLibrary;
  const require = createRequire(import.meta.url);
  let library: typeof Skia;
  try {
    library = require('@napi-rs/canvas');
  } catch (error) {
    const cause = errorMessage(error).split(/\n|\. /)[0];
    throw new InputError(
      `exporting images needs the package @napi-rs/canvas, which did not load (${cause}). Install rtsim again; .cast works without it.`,
    );
  }
  // The fonts are installed with rtsim, so that images look the same on every machine.
  for (const face of FONT_FACES) {
    library.GlobalFonts.registerFromPath(resolveFontFile(face), `rtsim ${face}`);
  }
  cachedLibrary = library;
  return library;
}
