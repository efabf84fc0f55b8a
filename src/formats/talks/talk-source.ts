import type { LineWarnings } from './line-warnings.js';
import { type MarkdownNode, parseMarkdown } from './parse-markdown.js';
import type { TalkSettings } from './talk-settings.js';

/** A line that separates slides wherever it stands, because it cannot be the underline of a heading. */
export const SLIDE_BREAK = '***';
export const THEMATIC_BREAK = /^ {0,3}([-*_])([ \t]*\1){2,}\s*$/;
export const LIST_ITEM = /^\s*([-*+]|\d{1,9}[.)])\s/;

/**
 * The lines of a Markdown talk, while the markup of slide programs is taken out of them. Lines are changed but never
 * added or removed, so that messages have the right line numbers. All line indexes count from 0.
 */
export class TalkSource {
  /** Whatever begins on or after one of these lines waits for the next click. */
  readonly pauses = new Set<number>();
  /** Speaker's notes, other than those in ordinary comments. */
  readonly notes: { readonly line: number; readonly text: string }[] = [];
  /** A line of each slide that its author has hidden. */
  readonly hiddenSlides: number[] = [];
  /** The opening line of each fenced block, and its info string. */
  readonly fences = new Map<number, string>();
  private readonly verbatimLines = new Set<number>();
  /** The formulas on each line, or the parts of them that are on it. */
  private readonly formulas = new Map<number, string[]>();

  constructor(
    readonly lines: string[],
    readonly settings: TalkSettings,
    readonly warnings: LineWarnings,
  ) {
    const visit = (node: MarkdownNode): void => {
      const { type, nesting, map, info } = node.token;
      node.children.forEach(visit);
      if (type === 'inline') this.recordFormulas(node);
      if (!map || nesting !== 0 || type === 'inline' || type === 'hr') return;
      for (let line = map[0]; line < map[1]; line++) this.verbatimLines.add(line);
      if (type === 'fence') this.fences.set(map[0], info.trim());
    };
    parseMarkdown(lines.join('\n')).forEach(visit);
  }

  /**
   * Returns a line with its code and formulas replaced by backticks, so that no markup is found in them. Columns are
   * unchanged, except that a line of a code block is a single backtick.
   */
  withoutCode(line: number): string {
    if (this.verbatimLines.has(line)) return this.lines[line] && '`';
    const hide = (text: string, formula: string): string => text.replace(formula, '`'.repeat(formula.length));
    return (this.formulas.get(line) ?? [])
      .reduce(hide, this.lines[line] ?? '')
      .replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)|\\</g, (code) => '`'.repeat(code.length));
  }

  /** Like `withoutCode`, but also replaces the comments that begin on the line. */
  withoutCodeOrComments(line: number): string {
    return this.withoutCode(line).replace(/<!--.*?(-->|$)/g, (comment) => '`'.repeat(comment.length));
  }

  /** Returns the first line from `start` on that matches outside code, or the number of lines if there is none. */
  findLine(start: number, pattern: RegExp): number {
    let line = start;
    while (line < this.lines.length && !pattern.test(this.withoutCode(line))) line++;
    return line;
  }

  hasLine(pattern: RegExp): boolean {
    return this.findLine(0, pattern) < this.lines.length;
  }

  /** Blanks the lines from `start` up to but not including `end`, and returns their text. */
  take(start: number, end: number): string {
    const text = this.lines.slice(start, end).join('\n');
    this.lines.fill('', start, end);
    return text;
  }

  /** Adds a pause before each list item from line `start` up to `end`. */
  pauseBeforeItems(start: number, end: number): void {
    for (let line = start; line < end; line++) if (LIST_ITEM.test(this.withoutCode(line))) this.pauses.add(line);
  }

  private recordFormulas({ token, line: first }: MarkdownNode): void {
    let line = first;
    for (const { type, content } of token.children ?? []) {
      const parts = type.endsWith('break') ? ['', ''] : content.split('\n');
      if (type === 'formula') {
        for (const [i, part] of parts.entries())
          this.formulas.set(line + i, [...(this.formulas.get(line + i) ?? []), part.trim()]);
      }
      line += parts.length - 1;
    }
  }
}
