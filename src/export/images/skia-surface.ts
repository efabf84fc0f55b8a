import type * as Skia from '@napi-rs/canvas';
import type {
  DrawingSurface,
  PixelBox,
  PixelImage,
  PixelSize,
  PositionedText,
  TextStyle,
} from '../../render/canvas/surface.js';
import { loadSkia } from '../../system/skia.js';

/** A private-use character that none of the fonts has. It is drawn as the missing-glyph box. */
const UNSUPPORTED_CHARACTER = '\u{10fffd}';

/** Adapts a Skia canvas context so that figures can be drawn on it. */
export class SkiaSurface implements DrawingSurface {
  readonly width: number;
  readonly height: number;
  /** The non-ASCII characters drawn so far, to be checked against the fonts afterwards. */
  readonly characters = new Set<string>();

  constructor(
    readonly context: Skia.SKRSContext2D,
    { width, height }: PixelSize,
    readonly isVector: boolean,
  ) {
    [this.width, this.height] = [width, height];
    // Any letter spacing turns ligatures off, so that a search of the PDF can find words such as "first".
    if (isVector) context.letterSpacing = '0.001px';
  }

  /**
   * Returns the CSS font for a text style. Each face is registered as a separate family, because the library always
   * picks the last face of a family, whichever is requested.
   */
  cssFont({ size, bold, italic, mono }: TextStyle): string {
    const style = `${bold ? 'Bold' : ''}${italic && !mono ? 'Oblique' : ''}`;
    return `${size.toFixed(2)}px 'rtsim Sans${mono ? 'Mono' : ''}${style && `-${style}`}', 'rtsim Sans'`;
  }

  drawPixels({ width, height, data }: PixelImage, box: PixelBox): void {
    const { createCanvas, ImageData } = loadSkia();
    const canvas = createCanvas(width, height);
    canvas.getContext('2d').putImageData(new ImageData(data, width, height), 0, 0);
    this.context.imageSmoothingEnabled = false;
    this.context.drawImage(canvas, box.x, box.y, box.width, box.height);
  }

  fillSvgPath(path: string): void {
    this.context.fill(new (loadSkia().Path2D)(path));
  }

  interceptText({ text }: PositionedText): boolean {
    for (const [character] of text.matchAll(/[^ -~\s\p{M}\p{Cf}]/gu)) this.characters.add(character);
    return false;
  }
}

/** A surface that is drawn as pixels rather than as vector shapes. */
export class RasterSurface extends SkiaSurface {
  readonly canvas: Skia.Canvas;

  constructor(size: PixelSize) {
    const canvas = loadSkia().createCanvas(size.width, size.height);
    super(canvas.getContext('2d'), size, false);
    this.canvas = canvas;
  }

  /** Clears the surface, calls `draw`, and returns the pixels as RGBA bytes. */
  render(draw: (surface: DrawingSurface) => void): Buffer {
    // The library keeps every shape in memory until the context is reset.
    this.context.reset();
    draw(this);
    return this.canvas.data();
  }
}

/** Returns the characters that no available font has, which are drawn as boxes. */
export function findMissingCharacters(candidates: Iterable<string>): string[] {
  const characters = [...candidates];
  if (characters.length === 0) return [];
  const surface = new RasterSurface({ width: 32, height: 32 });
  const renderCharacter = (character: string): Buffer =>
    Buffer.from(
      surface.render(({ context }) => {
        context.font = surface.cssFont({ size: 20, colour: 0 });
        context.fillText(character, 4, 24);
      }),
    );
  const missingGlyph = renderCharacter(UNSUPPORTED_CHARACTER);
  return characters.filter((character) => renderCharacter(character).equals(missingGlyph));
}
