import type { ThemeName } from '../../formats/options/play-options.js';
import { createFillTable, FILL, type FillName } from '../model/fills.js';
import type { StrokeKind } from '../model/palette.js';
import {
  COLOUR_SCHEMES_16,
  COLOUR_SCHEMES_256,
  type ColourScheme,
  createTrueColourScheme,
  type HighlightRole,
} from './colour-schemes.js';
import { type GlyphSet, HEAT_TEXTURES } from './glyphs.js';
import { LOOKS, type Look, type LookName } from './looks.js';
import { createRoguelikeScheme, createRoguelikeScheme16 } from './roguelike-colours.js';
import {
  BOLD,
  createStyle,
  DEFAULT_COLOUR,
  INVERSE,
  type Style,
  styleBackground,
  styleFlags,
  styleForeground,
  type TerminalColour,
} from './style.js';

export const TRUE_COLOURS = 0x1000000;

/**
 * The colours and glyphs that a terminal can display. The Linux console has the block glyphs and little else beyond
 * ASCII.
 */
export interface TerminalCapabilities {
  readonly colours: typeof TRUE_COLOURS | 256 | 16 | 0;
  readonly glyphs: GlyphSet;
}

type TextRole =
  'text' | 'dim' | 'faint' | 'strong' | 'accent' | 'won' | 'bar' | 'barDim' | 'barStrong' | 'good' | 'bad' | 'notice';
type MarkerRole = 'agent' | 'goal' | 'start' | 'cursor';

interface ThemeStyles extends Readonly<Record<TextRole | MarkerRole, Style>> {
  /** The style of each fill. `alternateFills` is used for every other cell, as on a chessboard. */
  readonly fills: readonly Style[];
  readonly alternateFills: readonly Style[];
  /** The steps of the light around the agent, from the nearest to the furthest. There may be none. */
  readonly light: readonly Readonly<Record<'floor' | 'wall', Style>>[];
  /** Returns the style of the symbol on a marked cell that has the style `under`. */
  mark(under: Style): Style;
  /**
   * Returns the style of a line drawn over a character that has the style `under`. A thin line gets a lighter or darker
   * shade to suit that background.
   */
  stroke(stroke: StrokeKind, under: Style, thin?: boolean): Style;
}

/** The styles and textures to draw with, adapted to what one terminal can display. */
export interface Theme extends ThemeStyles, TerminalCapabilities {
  readonly name: ThemeName;
  readonly look: Look;
  /** The glyph that covers each fill, for when colour alone cannot distinguish it. */
  readonly textures: readonly string[];
}

/**
 * Creates the styles of a theme. They all set a background colour, so the theme looks the same on dark and light
 * terminals.
 */
function createThemeStyles(scheme: ColourScheme, { colours, glyphs }: TerminalCapabilities): ThemeStyles {
  const { background: screenBackground, bar } = scheme;
  const styleOn = (background: TerminalColour, flags = 0): Style =>
    createStyle(scheme.isLight(background) ? scheme.black : scheme.white, background, flags);
  const fillStyle = (background: TerminalColour, fill: number): Style => {
    const glyph = scheme.glyphs?.[fill];
    if (glyph !== undefined) return createStyle(glyph, background);
    if (fill === FILL.wall && glyphs !== 'ascii') return createStyle(background, background);
    if (colours === 16 && (fill === FILL.fog || fill === FILL.solidWall)) return createStyle(8, background);
    if (colours === 16 && fill === FILL.visited) return createStyle(scheme.accent, background);
    return fill === FILL.floor || fill === FILL.fog ? createStyle(scheme.dim, background) : styleOn(background);
  };
  const strokeColourCache = new Map<TerminalColour, ColourScheme['strokesOnDark']>();
  const strokeColoursOn = (background: TerminalColour): ColourScheme['strokesOnDark'] => {
    const set =
      strokeColourCache.get(background) ?? (scheme.isLight(background) ? scheme.strokesOnLight : scheme.strokesOnDark);
    strokeColourCache.set(background, set);
    return set;
  };
  // On a 16-colour console, bold turns black text grey, so it is not used on light backgrounds.
  const boldOn = (background: TerminalColour): Style =>
    styleOn(background, colours === 16 && scheme.isLight(background) ? 0 : BOLD);
  const highlight = (role: HighlightRole, background: TerminalColour): Style => {
    const style = (role === 'notice' ? styleOn : boldOn)(scheme.highlights?.[role]?.[1] ?? background);
    const foreground = scheme.highlights?.[role]?.[0] ?? styleForeground(style);
    return createStyle(foreground, styleBackground(style), styleFlags(style));
  };
  const markStyles = new Map<Style, Style>();
  const mark = (under: Style): Style => {
    const cached = markStyles.get(under);
    if (cached !== undefined) return cached;
    const [foreground, background] = [styleForeground(under), styleBackground(under)];
    const style = createStyle(scheme.markColour?.(foreground, background) ?? foreground, background);
    markStyles.set(under, style);
    return style;
  };
  return {
    text: createStyle(scheme.text, screenBackground),
    dim: createStyle(scheme.dim, screenBackground),
    faint: createStyle(scheme.faint ?? scheme.dim, screenBackground),
    strong: scheme.strong === 0 ? styleOn(screenBackground) : createStyle(scheme.strong, screenBackground, BOLD),
    accent: createStyle(scheme.accent, screenBackground),
    won: createStyle(scheme.won, screenBackground, BOLD),
    bar: colours === 16 ? styleOn(bar) : createStyle(scheme.text, bar),
    barDim: createStyle(colours === 16 ? 7 : scheme.dim, bar),
    barStrong: boldOn(bar),
    good: highlight('good', scheme.goal),
    bad: highlight('bad', scheme.bad),
    notice: highlight('notice', scheme.notice),
    agent: highlight('agent', scheme.agent),
    goal: highlight('goal', scheme.goal),
    start: highlight('start', scheme.start),
    cursor: boldOn(colours === 16 ? 3 : scheme.notice),
    fills: scheme.fills.map(fillStyle),
    alternateFills: scheme.alternateFills.map(fillStyle),
    light: (scheme.light ?? []).map(({ floor, wall }) => ({
      floor: createStyle(...floor),
      wall: createStyle(...wall),
    })),
    mark,
    stroke: (stroke, under, thin = true) =>
      createStyle(strokeColoursOn(thin ? styleBackground(under) : screenBackground)[stroke], styleBackground(under)),
  };
}

const plain = createStyle(DEFAULT_COLOUR, DEFAULT_COLOUR);
const bold = createStyle(DEFAULT_COLOUR, DEFAULT_COLOUR, BOLD);
const inverse = createStyle(DEFAULT_COLOUR, DEFAULT_COLOUR, INVERSE);
const plainFills = createFillTable(
  () => plain,
  () => plain,
);

const MONOCHROME: ThemeStyles = {
  ...{ text: plain, dim: plain, faint: plain, accent: plain, strong: bold, won: bold },
  ...{ bar: inverse, barDim: inverse, barStrong: inverse, good: inverse, bad: inverse, notice: inverse },
  ...{ agent: inverse, goal: bold, start: bold, cursor: inverse },
  fills: plainFills,
  alternateFills: plainFills,
  light: [],
  mark: (under) => under,
  stroke: (stroke) => (stroke === 'recent' ? bold : plain),
};

function createTextures({ textures, fewColourTextures }: Look, { colours, glyphs }: TerminalCapabilities): string[] {
  const named = (name: FillName): string => {
    const hasFewColours = colours <= 16 || (glyphs === 'ascii' && name === 'hiddenWall');
    return (hasFewColours ? fewColourTextures[name] : undefined) ?? textures[name] ?? ' ';
  };
  return createFillTable(named, (fraction) =>
    colours === 0 ? HEAT_TEXTURES[Math.min(3, Math.floor(fraction * 4))] : ' ',
  );
}

function chooseColourScheme(colours: number, name: ThemeName, look: LookName): ColourScheme {
  if (colours === 16) return look === 'bold' ? COLOUR_SCHEMES_16[name] : createRoguelikeScheme16(name);
  const bold = colours === TRUE_COLOURS ? createTrueColourScheme(name) : COLOUR_SCHEMES_256[name];
  return look === 'bold' ? bold : createRoguelikeScheme(name, bold);
}

/** There are only a few dozen possible themes, so each is created once and shared. */
const themes = new Map<string, Theme>();

export function createTheme(
  capabilities: TerminalCapabilities,
  name: ThemeName = 'dark',
  lookName: LookName = 'roguelike',
): Theme {
  const { colours, glyphs } = capabilities;
  const key = [colours, glyphs, name, lookName].join();
  const cached = themes.get(key);
  if (cached) return cached;
  const look = LOOKS[lookName];
  const styles =
    colours === 0 ? MONOCHROME : createThemeStyles(chooseColourScheme(colours, name, lookName), capabilities);
  const theme = { ...styles, colours, glyphs, name, look, textures: createTextures(look, capabilities) };
  themes.set(key, theme);
  return theme;
}

/** Returns the same theme, for the same terminal, in the given look. */
export function withLook(theme: Theme, look: LookName): Theme {
  return createTheme(theme, theme.name, look);
}
