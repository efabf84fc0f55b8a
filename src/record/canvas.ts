import { createRequire } from 'node:module';
import type * as Skia from '@napi-rs/canvas';
import type { Box, Extent, Pixels, Surface, Type, Words } from '../figure/surface.js';
import { InputError, messageOf } from '../formats/input-error.js';

// The only file that loads @napi-rs/canvas. It is native code, which a machine may lack, so only exports ask for it.

export const FACES = ['Sans', 'Sans-Bold', 'Sans-Oblique', 'Sans-BoldOblique', 'SansMono', 'SansMono-Bold'];
/** No font has this one. */
const NO_LETTER = '\u{10fffd}';

export function fontFileOf(face: string): string {
  return createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/DejaVu${face}.ttf`);
}

let loaded: typeof Skia | undefined;

/** Throws an InputError where the library cannot be loaded. */
export function skia(): typeof Skia {
  if (loaded) return loaded;
  const require = createRequire(import.meta.url);
  let library: typeof Skia;
  try {
    library = require('@napi-rs/canvas');
  } catch (error) {
    const cause = messageOf(error).split(/\n|\. /)[0];
    throw new InputError(
      `pictures need the package @napi-rs/canvas, which did not load (${cause}). Install rtsim again; .cast works without it.`,
    );
  }
  // The fonts are installed with rtsim, so that a picture is the same on every machine.
  for (const face of FACES) {
    library.GlobalFonts.registerFromPath(fontFileOf(face), `rtsim ${face}`);
  }
  loaded = library;
  return library;
}

/** One of the library's contexts, as something that figures can be painted on. */
export class SkiaSurface implements Surface {
  readonly width: number;
  readonly height: number;
  /** Those beyond ASCII that have been written. */
  readonly letters = new Set<string>();

  constructor(
    readonly context: Skia.SKRSContext2D,
    { width, height }: Extent,
    readonly isVector: boolean,
  ) {
    [this.width, this.height] = [width, height];
    // Any spacing turns ligatures off, so that "first" can be found in a PDF.
    if (isVector) context.letterSpacing = '0.001px';
  }

  /** Of several faces in one family, the library takes the last whatever is asked, so each is a family of its own. */
  fontOf({ size, bold, italic, mono }: Type): string {
    const style = `${bold ? 'Bold' : ''}${italic && !mono ? 'Oblique' : ''}`;
    return `${size.toFixed(2)}px 'rtsim Sans${mono ? 'Mono' : ''}${style && `-${style}`}', 'rtsim Sans'`;
  }

  drawPixels({ width, height, data }: Pixels, box: Box): void {
    const { createCanvas, ImageData } = skia();
    const canvas = createCanvas(width, height);
    canvas.getContext('2d').putImageData(new ImageData(data, width, height), 0, 0);
    this.context.imageSmoothingEnabled = false;
    this.context.drawImage(canvas, box.x, box.y, box.width, box.height);
  }

  takeWords({ text }: Words): boolean {
    for (const [letter] of text.matchAll(/[^ -~\s\p{M}\p{Cf}]/gu)) this.letters.add(letter);
    return false;
  }
}

/** A surface of pixels. */
export class Raster extends SkiaSurface {
  readonly canvas: Skia.Canvas;

  constructor(extent: Extent) {
    const canvas = skia().createCanvas(extent.width, extent.height);
    super(canvas.getContext('2d'), extent, false);
    this.canvas = canvas;
  }

  /** Paints afresh, and returns red, green, blue and alpha for each pixel. */
  develop(paint: (surface: Surface) => void): Buffer {
    // The library keeps every shape until it is reset.
    this.context.reset();
    paint(this);
    return this.canvas.data();
  }
}

/** The letters that no font here has, and that come out as boxes. */
export function missingFrom(given: Iterable<string>): string[] {
  const letters = [...given];
  if (letters.length === 0) return [];
  const raster = new Raster({ width: 32, height: 32 });
  const pictureOf = (letter: string): Buffer =>
    Buffer.from(
      raster.develop(({ context }) => {
        context.font = raster.fontOf({ size: 20, colour: 0 });
        context.fillText(letter, 4, 24);
      }),
    );
  const box = pictureOf(NO_LETTER);
  return letters.filter((letter) => pictureOf(letter).equals(box));
}
