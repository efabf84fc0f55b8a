import { wordsOf } from '../formats/talk-script.js';
import type { Block, Slide } from './deck.js';

// Slides in a few plain words, for lists of them and for the speaker.

/** A slide's title, or what stands in for one. */
export function nameOf(slide: Slide): string {
  return slide.title || (outlineOf(slide)[0] ?? '');
}

/** All that a slide says at first, but for its title, a line for each part. */
export function outlineOf(slide: Slide): string[] {
  if (slide.kind === 'text') return slide.blocks.flatMap(linesOf);
  const { setup, caption } = slide.scene;
  const names = setup.rules.algorithms.map(({ name }) => name).join(', ');
  const walk = slide.walk ? 'a walk, then ' : '';
  return [`${setup.level.name} (${walk}${names}): ${caption}`.replace(/: $/, '')];
}

function linesOf(block: Block): string[] {
  switch (block.kind) {
    case 'list':
      return block.items.flatMap((item) => item.flatMap(linesOf).map((line, i) => (i === 0 ? '- ' : '  ') + line));
    case 'quote':
      return block.blocks.flatMap(linesOf);
    case 'code':
      return [...block.lines];
    case 'table':
      return block.rows.map((row) => row.map(wordsOf).join(' | '));
    case 'plot':
      return [`A plot of ${block.plot.kind === 'bars' ? block.plot.label : block.plot.y.label}`];
    default:
      return [wordsOf(block.text)];
  }
}
