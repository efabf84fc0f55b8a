import type { Deck } from '../talk/deck.js';
import { nameOf } from '../talk/outline.js';
import { drawHeader, drawHints } from './chrome.js';
import { Frame, type Rect, type Size } from './frame.js';
import type { Theme } from './theme.js';

const LEAST_COLUMN = 36;

export interface SlideListFrame {
  readonly frame: Frame;
  /** Where each slide that is on this page stands, by its index. */
  readonly places: ReadonlyMap<number, Rect>;
  /** How many slides a column holds. */
  readonly down: number;
}

/** All slides by number and name, in columns. `here` is the one being shown. */
export function drawSlideList(deck: Deck, here: number, chosen: number, size: Size, theme: Theme): SlideListFrame {
  const frame = new Frame(size, theme.text);
  const count = deck.slides.length;
  const rows = Math.max(1, size.height - 4);
  const across = Math.max(1, Math.min(Math.ceil(count / rows), Math.floor((size.width - 2) / LEAST_COLUMN)));
  const down = Math.min(rows, Math.ceil(count / across));
  const width = Math.floor((size.width - 2) / across);
  const first = chosen - (chosen % (down * across));
  const places = new Map<number, Rect>();
  for (const [i, slide] of deck.slides.slice(first, first + down * across).entries()) {
    const index = first + i;
    const rect = { x: 1 + Math.floor(i / down) * width, y: 2 + (i % down), width: width - 1, height: 1 };
    const [look, quiet] =
      index === chosen ? [theme.notice, theme.notice] : [index === here ? theme.accent : theme.text, theme.dim];
    const number = `${index === here ? '•' : ' '}${String(index + 1).padStart(String(count).length)}`;
    frame.fill(rect, ' ', look);
    frame.spans(
      rect.x,
      rect.y,
      [
        [`${number} ${slide.kind === 'scene' ? '▶' : ' '} `, quiet],
        [nameOf(slide), look],
      ],
      rect.width,
    );
    places.set(index, rect);
  }
  drawHeader(frame, deck.title || 'Slides', [], `${chosen + 1}/${count}`, theme);
  drawHints(
    frame,
    [
      ['↑↓←→ or a number', 'choose'],
      ['Enter', 'go there'],
      ['Esc', 'stay'],
    ],
    theme,
  );
  return { frame, places, down };
}
