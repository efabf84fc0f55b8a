import { pictureOfWalk, type WalkOutlook } from '../picture/walk-picture.js';
import type { Scene } from '../playback/scene.js';
import type { Walk } from '../playback/walk.js';
import type { Region } from '../world/region.js';
import { paintFigure } from './figure.js';
import type { Placement } from './placement.js';
import { paintCaption, paintRemarks } from './scene-words.js';
import type { Sheet } from './sheet.js';
import { insideOf } from './slide-frame.js';
import type { Box } from './surface.js';

/** A scene while a person walks it. */
export interface WalkFigure extends WalkOutlook {
  readonly scene: Scene;
  readonly walk: Walk;
  readonly region: Region;
  /** Its room is kept even while it is empty. */
  readonly remark: string;
}

/** Paints a walk as a slide over a frame of a cleared sheet, and returns where the map went. */
export function paintWalk(sheet: Sheet, frame: Box, figure: WalkFigure): Placement {
  const { scene, walk, region, remark } = figure;
  const box = paintCaption(sheet, insideOf(sheet, frame), { scene, stop: scene.stops[0] });
  const rest = paintRemarks(sheet, box, [{ text: remark }], 1, false);
  return paintFigure(sheet, { picture: pictureOfWalk(walk, figure), region, legend: false }, rest)[0];
}
