import type { ThemeName } from '../../formats/options/play-options.js';
import { createFillTable, FILL, type FillName } from '../model/fills.js';
import type { StrokeKind } from '../model/palette.js';
import { COLOUR_SCHEMES_16, COLOUR_SCHEMES_256, type ColourScheme, createTrueColourScheme } from './colour-schemes.js';
import { FILL_TEXTURES, type GlyphSet, HEAT_TEXTURES } from './glyphs.js';
import {
  BOLD,
  createStyle,
  DEFAULT_COLOUR,
  INVERSE,
  type Style,
  styleBackground,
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
  'text' | 'dim' | 'strong' | 'accent' | 'won' | 'bar' | 'barDim' | 'barStrong' | 'good' | 'bad' | 'notice';
type MarkerRole = 'agent' | 'goal' | 'start' | 'cursor';

interface ThemeStyles extends Readonly<Record<TextRole | MarkerRole, Style>> {
  /** The style of each fill. `alternateFills` is used for every other cell, as on a chessboard. */
  readonly fills: readonly Style[];
  readonly alternateFills: readonly Style[];
  /**
   * Returns the style of a line drawn over a character that has the style `under`. A thin line gets a lighter or darker
   * shade to suit that background.
   */
  stroke(stroke: StrokeKind, under: Style, thin?: boolean): Style;
}

/** The styles and textures to draw with, adapted to what one terminal can display. */
export interface Theme extends ThemeStyles, TerminalCapabilities {
  readonly name: ThemeName;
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
  return {
    text: createStyle(scheme.text, screenBackground),
    dim: createStyle(scheme.dim, screenBackground),
    strong: scheme.strong === 0 ? styleOn(screenBackground) : createStyle(scheme.strong, screenBackground, BOLD),
    accent: createStyle(scheme.accent, screenBackground),
    won: createStyle(scheme.won, screenBackground, BOLD),
    bar: colours === 16 ? styleOn(bar) : createStyle(scheme.text, bar),
    barDim: createStyle(colours === 16 ? 7 : scheme.dim, bar),
    barStrong: boldOn(bar),
    good: boldOn(scheme.goal),
    bad: boldOn(scheme.bad),
    notice: styleOn(scheme.notice),
    agent: boldOn(scheme.agent),
    goal: boldOn(scheme.goal),
    start: boldOn(scheme.start),
    cursor: boldOn(colours === 16 ? 3 : scheme.notice),
    fills: scheme.fills.map(fillStyle),
    alternateFills: scheme.alternateFills.map(fillStyle),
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
  ...{ text: plain, dim: plain, accent: plain, strong: bold, won: bold },
  ...{ bar: inverse, barDim: inverse, barStrong: inverse, good: inverse, bad: inverse, notice: inverse },
  ...{ agent: inverse, goal: bold, start: bold, cursor: inverse },
  fills: plainFills,
  alternateFills: plainFills,
  stroke: (stroke) => (stroke === 'recent' ? bold : plain),
};

function createTextures({ colours, glyphs }: TerminalCapabilities): string[] {
  const named = (name: FillName): string => {
    const keepsTexture = name === 'wall' || (glyphs === 'ascii' && name === 'hiddenWall');
    return colours <= 16 || keepsTexture ? FILL_TEXTURES[name] : ' ';
  };
  return createFillTable(named, (fraction) =>
    colours === 0 ? HEAT_TEXTURES[Math.min(3, Math.floor(fraction * 4))] : ' ',
  );
}

export function createTheme(capabilities: TerminalCapabilities, name: ThemeName = 'dark'): Theme {
  const { colours, glyphs } = capabilities;
  const scheme =
    colours === TRUE_COLOURS
      ? createTrueColourScheme(name)
      : (colours === 256 ? COLOUR_SCHEMES_256 : COLOUR_SCHEMES_16)[name];
  const styles = colours === 0 ? MONOCHROME : createThemeStyles(scheme, capabilities);
  return { ...styles, colours, glyphs, name, textures: createTextures(capabilities) };
}
