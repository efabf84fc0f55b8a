import { facesUpTo, PLAIN } from './faces.js';
import type { Size, Span } from './frame.js';
import type { Theme } from './theme.js';
import { type Piece, setText } from './typesetting.js';

/** Text in the largest face with which it fits, whose lines are at most `rows` apart. Plain text may overflow. */
export function largestText(spans: readonly Span[], room: Size, rows: number, theme: Theme, centred = true): Piece {
  const set = (face = PLAIN): Piece => setText(spans, { face, width: Math.max(2, room.width), theme, centred });
  for (const face of facesUpTo(Math.min(rows, room.height), theme.glyphs)) {
    const piece = set(face);
    if (piece.height <= room.height) return piece;
  }
  return set();
}
