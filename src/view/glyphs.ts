import type { Frame } from './frame.js';
import { CONTINUATION } from './text-layout.js';
import type { Capabilities } from './theme.js';

export const GLYPH = {
  agent: '@',
  goal: 'G',
  start: 'S',
  wall: '█',
  hiddenWall: '▒',
  fog: '░',
  floor: '·',
  mark: '▲',
  open: '○',
  closed: '×',
  path: '•',
  selected: '◆',
  costSensitive: '~',
  ishida: '=',
} as const;

/** The steps of heat where there is no colour. */
export const SHADES = '▁▃▅▇';

const pairs = (from: string, to: string): [string, string][] => [...from].map((glyph, i) => [glyph, to[i]]);

/** One column for one, so that a layout holds in any repertoire. */
const IN_ASCII = new Map([
  ...pairs('█▒░·▲○×•◆▀▄', '#%:.^ox*+##'),
  ...pairs(SHADES, '_-=&'),
  ...pairs('Δ₀∞…→←↑↓▶■‖', 'd0!~><^v>#|'),
  ...pairs('━─│●┌┐└┘‘’“”–—', '=-|O++++\'\'""--'),
]);

const ON_CONSOLE = '█▒░·▀▄─│┌┐└┘';

/** Replaces the glyphs that a terminal cannot show. */
export function limitGlyphs(frame: Frame, repertoire: Capabilities['glyphs']): Frame {
  if (repertoire === 'unicode') return frame;
  const { glyphs } = frame;
  for (let i = 0; i < glyphs.length; i++) {
    const glyph = glyphs[i];
    if (glyph === CONTINUATION) glyphs[i] = ' ';
    else if ((glyph > '~' || glyph.length > 1) && !(repertoire === 'console' && ON_CONSOLE.includes(glyph))) {
      glyphs[i] = IN_ASCII.get(glyph) ?? /^[ -~]/.exec(glyph.normalize('NFD'))?.[0] ?? '?';
    }
  }
  return frame;
}
