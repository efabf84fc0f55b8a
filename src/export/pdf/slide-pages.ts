import type { ThemeName } from '../../formats/options/play-options.js';
import { goToMoment } from '../../playback/race/seek.js';
import type { Slide } from '../../playback/talk/deck.js';
import { getSlideSteps, listPositions, withStepText } from '../../playback/talk/slide-steps.js';
import { FigureCanvas, SLIDE_SIZE } from '../../render/canvas/figure-canvas.js';
import { drawCanvasScene } from '../../render/canvas/slides/scene.js';
import { drawSlideNumber } from '../../render/canvas/slides/slide-parts.js';
import { drawCanvasTextSlide } from '../../render/canvas/slides/text-slide.js';
import type { DrawingSurface, PixelBox } from '../../render/canvas/surface.js';
import type { DrawablePage } from '../images/encode-image.js';
import { measureSceneBounds, type SceneReplay } from '../scene-replay.js';

/** This makes a page 13⅓ inches wide, the usual size in presentation programs. */
const POINTS_PER_PIXEL = 0.5;

/** Draws a slide at one of its steps or stops, in any 16:9 box. */
export type SlideDrawer = (canvas: FigureCanvas, frame: PixelBox) => void;

/**
 * Returns a drawer for each step of a slide and each stop of its scene. `replay` is the slide's scene. `isForReading` is
 * for readers who have no speaker: all the text is shown at once, and even a clean scene has its legend.
 */
export function createSlideDrawers(
  slide: Slide,
  replay: SceneReplay | undefined,
  isForReading: boolean,
): SlideDrawer[] {
  const steps = getSlideSteps(slide).slice(isForReading ? -1 : 0);
  if (slide.kind === 'text')
    return steps.map(
      ({ blocks }) =>
        (canvas, frame) =>
          drawCanvasTextSlide(canvas, frame, { ...slide, blocks }),
    );
  if (!replay) return [];
  const { scene, race, end } = replay;
  const bounds = measureSceneBounds(replay);
  // If the run has no moves, its stops look the same, so only those with different captions are kept.
  const stops =
    end.trial === 1 && end.move === 0
      ? scene.stops.filter(({ caption }, i) => caption !== scene.stops[i + 1]?.caption)
      : scene.stops;
  const positions = isForReading ? stops.map((_, stop) => ({ step: 0, stop })) : listPositions(slide, stops.length);
  return positions.map((position) => (canvas, frame) => {
    const stop = stops[position.stop];
    goToMoment(race, stop.at);
    const display = isForReading ? { ...stop.display, clean: false } : stop.display;
    const shown = withStepText(scene, steps[position.step]);
    drawCanvasScene(canvas, frame, { scene: shown, bounds, race, stop, display, explained: stop.at.steps > 0 });
  });
}

/** Draws a slide scaled to fit `frame`, and returns the canvas with that scale so that more can be drawn on it. */
export function drawScaledSlide(
  surface: DrawingSurface,
  theme: ThemeName,
  frame: PixelBox,
  drawSlide: SlideDrawer,
): FigureCanvas {
  const canvas = new FigureCanvas(surface, theme, frame.width / SLIDE_SIZE.width);
  canvas.fillRect(frame, canvas.palette.background);
  drawSlide(canvas, frame);
  return canvas;
}

/** Builds a numbered page for each step of a slide and for each stop of a scene. */
export function buildSlidePages(slides: readonly (readonly SlideDrawer[])[], theme: ThemeName): DrawablePage[] {
  const frame = { x: 0, y: 0, ...SLIDE_SIZE };
  return slides.flatMap((drawers, index) =>
    drawers.map((drawSlide) => ({
      ...SLIDE_SIZE,
      scale: POINTS_PER_PIXEL,
      draw: (surface) =>
        drawSlideNumber(drawScaledSlide(surface, theme, frame, drawSlide), frame, index, slides.length),
    })),
  );
}
