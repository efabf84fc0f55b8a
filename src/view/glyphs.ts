import { FILL, type Fill, type FillName } from '../picture/fills.js';
import type { Frame } from './frame.js';
import { CONTINUATION } from './text-layout.js';

/** The glyphs that a terminal has. */
export type Repertoire = 'unicode' | 'console' | 'ascii';

export const GLYPH = {
  agent: '@',
  goal: 'G',
  start: 'S',
  floor: '·',
  marked: '▲',
  /** For where there are thousands. */
  smallMark: '▴',
  dropped: '⊘',
  pointer: '→',
  open: '○',
  closed: '×',
  path: '•',
  selected: '◆',
  costSensitive: '~',
  ishida: '=',
} as const;

/** The glyphs of the two fills that are depressions. */
export const DEPRESSIONS: Readonly<Record<Fill, string>> = {
  [FILL.costSensitive]: GLYPH.costSensitive,
  [FILL.ishida]: GLYPH.ishida,
};

/** By the way that they point: dx + 1 + 3 × (dy + 1). */
export const ARROWS = '↖↑↗← →↙↓↘';

/** What tells the fills apart where there are few colours, or none. */
export const TEXTURES: Readonly<Record<FillName, string>> = {
  ...{ fog: '░', floor: ' ', lit: ' ', wall: '█', hiddenWall: '▒', open: ' ', closed: ' ' },
  ...{ costSensitive: ' ', ishida: ' ', rock: '░', cave: ' ', trodden: '·' },
  ...{ inView: '·', edgeOfView: '·', dropped: '⊘', mended: ' ' },
};

/** The steps of heat where there is no colour. Blocks would be taken for wall. */
export const SHADES = '_,;&';

/** By the weight of each arm, from 0 to 2: up + 3 × right + 9 × down + 27 × left. */
export const LINES = ' ╵╹╶└┖╺┕┗╷│╿┌├┞┍┝┡╻╽┃┎┟┠┏┢┣╴┘┚─┴┸╼┶┺┐┤┦┬┼╀┮┾╄┒┧┨┰╁╂┲╆╊╸┙┛╾┵┹━┷┻┑┥┩┭┽╃┯┿╇┓┪┫┱╅╉┳╈╋';

/** By arms: up + 2 × right + 4 × down + 8 × left. */
export const DOUBLE_LINES = ' ║═╚║║╔╠═╝═╩╗╣╦╬';

/** By the quarters that are inked: top left + 2 × top right + 4 × bottom left + 8 × bottom right. */
export const QUARTERS = ' ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█';

/** What each arm's weight counts for in an index into LINES. */
export const ARM_PLACES = [1, 3, 9, 27];

const ARMS = Array.from(LINES, (_, index) => ARM_PLACES.map((place) => Math.floor(index / place) % 3));

/** The weights of the arms of one of LINES: up, right, down, left. */
export function armsOf(index: number): readonly number[] {
  return ARMS[index];
}

const pairs = (from: string, to: string): [string, string][] => [...from].map((glyph, i) => [glyph, to[i]]);

/** Each line, as one of a few glyphs that are listed like DOUBLE_LINES. */
const linesAs = (few: string): [string, string][] =>
  [...LINES].map((glyph, i) => [glyph, few[armsOf(i).reduce((set, arm, side) => set | (Math.sign(arm) << side), 0)]]);

/** One column for one, so that a layout holds in any repertoire. */
const IN_ASCII = new Map([
  ...linesAs(' |-+||++-+-+++++'),
  ...pairs(DOUBLE_LINES.trim(), '$'.repeat(15)),
  ...pairs(QUARTERS.trim(), '#'.repeat(15)),
  ...pairs('▒░·▲▴○×•◆╱╲╳', '%:.^^ox*+/\\X'),
  ...pairs('⊘↖↗↙↘', "X`'jL"),
  ...pairs('Δ₀∞…→←↑↓▶■‖', 'd0!~><^v>#|'),
  ...pairs('━●‘’“”–—', '=O\'\'""--'),
]);

const ON_CONSOLE = new Map([
  ...IN_ASCII,
  ...linesAs(' │─└││┌├─┘─┴┐┤┬┼'),
  ...[...`█▒░·▀▄${DOUBLE_LINES}`].map((glyph): [string, string] => [glyph, glyph]),
  ...pairs('━', '='),
]);

/** Replaces the glyphs that a terminal cannot show. */
export function limitGlyphs(frame: Frame, repertoire: Repertoire): Frame {
  if (repertoire === 'unicode') return frame;
  const standIns = repertoire === 'console' ? ON_CONSOLE : IN_ASCII;
  const { glyphs } = frame;
  for (let i = 0; i < glyphs.length; i++) {
    const glyph = glyphs[i];
    if (glyph === CONTINUATION) glyphs[i] = ' ';
    else if (glyph > '~' || glyph.length > 1) {
      glyphs[i] = standIns.get(glyph) ?? /^[ -~]/.exec(glyph.normalize('NFD'))?.[0] ?? '?';
    }
  }
  return frame;
}
