import MarkdownIt, { type StateBlock, type StateInline, type Token } from 'markdown-it';

// CommonMark with tables. Of HTML, only comments are known, as `comment` tokens; the rest stays text.

const [OPEN, CLOSE] = ['<!--', '-->'];

/** A comment that begins a line. It may hold empty lines, and anything else. */
function blockComment(state: StateBlock, first: number, end: number, silent: boolean): boolean {
  const lineAt = (line: number): string => state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]);
  if (!lineAt(first).startsWith(OPEN)) return false;
  if (silent) return true;
  const lines = [lineAt(first).slice(OPEN.length)];
  while (!lines[lines.length - 1].includes(CLOSE) && first + lines.length < end)
    lines.push(lineAt(first + lines.length));
  state.line = first + lines.length;
  // What follows it on its last line is running text.
  const text = OPEN + lines.join('\n');
  for (const [type, nesting] of [
    ['paragraph_open', 1],
    ['inline', 0],
    ['paragraph_close', -1],
  ] as const) {
    Object.assign(state.push(type, '', nesting), { map: [first, state.line], content: text, children: [] });
  }
  return true;
}

/** One with no end of its own becomes an `open_comment`, since its words must not be shown by mistake. */
function inlineComment(state: StateInline, silent: boolean): boolean {
  if (!state.src.startsWith(OPEN, state.pos)) return false;
  const rest = state.src.slice(state.pos + OPEN.length, state.posMax);
  const length = rest.indexOf(CLOSE);
  const content = rest.slice(0, Math.max(0, length));
  const closed = length >= 0 && !content.includes(OPEN);
  if (!silent) state.push(closed ? 'comment' : 'open_comment', '', 0).content = content;
  state.pos = closed ? state.pos + OPEN.length + length + CLOSE.length : state.posMax;
  return true;
}

const parser = new MarkdownIt('default', { html: false }).disable(['strikethrough']);
parser.block.ruler.before('table', 'comment', blockComment, { alt: ['paragraph', 'reference', 'blockquote'] });
parser.inline.ruler.before('autolink', 'comment', inlineComment);
// An address is only ever shown, so it stays as it was typed.
parser.normalizeLink = parser.normalizeLinkText = (address) => address;

/** A token, with those between it and its closing one. */
export interface Node {
  readonly token: Token;
  /** The index of its first line. */
  readonly line: number;
  readonly children: Node[];
}

export function parseMarkdown(text: string): Node[] {
  const top: Node[] = [];
  const open: Node[] = [];
  for (const token of parser.parse(text, {})) {
    if (token.nesting < 0) {
      open.pop();
      continue;
    }
    const parent = open.at(-1);
    const node = { token, line: token.map?.[0] ?? parent?.line ?? 0, children: [] };
    (parent?.children ?? top).push(node);
    if (token.nesting > 0) open.push(node);
  }
  return top;
}
