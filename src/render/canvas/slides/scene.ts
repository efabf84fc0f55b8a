import type { LegendUsage } from '../../model/legend-usage.js';
import { buildFigureHeading, buildSceneModel, type SceneState } from '../../model/scene/scene-model.js';
import type { FigureCanvas } from '../figure-canvas.js';
import { figureContentBox } from '../heading.js';
import type { MapPlacement } from '../map/map-placement.js';
import { drawCellHighlight } from '../map/markers.js';
import type { PaneLayoutLock } from '../panes.js';
import { drawRaceFigure } from '../race-figure.js';
import type { PixelBox } from '../surface.js';
import { drawSceneSideText } from './scene-side-text.js';
import { drawAgentMessages, drawSceneCaption } from './scene-text.js';
import { slideContentBox } from './slide-parts.js';

/**
 * Draws a scene in the `frame` box of a cleared canvas, styled as a slide if it belongs to a talk. Returns the
 * placement of each map.
 */
export function drawCanvasScene(
  canvas: FigureCanvas,
  frame: PixelBox,
  state: SceneState,
  usage?: LegendUsage,
  layoutLock?: PaneLayoutLock,
): MapPlacement[] {
  const { scene, race, stop, display } = state;
  const { model, region, legend, messages, hasSearchValues, highlightedCell } = buildSceneModel(state);
  const box = scene.slide ? drawSceneCaption(canvas, slideContentBox(canvas, frame), state) : figureContentBox(canvas);
  const heading = scene.slide ? {} : buildFigureHeading(race, race.trial, stop.caption, display.clean);
  const besideText = drawSceneSideText(canvas, box, scene);
  const rest = drawAgentMessages(canvas, besideText, messages, race.racers.length, hasSearchValues);
  const placements = drawRaceFigure(canvas, { ...heading, model, region, legend, usage, layoutLock }, rest);
  if (highlightedCell !== undefined) drawCellHighlight(canvas, placements, highlightedCell);
  if (scene.slide && scene.setup.rules.trials !== 1) {
    const textStyle = { size: 36 * canvas.unit, colour: canvas.palette.foreground, bold: true };
    canvas.drawText(`Trial ${race.trial}`, box.x, frame.y + frame.height - 32 * canvas.unit, textStyle);
  }
  return placements;
}
