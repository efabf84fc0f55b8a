import type { Token } from 'markdown-it';
import { quote } from '../input-error.js';
import type { LineWarnings } from './line-warnings.js';
import type { MarkdownNode } from './parse-markdown.js';
import type { SlideNodes } from './split-slides.js';

/** A footnote, as one slide shows it. */
export interface Footnote {
  /** The mark in the text, such as `[1]`. */
  readonly mark: string;
  /** The line of the block that first refers to it on this slide. */
  readonly line: number;
  readonly nodes: readonly MarkdownNode[];
}

export function isFootnoteDefinition({ token }: MarkdownNode): boolean {
  return token.type === 'footnote_reference_open';
}

/**
 * Numbers the footnotes of a talk, replaces each reference with its mark, and returns the footnotes of each slide. A
 * label may be defined more than once, so a reference takes the first definition from its own slide on.
 */
export function resolveFootnotes(slides: readonly SlideNodes[], warnings: LineWarnings): Footnote[][] {
  const descendants = (node: MarkdownNode): MarkdownNode[] => [node, ...node.children.flatMap(descendants)];
  const definitions = slides.flatMap(({ nodes }, slide) =>
    nodes
      .flatMap(descendants)
      .filter(isFootnoteDefinition)
      .map(({ token, children }) => ({ label: String(token.meta?.label), slide, nodes: children })),
  );
  const marks = new Map<readonly MarkdownNode[], string>();

  const footnotes = slides.map(({ nodes }, slide) => {
    const found: Footnote[] = [];
    const visit = (node: MarkdownNode, referenceLine?: number): void => {
      if (isFootnoteDefinition(node)) return;
      const line = referenceLine ?? node.line;
      for (const child of node.children) visit(child, referenceLine);
      for (const token of node.token.children ?? []) {
        const missing = token.type === 'text' && /\[\^\w+\]/.exec(token.content);
        if (missing) warnings.add(node.line, `the footnote ${quote(missing[0])} is not defined.`);
        if (token.type !== 'footnote_ref') continue;
        const matches = definitions.filter(({ label }) => label === token.meta?.label);
        const content =
          (matches.find((each) => each.slide >= slide) ?? matches.at(-1))?.nodes ?? inlineNote(token, node);
        const mark = marks.get(content) ?? `[${marks.size + 1}]`;
        marks.set(content, mark);
        Object.assign(token, { type: 'text', content: mark, children: null });
        if (!found.some((each) => each.mark === mark)) found.push({ mark, line, nodes: content });
      }
    };
    for (const node of nodes) visit(node);
    // A footnote may refer to another, which is then added to the list that this loop reads.
    for (const { nodes: content, line } of found) for (const node of content) visit(node, line);
    return found;
  });
  for (const { label, nodes } of definitions) {
    if (!marks.has(nodes) && nodes.length > 0)
      warnings.add(nodes[0].line, `nothing refers to the footnote ${quote(`[^${label}]`)}, so it is left out.`);
  }
  return footnotes;
}

/** Returns the paragraph of a footnote that is written inside the text, as in `^[Korf, 1990]`. */
function inlineNote(reference: Token, { token, line }: MarkdownNode): MarkdownNode[] {
  const copy = (changes: Partial<Token>): Token => Object.assign(Object.create(token), changes);
  const inline = { token: copy({ children: reference.children }), line, children: [] };
  return [{ token: copy({ type: 'paragraph_open', children: null }), line, children: [inline] }];
}
