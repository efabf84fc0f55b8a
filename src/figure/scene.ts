import type { Shown } from '../picture/legend.js';
import { headingOf, pictureOfScene, type SceneMoment } from '../picture/scene-picture.js';
import { paintFigure } from './figure.js';
import { pageOf } from './heading.js';
import type { Placement } from './placement.js';
import { paintCaption, paintRemarks } from './scene-words.js';
import type { Sheet } from './sheet.js';
import { paintRing } from './signs.js';
import { insideOf } from './slide-frame.js';
import type { Box } from './surface.js';

/** Paints a scene over a frame of a cleared sheet, as a slide if it is one. Returns where each map went. */
export function paintScene(sheet: Sheet, frame: Box, moment: SceneMoment, shown?: Shown): Placement[] {
  const { scene, race, stop, showing } = moment;
  const { picture, region, legend, remarks, hasSums, look } = pictureOfScene(moment);
  const box = scene.slide ? paintCaption(sheet, insideOf(sheet, frame), moment) : pageOf(sheet);
  const heading = scene.slide ? {} : headingOf(race, race.trial, stop.caption, showing.clean);
  const rest = paintRemarks(sheet, box, remarks, race.lanes.length, hasSums);
  const placements = paintFigure(sheet, { ...heading, picture, region, legend, shown }, rest);
  if (look !== undefined) paintRing(sheet, placements, look);
  if (scene.slide && scene.setup.rules.trials !== 1) {
    const type = { size: 36 * sheet.unit, colour: sheet.palette.ink, bold: true };
    sheet.text(`Trial ${race.trial}`, box.x, frame.y + frame.height - 32 * sheet.unit, type);
  }
  return placements;
}
