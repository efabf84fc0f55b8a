import { lineOfLocation } from '../../../formats/talks/talk-script.js';
import type { Deck, Slide, SlideBlock } from '../../../playback/talk/deck.js';
import { splitIntoScreens } from '../../layout/split-blocks.js';
import type { Size } from '../frame.js';
import { createTheme } from '../theme.js';
import { sceneTextFits } from './scene-side-text.js';
import { slideFits } from './slide-frame.js';

/**
 * Slides are divided for this screen, whatever the size of the presenter's. Every viewer of a broadcast then sees all of
 * the text, with the same clicks.
 */
const MIN_SCREEN: Size = { width: 80, height: 24 };

/** Divides each slide that is too long for a terminal into screens, and adds one warning that lists those slides. */
export function continueLongSlides(deck: Deck): Deck {
  // Measure without colours, which is the worst case, because inline code then gets a pair of backticks.
  const theme = createTheme({ colours: 0, glyphs: 'ascii' });
  const size = `${MIN_SCREEN.width} x ${MIN_SCREEN.height}`;
  const warnings = [...deck.warnings];
  const slides = deck.slides.map((slide): Slide => {
    const fits = (blocks: readonly SlideBlock[]): boolean =>
      slide.kind === 'text'
        ? slideFits({ ...slide, blocks }, MIN_SCREEN, theme)
        : sceneTextFits(
            slide.scene,
            blocks.filter((block) => block.kind !== 'plot'),
            MIN_SCREEN,
            theme,
          );
    if (fits(slide.blocks)) return slide;
    if (!fits([])) {
      warnings.push(`${slide.place}: the title is too long for a terminal of ${size}, which cuts this slide off.`);
      return slide;
    }
    const screens = splitIntoScreens(slide.blocks, fits);
    for (const [{ place }] of screens.filter((blocks) => !fits(blocks)))
      warnings.push(`${place}: this is too large or too deeply nested for a terminal of ${size}, which cuts it off.`);
    return screens.length > 1 ? { ...slide, screens } : slide;
  });

  const long = slides.filter(({ screens }) => screens);
  if (long.length > 0) {
    const list = long.map((slide) => `${slides.indexOf(slide) + 1} (line ${lineOfLocation(slide.place) + 1})`);
    const subject = long.length > 1 ? `slides ${list.join(', ')} are` : `slide ${list[0]} is`;
    const effect = 'The terminal continues a long slide on another screen, and exports shrink its type.';
    warnings.push(`${long[0].place}: ${subject} too long for one screen of ${size}. ${effect}`);
  }
  return { ...deck, slides, warnings };
}
