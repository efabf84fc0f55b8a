import type { ThemeName } from '../../formats/options/play-options.js';
import { createFillTable, FILL, type FillName } from '../model/fills.js';
import { type Colour, contrastRatio, mixColours, rampColourAt, readableTextColour } from '../model/palette.js';
import {
  COLOUR_SCHEMES_16,
  COLOUR_SCHEMES_256,
  type ColourPair,
  type ColourScheme,
  type HighlightRole,
} from './colour-schemes.js';
import { nearestIndexedColour, registerTrueColour, type TerminalColour, terminalColourToRgb } from './style.js';

// The colours of the roguelike look. What the agent remembers is dim and cool, and what is near it is lit in warm
// colours. Nothing stands out more than the agent, and the goal comes second.

/**
 * The colour of a glyph, of its background on a 256-colour terminal, and of its background on a 24-bit terminal. Glyphs
 * always use the 256 colours, which take half as many bytes to send.
 */
type Tile = readonly [glyph: TerminalColour, indexed: TerminalColour, exact?: Colour];

interface RoguelikeTable {
  readonly text: Pick<ColourScheme, 'text' | 'dim' | 'faint' | 'accent' | 'won'>;
  readonly bar: Tile;
  readonly highlights: Readonly<Record<HighlightRole, Tile>>;
  readonly fills: Readonly<Record<FillName, Tile>>;
  /** The steps of the light around the agent, from the nearest to the furthest. */
  readonly light: readonly { readonly floor: Tile; readonly wall: Tile }[];
  readonly heat: { readonly glyph: TerminalColour; readonly indexed: TerminalColour[]; readonly exact: Colour[] };
}

const TABLES: Readonly<Record<ThemeName, RoguelikeTable>> = {
  dark: {
    text: { text: 252, dim: 245, faint: 241, accent: 110, won: 114 },
    bar: [252, 234, 0x1a1e28],
    highlights: {
      ...{ agent: [16, 229], goal: [16, 77], start: [231, 60, 0x3d4468] },
      ...{ good: [157, 22, 0x173a28], bad: [217, 52, 0x4d1c22], notice: [189, 24, 0x223655] },
    },
    fills: {
      ...{ fog: [237, 233, 0x13161d], floor: [103, 235, 0x1f2438], adjacent: [103, 235, 0x1f2438] },
      ...{ wall: [247, 239, 0x474957], hiddenWall: [240, 235, 0x23252d] },
      ...{ open: [74, 17, 0x17304d], closed: [67, 17, 0x16213f] },
      ...{ costSensitive: [189, 60, 0x463a78], ishida: [225, 90, 0x7d2f74] },
      ...{ inView: [230, 238, 0x3e382b], edgeOfView: [187, 236, 0x2b2a2e] },
      ...{ dropped: [140, 54, 0x352a55], repaired: [150, 22, 0x2c4220] },
      ...{ solidWall: [237, 233, 0x13161d], unsensedFloor: [240, 237, 0x323746], visited: [110, 24, 0x24506a] },
    },
    light: [
      { floor: [223, 240, 0x564a2e], wall: [230, 101, 0x8c7c5a] },
      { floor: [223, 238, 0x3e382b], wall: [223, 242, 0x736954] },
      { floor: [223, 236, 0x2b2a2e], wall: [250, 240, 0x5b5754] },
    ],
    heat: {
      glyph: 223,
      indexed: [52, 88, 124, 130, 166, 172],
      exact: [0x2b1830, 0x451a33, 0x64202e, 0x843120, 0x9a4a16, 0xa56510],
    },
  },
  light: {
    text: { text: 235, dim: 242, faint: 247, accent: 25, won: 28 },
    bar: [235, 255, 0xeeece6],
    highlights: {
      ...{ agent: [227, 16], goal: [231, 28], start: [16, 146] },
      ...{ good: [22, 194], bad: [88, 224], notice: [17, 189, 0xd8e5f8] },
    },
    fills: {
      ...{ fog: [248, 252, 0xd3d4d9], floor: [242, 255, 0xf0efec], adjacent: [242, 255, 0xf0efec] },
      ...{ wall: [237, 246, 0x8f909a], hiddenWall: [246, 250, 0xbcbdc4] },
      ...{ open: [25, 195, 0xd4e7ff], closed: [25, 153] },
      ...{ costSensitive: [54, 189, 0xdccff7], ishida: [53, 176, 0xe79bdb] },
      ...{ inView: [94, 229, 0xfff5c0], edgeOfView: [101, 230, 0xfcf8e2] },
      ...{ dropped: [54, 146, 0xc2b2e6], repaired: [22, 192, 0xdcee9a] },
      ...{ solidWall: [246, 250, 0xbcbdc4], unsensedFloor: [246, 255, 0xf0efec], visited: [25, 153] },
    },
    light: [
      { floor: [94, 228, 0xffee99], wall: [235, 179, 0xbfa468] },
      { floor: [94, 229, 0xfff5c0], wall: [236, 144, 0xad9d7a] },
      { floor: [94, 230, 0xfcf8e2], wall: [237, 247, 0x9d978b] },
    ],
    heat: {
      glyph: 52,
      indexed: [224, 223, 216, 210, 209, 167],
      exact: [0xfce6d8, 0xfbd3ba, 0xf8b792, 0xf09468, 0xe77a58, 0xdc624e],
    },
  },
};

/** The latest moves share the route's colour. A colour of their own would have to be sent again at every move. */
const STROKES = {
  strokesOnDark: { detours: 103, route: 117, recent: 117, optimal: 114 },
  strokesOnLight: { detours: 67, route: 26, recent: 26, optimal: 28 },
};

/** The lowest contrast ratio at which a number is easy to read, according to WCAG 2. */
const MIN_TEXT_CONTRAST = 4.5;
const MIN_MARK_CONTRAST = 2;

/** Returns a colour between those of a cell and its text, as close to the cell's as it can be and still be seen. */
function markColour(glyph: TerminalColour, background: TerminalColour): TerminalColour {
  const [from, to] = [background, glyph].map(terminalColourToRgb);
  const candidates = [0.45, 0.6, 0.75].map((fraction) => nearestIndexedColour(mixColours(from, to, fraction)));
  return candidates.find((colour) => contrastRatio(terminalColourToRgb(colour), from) >= MIN_MARK_CONTRAST) ?? glyph;
}

/** Creates the roguelike scheme for a terminal with 256 colours, or with 24-bit colour if `bold` is such a scheme. */
export function createRoguelikeScheme(name: ThemeName, bold: ColourScheme): ColourScheme {
  const { text, bar, highlights, fills, light, heat } = TABLES[name];
  const hasTrueColour = bold !== COLOUR_SCHEMES_256[name];
  const toPair = ([glyph, indexed, exact]: Tile): ColourPair => [
    glyph,
    hasTrueColour && exact !== undefined ? registerTrueColour(exact) : indexed,
  ];
  const heatPair = (fraction: number): ColourPair => {
    const step = Math.min(heat.indexed.length - 1, Math.floor(fraction * heat.indexed.length));
    const [glyph, background] = toPair([heat.glyph, heat.indexed[step], rampColourAt(heat.exact, fraction)]);
    const rgb = terminalColourToRgb(background);
    const isReadable = contrastRatio(terminalColourToRgb(glyph), rgb) >= MIN_TEXT_CONTRAST;
    return [isReadable ? glyph : readableTextColour(rgb) === 0 ? bold.black : bold.white, background];
  };
  const pairs = createFillTable((fill) => toPair(fills[fill]), heatPair);
  const backgrounds = pairs.map(([, background]) => background);
  const mapPairs = <K extends string>(tiles: Record<K, Tile>): Record<K, ColourPair> =>
    Object.fromEntries(Object.entries<Tile>(tiles).map(([key, tile]) => [key, toPair(tile)])) as Record<K, ColourPair>;
  return {
    ...bold,
    ...text,
    ...STROKES,
    bar: toPair(bar)[1],
    highlights: mapPairs(highlights),
    fills: backgrounds,
    alternateFills: backgrounds,
    glyphs: pairs.map(([glyph]) => glyph),
    light: light.map(mapPairs),
    markColour,
  };
}

/**
 * Creates the roguelike scheme for a terminal with 16 colours. There are no dim backgrounds, so stone and light are
 * shown by the colour of the glyphs.
 */
export function createRoguelikeScheme16(name: ThemeName): ColourScheme {
  const bold = COLOUR_SCHEMES_16[name];
  const { background, text } = bold;
  const isDark = name === 'dark';
  const fills = bold.fills.with(FILL.wall, background);
  const named: Partial<Record<FillName, TerminalColour>> = {
    ...{ wall: text, floor: text, adjacent: text, hiddenWall: 8 },
    ...(isDark ? { inView: 11, edgeOfView: 3 } : { inView: 1, edgeOfView: 1 }),
  };
  return {
    ...bold,
    highlights: isDark ? { agent: [0, 7], start: [15, background] } : { agent: [11, 0], start: [0, background] },
    strokesOnDark: { ...bold.strokesOnDark, route: 14 },
    fills,
    alternateFills: fills,
    glyphs: createFillTable(
      (fill) => named[fill],
      () => undefined,
    ),
    light: (isDark ? [11, 11, 3] : [1, 1, 1]).map((glyph) => ({
      floor: [glyph, background],
      wall: [glyph, background],
    })),
  };
}
