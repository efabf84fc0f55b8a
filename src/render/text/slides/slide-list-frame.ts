import type { Deck } from '../../../playback/talk/deck.js';
import { getSlideName } from '../../../playback/talk/outline.js';
import { drawHeader, drawKeyHints } from '../chrome.js';
import { Frame, type Rect, type Size } from '../frame.js';
import type { Theme } from '../theme.js';
import { spellOutSymbols } from './spell-out-symbols.js';

const MIN_COLUMN_WIDTH = 36;

export interface SlideListFrame {
  readonly frame: Frame;
  /** The rectangle of each slide's entry on this page of the list, by slide index. */
  readonly slideRects: ReadonlyMap<number, Rect>;
  /** The number of slides in one column. */
  readonly slidesPerColumn: number;
}

/**
 * Draws the numbers and names of the slides in columns. `current` is the slide being shown, and `selected` is the
 * highlighted one.
 */
export function drawSlideList(deck: Deck, current: number, selected: number, size: Size, theme: Theme): SlideListFrame {
  const frame = new Frame(size, theme.text);
  const count = deck.slides.length;
  const rows = Math.max(1, size.height - 4);
  const columnCount = Math.max(1, Math.min(Math.ceil(count / rows), Math.floor((size.width - 2) / MIN_COLUMN_WIDTH)));
  const slidesPerColumn = Math.min(rows, Math.ceil(count / columnCount));
  const width = Math.floor((size.width - 2) / columnCount);
  const first = selected - (selected % (slidesPerColumn * columnCount));
  const slideRects = new Map<number, Rect>();
  for (const [i, slide] of deck.slides.slice(first, first + slidesPerColumn * columnCount).entries()) {
    const index = first + i;
    const rect = {
      x: 1 + Math.floor(i / slidesPerColumn) * width,
      y: 2 + (i % slidesPerColumn),
      width: width - 1,
      height: 1,
    };
    const [style, numberStyle] =
      index === selected ? [theme.notice, theme.notice] : [index === current ? theme.accent : theme.text, theme.dim];
    const number = `${index === current ? '•' : ' '}${String(index + 1).padStart(String(count).length)}`;
    frame.fill(rect, ' ', style);
    frame.drawSpans(
      rect.x,
      rect.y,
      [
        [`${number} ${slide.kind === 'scene' ? '▶' : ' '} `, numberStyle],
        [spellOutSymbols(getSlideName(slide), theme.glyphs), style],
      ],
      rect.width,
    );
    slideRects.set(index, rect);
  }
  drawHeader(frame, deck.title || 'Slides', [], `${selected + 1}/${count}`, theme);
  drawKeyHints(
    frame,
    [
      ['↑↓←→ or a number', 'choose'],
      ['Enter', 'go to slide'],
      ['Esc', 'cancel'],
    ],
    theme,
  );
  return { frame, slideRects, slidesPerColumn };
}
