import { FILL, type Fill } from '../model/fills.js';
import type { Frame } from './frame.js';
import { WIDE_GLYPH_CONTINUATION } from './text-width.js';

/** The set of glyphs that a terminal can display. */
export type GlyphSet = 'unicode' | 'console' | 'ascii';

export const GLYPH = {
  agent: '@',
  goal: 'G',
  start: 'S',
  dropped: '⊘',
  pointer: '→',
  open: '○',
  closed: '×',
  path: '•',
  selected: '◆',
  costSensitive: '~',
  ishida: '=',
} as const;

/** The glyphs for the two kinds of depression, indexed by fill. */
export const DEPRESSION_GLYPHS: Readonly<Record<Fill, string>> = {
  [FILL.costSensitive]: GLYPH.costSensitive,
  [FILL.ishida]: GLYPH.ishida,
};

/** Arrows, indexed by direction: dx + 1 + 3 × (dy + 1). */
export const ARROW_GLYPHS = '↖↑↗← →↙↓↘';

/** Short lines, indexed like `ARROW_GLYPHS`. They replace arrows that could be taken for other symbols. */
export const DASH_GLYPHS = '╲┃╱━ ━╱┃╲';

/**
 * The glyphs for increasing heat on terminals with no colour. Shaded blocks are avoided because they would look like
 * walls.
 */
export const HEAT_TEXTURES = '_,;&';

/**
 * Box-drawing glyphs, indexed by the weight of each arm (0 none, 1 light, 2 heavy): up + 3 × right + 9 × down + 27 ×
 * left.
 */
export const BOX_LINES = ' ╵╹╶└┖╺┕┗╷│╿┌├┞┍┝┡╻╽┃┎┟┠┏┢┣╴┘┚─┴┸╼┶┺┐┤┦┬┼╀┮┾╄┒┧┨┰╁╂┲╆╊╸┙┛╾┵┹━┷┻┑┥┩┭┽╃┯┿╇┓┪┫┱╅╉┳╈╋';

/** Double-line glyphs, indexed by the arms that are present: up + 2 × right + 4 × down + 8 × left. */
export const DOUBLE_BOX_LINES = ' ║═╚║║╔╠═╝═╩╗╣╦╬';

/**
 * Block glyphs, indexed by the quadrants that are filled: top left + 2 × top right + 4 × bottom left + 8 × bottom
 * right.
 */
export const QUADRANT_BLOCKS = ' ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█';

/** What each arm's weight is multiplied by in an index into `BOX_LINES`. */
export const ARM_PLACE_VALUES = [1, 3, 9, 27];

const ARM_WEIGHTS = Array.from(BOX_LINES, (_, index) => ARM_PLACE_VALUES.map((place) => Math.floor(index / place) % 3));

/** Returns the weights of the up, right, down and left arms of the glyph at an index in `BOX_LINES`. */
export function armWeights(index: number): readonly number[] {
  return ARM_WEIGHTS[index];
}

const pairs = (from: string, to: string): [string, string][] => [...from].map((glyph, i) => [glyph, to[i]]);

/**
 * Maps each of `BOX_LINES` to a simpler glyph with the same arms. `replacements` is indexed like `DOUBLE_BOX_LINES`.
 */
const simplifyLines = (replacements: string): [string, string][] =>
  [...BOX_LINES].map((glyph, i) => [
    glyph,
    replacements[armWeights(i).reduce((set, arm, side) => set | (Math.sign(arm) << side), 0)],
  ]);

/** Each fallback is one column wide, like the glyph that it replaces, so layouts are the same in every glyph set. */
const ASCII_FALLBACKS = new Map([
  ...simplifyLines(' |-+||++-+-+++++'),
  ...pairs(DOUBLE_BOX_LINES.trim(), '$'.repeat(15)),
  ...pairs(QUADRANT_BLOCKS.trim(), '#'.repeat(15)),
  ...pairs('▒░·▲▴○×•◆╱╲╳', '%:.^^ox*+/\\X'),
  ...pairs('◀▼', '<v'),
  ...pairs('⊘↖↗↙↘', "X`'jL"),
  ...pairs('Δ₀∞…→←↑↓▶■‖', 'd0!~><^v>#|'),
  ...pairs('━●‘’“”–—', '=O\'\'""--'),
]);

const CONSOLE_FALLBACKS = new Map([
  ...ASCII_FALLBACKS,
  ...simplifyLines(' │─└││┌├─┘─┴┐┤┬┼'),
  ...[...`█▒░·▀▄${DOUBLE_BOX_LINES}`].map((glyph): [string, string] => [glyph, glyph]),
  ...pairs('━', '='),
]);

/** Replaces the glyphs that a terminal cannot display, changing the frame in place. */
export function replaceUnsupportedGlyphs(frame: Frame, glyphSet: GlyphSet): Frame {
  if (glyphSet === 'unicode') return frame;
  const fallbacks = glyphSet === 'console' ? CONSOLE_FALLBACKS : ASCII_FALLBACKS;
  const { glyphs } = frame;
  for (let i = 0; i < glyphs.length; i++) {
    const glyph = glyphs[i];
    if (glyph === WIDE_GLYPH_CONTINUATION) glyphs[i] = ' ';
    else if (glyph > '~' || glyph.length > 1) {
      glyphs[i] = fallbacks.get(glyph) ?? /^[ -~]/.exec(glyph.normalize('NFD'))?.[0] ?? '?';
    }
  }
  return frame;
}
