import MarkdownIt, { type StateBlock, type StateInline, type Token } from 'markdown-it';
import footnotePlugin from 'markdown-it-footnote';
import { formulaRules } from './formula-rules.js';

// Parses CommonMark with tables, footnotes and formulas. HTML comments become `comment` tokens, `<br>` becomes a `br`
// token, and all other HTML is treated as text.

const [COMMENT_OPEN, COMMENT_CLOSE] = ['<!--', '-->'];

/**
 * A markdown-it rule for a comment at the start of a line. Such a comment may contain anything, including empty lines.
 */
function blockCommentRule(state: StateBlock, first: number, end: number, silent: boolean): boolean {
  const lineAt = (line: number): string => state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]);
  if (!lineAt(first).startsWith(COMMENT_OPEN)) return false;
  if (silent) return true;
  const lines = [lineAt(first).slice(COMMENT_OPEN.length)];
  while (!lines[lines.length - 1].includes(COMMENT_CLOSE) && first + lines.length < end)
    lines.push(lineAt(first + lines.length));
  state.line = first + lines.length;
  // Emit a paragraph, so that any text after the comment on its last line is parsed as normal text.
  const text = COMMENT_OPEN + lines.join('\n');
  for (const [type, nesting] of [
    ['paragraph_open', 1],
    ['inline', 0],
    ['paragraph_close', -1],
  ] as const) {
    Object.assign(state.push(type, '', nesting), { map: [first, state.line], content: text, children: [] });
  }
  return true;
}

/**
 * A markdown-it rule for a comment within a paragraph. An unclosed comment becomes an `open_comment` token, so that its
 * text is never shown by mistake.
 */
function inlineCommentRule(state: StateInline, silent: boolean): boolean {
  if (!state.src.startsWith(COMMENT_OPEN, state.pos)) return false;
  const rest = state.src.slice(state.pos + COMMENT_OPEN.length, state.posMax);
  const length = rest.indexOf(COMMENT_CLOSE);
  const content = rest.slice(0, Math.max(0, length));
  const closed = length >= 0 && !content.includes(COMMENT_OPEN);
  if (!silent) state.push(closed ? 'comment' : 'open_comment', '', 0).content = content;
  state.pos = closed ? state.pos + COMMENT_OPEN.length + length + COMMENT_CLOSE.length : state.posMax;
  return true;
}

function lineBreakTagRule(state: StateInline, silent: boolean): boolean {
  const tag = /^<br\s*\/?>/i.exec(state.src.slice(state.pos, Math.min(state.pos + 8, state.posMax)))?.[0];
  if (!tag) return false;
  if (!silent) state.push('br', '', 0);
  state.pos += tag.length;
  return true;
}

/** A markdown-it rule that keeps a power such as `2^[n]` as text, instead of making it an inline footnote. */
function bracketedPowerRule(state: StateInline, silent: boolean): boolean {
  if (!state.src.startsWith('^[', state.pos)) return false;
  const [text] = state.src.slice(state.pos + 2).split(']', 1);
  // One word after a single letter or digit, as in `b^[depth]`, is an exponent too.
  const hasShortBase = /(^|\W)\w$/.test(state.src.slice(Math.max(0, state.pos - 2), state.pos));
  const isPower = !/\p{L}{3}/u.test(text) || (hasShortBase && /^[\p{Ll}\d+-]+$/u.test(text));
  // The plugin cannot nest inline footnotes, so the outer one stays text.
  if (!isPower && !text.includes('^[')) return false;
  if (!silent) state.pending += '^';
  state.pos++;
  return true;
}

const parser = new MarkdownIt('default', { html: false }).disable(['strikethrough']).use(formulaRules);
parser.block.ruler.before('table', 'comment', blockCommentRule, { alt: ['paragraph', 'reference', 'blockquote'] });
parser.inline.ruler.before('autolink', 'comment', inlineCommentRule);
parser.inline.ruler.before('autolink', 'br', lineBreakTagRule);
parser.use(footnotePlugin).inline.ruler.before('footnote_inline', 'bracketed_power', bracketedPowerRule);
// The plugin would move all the footnotes to the end. Leave them in place, and keep an inline one in its reference.
parser.core.ruler.at('footnote_tail', ({ tokens, env }) => {
  const { footnotes } = env as { footnotes?: { list?: { tokens?: Token[] }[] } };
  const attachInlineNotes = (token: Token): void => {
    if (token.type === 'footnote_ref') token.children = footnotes?.list?.[Number(token.meta?.id)]?.tokens ?? null;
    else token.children?.forEach(attachInlineNotes);
  };
  if (footnotes) tokens.forEach(attachInlineNotes);
});
// Link addresses are only displayed, never followed, so keep them exactly as they were typed.
parser.normalizeLink = parser.normalizeLinkText = (address) => address;

/** A node of the Markdown tree. Its children are the tokens between its token and the matching closing token. */
export interface MarkdownNode {
  readonly token: Token;
  /** The index of the node's first line, from 0. */
  readonly line: number;
  readonly children: MarkdownNode[];
}

export function parseMarkdown(text: string): MarkdownNode[] {
  const roots: MarkdownNode[] = [];
  const open: MarkdownNode[] = [];
  for (const token of parser.parse(text, {})) {
    if (token.nesting < 0) {
      open.pop();
      continue;
    }
    const parent = open.at(-1);
    const node = { token, line: token.map?.[0] ?? parent?.line ?? 0, children: [] };
    (parent?.children ?? roots).push(node);
    if (token.nesting > 0) open.push(node);
  }
  return roots;
}
