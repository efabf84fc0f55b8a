import type { ThemeName } from '../../formats/options/play-options.js';
import { goToMoment } from '../../playback/race/seek.js';
import type { Slide } from '../../playback/talk/deck.js';
import { FigureCanvas, SLIDE_SIZE } from '../../render/canvas/figure-canvas.js';
import { drawCanvasScene } from '../../render/canvas/slides/scene.js';
import { drawSlideNumber } from '../../render/canvas/slides/slide-parts.js';
import { drawCanvasTextSlide } from '../../render/canvas/slides/text-slide.js';
import type { DrawingSurface, PixelBox } from '../../render/canvas/surface.js';
import type { DrawablePage } from '../images/encode-image.js';
import { measureSceneBounds, type SceneReplay } from '../scene-replay.js';

/** This makes a page 13⅓ inches wide, the usual size in presentation programs. */
const POINTS_PER_PIXEL = 0.5;

/** Draws a text slide, or a scene at one of its stops, in any 16:9 box. */
export type SlideDrawer = (canvas: FigureCanvas, frame: PixelBox) => void;

/**
 * Returns one drawer for a text slide, or one for each stop of a scene. `replay` is the slide's scene. `withLegends`
 * shows the legend even in a clean scene, for readers who have no speaker to explain it.
 */
export function createSlideDrawers(slide: Slide, replay: SceneReplay | undefined, withLegends: boolean): SlideDrawer[] {
  if (slide.kind === 'text') return [(canvas, frame) => drawCanvasTextSlide(canvas, frame, slide)];
  if (!replay) return [];
  const { scene, race, end } = replay;
  const bounds = measureSceneBounds(replay);
  // If the run has no moves, its stops look the same, so only those with different captions are kept.
  const stops =
    end.trial === 1 && end.move === 0
      ? scene.stops.filter(({ caption }, i) => caption !== scene.stops[i + 1]?.caption)
      : scene.stops;
  return stops.map((stop) => (canvas, frame) => {
    goToMoment(race, stop.at);
    const display = withLegends ? { ...stop.display, clean: false } : stop.display;
    drawCanvasScene(canvas, frame, { scene, bounds, race, stop, display, explained: stop.at.steps > 0 });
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

/** Builds a numbered page for each text slide and for each stop of a scene. */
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
