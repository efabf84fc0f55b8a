import type { HeatScale } from '../picture/heat.js';
import type { Shown } from '../picture/legend.js';
import type { MapPicture } from '../picture/map-picture.js';
import type { Point } from '../world/grid.js';
import type { Region } from '../world/region.js';
import { paintGround } from './ground.js';
import { paintNotes } from './notes.js';
import { type Fit, Placement, paintRulers } from './placement.js';
import type { Sheet } from './sheet.js';
import { paintSigns } from './signs.js';
import { paintChoice, paintTrail } from './trail.js';

export interface MapView {
  readonly map: MapPicture;
  readonly region: Region;
  readonly scale?: HeatScale;
  /** Where what was drawn is noted. */
  readonly shown: Shown;
}

/** Paints a map with its rulers, from a top left corner. */
export function paintMap(
  sheet: Sheet,
  [x, y]: Point,
  { side, ruler }: Fit,
  { map, region, scale, shown }: MapView,
): Placement {
  const placement = new Placement(map.grid, region, side, [x + ruler, y + ruler], sheet.unit);
  paintRulers(sheet, placement, ruler);
  paintGround(sheet, placement, map, shown);
  sheet.within(placement.box, () => {
    paintTrail(sheet, placement, map, shown);
    if (map.choice && placement.isClose) paintChoice(sheet, placement, map.choice);
  });
  paintNotes(sheet, placement, map, scale?.overlay, shown);
  paintSigns(sheet, placement, map, shown);
  return placement;
}
