import type { MarkdownNode } from './parse-markdown.js';
import { getFenceKind } from './prose-reader.js';
import type { TalkSource } from './talk-source.js';

/** The Markdown of one slide. It may have no nodes. */
export interface SlideNodes {
  /** The index of the slide's first line, and of the line after its last. */
  readonly start: number;
  end: number;
  readonly nodes: MarkdownNode[];
}

/** A file with no slide breaks and more blocks than this cannot be meant as one slide. */
const MAX_BLOCKS_ON_ONE_SLIDE = 11;

/** Divides a talk's Markdown into slides, at its slide breaks and at any headings that begin slides. */
export function splitIntoSlides(nodes: readonly MarkdownNode[], source: TalkSource): SlideNodes[] {
  const { lines, settings } = source;
  const isPresenterm = settings.program === 'presenterm';
  const endsSlide = (node: MarkdownNode): boolean =>
    node.token.type === 'hr' || (!isPresenterm && endsWithSlideBreak(node, lines));
  const hasBreaks = nodes.some(endsSlide);
  const levels = settings.slideHeadingLevels ?? guessSlideHeadingLevels(nodes.filter(isShown), hasBreaks, source);

  const slides: SlideNodes[] = [{ start: 0, end: lines.length, nodes: [] }];
  const beginSlide = (start: number): void => {
    slides[slides.length - 1].end = start;
    slides.push({ start, end: lines.length, nodes: [] });
  };
  for (const node of nodes) {
    const { token, line } = node;
    const isLast = endsSlide(node);
    const isUnderlined = headingLevel(node) > 0 && !token.markup.startsWith('#');
    const isFirst = levels.includes(headingLevel(node)) || (isUnderlined && settings.breaksAtUnderlinedHeadings);
    if (isFirst && !isLast) beginSlide(line);
    if (isLast && isUnderlined) token.type = 'paragraph_open';
    // In presenterm, both kinds of underline make the title of an ordinary slide, and not of a cover.
    if (isPresenterm && isUnderlined) token.tag = 'h2';
    if (token.type !== 'hr') slides[slides.length - 1].nodes.push(node);
    if (isLast) beginSlide((token.map?.[1] ?? line + 1) - 1);
  }
  if (!settings.slideHeadingLevels && !isPresenterm)
    for (const slide of slides) warnOfMergedSlides(slide, hasBreaks, source);
  return slides;
}

/**
 * Whether a heading is really a paragraph followed by a slide break. Markdown treats `---` directly below text as a
 * heading's underline, but in a talk it separates slides. A longer line of hyphens still makes a heading.
 */
function endsWithSlideBreak({ token }: MarkdownNode, lines: readonly string[]): boolean {
  return token.type === 'heading_open' && token.markup === '-' && lines[(token.map?.[1] ?? 0) - 1].trim() === '---';
}

/** Returns false for a paragraph that holds only comments, which take no space on a slide. */
function isShown({ token, children }: MarkdownNode): boolean {
  if (token.type !== 'paragraph_open') return true;
  return children[0].token.content.replace(/<!--.*?-->/gs, '').trim() !== '';
}

/** Returns 0 for a node that is not a heading. */
function headingLevel({ token }: MarkdownNode): number {
  return token.type === 'heading_open' ? Number(token.tag.slice(1)) : 0;
}

/**
 * Returns the levels of the headings that begin slides, in a talk that does not say. As in pandoc, the lowest of them is
 * the highest level that has text directly below it. There are none if the talk may be meant to have only its breaks.
 */
function guessSlideHeadingLevels(nodes: readonly MarkdownNode[], hasBreaks: boolean, source: TalkSource): number[] {
  const [first, ...others] = nodes.filter(headingLevel);
  if (others.length === 0) return [];
  // One slide may well have two headings of the same level, such as "For" and "Against".
  const hasManyTitles = others.filter((node) => headingLevel(node) <= headingLevel(first)).length > 1;
  const blockCount = nodes.reduce(
    (sum, { token, children }) => sum + (/list/.test(token.type) ? (children.length + 1) / 2 : 1),
    0,
  );
  const isSeveralSlides =
    hasManyTitles ||
    nodes.filter((node) => getFenceKind(node) === 'scene').length > 1 ||
    blockCount > MAX_BLOCKS_ON_ONE_SLIDE;
  if (source.settings.program !== 'pandoc' && (hasBreaks || !isSeveralSlides)) return [];
  // The first heading is left out, because it may be the title of a cover.
  const withText = nodes.filter(
    (node, i) => node !== first && headingLevel(node) && nodes[i + 1] && !headingLevel(nodes[i + 1]),
  );
  const lowest = (withText.length > 0 ? withText : others).reduce((min, node) => Math.min(min, headingLevel(node)), 6);
  return Array.from({ length: lowest }, (_, i) => i + 1);
}

/** Warns if a slide's headings suggest that it was meant as several slides. */
function warnOfMergedSlides({ nodes }: SlideNodes, hasBreaks: boolean, { warnings }: TalkSource): void {
  const [first, ...others] = nodes.filter(headingLevel);
  const rivals = others.filter((node) => headingLevel(node) <= Math.max(hasBreaks ? 0 : 2, headingLevel(first)));
  const hasSecondTitle = !hasBreaks && others.some((node) => headingLevel(node) <= headingLevel(first));
  if (rivals.length < 2 && !hasSecondTitle) return;
  const advice = `To begin one at each heading, as pandoc does, add "slide-level: ${headingLevel(rivals[0])}" to the front matter.`;
  warnings.add(rivals[0].line, `this heading does not begin a slide. ${advice}`);
}
