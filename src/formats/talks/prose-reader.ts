import { errorAt, type InputError, type WarningHandler } from '../input-error.js';
import { sanitizeText } from '../text.js';
import type { FormulaMatch } from './formula-syntax.js';
import type { MarkdownNode } from './parse-markdown.js';
import { splitParagraph } from './split-paragraph.js';
import type { ColumnAlignment, ProseBlock, RichText, RichTextSpan, SourceLocation } from './talk-script.js';

const TAB_WIDTH = 4;
/** A picture's size, as pandoc gives it after the picture, and as Marp gives it in the description. */
const [PICTURE_ATTRIBUTES, PICTURE_SIZE] = [/^\{\s*([.#]|[\w-]+=)[^{}]*\}/, /\b(w|h|width|height):\S/];
const PICTURE_SIZE_WARNING = "a picture's size and attributes are not used. It fills the space that the text leaves.";

/** Converts Markdown nodes into the blocks of a slide. It collects the HTML comments among them as speaker's notes. */
export class ProseReader {
  private notes: string[] = [];

  constructor(
    private readonly file: string,
    private readonly lines: readonly string[],
    private readonly onWarning: WarningHandler,
  ) {}

  /** Returns the speaker's notes that were collected since the last call. */
  takeNotes(): string[] {
    const { notes } = this;
    this.notes = [];
    return notes;
  }

  locationOf({ line }: MarkdownNode): SourceLocation {
    return `${this.file}:${line + 1}:1`;
  }

  error(line: number, cause: string): InputError {
    return errorAt(this.file, line + 1, 1, cause);
  }

  /** Converts one node into blocks. A paragraph that contains only comments gives none. */
  read(node: MarkdownNode): ProseBlock[] {
    const { token, children } = node;
    const place = this.locationOf(node);
    switch (token.type) {
      case 'heading_open':
        return [{ kind: 'heading', place, level: Number(token.tag.slice(1)), text: this.readRichText(node) }];
      case 'paragraph_open':
        return this.paragraph(node);
      case 'bullet_list_open':
      case 'ordered_list_open': {
        const numbering = token.tag === 'ol' && { first: Number(token.attrGet('start') ?? 1) };
        return [{ kind: 'list', place, ...numbering, items: children.map((item) => this.readChildren(item)) }];
      }
      case 'blockquote_open':
        return [{ kind: 'quote', place, blocks: this.readChildren(node) }];
      case 'footnote_reference_open':
        // A footnote is shown on the slides that refer to it, and not where it is defined.
        return [];
      case 'table_open':
        return [this.table(node)];
      case 'fence':
      case 'code_block':
        return [
          { kind: 'code', place, lines: this.codeBlockLines(node).map((line) => sanitizeText(expandTabs(line))) },
        ];
      default:
        throw this.error(node.line, '"---" separates slides, so it cannot be inside a list or a quotation.');
    }
  }

  private paragraph(node: MarkdownNode): ProseBlock[] {
    return splitParagraph(this.readRichText(node), this.locationOf(node));
  }

  /**
   * Returns the lines of a code block. An unclosed fence is an error, because Markdown would extend it to the end of
   * the file and hide the later slides.
   */
  codeBlockLines({ token, line }: MarkdownNode): string[] {
    const lines = token.content === '' ? [] : token.content.replace(/\n$/, '').split('\n');
    const isClosed =
      this.lines[line + lines.length + 1]?.includes(token.markup) && token.map?.[1] === line + lines.length + 2;
    if (token.type === 'fence' && !isClosed) throw this.error(line, `this block has no closing ${token.markup}.`);
    return lines;
  }

  private readChildren({ children }: MarkdownNode): ProseBlock[] {
    return children.flatMap((child) => {
      if (!getFenceKind(child)) return this.read(child);
      throw this.error(
        child.line,
        `a ${getFenceKind(child)} cannot be inside a list or a quotation. Remove its indent.`,
      );
    });
  }

  private table(node: MarkdownNode): ProseBlock {
    const rows = node.children.flatMap((part) => part.children);
    for (const { line, children } of rows) {
      // Reject a row with too many cells, because Markdown would silently drop the extra ones.
      const cells = this.lines[line].replace(/<!--.*?-->/g, '').replace(/^[\s>]*\||\|\s*$/g, '');
      if (cells.split(/(?<!\\)\|/).length <= children.length) continue;
      throw this.error(line, 'this row has more cells than the header row. Write \\| for a bar in a cell.');
    }
    const align = rows[0].children.map(({ token }): ColumnAlignment => {
      const style = String(token.attrGet('style'));
      return style.endsWith('right') ? 'right' : style.endsWith('center') ? 'centre' : 'left';
    });
    const cells = rows.map((row) => row.children.map((cell) => this.readRichText(cell)));
    return { kind: 'table', place: this.locationOf(node), align, rows: cells };
  }

  private readRichText({ children: [inline] }: MarkdownNode): RichText {
    const spans: RichTextSpan[] = [];
    let [bold, italic, { line }] = [0, 0, inline];
    let link = { address: '', from: 0 };
    const add = (words: string, code = false): void => {
      const followsSpace = spans.length === 0 || /\s$/.test(spans[spans.length - 1].text);
      const text = sanitizeText(followsSpace && !code ? words.trimStart() : words);
      if (text)
        spans.push({
          text,
          ...(bold > 0 && { bold: true }),
          ...(italic > 0 && { italic: true }),
          ...(code && { code }),
        });
    };
    for (const token of inline.token.children ?? []) {
      const { type, content, nesting } = token;
      const place = `${this.file}:${line + 1}:1`;
      if (type.startsWith('strong_')) bold += nesting;
      else if (type.startsWith('em_')) italic += nesting;
      else if (type === 'softbreak') add(' ');
      else if (type === 'hardbreak' || type === 'br') spans.push({ text: '\n' });
      else if (type === 'comment') this.notes.push(...splitNoteParagraphs(content));
      else if (type === 'open_comment') {
        throw this.error(
          line,
          'this comment has no "-->". A comment that contains an empty line must start at the beginning of a line.',
        );
      } else if (type === 'link_open') link = { address: String(token.attrGet('href')), from: spans.length };
      else if (type === 'link_close') {
        // A link on a slide cannot be clicked, so its address is shown after its text.
        const isAddressShown = spans.slice(link.from).some(({ text }) => link.address.replace(/^mailto:/, '') === text);
        if (!isAddressShown && link.address) add(` (${link.address})`);
      } else if (type === 'image') {
        if (PICTURE_SIZE.test(content)) this.onWarning(`${place}: ${PICTURE_SIZE_WARNING}`);
        const path = String(token.attrGet('src'));
        for (const { type, content } of token.children ?? [])
          if (type === 'comment') this.notes.push(...splitNoteParagraphs(content));
        const description = content.replace(/\s*<!--.*?-->/gs, '').trim();
        spans.push({ text: sanitizeText(`[${description || 'picture'}]`), image: { path, place } });
      } else if (type === 'text' && spans.at(-1)?.image && PICTURE_ATTRIBUTES.test(content)) {
        this.onWarning(`${place}: ${PICTURE_SIZE_WARNING}`);
        add(content.replace(PICTURE_ATTRIBUTES, ''));
      } else if (type === 'formula') {
        spans.push({
          text: sanitizeText(content),
          ...(bold > 0 && { bold: true }),
          math: { ...(token.meta as unknown as FormulaMatch), place },
        });
      } else {
        if (type === 'text' && /^\$\$\s*$/.test(content)) this.onWarning(`${place}: this "$$" has no closing "$$".`);
        add(content, type === 'code_inline');
      }
      line += type.endsWith('break') ? 1 : content.split('\n').length - 1;
    }
    const last = spans.pop();
    return last?.text.trim() ? [...spans, { ...last, text: last.text.trimEnd() }] : spans;
  }
}

/** Returns whether a fenced block holds a scene or a plot, or undefined for ordinary code and other nodes. */
export function getFenceKind({ token }: MarkdownNode): 'scene' | 'plot' | undefined {
  if (token.type !== 'fence') return undefined;
  if (/^(rtsim[\s-]+)?plot$/i.test(token.info.trim())) return 'plot';
  return /^rtsim(\s|$)/i.test(token.info.trim()) ? 'scene' : undefined;
}

/** Splits a comment into paragraphs, at each empty line or list item. */
export function splitNoteParagraphs(comment: string): string[] {
  const parts = comment.split(/\n\s*\n|\n(?=\s*(?:[-*]|\d+\.) )/);
  return parts.map((part) => sanitizeText(part.replace(/\s+/g, ' ').trim())).filter(Boolean);
}

function expandTabs(line: string): string {
  return line.split('\t').reduce((done, next) => done + ' '.repeat(TAB_WIDTH - (done.length % TAB_WIDTH)) + next);
}
