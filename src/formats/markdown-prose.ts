import { errorAt, type InputError, type OnNote, quote } from './input-error.js';
import type { Node } from './markdown-tokens.js';
import type { Alignment, Phrase, Place, Prose, Text } from './talk-script.js';
import { plainText } from './text.js';

const TAB = 4;

/** Turns Markdown's nodes into a slide's blocks, and gathers the comments among them. */
export class ProseReader {
  private notes: string[] = [];

  constructor(
    private readonly file: string,
    private readonly lines: readonly string[],
    private readonly onNote: OnNote,
  ) {}

  /** The speaker's notes that have been met since the last call. */
  takeNotes(): string[] {
    const { notes } = this;
    this.notes = [];
    return notes;
  }

  placeOf({ line }: Node): Place {
    return `${this.file}:${line + 1}:1`;
  }

  error(line: number, cause: string): InputError {
    return errorAt(this.file, line + 1, 1, cause);
  }

  /** None, for a paragraph of nothing but comments. */
  read(node: Node): Prose[] {
    const { token, children } = node;
    const place = this.placeOf(node);
    switch (token.type) {
      case 'heading_open':
        return [{ kind: 'heading', place, level: Number(token.tag.slice(1)), text: this.textOf(node) }];
      case 'paragraph_open':
        return this.paragraph(node);
      case 'bullet_list_open':
      case 'ordered_list_open': {
        const numbering = token.tag === 'ol' && { first: Number(token.attrGet('start') ?? 1) };
        return [{ kind: 'list', place, ...numbering, items: children.map((item) => this.inside(item)) }];
      }
      case 'blockquote_open':
        return [{ kind: 'quote', place, blocks: this.inside(node) }];
      case 'table_open':
        return [this.table(node)];
      case 'fence':
      case 'code_block':
        return [{ kind: 'code', place, lines: this.linesIn(node).map((line) => plainText(withoutTabs(line))) }];
      default:
        throw this.error(node.line, 'a rule parts slides, so it cannot be inside a list or a quotation.');
    }
  }

  paragraph(node: Node): Prose[] {
    const text = this.textOf(node);
    return text.length > 0 ? [{ kind: 'paragraph', place: this.placeOf(node), text }] : [];
  }

  /** The lines of a block of code. Markdown lets a fence run to the end of the file, which would hide slides. */
  linesIn({ token, line }: Node): string[] {
    const lines = token.content === '' ? [] : token.content.replace(/\n$/, '').split('\n');
    const isClosed =
      this.lines[line + lines.length + 1]?.includes(token.markup) && token.map?.[1] === line + lines.length + 2;
    if (token.type === 'fence' && !isClosed) throw this.error(line, `this block has no closing ${token.markup}.`);
    return lines;
  }

  private inside({ children }: Node): Prose[] {
    return children.flatMap((child) => {
      if (!fenceOf(child)) return this.read(child);
      throw this.error(child.line, `a ${fenceOf(child)} cannot be inside a list or a quotation. Remove its indent.`);
    });
  }

  private table(node: Node): Prose {
    const rows = node.children.flatMap((part) => part.children);
    for (const { line, children } of rows) {
      // Markdown would drop the rest without a word.
      const cells = this.lines[line].replace(/<!--.*?-->/g, '').replace(/^[\s>]*\||\|\s*$/g, '');
      if (cells.split(/(?<!\\)\|/).length <= children.length) continue;
      throw this.error(line, 'this row has more cells than the head of its table. Write \\| for a bar in a cell.');
    }
    const align = rows[0].children.map(({ token }): Alignment => {
      const style = String(token.attrGet('style'));
      return style.endsWith('right') ? 'right' : style.endsWith('center') ? 'centre' : 'left';
    });
    const cells = rows.map((row) => row.children.map((cell) => this.textOf(cell)));
    return { kind: 'table', place: this.placeOf(node), align, rows: cells };
  }

  private textOf({ children: [inline] }: Node): Text {
    const phrases: Phrase[] = [];
    let [bold, italic, { line }] = [0, 0, inline];
    let link = { address: '', from: 0 };
    const add = (words: string, code = false): void => {
      const spaced = phrases.length === 0 || /\s$/.test(phrases[phrases.length - 1].text);
      const text = plainText(spaced && !code ? words.trimStart() : words);
      if (text)
        phrases.push({
          text,
          ...(bold > 0 && { bold: true }),
          ...(italic > 0 && { italic: true }),
          ...(code && { code }),
        });
    };
    for (const token of inline.token.children ?? []) {
      const { type, content, nesting } = token;
      if (type.startsWith('strong_')) bold += nesting;
      else if (type.startsWith('em_')) italic += nesting;
      else if (type === 'softbreak') add(' ');
      else if (type === 'hardbreak') phrases.push({ text: '\n' });
      else if (type === 'comment') this.notes.push(...paragraphsOf(content));
      else if (type === 'open_comment') {
        throw this.error(line, 'this comment has no "-->". One with an empty line in it must begin its line.');
      } else if (type === 'link_open') link = { address: String(token.attrGet('href')), from: phrases.length };
      else if (type === 'link_close') {
        // Nobody can click on a slide.
        const shown = phrases.slice(link.from).some(({ text }) => link.address.replace(/^mailto:/, '') === text);
        if (!shown && link.address) add(` (${link.address})`);
      } else if (type === 'image') {
        const name = quote(String(token.attrGet('src')));
        this.onNote(`${this.file}:${line + 1}:1: a slide shows no pictures, so ${name} is left out.`);
        if (content) add(`[${content}]`);
      } else add(content, type === 'code_inline');
      line += type.endsWith('break') ? 1 : content.split('\n').length - 1;
    }
    const last = phrases.pop();
    return last?.text.trim() ? [...phrases, { ...last, text: last.text.trimEnd() }] : phrases;
  }
}

/** What a fenced block holds, if it is not code to be shown. */
export function fenceOf({ token }: Node): 'scene' | 'plot' | undefined {
  if (token.type !== 'fence') return undefined;
  if (/^(rtsim[\s-]+)?plot$/i.test(token.info.trim())) return 'plot';
  return /^rtsim(\s|$)/i.test(token.info.trim()) ? 'scene' : undefined;
}

/** An empty line or a bullet begins a new one. */
function paragraphsOf(comment: string): string[] {
  const parts = comment.split(/\n\s*\n|\n(?=\s*(?:[-*]|\d+\.) )/);
  return parts.map((part) => plainText(part.replace(/\s+/g, ' ').trim())).filter(Boolean);
}

function withoutTabs(line: string): string {
  return line.split('\t').reduce((done, next) => done + ' '.repeat(TAB - (done.length % TAB)) + next);
}
