import { type Colour, rgbChannels } from '../model/palette.js';

/** One of the terminal's 256 indexed colours, a 24-bit colour from `registerTrueColour`, or `DEFAULT_COLOUR`. */
export type TerminalColour = number;

/**
 * A foreground colour, a background colour and flags such as bold, packed into one number in the same way as in
 * blessed.
 */
export type Style = number;

/** The terminal's default foreground or background colour. */
export const DEFAULT_COLOUR: TerminalColour = 0x1ff;
export const BOLD = 1;
export const UNDERLINE = 2;
export const INVERSE = 8;

/**
 * blessed stores a colour in nine bits but uses only eight. The spare values, starting here, identify the themes'
 * 24-bit colours.
 */
export const FIRST_TRUE_COLOUR: TerminalColour = 256;
const trueColours: Colour[] = [];

/** Returns the number that identifies a 24-bit colour in a style, and assigns one if the colour is new. */
export function registerTrueColour(colour: Colour): TerminalColour {
  const index = trueColours.indexOf(colour);
  const terminalColour = FIRST_TRUE_COLOUR + (index >= 0 ? index : trueColours.push(colour) - 1);
  if (terminalColour >= DEFAULT_COLOUR) throw new Error('the themes have too many 24-bit colours');
  return terminalColour;
}

export function createStyle(foreground: TerminalColour, background: TerminalColour, flags = 0): Style {
  return (flags << 18) | (foreground << 9) | background;
}

export function withFlags(packed: Style, flags: number): Style {
  return packed | (flags << 18);
}

export function styleForeground(packed: Style): TerminalColour {
  return (packed >> 9) & 0x1ff;
}

export function styleBackground(packed: Style): TerminalColour {
  return packed & 0x1ff;
}

export function styleFlags(packed: Style): number {
  return packed >> 18;
}

/** Returns the RGB value of a terminal colour numbered 16 or above. Colours 0 to 15 vary between terminals. */
export function terminalColourToRgb(terminalColour: TerminalColour): Colour {
  if (terminalColour >= FIRST_TRUE_COLOUR) return trueColours[terminalColour - FIRST_TRUE_COLOUR];
  if (terminalColour >= 232) return (8 + (terminalColour - 232) * 10) * 0x010101;
  const level = (place: number): number => {
    const step = Math.floor((terminalColour - 16) / place) % 6;
    return step === 0 ? 0 : 55 + step * 40;
  };
  return (level(36) << 16) | (level(6) << 8) | level(1);
}

/** Returns the closest of the terminal's indexed colours from 16 to 255. */
export function nearestIndexedColour(colour: Colour): TerminalColour {
  const wanted = rgbChannels(colour);
  const distances = Array.from({ length: 240 }, (_, i) =>
    Math.hypot(...rgbChannels(terminalColourToRgb(16 + i)).map((value, channel) => value - wanted[channel])),
  );
  return 16 + distances.indexOf(Math.min(...distances));
}
