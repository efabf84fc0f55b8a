import type { Alignment, Phrase, Text } from '../formats/talk-script.js';
import { type Colour, mix } from '../picture/palette.js';
import { directionOf, visualRuns } from './bidi.js';
import { HALF_CAPITAL, type Sheet } from './sheet.js';
import type { Direction, Extent, Type } from './surface.js';

/** In sizes of type. */
export const LEADING = 1.3;
/** Code looks larger than words of its size. */
const CODE_SIZE = 0.92;
const CODE_PADDING = 0.14;
/** Code of no more letters than this is not broken at its spaces. */
const MOST_WHOLE_CODE = 24;

/** Something that has been measured, and can be painted from any top left corner. */
export interface Setting extends Extent {
  paint(x: number, y: number): void;
}

interface Run {
  readonly phrase: Phrase;
  text: string;
  /** Known once a line has been put in visual order. */
  readonly direction?: Direction;
}

/** Settings one below the other. `gapAbove` is asked of all but the first. */
export function stack(parts: readonly Setting[], gapAbove: (index: number) => number): Setting {
  const tops: number[] = [];
  let [width, height] = [0, 0];
  for (const [i, part] of parts.entries()) {
    tops.push(i === 0 ? 0 : height + gapAbove(i));
    [width, height] = [Math.max(width, part.width), tops[i] + part.height];
  }
  const paint = (x: number, y: number): void => {
    for (const [i, part] of parts.entries()) part.paint(x, y + tops[i]);
  };
  return { width, height, paint };
}

function indentOf(align: Alignment | undefined, spare: number): number {
  return spare * { left: 0, centre: 0.5, right: 1 }[align ?? 'left'];
}

/** The colour behind code and the like. */
export function tintOf({ palette }: Sheet): Colour {
  return mix(palette.page, palette.quiet, 0.12);
}

/** Running text in one type, with its emphasis and its code. */
export class Typesetter {
  constructor(
    private readonly sheet: Sheet,
    private readonly type: Type,
  ) {}

  /** The width below which a word would be broken. */
  leastWidthOf(text: Text): number {
    return piecesOf(text).reduce((most, word) => Math.max(most, this.widthOf(word)), 0);
  }

  /** Lines no longer than `room`, aligned within it. Its width is that of the longest. */
  set(text: Text, room: number): Setting {
    const { size, align } = this.type;
    let lines = this.broken(text, room);
    // Lines in the middle look best at one length, and no paragraph should end on one short word.
    for (const share of align === 'centre' ? [0.94, 0.88, 0.82, 0.76, 0.7, 0.64, 0.58] : [0.95, 0.9]) {
      if (lines.length < 2 || (align !== 'centre' && this.widthOf(lines[lines.length - 1]) > 4 * size)) break;
      const narrower = this.broken(text, share * room);
      if (narrower.length > lines.length || share * room < this.leastWidthOf(text)) break;
      lines = narrower;
    }
    const widths = lines.map((line) => this.widthOf(line));
    const paint = (x: number, y: number): void => {
      const direction = this.type.direction ?? directionOf(wordsOf(text));
      for (const [i, line] of lines.entries()) {
        const left = x + (align ? indentOf(align, room - widths[i]) : 0);
        this.paintLine(inVisualOrder(trimmed(line), direction), left, y + (i + 0.5) * LEADING * size);
      }
    };
    return { width: widths.reduce((a, b) => Math.max(a, b), 0), height: lines.length * LEADING * size, paint };
  }

  private broken(text: Text, room: number): Run[][] {
    const lines: Run[][] = [[]];
    const fits = (line: readonly Run[]): boolean => this.widthOf(line) <= room + 0.01;
    for (const piece of piecesOf(text).flatMap((word) => (fits(word) ? [word] : lettersOf(word)))) {
      const line = lines[lines.length - 1];
      const longer = joined(line, piece);
      if (piece[0].text === '\n') lines.push([]);
      else if (line.length === 0 || fits(longer)) lines[lines.length - 1] = longer;
      else lines.push(piece);
    }
    return lines;
  }

  private typeOf({ bold, italic, code }: Phrase): Type {
    const { type, sheet } = this;
    return {
      size: type.size * (code ? CODE_SIZE : 1),
      // From afar, weight alone is easy to miss.
      colour: bold && !type.bold ? sheet.palette.agent : type.colour,
      bold: type.bold || bold,
      italic: !code && Boolean(type.italic) !== Boolean(italic),
      mono: type.mono || code,
    };
  }

  private advanceOf({ phrase, text }: Run): number {
    return this.sheet.measure(text, this.typeOf(phrase)) + (phrase.code ? 2 * CODE_PADDING * this.type.size : 0);
  }

  private widthOf(line: readonly Run[]): number {
    return trimmed(line).reduce((sum, run) => sum + this.advanceOf(run), 0);
  }

  private paintLine(line: readonly Run[], left: number, middle: number): void {
    const { sheet } = this;
    const { size } = this.type;
    let x = left;
    for (const run of line) {
      const width = this.advanceOf(run);
      const type = { ...this.typeOf(run.phrase), direction: run.direction };
      if (run.phrase.code) {
        sheet.fill({ x, y: middle - 0.54 * size, width, height: 1.18 * size }, tintOf(sheet), 0.16 * size);
        // Smaller capitals have a lower middle, if they are to share the baseline.
        sheet.text(run.text, x + CODE_PADDING * size, middle + HALF_CAPITAL * (size - type.size), type);
      } else sheet.text(run.text, x, middle, type);
      x += width;
    }
  }
}

/** Words, each with the spaces after it. One may change its type on the way, as in `code`, with a comma. */
function piecesOf(text: Text): Run[][] {
  const pieces: Run[][] = [];
  let isOpen = false;
  for (const phrase of text) {
    const isWhole = phrase.code && phrase.text.length <= MOST_WHOLE_CODE;
    for (const [part] of phrase.text.matchAll(isWhole ? /.+/g : /\n|[^ \n]+ *| +/g)) {
      const follows = part !== '\n' && (isOpen || (part.startsWith(' ') && pieces.at(-1)?.[0].text !== '\n'));
      if (follows && pieces.length > 0) pieces[pieces.length - 1].push({ phrase, text: part });
      else pieces.push([{ phrase, text: part }]);
      isOpen = !/[ \n]$/.test(part);
    }
  }
  return pieces;
}

function lettersOf(word: readonly Run[]): Run[][] {
  return word.flatMap(({ phrase, text }) =>
    (text.match(/\P{M}\p{M}* */gu) ?? []).map((each) => [{ phrase, text: each }]),
  );
}

/** One phrase stays one run, so that a PDF has its words together. */
function joined(line: readonly Run[], piece: readonly Run[]): Run[] {
  const runs = line.map((run) => ({ ...run }));
  for (const run of piece) {
    const last = runs.at(-1);
    if (last?.phrase === run.phrase) last.text += run.text;
    else runs.push({ ...run });
  }
  return runs;
}

function trimmed(line: readonly Run[]): Run[] {
  const last = line.findLastIndex(({ text }) => text.trim() !== '');
  return line.slice(0, last + 1).map((run, i) => (i === last ? { ...run, text: run.text.trimEnd() } : run));
}

/** The runs of a line from left to right, split where their direction changes. Code stays whole, and left to right. */
function inVisualOrder(line: readonly Run[], paragraph: Direction): Run[] {
  const text = line.map((run) => (run.phrase.code ? 'a'.repeat(run.text.length) : run.text)).join('');
  return visualRuns(text, paragraph).flatMap(({ start, end, direction }) => {
    const parts: Run[] = [];
    let offset = 0;
    for (const run of line) {
      const part = run.text.slice(Math.max(0, start - offset), Math.max(0, end - offset));
      if (part !== '') parts.push({ phrase: run.phrase, text: part, direction });
      offset += run.text.length;
    }
    return direction === 'rtl' ? parts.reverse() : parts;
  });
}

/** A text without its emphasis and its code, which has no say in the direction of a paragraph. */
export function wordsOf(text: Text): string {
  return text.map((phrase) => (phrase.code ? ' ' : phrase.text)).join('');
}

/** Words with no emphasis. */
export function setWords(sheet: Sheet, words: string, type: Type, room: number): Setting {
  return new Typesetter(sheet, type).set([{ text: words }], room);
}

/** The first that `set` gives, at ever smaller sizes, that is no taller than `room`. */
export function largestFitting<T extends { readonly height: number }>(
  size: number,
  room: number,
  set: (size: number) => T,
): T {
  for (let at = size; ; at *= 0.94) {
    const setting = set(at);
    if (setting.height <= room || at < size / 40) return setting;
    // Far too much goes down in strides. Height grows no faster than the square of the size.
    at *= Math.min(1, Math.sqrt((1.5 * room) / setting.height));
  }
}
