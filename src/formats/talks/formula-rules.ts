import type MarkdownIt from 'markdown-it';
import type { StateBlock, StateInline } from 'markdown-it';
import { matchFormulaAt } from './formula-syntax.js';

/** A slide break, a fence, a heading or a comment. A formula that has not been closed by then never is. */
const FORMULA_BOUNDARY = /^(---\s*$|```|~~~|#{1,6} |<!--)/;
const MAX_FORMULA_LINES = 100;

/**
 * Keeps the lines of a formula together in one paragraph. Markdown would otherwise read a line that begins with `+` as
 * a list, and a line of `=` as a heading's underline.
 */
function blockFormulaRule(state: StateBlock, first: number, end: number, silent: boolean): boolean {
  const lineAt = (line: number): string => state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]);
  if (!/^(\$\$|\\\[|\\begin\{)/.test(lineAt(first))) return false;
  const lines: string[] = [];
  for (let line = first; line < end && lines.length < MAX_FORMULA_LINES; line++) {
    if (FORMULA_BOUNDARY.test(lineAt(line))) break;
    lines.push(lineAt(line));
  }
  const lineCount = matchFormulaAt(lines.join('\n'), 0)?.source.split('\n').length ?? 0;
  if (lineCount < 2) return false;
  if (silent) return true;
  state.line = first + lineCount;
  const content = lines.slice(0, lineCount).join('\n');
  state.push('paragraph_open', '', 1).map = [first, state.line];
  Object.assign(state.push('inline', '', 0), { map: [first, state.line], content, children: [] });
  state.push('paragraph_close', '', -1);
  return true;
}

/** Turns a formula into a `formula` token, whose content is its source, before Markdown can take its stars. */
function inlineFormulaRule(state: StateInline, silent: boolean): boolean {
  const formula = matchFormulaAt(state.src, state.pos);
  if (!formula || state.pos + formula.source.length > state.posMax) return false;
  if (!silent) Object.assign(state.push('formula', '', 0), { content: formula.source, meta: formula });
  state.pos += formula.source.length;
  return true;
}

/** A markdown-it plugin for TeX formulas. */
export function formulaRules(parser: InstanceType<typeof MarkdownIt>): void {
  parser.block.ruler.before('table', 'formula', blockFormulaRule, { alt: ['paragraph', 'reference', 'blockquote'] });
  parser.inline.ruler.before('escape', 'formula', inlineFormulaRule);
}
