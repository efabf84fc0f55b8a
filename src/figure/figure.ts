import { Shown } from '../picture/legend.js';
import type { Picture } from '../picture/picture.js';
import type { Heading } from '../picture/scene-picture.js';
import type { Region } from '../world/region.js';
import { pageOf, paintHeading } from './heading.js';
import { LEGEND_ROW, paintLegend } from './legend.js';
import { paintPanes } from './panes.js';
import type { Placement } from './placement.js';
import type { Sheet } from './sheet.js';
import type { Box } from './surface.js';

/** One moment of a race, as a figure. */
export interface Figure extends Heading {
  readonly picture: Picture;
  /** The part of the map to show. */
  readonly region: Region;
  readonly legend: boolean;
  /** A film passes the same one to each frame, so that its legend does not flicker. */
  readonly shown?: Shown;
}

/** Paints a figure over a box of a cleared sheet, and returns where each map went. */
export function paintFigure(sheet: Sheet, figure: Figure, box: Box = pageOf(sheet)): Placement[] {
  const { picture, region, legend, shown = new Shown() } = figure;
  const { unit } = sheet;
  const rest = paintHeading(sheet, box, figure);
  const height = legend ? LEGEND_ROW * unit * (box.width < 1500 * unit ? 2 : 1) : 0;
  const body = { ...rest, height: rest.height - (legend ? height + 24 * unit : 0) };
  const placements = paintPanes(sheet, body, picture, region, shown);
  if (legend) paintLegend(sheet, { ...rest, y: rest.y + rest.height - height, height }, shown, picture.scale);
  return placements;
}
