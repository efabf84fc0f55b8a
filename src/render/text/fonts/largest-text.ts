import type { Size, StyledSpan } from '../frame.js';
import type { Theme } from '../theme.js';
import { fontsUpToHeight, PLAIN_FONT } from './terminal-font.js';
import { layOutText, type TextLayout } from './text-layout.js';

/**
 * Lays out text in the largest font that fits and whose line height is at most `maxLineHeight`. If none fits, it uses
 * the plain font, which may overflow.
 */
export function layOutLargestText(
  spans: readonly StyledSpan[],
  available: Size,
  maxLineHeight: number,
  theme: Theme,
  centred = true,
): TextLayout {
  const layOutIn = (font = PLAIN_FONT): TextLayout =>
    layOutText(spans, { font, width: Math.max(2, available.width), theme, centred });
  for (const font of fontsUpToHeight(Math.min(maxLineHeight, available.height), theme.glyphs)) {
    const layout = layOutIn(font);
    if (layout.height <= available.height) return layout;
  }
  return layOutIn();
}
