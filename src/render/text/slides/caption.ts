import { InputError } from '../../../formats/input-error.js';
import type { PlaybackState } from '../../../playback/race/player.js';
import { layOutText, stackLayouts, type TextLayout } from '../fonts/text-layout.js';
import type { Frame, Size } from '../frame.js';
import { wrapAndTruncate } from '../text-width.js';
import type { Theme } from '../theme.js';
import { spellOutSymbols } from './spell-out-symbols.js';

const SCREEN_ROWS_PER_LINE = 6;
const MAX_WIDTH = 110;

/** Throws an InputError if a caption would not fit on an 80 × 24 screen. */
export function checkCaptionFits(caption: string): void {
  const [width, lines] = [78, 24 / SCREEN_ROWS_PER_LINE];
  if (wrapAndTruncate(caption, width, lines + 1).length > lines) {
    throw new InputError(`the caption is longer than ${lines} lines of ${width} characters.`);
  }
}

/**
 * The latest layouts are cached, because laying out the captions for every frame would take longer than drawing the
 * maps.
 */
const layoutCache = new WeakMap<Theme, { key: string; layouts: TextLayout[] }>();

/**
 * Draws the current caption from row `top`, and returns the row after it. All the captions of a scene get the same
 * number of rows, so that the maps do not move. The slide's title is shown if there is no caption.
 */
export function drawCaption(
  frame: Frame,
  top: number,
  { scene, caption = scene.caption }: Pick<PlaybackState, 'scene' | 'caption'>,
  theme: Theme,
): number {
  const all = [caption, ...scene.stops.map((stop) => stop.caption)].map((each) =>
    spellOutSymbols(each || (scene.slide?.title ?? ''), theme.glyphs),
  );
  if (all.every((each) => each === '')) return top;
  const key = JSON.stringify([frame.width, frame.height, all]);
  const cached = layoutCache.get(theme);
  const layouts = cached?.key === key ? cached.layouts : layOutCaptions(all, frame, theme);
  layoutCache.set(theme, { key, layouts });

  const rows = Math.max(...layouts.map(({ height }) => height));
  const first = top + (frame.height >= 30 ? 1 : 0);
  const [layout] = layouts;
  layout.draw(frame, (frame.width - layout.width) >> 1, first + ((rows - layout.height) >> 1));
  return first + rows + (frame.height >= 40 ? 1 : 0);
}

function layOutCaptions(captions: readonly string[], { width, height }: Size, theme: Theme): TextLayout[] {
  const options = { width: Math.max(2, Math.min(width - 2, MAX_WIDTH)), theme, centred: true };
  const maxLines = Math.floor(height / SCREEN_ROWS_PER_LINE);
  return captions.map((caption) => {
    const whole = layOutText([[caption, theme.strong]], options);
    if (whole.height <= maxLines) return whole;
    const lines = wrapAndTruncate(caption, options.width, maxLines);
    return stackLayouts(
      lines.map((line) => layOutText([[line, theme.strong]], options)),
      0,
    );
  });
}
