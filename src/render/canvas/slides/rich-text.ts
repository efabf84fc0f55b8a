import type { ColumnAlignment, RichText, RichTextSpan } from '../../../formats/talks/talk-script.js';
import { type Colour, mixColours } from '../../model/palette.js';
import { directionOf, visualRuns } from '../bidi.js';
import { type FigureCanvas, HALF_CAP_HEIGHT } from '../figure-canvas.js';
import type { Direction, PixelSize, TextStyle } from '../surface.js';

/** As a multiple of the font size. */
export const LINE_HEIGHT = 1.3;
/** Inline code is drawn slightly smaller, because a monospaced font looks larger than other text of the same size. */
const CODE_SIZE = 0.92;
const CODE_PADDING = 0.14;
/** Inline code of at most this many characters is not wrapped at its spaces. */
const MAX_UNBROKEN_CODE_LENGTH = 24;

/** Content that has been measured, and can be drawn with its top left corner at any point. */
export interface CanvasLayout extends PixelSize {
  draw(x: number, y: number): void;
}

interface TextRun {
  readonly phrase: RichTextSpan;
  text: string;
  /** Known once a line has been put in visual order. */
  readonly direction?: Direction;
}

/** Stacks layouts vertically. `gapAbove` is called for every layout except the first. */
export function stackCanvasLayouts(parts: readonly CanvasLayout[], gapAbove: (index: number) => number): CanvasLayout {
  const tops: number[] = [];
  let [width, height] = [0, 0];
  for (const [i, part] of parts.entries()) {
    tops.push(i === 0 ? 0 : height + gapAbove(i));
    [width, height] = [Math.max(width, part.width), tops[i] + part.height];
  }
  const draw = (x: number, y: number): void => {
    for (const [i, part] of parts.entries()) part.draw(x, y + tops[i]);
  };
  return { width, height, draw };
}

function alignmentOffset(align: ColumnAlignment | undefined, spare: number): number {
  return spare * { left: 0, centre: 0.5, right: 1 }[align ?? 'left'];
}

/** Returns the background colour for code. */
export function codeBackground({ palette }: FigureCanvas): Colour {
  return mixColours(palette.background, palette.muted, 0.12);
}

/** Wraps and draws text that may contain bold, italic and inline code, starting from one base style. */
export class RichTextLayouter {
  constructor(
    private readonly canvas: FigureCanvas,
    private readonly textStyle: TextStyle,
  ) {}

  /** Returns the width of the longest word, which is the narrowest that the text can be without splitting a word. */
  minWidth(text: RichText): number {
    return splitIntoWords(text).reduce((max, word) => Math.max(max, this.lineWidth(word)), 0);
  }

  /**
   * Wraps text into lines at most `maxWidth` wide, and aligns them within that width. The layout's width is that of the
   * longest line.
   */
  layOut(text: RichText, maxWidth: number): CanvasLayout {
    const { size, align } = this.textStyle;
    let lines = this.wrapLines(text, maxWidth);
    // Try narrower widths, because centred lines look best at similar lengths and a paragraph should not end with one
    // short word.
    for (const fraction of align === 'centre' ? [0.94, 0.88, 0.82, 0.76, 0.7, 0.64, 0.58] : [0.95, 0.9]) {
      if (lines.length < 2 || (align !== 'centre' && this.lineWidth(lines[lines.length - 1]) > 4 * size)) break;
      const narrower = this.wrapLines(text, fraction * maxWidth);
      if (narrower.length > lines.length || fraction * maxWidth < this.minWidth(text)) break;
      lines = narrower;
    }
    const widths = lines.map((line) => this.lineWidth(line));
    const draw = (x: number, y: number): void => {
      const direction = this.textStyle.direction ?? directionOf(wordsOf(text));
      for (const [i, line] of lines.entries()) {
        const left = x + (align ? alignmentOffset(align, maxWidth - widths[i]) : 0);
        this.drawLine(inVisualOrder(trimLineEnd(line), direction), left, y + (i + 0.5) * LINE_HEIGHT * size);
      }
    };
    return { width: widths.reduce((a, b) => Math.max(a, b), 0), height: lines.length * LINE_HEIGHT * size, draw };
  }

  private wrapLines(text: RichText, maxWidth: number): TextRun[][] {
    const lines: TextRun[][] = [[]];
    const fits = (line: readonly TextRun[]): boolean => this.lineWidth(line) <= maxWidth + 0.01;
    for (const piece of splitIntoWords(text).flatMap((word) => (fits(word) ? [word] : splitIntoLetters(word)))) {
      const line = lines[lines.length - 1];
      const longer = appendRuns(line, piece);
      if (piece[0].text === '\n') lines.push([]);
      else if (line.length === 0 || fits(longer)) lines[lines.length - 1] = longer;
      else lines.push(piece);
    }
    return lines;
  }

  private phraseStyle({ bold, italic, code }: RichTextSpan): TextStyle {
    const { textStyle, canvas } = this;
    return {
      size: textStyle.size * (code ? CODE_SIZE : 1),
      // Bold text is also coloured, because weight alone is easy to miss from a distance.
      colour: bold && !textStyle.bold ? canvas.palette.agent : textStyle.colour,
      bold: textStyle.bold || bold,
      italic: !code && Boolean(textStyle.italic) !== Boolean(italic),
      mono: textStyle.mono || code,
    };
  }

  private runWidth({ phrase, text }: TextRun): number {
    return (
      this.canvas.measure(text, this.phraseStyle(phrase)) + (phrase.code ? 2 * CODE_PADDING * this.textStyle.size : 0)
    );
  }

  private lineWidth(line: readonly TextRun[]): number {
    return trimLineEnd(line).reduce((sum, run) => sum + this.runWidth(run), 0);
  }

  private drawLine(line: readonly TextRun[], left: number, middle: number): void {
    const { canvas } = this;
    const { size } = this.textStyle;
    let x = left;
    for (const run of line) {
      const width = this.runWidth(run);
      const textStyle = { ...this.phraseStyle(run.phrase), direction: run.direction };
      if (run.phrase.code) {
        canvas.fillRect(
          { x, y: middle - 0.54 * size, width, height: 1.18 * size },
          codeBackground(canvas),
          0.16 * size,
        );
        // Text is positioned by the middle of its capitals, so the smaller code font is moved down to share the
        // baseline.
        canvas.drawText(
          run.text,
          x + CODE_PADDING * size,
          middle + HALF_CAP_HEIGHT * (size - textStyle.size),
          textStyle,
        );
      } else canvas.drawText(run.text, x, middle, textStyle);
      x += width;
    }
  }
}

/**
 * Splits text into words, each with the spaces that follow it. A word is a list of runs because its style may change,
 * as when a comma follows inline code.
 */
function splitIntoWords(text: RichText): TextRun[][] {
  const pieces: TextRun[][] = [];
  let isInsideWord = false;
  for (const phrase of text) {
    const keepWhole = phrase.code && phrase.text.length <= MAX_UNBROKEN_CODE_LENGTH;
    for (const [part] of phrase.text.matchAll(keepWhole ? /.+/g : /\n|[^ \n]+ *| +/g)) {
      const continuesWord =
        part !== '\n' && (isInsideWord || (part.startsWith(' ') && pieces.at(-1)?.[0].text !== '\n'));
      if (continuesWord && pieces.length > 0) pieces[pieces.length - 1].push({ phrase, text: part });
      else pieces.push([{ phrase, text: part }]);
      isInsideWord = !/[ \n]$/.test(part);
    }
  }
  return pieces;
}

function splitIntoLetters(word: readonly TextRun[]): TextRun[][] {
  return word.flatMap(({ phrase, text }) =>
    (text.match(/\P{M}\p{M}* */gu) ?? []).map((each) => [{ phrase, text: each }]),
  );
}

/** Appends runs to a line, merging those from the same phrase so that a PDF keeps their words together. */
function appendRuns(line: readonly TextRun[], piece: readonly TextRun[]): TextRun[] {
  const runs = line.map((run) => ({ ...run }));
  for (const run of piece) {
    const last = runs.at(-1);
    if (last?.phrase === run.phrase) last.text += run.text;
    else runs.push({ ...run });
  }
  return runs;
}

function trimLineEnd(line: readonly TextRun[]): TextRun[] {
  const last = line.findLastIndex(({ text }) => text.trim() !== '');
  return line.slice(0, last + 1).map((run, i) => (i === last ? { ...run, text: run.text.trimEnd() } : run));
}

/** The runs of a line from left to right, split where their direction changes. Code stays whole, and left to right. */
function inVisualOrder(line: readonly TextRun[], paragraph: Direction): TextRun[] {
  const text = line.map((run) => (run.phrase.code ? 'a'.repeat(run.text.length) : run.text)).join('');
  return visualRuns(text, paragraph).flatMap(({ start, end, direction }) => {
    const parts: TextRun[] = [];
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
export function wordsOf(text: RichText): string {
  return text.map((phrase) => (phrase.code ? ' ' : phrase.text)).join('');
}

/** Lays out text that has no emphasis or code. */
export function layOutPlainText(
  canvas: FigureCanvas,
  text: string,
  textStyle: TextStyle,
  maxWidth: number,
): CanvasLayout {
  return new RichTextLayouter(canvas, textStyle).layOut([{ text }], maxWidth);
}

/**
 * Calls `layOut` with smaller and smaller sizes, and returns the first result that is at most `maxHeight` tall. It
 * gives up at a fortieth of the starting size.
 */
export function shrinkToFit<T extends { readonly height: number }>(
  size: number,
  maxHeight: number,
  layOut: (size: number) => T,
): T {
  for (let currentSize = size; ; currentSize *= 0.94) {
    const layout = layOut(currentSize);
    if (layout.height <= maxHeight || currentSize < size / 40) return layout;
    // If the result is much too tall, take a larger step. This cannot overshoot, because height grows no faster than
    // the square of the size.
    currentSize *= Math.min(1, Math.sqrt((1.5 * maxHeight) / layout.height));
  }
}
