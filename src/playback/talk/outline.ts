import { richTextToString } from '../../formats/talks/talk-script.js';
import type { Slide, SlideBlock } from './deck.js';
import { getSlideSteps } from './slide-steps.js';

// Plain-text summaries of slides, for slide lists and the speaker's screen.

/** Returns a slide's title or, if it has none, the first line of its outline. */
export function getSlideName(slide: Slide): string {
  return slide.title || (outlineSlide(slide)[0] ?? '');
}

/**
 * Returns a slide's content, without its title, as lines of plain text. A scene is summarised by its level, algorithms
 * and first caption.
 */
export function outlineSlide(slide: Slide): string[] {
  if (slide.kind === 'text') return slide.blocks.flatMap(blockToLines);
  const { setup, caption } = slide.scene;
  const names = setup.rules.algorithms.map(({ name }) => name).join(', ');
  const walk = slide.walk ? 'a walk, then ' : '';
  return [`${setup.level.name} (${walk}${names}): ${caption}`.replace(/: $/, '')];
}

/** Returns the lines that one step of a slide reveals. There are none if the slide has no such step. */
export function outlineStep(slide: Slide, index: number): string[] {
  const [previous, step] = [index - 1, index].map((each) => getSlideSteps(slide)[each]);
  const earlier = previous?.screen === step?.screen ? (previous?.blocks.flatMap(blockToLines) ?? []) : [];
  return (step?.blocks.flatMap(blockToLines) ?? []).filter((line) => {
    if (line !== earlier[0]) return true;
    earlier.shift();
    return false;
  });
}

function blockToLines(block: SlideBlock): string[] {
  if (block.hidden) return [];
  switch (block.kind) {
    case 'list':
      return block.items.flatMap((item) => item.flatMap(blockToLines).map((line, i) => (i === 0 ? '- ' : '  ') + line));
    case 'quote':
      return block.blocks.flatMap(blockToLines);
    case 'code':
      return [...block.lines];
    case 'table':
      return block.rows.map((row) => row.map(richTextToString).join(' | '));
    case 'plot':
      return [`A plot of ${block.plot.kind === 'bars' ? block.plot.label : block.plot.y.label}`];
    default:
      return [richTextToString(block.text)];
  }
}
