import type { Face } from './faces.js';
import type { Frame, Size, Span } from './frame.js';
import type { Style } from './style.js';
import { CONTINUATION, columnsOf, widthOf } from './text-layout.js';
import type { Theme } from './theme.js';

/** Something that has been laid out, and can be drawn anywhere. What cannot be laid out is infinitely large. */
export interface Piece extends Size {
  draw(frame: Frame, x: number, y: number): void;
}

export const TOO_LARGE: Piece = { width: Infinity, height: Infinity, draw: () => {} };

export interface Setting {
  readonly face: Face;
  readonly width: number;
  readonly theme: Theme;
  readonly centred?: boolean;
}

const MOST_BALANCED = 4;

type Word = Span[];

/** Pieces one below the other, with `gap` rows between them. */
export function stack(pieces: readonly Piece[], gap: number, centred = false): Piece {
  const width = pieces.reduce((most, piece) => Math.max(most, piece.width), 0);
  return {
    width,
    height: Math.max(
      0,
      pieces.reduce((sum, piece) => sum + piece.height + gap, -gap),
    ),
    draw(frame, x, top) {
      let y = top;
      for (const piece of pieces) {
        piece.draw(frame, x + (centred ? (width - piece.width) >> 1 : 0), y);
        y += piece.height + gap;
      }
    },
  };
}

/** A level line. */
export function rule(width: number, glyph: string, look: Style): Piece {
  return { width, height: 1, draw: (frame, x, y) => frame.fill({ x, y, width, height: 1 }, glyph, look) };
}

/** Running text, broken at spaces. A few lines are made about equally long. A span of `\n` ends a line. */
export function setText(spans: readonly Span[], setting: Setting): Piece {
  const { face, width, theme, centred } = setting;
  const measure = (word: Word): number => word.reduce((sum, [text]) => sum + face.measure(text), 0);
  // Only the terminal's own letters are broken within a word.
  const words = wordsIn(spans).flatMap((word) => (face.large || measure(word) <= width ? [word] : broken(word, width)));
  const widths = words.map(measure);
  if (face.large && widths.some((each, i) => each > width && !isBreak(words[i]))) return TOO_LARGE;

  const space = face.measure(' ');
  const fill = (room: number): Word[] => {
    const lines: Word[] = [[]];
    let used = 0;
    for (const [i, word] of words.entries()) {
      if (isBreak(word) || (used > 0 && used + space + widths[i] > room)) {
        lines.push([]);
        used = 0;
      }
      if (isBreak(word)) continue;
      const line = lines[lines.length - 1];
      if (used > 0) line.push([' ', line[line.length - 1][1] === word[0][1] ? word[0][1] : theme.text]);
      line.push(...word);
      used += widths[i] + (used > 0 ? space : 0);
    }
    return lines;
  };
  let lines = fill(width);
  for (let room = width - 2; lines.length > 1 && lines.length <= MOST_BALANCED && room > width / 2; room -= 2) {
    const tighter = fill(room);
    if (tighter.length > lines.length) break;
    lines = tighter;
  }
  const drawn = lines.map(
    (line): Piece => ({
      width: Math.ceil(measure(line)),
      height: face.rows,
      draw(frame, left, y) {
        let x = left;
        for (const [text, look] of line) {
          face.draw(frame, x, y, text, look, theme);
          x += face.measure(text);
        }
      },
    }),
  );
  return stack(drawn, 0, centred);
}

function isBreak(word: Word): boolean {
  return word[0][0] === '\n';
}

/** A word may change its style on the way. */
function wordsIn(spans: readonly Span[]): Word[] {
  const words: Word[] = [[]];
  for (const [text, look] of spans) {
    if (text === '\n') words.push([[text, look]], []);
    else {
      for (const [i, part] of text.split(' ').entries()) {
        if (i > 0) words.push([]);
        if (part) words[words.length - 1].push([part, look]);
      }
    }
  }
  return words.filter((word) => word.length > 0);
}

/** For long addresses, and for scripts that have no spaces. Each part but the last fills its line. */
function broken(word: Word, width: number): Word[] {
  const parts: Word[] = [[]];
  let used = 0;
  for (const [text, look] of word) {
    for (const glyph of columnsOf(text).filter((column) => column !== CONTINUATION)) {
      used += widthOf(glyph);
      if (used > Math.max(2, width)) {
        parts.push([]);
        used = widthOf(glyph);
      }
      parts[parts.length - 1].push([glyph, look]);
    }
  }
  return parts.filter((part) => part.length > 0);
}
