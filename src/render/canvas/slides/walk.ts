import type { Region } from '../../../engine/world/region.js';
import type { Scene } from '../../../playback/scene.js';
import type { Walk } from '../../../playback/walk/walk.js';
import { buildWalkModel, type WalkRenderOptions } from '../../model/walk/walk-model.js';
import type { FigureCanvas } from '../figure-canvas.js';
import type { MapPlacement } from '../map/map-placement.js';
import { drawRaceFigure } from '../race-figure.js';
import type { PixelBox } from '../surface.js';
import { drawAgentMessages, drawSceneCaption } from './scene-text.js';
import { slideContentBox } from './slide-parts.js';

/** The contents of a slide on which a person is walking the scene's level. */
export interface WalkFigure extends WalkRenderOptions {
  readonly scene: Scene;
  readonly walk: Walk;
  readonly region: Region;
  /** The text below the map. Its space is reserved even when it is empty. */
  readonly message: string;
}

/** Draws a walk as a slide in the `frame` box of a cleared canvas, and returns the placement of the map. */
export function drawCanvasWalk(canvas: FigureCanvas, frame: PixelBox, figure: WalkFigure): MapPlacement {
  const { scene, walk, region, message } = figure;
  const box = drawSceneCaption(canvas, slideContentBox(canvas, frame), { scene, stop: scene.stops[0] });
  const rest = drawAgentMessages(canvas, box, [{ text: message }], 1, false);
  return drawRaceFigure(canvas, { model: buildWalkModel(walk, figure), region, legend: false }, rest)[0];
}
