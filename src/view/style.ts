import type { Colour } from '../picture/palette.js';

/** One of the terminal's 256 colours, a 24-bit colour from `trueColour`, or DEFAULT_COLOUR. */
export type Ink = number;

/** Two inks and a few flags, packed as blessed packs them. */
export type Style = number;

/** The terminal's own colour. */
export const DEFAULT_COLOUR: Ink = 0x1ff;
export const BOLD = 1;
export const UNDERLINE = 2;
export const INVERSE = 8;

/** blessed has nine bits for a colour and uses eight. The rest number the themes' 24-bit colours. */
export const FIRST_TRUE_COLOUR: Ink = 256;
const trueColours: Colour[] = [];

export function trueColour(colour: Colour): Ink {
  const known = trueColours.indexOf(colour);
  const ink = FIRST_TRUE_COLOUR + (known >= 0 ? known : trueColours.push(colour) - 1);
  if (ink >= DEFAULT_COLOUR) throw new Error('the themes have too many 24-bit colours');
  return ink;
}

export function style(foreground: Ink, background: Ink, flags = 0): Style {
  return (flags << 18) | (foreground << 9) | background;
}

export function withFlags(packed: Style, flags: number): Style {
  return packed | (flags << 18);
}

export function foregroundOf(packed: Style): Ink {
  return (packed >> 9) & 0x1ff;
}

export function backgroundOf(packed: Style): Ink {
  return packed & 0x1ff;
}

export function flagsOf(packed: Style): number {
  return packed >> 18;
}

/** For an ink from 16 up. Terminals differ on those below. */
export function colourOf(ink: Ink): Colour {
  if (ink >= FIRST_TRUE_COLOUR) return trueColours[ink - FIRST_TRUE_COLOUR];
  if (ink >= 232) return (8 + (ink - 232) * 10) * 0x010101;
  const level = (place: number): number => {
    const step = Math.floor((ink - 16) / place) % 6;
    return step === 0 ? 0 : 55 + step * 40;
  };
  return (level(36) << 16) | (level(6) << 8) | level(1);
}
