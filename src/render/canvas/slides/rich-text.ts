import type { ColumnAlignment, RichText, RichTextSpan } from '../../../formats/talks/talk-script.js';
import { alignmentOffset, type Box, indentBox, maxLength, stackBoxes } from '../../layout/box.js';
import { type Balancing, INLINE_BOX, LineBreaker, type Run, type Span } from '../../layout/line-breaker.js';
import { type Colour, mixColours } from '../../model/palette.js';
import { detectTextDirection, splitIntoVisualRuns } from '../bidi.js';
import { type FigureCanvas, HALF_CAP_HEIGHT } from '../figure-canvas.js';
import type { TextDirection, TextStyle } from '../surface.js';
import { drawFormula, measureFormula } from './formula.js';

/** As a multiple of the font size. */
export const LINE_HEIGHT = 1.3;
/** Inline code is drawn slightly smaller, because a monospaced font looks larger than other text of the same size. */
const CODE_SIZE = 0.92;
const CODE_PADDING = 0.14;
/** Inline code of at most this many characters is not wrapped at its spaces. */
const MAX_UNBROKEN_CODE_LENGTH = 24;
/** The fractions of the available width at which to try breaking centred text, and other text. */
const [CENTRED_WIDTHS, PARAGRAPH_WIDTHS] = [
  [0.94, 0.88, 0.82, 0.76, 0.7, 0.64, 0.58],
  [0.95, 0.9],
];

/** A box that is drawn on a canvas. */
export type CanvasLayout = Box<FigureCanvas>;

type CanvasSpan = RichTextSpan & Span & { readonly formulaScale?: number };

/** A run whose text is all written in one direction. */
interface DirectedRun extends Run<CanvasSpan> {
  readonly direction: TextDirection;
}

/** Returns the background colour for code. */
export function codeBackground({ palette }: FigureCanvas): Colour {
  return mixColours(palette.background, palette.muted, 0.12);
}

/** Wraps and draws text that may contain bold, italic, inline code and formulas, starting from one base style. */
export class CanvasParagraph {
  readonly breaker: LineBreaker<CanvasSpan>;

  constructor(
    private readonly canvas: FigureCanvas,
    private readonly text: RichText,
    private readonly textStyle: TextStyle,
  ) {
    this.breaker = new LineBreaker<CanvasSpan>(
      text.map((span) =>
        span.outline
          ? { ...span, text: INLINE_BOX }
          : { ...span, keepTogether: span.code && span.text.length <= MAX_UNBROKEN_CODE_LENGTH },
      ),
      (part, span) => this.measure(part, span),
    );
  }

  /**
   * Wraps the text into lines at most `maxWidth` wide, and aligns them within that width. The layout's width is that of
   * the longest line.
   */
  layOut(maxWidth: number, align: ColumnAlignment = this.textStyle.align ?? 'left'): CanvasLayout {
    // A formula cannot be broken, so one that is wider than a line is made smaller.
    const widthOf = (span: RichTextSpan): number => (span.outline ? this.measure(INLINE_BOX, span) : 0);
    if (maxWidth > 0 && this.text.some((span) => widthOf(span) > maxWidth)) {
      const shrunk = this.text.map((span) =>
        widthOf(span) > maxWidth ? { ...span, formulaScale: (0.95 * maxWidth) / widthOf(span) } : span,
      );
      return new CanvasParagraph(this.canvas, shrunk, this.textStyle).layOut(maxWidth, align);
    }
    const { size, direction = detectTextDirection(wordsOf(this.text)) } = this.textStyle;
    // Centred lines look best at similar lengths, and other text should not end with one short word.
    const balancing: Balancing<CanvasSpan> = {
      widths: (align === 'centre' ? CENTRED_WIDTHS : PARAGRAPH_WIDTHS).map((fraction) => fraction * maxWidth),
      shouldNarrow: (lines) => align === 'centre' || lines[lines.length - 1].width <= 4 * size,
    };
    const lines = this.breaker.breakLines(maxWidth, balancing);
    const boxes = lines.map(({ runs, width }) => {
      const [above, below] = this.extentFromMiddle(runs);
      const line: CanvasLayout = {
        width,
        height: above + below,
        draw: (canvas, x, y) => this.drawLine(canvas, inVisualOrder(runs, direction), x, y + above),
      };
      return indentBox(line, alignmentOffset(align, maxWidth - width));
    });
    return { ...stackBoxes(boxes, () => 0), width: maxLength(lines.map(({ width }) => width)) };
  }

  /** Returns how far a line reaches above and below the middle of its capitals. A tall formula makes it taller. */
  private extentFromMiddle(runs: readonly Run<CanvasSpan>[]): [above: number, below: number] {
    const { size } = this.textStyle;
    const formulas = runs.flatMap(({ span }) =>
      span.outline ? measureFormula(span.outline, this.spanStyle(span).size) : [],
    );
    const [half, baseline] = [(LINE_HEIGHT * size) / 2, HALF_CAP_HEIGHT * size];
    return [
      Math.max(half, ...formulas.map(({ ascent }) => ascent - baseline)),
      Math.max(half, ...formulas.map(({ descent }) => descent + baseline)),
    ];
  }

  private spanStyle({ bold, italic, code, formulaScale = 1 }: CanvasSpan): TextStyle {
    const { textStyle, canvas } = this;
    return {
      size: textStyle.size * (code ? CODE_SIZE : formulaScale),
      // Bold text is also coloured, because weight alone is easy to miss from a distance.
      colour: bold && !textStyle.bold ? canvas.palette.agent : textStyle.colour,
      bold: textStyle.bold || bold,
      italic: !code && Boolean(textStyle.italic) !== Boolean(italic),
      mono: textStyle.mono || code,
    };
  }

  private measure(text: string, span: RichTextSpan): number {
    if (span.outline) return measureFormula(span.outline, this.spanStyle(span).size).width;
    return this.canvas.measure(text, this.spanStyle(span)) + (span.code ? 2 * CODE_PADDING * this.textStyle.size : 0);
  }

  private drawLine(canvas: FigureCanvas, line: readonly DirectedRun[], left: number, middle: number): void {
    const { size } = this.textStyle;
    let x = left;
    for (const run of line) {
      const width = this.measure(run.text, run.span);
      const textStyle = { ...this.spanStyle(run.span), direction: run.direction };
      if (run.span.outline) drawFormula(canvas, run.span.outline, x, middle + HALF_CAP_HEIGHT * size, textStyle);
      else if (run.span.code) {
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
 * Orders the runs of a line from left to right, and splits them where the direction changes. Inline code is always one
 * left-to-right run.
 */
function inVisualOrder(line: readonly Run<CanvasSpan>[], paragraph: TextDirection): DirectedRun[] {
  const text = line.map((run) => (run.span.code || run.span.outline ? 'a'.repeat(run.text.length) : run.text)).join('');
  return splitIntoVisualRuns(text, paragraph).flatMap(({ start, end, direction }) => {
    const parts: DirectedRun[] = [];
    let offset = 0;
    for (const run of line) {
      const part = run.text.slice(Math.max(0, start - offset), Math.max(0, end - offset));
      if (part !== '') parts.push({ span: run.span, text: part, direction });
      offset += run.text.length;
    }
    return direction === 'rtl' ? parts.reverse() : parts;
  });
}

/** Returns the text that decides a paragraph's direction, which is all of it except inline code and formulas. */
export function wordsOf(text: RichText): string {
  return text.map((span) => (span.code || span.outline ? ' ' : span.text)).join('');
}

/** Lays out a title or a caption, which has no emphasis or code. It is rich text if it has formulas. */
export function layOutPlainText(
  canvas: FigureCanvas,
  text: string | RichText,
  textStyle: TextStyle,
  maxWidth: number,
): CanvasLayout {
  return new CanvasParagraph(canvas, typeof text === 'string' ? [{ text }] : text, textStyle).layOut(maxWidth);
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
