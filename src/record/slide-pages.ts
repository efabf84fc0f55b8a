import { paintScene } from '../figure/scene.js';
import { Sheet, SLIDE } from '../figure/sheet.js';
import { paintNumber } from '../figure/slide-frame.js';
import type { Box, Surface } from '../figure/surface.js';
import { paintTextSlide } from '../figure/text-slide.js';
import type { ThemeName } from '../formats/play-options.js';
import { goToMoment } from '../playback/seek.js';
import type { Slide } from '../talk/deck.js';
import { type Reel, surveyOf } from './reel.js';
import type { Page } from './stills.js';

/** 13⅓ inches across, as slide programs have it. */
const POINTS_PER_PIXEL = 0.5;

/** A slide of text, or a scene at one of its stops. It paints itself over any frame of 16:9. */
export type Still = (sheet: Sheet, frame: Box) => void;

/** `reel` is that of a scene. With no speaker at hand, a reader needs `legends`. */
export function stillsOf(slide: Slide, reel: Reel | undefined, legends: boolean): Still[] {
  if (slide.kind === 'text') return [(sheet, frame) => paintTextSlide(sheet, frame, slide)];
  if (!reel) return [];
  const { scene, race, end } = reel;
  const survey = surveyOf(reel);
  // A run that is over before it begins has one picture.
  const stops =
    end.trial === 1 && end.move === 0
      ? scene.stops.filter(({ caption }, i) => caption !== scene.stops[i + 1]?.caption)
      : scene.stops;
  return stops.map((stop) => (sheet, frame) => {
    goToMoment(race, stop.at);
    const showing = legends ? { ...stop.showing, clean: false } : stop.showing;
    paintScene(sheet, frame, { scene, survey, race, stop, showing, explained: stop.at.steps > 0 });
  });
}

/** Paints a still at the scale of its frame, and returns the sheet of that scale. */
export function paintStill(surface: Surface, theme: ThemeName, frame: Box, still: Still): Sheet {
  const sheet = new Sheet(surface, theme, frame.width / SLIDE.width);
  sheet.fill(frame, sheet.palette.page);
  still(sheet, frame);
  return sheet;
}

/** A page for each still of each slide. */
export function slidePages(slides: readonly (readonly Still[])[], theme: ThemeName): Page[] {
  const frame = { x: 0, y: 0, ...SLIDE };
  return slides.flatMap((stills, index) =>
    stills.map((still) => ({
      ...SLIDE,
      scale: POINTS_PER_PIXEL,
      paint: (surface) => paintNumber(paintStill(surface, theme, frame, still), frame, index, slides.length),
    })),
  );
}
