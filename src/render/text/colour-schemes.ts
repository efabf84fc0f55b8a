import type { ThemeName } from '../../formats/options/play-options.js';
import { createFillTable, FILL, type Fill, type FillName } from '../model/fills.js';
import { type Colour, mixColours, PALETTES, readableTextColour, type StrokeKind } from '../model/palette.js';
import { registerTrueColour, type TerminalColour, terminalColourToRgb } from './style.js';

export type ColourPair = readonly [foreground: TerminalColour, background: TerminalColour];

/** The markers and banners, which have backgrounds of their own. */
export type HighlightRole = 'agent' | 'goal' | 'start' | 'good' | 'bad' | 'notice';

/**
 * The colours of one look in one theme, adapted to the number of colours that a terminal supports. This file has the
 * schemes of the bold look, and `roguelike-colours.ts` derives the others from them.
 */
export interface ColourScheme {
  readonly background: TerminalColour;
  readonly text: TerminalColour;
  readonly dim: TerminalColour;
  /** For rulers and other guides. It defaults to `dim`. */
  readonly faint?: TerminalColour;
  readonly strong: TerminalColour;
  readonly accent: TerminalColour;
  readonly bar: TerminalColour;
  readonly notice: TerminalColour;
  readonly agent: TerminalColour;
  readonly goal: TerminalColour;
  readonly start: TerminalColour;
  readonly bad: TerminalColour;
  /** The goal's green, in a shade that is readable as text on the background. */
  readonly won: TerminalColour;
  /** The colour of each fill. `alternateFills` is used for every other cell, as on a chessboard. */
  readonly fills: readonly TerminalColour[];
  readonly alternateFills: readonly TerminalColour[];
  /** The colour of the glyphs on each fill, where it is not black or white. */
  readonly glyphs?: readonly (TerminalColour | undefined)[];
  /** Both colours of a marker or banner, where it is not black or white on the colour given above. */
  readonly highlights?: Readonly<Partial<Record<HighlightRole, ColourPair>>>;
  /** The steps of the light around the agent, from the nearest to the furthest. */
  readonly light?: readonly Readonly<Record<'floor' | 'wall', ColourPair>>[];
  /** Returns the colour of the symbol on a marked cell, if it should be quieter than the cell's number. */
  readonly markColour?: (glyph: TerminalColour, background: TerminalColour) => TerminalColour;
  readonly black: TerminalColour;
  readonly white: TerminalColour;
  readonly strokesOnDark: Readonly<Record<StrokeKind, TerminalColour>>;
  readonly strokesOnLight: Readonly<Record<StrokeKind, TerminalColour>>;
  isLight(background: TerminalColour): boolean;
}

const isLight = (background: TerminalColour): boolean => readableTextColour(terminalColourToRgb(background)) === 0;

/**
 * The colour of each fill, or a pair with the colour of its alternate cells if the terminal has one that is similar
 * enough.
 */
type FillColourTable = Record<FillName, TerminalColour | readonly [TerminalColour, TerminalColour]>;

function createFillColours(
  table: FillColourTable,
  ramp: readonly TerminalColour[],
): Pick<ColourScheme, 'fills' | 'alternateFills'> {
  const heat = (fraction: number): TerminalColour =>
    ramp[Math.min(ramp.length - 1, Math.floor(fraction * ramp.length))];
  const pick = (which: 0 | 1): TerminalColour[] =>
    createFillTable((name) => [table[name], table[name]].flat()[which], heat);
  return { fills: pick(0), alternateFills: pick(1) };
}

const SHARED_256 = {
  black: 16,
  white: 231,
  notice: 153,
  strokesOnDark: { detours: 74, route: 39, recent: 123, optimal: 84 },
  strokesOnLight: { detours: 68, route: 26, recent: 19, optimal: 28 },
  isLight,
};

/**
 * The schemes for 256-colour terminals. They are chosen rather than computed, because the nearest match to a dark
 * colour is usually a grey.
 */
export const COLOUR_SCHEMES_256: Readonly<Record<ThemeName, ColourScheme>> = {
  dark: {
    ...SHARED_256,
    ...{ background: 232, text: 252, dim: 246, strong: 231, accent: 51, bar: 235 },
    ...{ agent: 51, goal: 84, start: 249, bad: 210, won: 84 },
    ...createFillColours(
      {
        ...{ fog: [234, 235], floor: [237, 238], adjacent: [239, 240], wall: [255, 254], hiddenWall: [243, 244] },
        ...{ open: 25, closed: 17, costSensitive: 60, ishida: 126, solidWall: 233, unsensedFloor: 238, visited: 24 },
        ...{ inView: 66, edgeOfView: [240, 241], dropped: 54, repaired: 58 },
      },
      [52, 88, 124, 130, 166, 208, 214, 220],
    ),
  },
  light: {
    ...SHARED_256,
    ...{ background: 231, text: 235, dim: 241, strong: 16, accent: 26, bar: 254 },
    ...{ agent: 26, goal: 28, start: 240, bad: 160, won: 28 },
    ...createFillColours(
      {
        ...{ fog: [253, 252], floor: [231, 255], adjacent: 231, wall: [16, 233], hiddenWall: [245, 244] },
        ...{
          open: 195,
          closed: 153,
          costSensitive: 189,
          ishida: 176,
          solidWall: 249,
          unsensedFloor: 255,
          visited: 153,
        },
        ...{ inView: 158, edgeOfView: 194, dropped: 146, repaired: 192 },
      },
      [230, 229, 222, 215, 209, 202, 160, 124],
    ),
  },
};

/**
 * Creates the scheme for 24-bit terminals. Text and lines keep their 256-colour values, which look the same and take
 * half as many bytes to send.
 */
export function createTrueColourScheme(name: ThemeName): ColourScheme {
  const { background, foreground, muted, agent, goal, fills } = PALETTES[name];
  const alternateColour = (colour: Colour, fill: Fill): Colour =>
    fill === FILL.wall
      ? mixColours(colour, background, 0.07)
      : mixColours(colour, foreground, name === 'dark' ? 0.04 : 0.055);
  const indexed = COLOUR_SCHEMES_256[name];
  // Open and Closed also keep their 256-colour values, because they are redrawn in every episode.
  const toTerminalColour = (colour: Colour, fill: Fill): TerminalColour =>
    fill === FILL.open || fill === FILL.closed ? indexed.fills[fill] : registerTrueColour(colour);
  return {
    ...indexed,
    background: registerTrueColour(background),
    bar: registerTrueColour(mixColours(background, muted, 0.2)),
    agent: registerTrueColour(agent),
    goal: registerTrueColour(goal),
    fills: fills.map(toTerminalColour),
    alternateFills: fills.map(alternateColour).map(toTerminalColour),
  };
}

const SHARED_16 = {
  black: 0,
  white: 15,
  notice: 6,
  agent: 6,
  goal: 2,
  bad: 1,
  strokesOnDark: { detours: 6, route: 6, recent: 14, optimal: 10 },
  strokesOnLight: { detours: 4, route: 4, recent: 12, optimal: 2 },
  isLight: (background: TerminalColour): boolean => [2, 3, 6, 7, 15].includes(background),
};

/**
 * Only the first eight colours are safe as backgrounds, so floor and fog are distinguished by textures instead of
 * greys.
 */
function createFillColours16(
  background: TerminalColour,
  wall: TerminalColour,
  ramp: readonly TerminalColour[],
): Pick<ColourScheme, 'fills' | 'alternateFills'> {
  const ground = {
    fog: background,
    floor: background,
    adjacent: background,
    hiddenWall: background,
    solidWall: background,
    unsensedFloor: background,
    visited: background,
  };
  const special = { inView: background, edgeOfView: background, dropped: 4, repaired: 2 };
  return createFillColours(
    { ...ground, ...special, wall, open: background, closed: background, costSensitive: 4, ishida: 5 },
    ramp,
  );
}

export const COLOUR_SCHEMES_16: Readonly<Record<ThemeName, ColourScheme>> = {
  dark: {
    ...SHARED_16,
    ...{ background: 0, text: 7, dim: 7, strong: 15, accent: 14, bar: 4, start: 5, won: 10 },
    ...createFillColours16(0, 7, [5, 1, 3]),
  },
  light: {
    ...SHARED_16,
    ...{ background: 7, text: 0, dim: 0, strong: 0, accent: 4, bar: 4, start: 5, won: 4 },
    ...createFillColours16(7, 0, [3, 1, 5]),
  },
};
