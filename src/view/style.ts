/** Two colours of the 256-colour palette and a few flags, packed as blessed packs them. */
export type Style = number;

/** The terminal's own colour. */
export const DEFAULT_COLOUR = 0x1ff;
export const BOLD = 1;
export const INVERSE = 8;

export function style(foreground: number, background: number, flags = 0): Style {
  return (flags << 18) | (foreground << 9) | background;
}

export function foregroundOf(packed: Style): number {
  return (packed >> 9) & 0x1ff;
}

export function backgroundOf(packed: Style): number {
  return packed & 0x1ff;
}

export function flagsOf(packed: Style): number {
  return packed >> 18;
}

/** The red, green and blue of palette entries 16 to 255, which are the same in every terminal. */
export function rgbOf(colour: number): [number, number, number] {
  if (colour >= 232) {
    const grey = 8 + (colour - 232) * 10;
    return [grey, grey, grey];
  }
  const level = (place: number): number => {
    const step = Math.floor((colour - 16) / place) % 6;
    return step === 0 ? 0 : 55 + step * 40;
  };
  return [level(36), level(6), level(1)];
}
