import { maxLength } from './box.js';

/** A piece of text in one style. A renderer adds its own fields, such as a colour, and gets them back in each line. */
export interface Span {
  /** A span that holds only a line feed forces a line break. */
  readonly text: string;
  /** Treats the spaces in the span as letters, so that it is broken only if it is wider than a whole line. */
  readonly keepTogether?: boolean;
}

/**
 * The text of a span that stands for something other than text, such as an entry in a legend. It is a single
 * character, so it is never split, and it is as wide as the measuring function says.
 */
export const INLINE_BOX = '\ufffc';

/** The part of a span that is on one line. */
export interface Run<S> {
  readonly span: S;
  readonly text: string;
}

export interface Line<S> {
  /** In reading order, which for right-to-left text is not the order in which they appear. */
  readonly runs: readonly Run<S>[];
  readonly width: number;
}

/** Returns the width of some text in the style of `span`. */
export type MeasureText<S> = (text: string, span: S) => number;

/** How to even out the lengths of lines, without using more of them. */
export interface Balancing<S> {
  /** The narrower widths to try, from the widest down. */
  readonly widths: readonly number[];
  /** Returns whether to try the next width, given the best lines so far. */
  shouldNarrow(lines: readonly Line<S>[]): boolean;
}

/** Text that stays on one line. It is a list of runs because its style may change, as when a comma follows code. */
interface Word<S> {
  readonly runs: Run<S>[];
  /** The spaces after the word. They are dropped at the end of a line. */
  readonly spaces: Run<S>[];
}

interface MeasuredWord<S> extends Word<S> {
  readonly width: number;
  readonly spacesWidth: number;
}

/** Allows for rounding errors, so that text always fits in the width that it was measured to have. */
const TOLERANCE = 0.01;

/** Measures a paragraph's words once, and breaks it into lines of any width. */
export class LineBreaker<S extends Span> {
  /** The words, in groups that are separated by forced line breaks. */
  private readonly sections: MeasuredWord<S>[][];

  constructor(
    spans: readonly S[],
    private readonly measure: MeasureText<S>,
  ) {
    this.sections = splitIntoSections(spans).map((words) => words.map((word) => this.measureWord(word)));
  }

  wordWidths(): number[] {
    return this.sections.flat().map(({ width }) => width);
  }

  /** Returns the width of the longest word, which is the narrowest that the text can be without splitting a word. */
  minWidth(): number {
    return maxLength(this.wordWidths());
  }

  /** Returns the width of the text when it is broken only at forced line breaks. */
  naturalWidth(): number {
    return maxLength(this.sections.map((words) => this.joinWords(words).width));
  }

  /**
   * Breaks the text at spaces. A word that is wider than a line, such as a URL or a sentence in Chinese, is broken
   * between letters. A line is wider than `maxWidth` only if it holds a single letter. Empty text gives one empty line.
   */
  breakLines(maxWidth: number, balancing?: Balancing<S>): Line<S>[] {
    const sections = this.sections.map((words) =>
      words.flatMap((word) =>
        word.width <= maxWidth + TOLERANCE ? [word] : splitWord(word).map((letter) => this.measureWord(letter)),
      ),
    );
    const linesAt = (width: number): Line<S>[] => sections.flatMap((words) => this.fillLines(words, width + TOLERANCE));
    let lines = linesAt(maxWidth);
    for (const width of balancing?.widths ?? []) {
      if (lines.length < 2 || !balancing?.shouldNarrow(lines)) break;
      if (lines.every((line) => line.width <= width)) continue;
      const narrower = linesAt(width);
      if (narrower.length > lines.length) break;
      lines = narrower;
    }
    return lines;
  }

  /** Puts as many words as fit on each line, and at least one. */
  private fillLines(words: readonly MeasuredWord<S>[], maxWidth: number): Line<S>[] {
    const lines: Line<S>[] = [];
    let start = 0;
    do {
      // Adding up the widths of the words is fast, but gives only an estimate because of kerning and padding. The end
      // of the line is then corrected by measuring the line as a whole.
      let end = start;
      for (let x = 0; end < words.length && (end === start || x + words[end].width <= maxWidth); end++) {
        x += words[end].width + words[end].spacesWidth;
      }
      while (end < words.length && this.joinWords(words.slice(start, end + 1)).width <= maxWidth) end++;
      let line = this.joinWords(words.slice(start, end));
      while (line.width > maxWidth && end > start + 1) line = this.joinWords(words.slice(start, --end));
      lines.push(line);
      start = end;
    } while (start < words.length);
    return lines;
  }

  /** Makes a line from words. Text from the same span becomes one run, so that a PDF keeps its words together. */
  private joinWords(words: readonly Word<S>[]): Line<S> {
    const runs: { span: S; text: string }[] = [];
    for (const [i, word] of words.entries()) {
      for (const { span, text } of i < words.length - 1 ? [...word.runs, ...word.spaces] : word.runs) {
        const last = runs.at(-1);
        if (last?.span === span) last.text += text;
        else runs.push({ span, text });
      }
    }
    return { runs, width: this.measureRuns(runs) };
  }

  private measureWord({ runs, spaces }: Word<S>): MeasuredWord<S> {
    return { runs, spaces, width: this.measureRuns(runs), spacesWidth: this.measureRuns(spaces) };
  }

  private measureRuns(runs: readonly Run<S>[]): number {
    return runs.reduce((sum, { text, span }) => sum + this.measure(text, span), 0);
  }
}

/** Breaks text that is all in one style into lines. Blank text gives no lines. */
export function breakPlainText(text: string, maxWidth: number, measure: (text: string) => number): string[] {
  return new LineBreaker([{ text }], measure).breakLines(maxWidth).flatMap(({ runs }) => runs.map((run) => run.text));
}

/** Splits text into letters, each with its accents. */
export function splitIntoLetters(text: string): string[] {
  return text.match(/\P{M}\p{M}*|\p{M}+/gu) ?? [];
}

/** Splits spans into words, and starts a new section at each forced line break. Leading spaces are dropped. */
function splitIntoSections<S extends Span>(spans: readonly S[]): Word<S>[][] {
  const sections: Word<S>[][] = [[]];
  for (const span of spans) {
    if (span.text === '\n') {
      sections.push([]);
      continue;
    }
    const words = sections[sections.length - 1];
    for (const [text, spaces] of span.text.matchAll(span.keepTogether ? /.+/gs : /( +)|[^ ]+/g)) {
      const last = words.at(-1);
      if (spaces) last?.spaces.push({ span, text });
      else if (last?.spaces.length === 0) last.runs.push({ span, text });
      else words.push({ runs: [{ span, text }], spaces: [] });
    }
  }
  return sections;
}

/** Splits a word into words of one letter each, so that a line may end after any of them. */
function splitWord<S>({ runs, spaces }: Word<S>): Word<S>[] {
  const letters: Word<S>[] = [];
  for (const { span, text } of runs) {
    for (const letter of splitIntoLetters(text)) {
      if (letter === ' ') letters.at(-1)?.spaces.push({ span, text: letter });
      else letters.push({ runs: [{ span, text: letter }], spaces: [] });
    }
  }
  letters.at(-1)?.spaces.push(...spaces);
  return letters;
}
