import type { ThemeName } from '../../formats/options/play-options.js';
import { createFillTable, type FillName } from './fills.js';

/** An RGB colour, packed as 0xRRGGBB. */
export type Colour = number;

/**
 * The kinds of line that are drawn over a map: every move made, the route without its loops, the latest moves, and the
 * optimal path.
 */
export type StrokeKind = 'detours' | 'route' | 'recent' | 'optimal';

/** The colours of one theme, shared by the terminal and canvas renderers. */
export interface Palette {
  readonly background: Colour;
  readonly foreground: Colour;
  readonly muted: Colour;
  readonly agent: Colour;
  readonly goal: Colour;
  readonly start: Colour;
  readonly bad: Colour;
  /** The colour of each fill, indexed by `Fill`. */
  readonly fills: readonly Colour[];
  readonly strokes: Readonly<Record<StrokeKind, Colour>>;
  /** The colours of a plot's series. Each has enough contrast with the background to be used for text. */
  readonly series: readonly Colour[];
}

export function rgbChannels(colour: Colour): [red: number, green: number, blue: number] {
  return [colour >> 16, (colour >> 8) & 255, colour & 255];
}

/** Blends two colours. A fraction of 0 gives `from`, and 1 gives `to`. */
export function mixColours(from: Colour, to: Colour, fraction: number): Colour {
  const target = rgbChannels(to);
  return rgbChannels(from).reduce(
    (all, value, i) => (all << 8) | Math.round(value + (target[i] - value) * fraction),
    0,
  );
}

/** Returns the contrast ratio that WCAG 2 defines, from 1 to 21. */
export function contrastRatio(a: Colour, b: Colour): number {
  const luminance = (colour: Colour): number => {
    const [red, green, blue] = rgbChannels(colour).map((v) =>
      v <= 10 ? v / 3294.6 : ((v / 255 + 0.055) / 1.055) ** 2.4,
    );
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  };
  return Math.max(luminance(a) / luminance(b), luminance(b) / luminance(a));
}

/** Returns black or white, whichever is easier to read on the given background. */
export function readableTextColour(background: Colour): Colour {
  return contrastRatio(background, 0) > contrastRatio(background, 0xffffff) ? 0 : 0xffffff;
}

export function toCssColour(colour: Colour): string {
  return `#${colour.toString(16).padStart(6, '0')}`;
}

/** Returns the colour at a position from 0 to 1 along a ramp of evenly spaced colours. */
export function rampColourAt(ramp: readonly Colour[], fraction: number): Colour {
  const stop = Math.min(ramp.length - 2, Math.floor(fraction * (ramp.length - 1)));
  return mixColours(ramp[stop], ramp[stop + 1], fraction * (ramp.length - 1) - stop);
}

function createFillColours(named: Record<FillName, Colour>, ramp: readonly Colour[]): Colour[] {
  return createFillTable(
    (name) => named[name],
    (fraction) => rampColourAt(ramp, fraction),
  );
}

/**
 * The dark and light palettes. Walls have the strongest contrast. The heat map uses warm colours whose lightness moves
 * steadily away from the background's, so it is readable in greyscale and with colour blindness. The agent and its
 * trail are blue; the goal and the optimal path are green.
 */
export const PALETTES: Readonly<Record<ThemeName, Palette>> = {
  dark: {
    background: 0x0d1015,
    foreground: 0xf2f4f7,
    muted: 0x98a2b0,
    agent: 0x3ee6ff,
    goal: 0x4ae383,
    start: 0xaeb7c4,
    bad: 0xff7b72,
    fills: createFillColours(
      {
        fog: 0x191d25,
        floor: 0x343b48,
        adjacent: 0x4b5464,
        wall: 0xf4f4f0,
        hiddenWall: 0x6f7785,
        open: 0x24598f,
        closed: 0x1b3563,
        costSensitive: 0x5d4a9c,
        ishida: 0xa8399a,
        inView: 0x576d79,
        edgeOfView: 0x465762,
        dropped: 0x4b3a78,
        repaired: 0x4c661c,
        solidWall: 0x151920,
        unsensedFloor: 0x434b5a,
        visited: 0x27647a,
      },
      [0x4f2437, 0x76252f, 0x9c3520, 0xc4560f, 0xe88a12, 0xfbc43a],
    ),
    strokes: { detours: 0x62bfe0, route: 0x1cbcf2, recent: 0x7df8ff, optimal: 0x5df595 },
    series: [0x4da6ff, 0xff8c42, 0x3ddc84, 0xc792ff, 0xf2cf4a, 0xff6fb1, 0x3ee0e8, 0xb4bdd0],
  },
  light: {
    background: 0xffffff,
    foreground: 0x12151a,
    muted: 0x59616d,
    agent: 0x0b57d0,
    goal: 0x0a7f3f,
    start: 0x4d5561,
    bad: 0xc5221f,
    fills: createFillColours(
      {
        fog: 0xdfe2e8,
        floor: 0xf7f8fa,
        adjacent: 0xffffff,
        wall: 0x12151a,
        hiddenWall: 0x8b929e,
        open: 0xd4e7ff,
        closed: 0xa9cbf7,
        costSensitive: 0xdccff7,
        ishida: 0xe79bdb,
        inView: 0xbdf0e4,
        edgeOfView: 0xdcf7f0,
        dropped: 0xc2b2e6,
        repaired: 0xdcee9a,
        solidWall: 0xadb3bd,
        unsensedFloor: 0xf4f5f7,
        visited: 0xa9cbf7,
      },
      [0xfff0b3, 0xfed677, 0xfdae4b, 0xf67a35, 0xdc3d26, 0x9f1230],
    ),
    strokes: { detours: 0x2f68c4, route: 0x0b57d0, recent: 0x0026a8, optimal: 0x077a3a },
    series: [0x0b57d0, 0xd14f00, 0x0a7f3f, 0x7b2fbe, 0x9a7000, 0xcc2277, 0x00859b, 0x556070],
  },
};
