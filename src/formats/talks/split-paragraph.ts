import type { ProseBlock, RichText, RichTextSpan, SourceLocation } from './talk-script.js';

/** Converts a paragraph to blocks. Each picture and display formula in it becomes a block of its own. */
export function splitParagraph(text: RichText, place: SourceLocation): ProseBlock[] {
  const blocks: ProseBlock[] = [];
  let spans: RichTextSpan[] = [];
  const endText = (): void => {
    const isVisible = (span: RichTextSpan): boolean => span.text.trim() !== '';
    const trimmed = spans
      .slice(spans.findIndex(isVisible), spans.findLastIndex(isVisible) + 1)
      .map((span, i) => (i === 0 && !span.code ? { ...span, text: span.text.trimStart() } : span))
      .map((span, i, all) => (i === all.length - 1 ? { ...span, text: span.text.trimEnd() } : span));
    if (trimmed.length > 0) blocks.push({ kind: 'paragraph', place, text: trimmed });
    spans = [];
  };
  for (const span of text) {
    if (span.image || span.math?.display) endText();
    if (span.image) blocks.push({ kind: 'picture', ...span.image, text: [{ text: span.text }] });
    else if (span.math?.display) blocks.push({ kind: 'formula', place: span.math.place, text: [span] });
    else spans.push(span);
  }
  endText();
  return blocks;
}
