import type { Frame } from '../frame.js';
import { type GlyphSet, QUADRANT_BLOCKS } from '../glyphs.js';
import { BOLD, createStyle, type Style, styleBackground, styleFlags, styleForeground } from '../style.js';
import { displayWidth } from '../text-width.js';
import type { Theme } from '../theme.js';
import { LETTER_HEIGHT, toLetterBitmaps } from './letter-bitmaps.js';

/**
 * A font for drawing text on a frame: either the terminal's normal characters, or large letters made of block glyphs.
 */
export interface TerminalFont {
  readonly large: boolean;
  /** The line height, in rows. */
  readonly rows: number;
  /**
   * Returns the width of the text in columns, which may include a half. It is infinite if the font lacks one of the
   * characters.
   */
  measure(text: string): number;
  draw(frame: Frame, x: number, y: number, text: string, style: Style, theme: Theme): void;
}

export const PLAIN_FONT: TerminalFont = {
  large: false,
  rows: 1,
  measure: displayWidth,
  draw: (frame, x, y, text, style) => void frame.drawText(x, y, text, style),
};

/** Creates a font of large letters in which each dot is `scale` × `scale` quadrants (quarters of a character). */
function createBlockFont(scale: number): TerminalFont {
  const widthInDots = (text: string): number =>
    toLetterBitmaps(text)?.reduce((sum, { rows }) => sum + rows[0].length + 1, 0) ?? Infinity;
  return {
    large: true,
    rows: ((LETTER_HEIGHT + 1) * scale) / 2,
    measure: (text) => (widthInDots(text) * scale) / 2,
    draw(frame, x, y, text, style, { glyphs, colours }) {
      // Bold is removed because it changes the colour on some terminals. In ASCII, blocks become `#`, so the background
      // gets the same colour to make them solid.
      const colour = styleForeground(style);
      const solid = createStyle(
        colour,
        glyphs === 'ascii' && colours > 0 ? colour : styleBackground(style),
        styleFlags(style) & ~BOLD,
      );
      let left = Math.round(2 * x);
      for (const { rows, accent = '' } of toLetterBitmaps(text) ?? []) {
        for (const [dy, row] of [accent, ...rows].entries()) {
          for (let dx = row.indexOf('#'); dx >= 0; dx = row.indexOf('#', dx + 1)) {
            fillQuadrants(frame, left + dx * scale, 2 * y + dy * scale, scale, solid);
          }
        }
        left += (rows[0].length + 1) * scale;
      }
    },
  };
}

function fillQuadrants(frame: Frame, left: number, top: number, side: number, style: Style): void {
  for (let y = top; y < top + side; y++) {
    for (let x = left; x < left + side; x++) {
      const filled = Math.max(0, QUADRANT_BLOCKS.indexOf(frame.glyphAt(x >> 1, y >> 1)));
      frame.put(x >> 1, y >> 1, QUADRANT_BLOCKS[filled | (1 << ((x & 1) + 2 * (y & 1)))], style);
    }
  }
}

const BLOCK_FONTS = [8, 6, 5, 4, 3, 2, 1].map((scale) => ({
  font: createBlockFont(scale),
  needsQuadrants: scale % 2 === 1,
}));

/** Returns the fonts whose line height is at most `rows`, from the largest down. The last is always the plain font. */
export function fontsUpToHeight(rows: number, glyphs: GlyphSet): TerminalFont[] {
  const usable = BLOCK_FONTS.filter(
    ({ font, needsQuadrants }) => font.rows <= rows && (glyphs === 'unicode' || !needsQuadrants),
  );
  return [...usable.map(({ font }) => font), PLAIN_FONT];
}
