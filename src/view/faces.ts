import type { Frame } from './frame.js';
import { QUARTERS, type Repertoire } from './glyphs.js';
import { LETTER_ROWS, lettersOf } from './letter-shapes.js';
import { BOLD, backgroundOf, flagsOf, foregroundOf, type Style, style } from './style.js';
import { widthOf } from './text-layout.js';
import type { Theme } from './theme.js';

/** A size of type: the terminal's own, or letters made of blocks. */
export interface Face {
  readonly large: boolean;
  /** From one line to the next. */
  readonly rows: number;
  /** In columns, perhaps with a half; infinite for text that it has no letters for. */
  measure(text: string): number;
  draw(frame: Frame, x: number, y: number, text: string, look: Style, theme: Theme): void;
}

export const PLAIN: Face = {
  large: false,
  rows: 1,
  measure: widthOf,
  draw: (frame, x, y, text, look) => void frame.text(x, y, text, look),
};

/** A dot is `scale` quarters of a character each way. */
function blockFace(scale: number): Face {
  const dotsIn = (text: string): number =>
    lettersOf(text)?.reduce((sum, { rows }) => sum + rows[0].length + 1, 0) ?? Infinity;
  return {
    large: true,
    rows: ((LETTER_ROWS + 1) * scale) / 2,
    measure: (text) => (dotsIn(text) * scale) / 2,
    draw(frame, x, y, text, look, { glyphs, colours }) {
      // Bold would change the colour on some terminals. Where there are no blocks, a `#` is hidden in its own ink.
      const ink = foregroundOf(look);
      const solid = style(ink, glyphs === 'ascii' && colours > 0 ? ink : backgroundOf(look), flagsOf(look) & ~BOLD);
      let left = Math.round(2 * x);
      for (const { rows, accent = '' } of lettersOf(text) ?? []) {
        for (const [dy, row] of [accent, ...rows].entries()) {
          for (let dx = row.indexOf('#'); dx >= 0; dx = row.indexOf('#', dx + 1)) {
            inkQuarters(frame, left + dx * scale, 2 * y + dy * scale, scale, solid);
          }
        }
        left += (rows[0].length + 1) * scale;
      }
    },
  };
}

function inkQuarters(frame: Frame, left: number, top: number, side: number, look: Style): void {
  for (let y = top; y < top + side; y++) {
    for (let x = left; x < left + side; x++) {
      const inked = Math.max(0, QUARTERS.indexOf(frame.glyphAt(x >> 1, y >> 1)));
      frame.put(x >> 1, y >> 1, QUARTERS[inked | (1 << ((x & 1) + 2 * (y & 1)))], look);
    }
  }
}

const BLOCK_FACES = [8, 6, 5, 4, 3, 2, 1].map((scale) => ({ face: blockFace(scale), needsQuarters: scale % 2 === 1 }));

/** The faces whose lines are at most `rows` apart, from the largest down to the terminal's own. */
export function facesUpTo(rows: number, glyphs: Repertoire): Face[] {
  const usable = BLOCK_FACES.filter(
    ({ face, needsQuarters }) => face.rows <= rows && (glyphs === 'unicode' || !needsQuarters),
  );
  return [...usable.map(({ face }) => face), PLAIN];
}
