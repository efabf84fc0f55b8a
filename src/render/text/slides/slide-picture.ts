import { fitPicture, type Picture } from '../../../formats/talks/picture.js';
import type { Box } from '../../layout/box.js';
import type { Frame, Size } from '../frame.js';
import { createStyle, type Style, type TerminalColour, terminalColourToRgb } from '../style.js';
import type { Theme } from '../theme.js';

type Preview = NonNullable<Picture['preview']>;
type Rgb = readonly [red: number, green: number, blue: number];

/** Stands in for colour where there is none, from no ink to the most. */
const SHADES = ' .:-=+*#%@';

const channelsOf = (colour: number): Rgb => [colour >> 16, (colour >> 8) & 0xff, colour & 0xff];
/** The terminal's colours from 16 up. A style has no room for a picture's worth of 24-bit colours. */
const PALETTE_256 = Array.from({ length: 240 }, (_, i) => channelsOf(terminalColourToRgb(16 + i)));
/** The eight colours that every colour terminal can use as a background. */
const PALETTE_8 = [0, 0xaa0000, 0x00aa00, 0xaa5500, 0x0000aa, 0xaa00aa, 0x00aaaa, 0xcccccc].map(channelsOf);

/** Lays out a picture in coloured half blocks, as large as fits. A character is about twice as tall as it is wide. */
export function layOutSlidePicture(preview: Preview, available: Size, theme: Theme): Box<Frame> {
  const fitted = fitPicture(preview, available.width, 2 * available.height);
  const [width, height] = [fitted.width, fitted.height / 2].map((length) => Math.max(1, Math.round(length)));
  return {
    width,
    height,
    draw(frame, left, top) {
      const paper = brightness(averageColour(preview, 0, 0, 1, 1)) > 0.5 ? 1 : 0;
      for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x++) {
          const colourAt = (from: number, to: number): Rgb =>
            averageColour(preview, x / width, (y + from) / height, (x + 1) / width, (y + to) / height);
          frame.put(left + x, top + y, ...characterFor(colourAt, paper, theme));
        }
      }
    },
  };
}

/**
 * Chooses one character. `colourAt` gives the colour between two fractions of its height, and `paper` is the brightness
 * that is left blank on a terminal without colours.
 */
function characterFor(colourAt: (from: number, to: number) => Rgb, paper: number, theme: Theme): [string, Style] {
  if (theme.colours === 0) {
    const ink = Math.abs(brightness(colourAt(0, 1)) - paper);
    return [SHADES[Math.round(ink * (SHADES.length - 1))], theme.text];
  }
  const [upper, lower] = (theme.glyphs === 'ascii' ? [colourAt(0, 1)] : [colourAt(0, 0.5), colourAt(0.5, 1)]).map(
    (colour) => (theme.colours === 16 ? nearestIndex(colour, PALETTE_8) : 16 + nearestIndex(colour, PALETTE_256)),
  );
  return lower === undefined || lower === upper ? [' ', createStyle(upper, upper)] : ['▀', createStyle(upper, lower)];
}

/** Returns the mean colour of a part of the picture. Its edges are given as fractions of the width and height. */
function averageColour(
  { width, height, data }: Preview,
  left: number,
  top: number,
  right: number,
  bottom: number,
): Rgb {
  const [x0, y0] = [Math.floor(left * width), Math.floor(top * height)];
  const [x1, y1] = [Math.max(x0 + 1, Math.floor(right * width)), Math.max(y0 + 1, Math.floor(bottom * height))];
  const sums = [0, 0, 0];
  for (let y = y0; y < y1; y++) {
    for (let x = x0; x < x1; x++) for (let i = 0; i < 3; i++) sums[i] += data[4 * (y * width + x) + i];
  }
  const count = (x1 - x0) * (y1 - y0);
  return [sums[0] / count, sums[1] / count, sums[2] / count];
}

function brightness([red, green, blue]: Rgb): number {
  return (0.3 * red + 0.59 * green + 0.11 * blue) / 255;
}

function nearestIndex([red, green, blue]: Rgb, palette: readonly Rgb[]): TerminalColour {
  let [nearest, least] = [0, Infinity];
  for (let i = 0; i < palette.length; i++) {
    const [r, g, b] = palette[i];
    const distance = 3 * (r - red) ** 2 + 4 * (g - green) ** 2 + 2 * (b - blue) ** 2;
    if (distance < least) [nearest, least] = [i, distance];
  }
  return nearest;
}
