import type { ThemeName } from '../formats/play-options.js';
import { byFill, FILL, type Fill, type FillName } from '../picture/fills.js';
import { type Colour, inkOn, mix, PALETTES, type Stroke } from '../picture/palette.js';
import { colourOf, type Ink, trueColour } from './style.js';

/** A theme's colours, as a terminal with some number of them can show them. */
export interface Inks {
  readonly page: Ink;
  readonly text: Ink;
  readonly dim: Ink;
  readonly strong: Ink;
  readonly accent: Ink;
  readonly bar: Ink;
  readonly notice: Ink;
  readonly agent: Ink;
  readonly goal: Ink;
  readonly start: Ink;
  readonly bad: Ink;
  /** The goal's green, as letters on the page. */
  readonly won: Ink;
  /** By fill, and for every other cell as on a chessboard. */
  readonly fills: readonly Ink[];
  readonly checks: readonly Ink[];
  readonly black: Ink;
  readonly white: Ink;
  readonly strokesOnDark: Readonly<Record<Stroke, Ink>>;
  readonly strokesOnLight: Readonly<Record<Stroke, Ink>>;
  isLight(paper: Ink): boolean;
}

const isLight = (paper: Ink): boolean => inkOn(colourOf(paper)) === 0;

/** Each fill's ink, and the ink of its other squares where the terminal has one near enough. */
type Table = Record<FillName, Ink | readonly [Ink, Ink]>;

function fillsOf(table: Table, ramp: readonly Ink[]): Pick<Inks, 'fills' | 'checks'> {
  const heat = (share: number): Ink => ramp[Math.min(ramp.length - 1, Math.floor(share * ramp.length))];
  const pick = (which: 0 | 1): Ink[] => byFill((name) => [table[name], table[name]].flat()[which], heat);
  return { fills: pick(0), checks: pick(1) };
}

const OF_256 = {
  black: 16,
  white: 231,
  notice: 153,
  strokesOnDark: { walked: 74, route: 39, recent: 123, optimal: 84 },
  strokesOnLight: { walked: 68, route: 26, recent: 19, optimal: 28 },
  isLight,
};

/** Picked by eye: the nearest of the 256 to a dark colour is mostly a grey. */
export const INKS_256: Readonly<Record<ThemeName, Inks>> = {
  dark: {
    ...OF_256,
    ...{ page: 232, text: 252, dim: 246, strong: 231, accent: 51, bar: 235 },
    ...{ agent: 51, goal: 84, start: 249, bad: 210, won: 84 },
    ...fillsOf(
      {
        ...{ fog: [234, 235], floor: [237, 238], lit: [239, 240], wall: [255, 254], hiddenWall: [243, 244] },
        ...{ open: 25, closed: 17, costSensitive: 60, ishida: 126, rock: 233, cave: 238, trodden: 24 },
        ...{ inView: 66, edgeOfView: [240, 241], dropped: 54, mended: 58 },
      },
      [52, 88, 124, 130, 166, 208, 214, 220],
    ),
  },
  light: {
    ...OF_256,
    ...{ page: 231, text: 235, dim: 241, strong: 16, accent: 26, bar: 254 },
    ...{ agent: 26, goal: 28, start: 240, bad: 160, won: 28 },
    ...fillsOf(
      {
        ...{ fog: [253, 252], floor: [231, 255], lit: 231, wall: [16, 233], hiddenWall: [245, 244] },
        ...{ open: 195, closed: 153, costSensitive: 189, ishida: 176, rock: 249, cave: 255, trodden: 153 },
        ...{ inView: 158, edgeOfView: 194, dropped: 146, mended: 192 },
      },
      [230, 229, 222, 215, 209, 202, 160, 124],
    ),
  },
};

/** Letters and lines keep their numbered inks, which look the same and take half the bytes to send. */
export function trueInks(name: ThemeName): Inks {
  const { page, ink, quiet, agent, goal, fills } = PALETTES[name];
  const check = (colour: Colour, fill: Fill): Colour =>
    fill === FILL.wall ? mix(colour, page, 0.07) : mix(colour, ink, name === 'dark' ? 0.04 : 0.055);
  const numbered = INKS_256[name];
  // A lookahead is repainted at every episode.
  const inkOf = (colour: Colour, fill: Fill): Ink =>
    fill === FILL.open || fill === FILL.closed ? numbered.fills[fill] : trueColour(colour);
  return {
    ...numbered,
    page: trueColour(page),
    bar: trueColour(mix(page, quiet, 0.2)),
    agent: trueColour(agent),
    goal: trueColour(goal),
    fills: fills.map(inkOf),
    checks: fills.map(check).map(inkOf),
  };
}

const OF_16 = {
  black: 0,
  white: 15,
  notice: 6,
  agent: 6,
  goal: 2,
  bad: 1,
  strokesOnDark: { walked: 6, route: 6, recent: 14, optimal: 10 },
  strokesOnLight: { walked: 4, route: 4, recent: 12, optimal: 2 },
  isLight: (paper: Ink): boolean => [2, 3, 6, 7, 15].includes(paper),
};

/** Only the first eight are safe as backgrounds, so the ground has textures in place of greys. */
function basicFills(page: Ink, wall: Ink, ramp: readonly Ink[]): Pick<Inks, 'fills' | 'checks'> {
  const ground = { fog: page, floor: page, lit: page, hiddenWall: page, rock: page, cave: page, trodden: page };
  const special = { inView: page, edgeOfView: page, dropped: 4, mended: 2 };
  return fillsOf({ ...ground, ...special, wall, open: page, closed: page, costSensitive: 4, ishida: 5 }, ramp);
}

export const INKS_16: Readonly<Record<ThemeName, Inks>> = {
  dark: {
    ...OF_16,
    ...{ page: 0, text: 7, dim: 7, strong: 15, accent: 14, bar: 4, start: 5, won: 10 },
    ...basicFills(0, 7, [5, 1, 3]),
  },
  light: {
    ...OF_16,
    ...{ page: 7, text: 0, dim: 0, strong: 0, accent: 4, bar: 4, start: 5, won: 4 },
    ...basicFills(7, 0, [3, 1, 5]),
  },
};
