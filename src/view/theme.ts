import type { ThemeName } from '../formats/play-options.js';
import { byFill, FILL, type FillName } from '../picture/fills.js';
import type { Stroke } from '../picture/palette.js';
import { type Repertoire, SHADES, TEXTURES } from './glyphs.js';
import { INKS_16, INKS_256, type Inks, trueInks } from './inks.js';
import { BOLD, backgroundOf, DEFAULT_COLOUR, INVERSE, type Ink, type Style, style } from './style.js';

export const TRUE_COLOURS = 0x1000000;

/** What a terminal can show. The Linux console has the block glyphs and little else. */
export interface Capabilities {
  readonly colours: typeof TRUE_COLOURS | 256 | 16 | 0;
  readonly glyphs: Repertoire;
}

type TextRole =
  'text' | 'dim' | 'strong' | 'accent' | 'won' | 'bar' | 'barDim' | 'barStrong' | 'good' | 'bad' | 'notice';
type SignRole = 'agent' | 'goal' | 'start' | 'cursor';

interface Styles extends Readonly<Record<TextRole | SignRole, Style>> {
  /** By fill, and for every other cell as on a chessboard. */
  readonly fills: readonly Style[];
  readonly checks: readonly Style[];
  /** The style of a line that crosses something in another style. A thin one changes its shade to suit that. */
  stroke(stroke: Stroke, under: Style, thin?: boolean): Style;
}

export interface Theme extends Styles, Capabilities {
  readonly name: ThemeName;
  /** By fill: the glyph that covers it, where colour cannot say enough. */
  readonly textures: readonly string[];
}

/** The page is painted too, so a theme looks the same on dark and light terminals. */
function stylesOf(inks: Inks, { colours, glyphs }: Capabilities): Styles {
  const { page, bar } = inks;
  const on = (paper: Ink, flags = 0): Style => style(inks.isLight(paper) ? inks.black : inks.white, paper, flags);
  const ground = (paper: Ink, fill: number): Style => {
    if (fill === FILL.wall && glyphs !== 'ascii') return style(paper, paper);
    if (colours === 16 && (fill === FILL.fog || fill === FILL.rock)) return style(8, paper);
    if (colours === 16 && fill === FILL.trodden) return style(inks.accent, paper);
    return fill === FILL.floor || fill === FILL.fog ? style(inks.dim, paper) : on(paper);
  };
  const strokes = new Map<Ink, Inks['strokesOnDark']>();
  const strokesOn = (paper: Ink): Inks['strokesOnDark'] => {
    const set = strokes.get(paper) ?? (inks.isLight(paper) ? inks.strokesOnLight : inks.strokesOnDark);
    strokes.set(paper, set);
    return set;
  };
  // On a console, bold turns black to grey.
  const bold = (paper: Ink): Style => on(paper, colours === 16 && inks.isLight(paper) ? 0 : BOLD);
  return {
    text: style(inks.text, page),
    dim: style(inks.dim, page),
    strong: inks.strong === 0 ? on(page) : style(inks.strong, page, BOLD),
    accent: style(inks.accent, page),
    won: style(inks.won, page, BOLD),
    bar: colours === 16 ? on(bar) : style(inks.text, bar),
    barDim: style(colours === 16 ? 7 : inks.dim, bar),
    barStrong: bold(bar),
    good: bold(inks.goal),
    bad: bold(inks.bad),
    notice: on(inks.notice),
    agent: bold(inks.agent),
    goal: bold(inks.goal),
    start: bold(inks.start),
    cursor: bold(colours === 16 ? 3 : inks.notice),
    fills: inks.fills.map(ground),
    checks: inks.checks.map(ground),
    stroke: (stroke, under, thin = true) =>
      style(strokesOn(thin ? backgroundOf(under) : page)[stroke], backgroundOf(under)),
  };
}

const plain = style(DEFAULT_COLOUR, DEFAULT_COLOUR);
const bold = style(DEFAULT_COLOUR, DEFAULT_COLOUR, BOLD);
const inverse = style(DEFAULT_COLOUR, DEFAULT_COLOUR, INVERSE);
const plainFills = byFill(
  () => plain,
  () => plain,
);

const MONOCHROME: Styles = {
  ...{ text: plain, dim: plain, accent: plain, strong: bold, won: bold },
  ...{ bar: inverse, barDim: inverse, barStrong: inverse, good: inverse, bad: inverse, notice: inverse },
  ...{ agent: inverse, goal: bold, start: bold, cursor: inverse },
  fills: plainFills,
  checks: plainFills,
  stroke: (stroke) => (stroke === 'recent' ? bold : plain),
};

function texturesFor({ colours, glyphs }: Capabilities): string[] {
  const named = (name: FillName): string => {
    const inColour = name === 'wall' || (glyphs === 'ascii' && name === 'hiddenWall');
    return colours <= 16 || inColour ? TEXTURES[name] : ' ';
  };
  return byFill(named, (share) => (colours === 0 ? SHADES[Math.min(3, Math.floor(share * 4))] : ' '));
}

export function themeFor(capabilities: Capabilities, name: ThemeName = 'dark'): Theme {
  const { colours, glyphs } = capabilities;
  const inks = colours === TRUE_COLOURS ? trueInks(name) : (colours === 256 ? INKS_256 : INKS_16)[name];
  const styles = colours === 0 ? MONOCHROME : stylesOf(inks, capabilities);
  return { ...styles, colours, glyphs, name, textures: texturesFor(capabilities) };
}
