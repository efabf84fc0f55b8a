import type { HeatScale } from '../picture/heat.js';
import { Shown } from '../picture/legend.js';
import type { Picture } from '../picture/picture.js';
import type { Heading } from '../picture/scene-picture.js';
import { lookaheadOf, regionsOf } from '../picture/strip-framing.js';
import type { Grid } from '../world/grid.js';
import type { Region } from '../world/region.js';
import { pageOf, paintHeading } from './heading.js';
import { type Key, LEGEND_ROW, labelled, paintLegend, remark } from './legend.js';
import { paintMap } from './map.js';
import { paintSumsKey } from './notes.js';
import { type Fit, fitOf } from './placement.js';
import { type Sheet, SLIDE } from './sheet.js';
import type { Box, Extent } from './surface.js';
import { arrowhead, paintArrow } from './trail.js';

/** In units. */
const [LABEL, NAME_ROW, GAP, KEY_ROW, HEADING] = [64, 76, 32, 150, 150];
const NATURAL_SIDE = 132;
/** Height over width. The text area of a LaTeX article is about 1.6, which leaves room for a caption. */
const MAX_ASPECT = 1.4;

/** One row of a strip. Its picture is asked for when it is needed, since a picture holds only until the race moves. */
interface Row {
  readonly label: string;
  picture(): Picture;
}

/** A table of episodes, as the paper's Figures 3 and 4 are: a row for each moment and a column for each algorithm. */
export class Strip {
  private readonly grid: Grid;
  private readonly names: readonly string[];
  /** By moment and algorithm. All have one size. */
  private readonly regions: Region[][];

  constructor(
    private readonly moments: readonly Row[],
    private readonly heading: Heading,
    private readonly legend: boolean,
  ) {
    const { panes } = moments[0].picture();
    this.grid = panes[0].map.grid;
    this.names = panes.map(({ score }) => score.name);
    this.regions = regionsOf(
      this.grid,
      moments.map((moment) => moment.picture().panes.map(({ map }) => lookaheadOf(map))),
    );
  }

  /** In units: the size that the numbers need. A long strip gets wider, so that at a page's width it fits on the page. */
  naturalExtent(): Extent {
    const tall = { width: pageOf({ ...SLIDE, unit: 1 }).width, height: Infinity };
    const isRoomy = (banks: number): boolean => this.fitIn(tall, banks, 1).side >= NATURAL_SIDE;
    const fewest = this.names.length > 1 ? 1 : (this.bankings().findLast(isRoomy) ?? 1);
    const extents = this.bankings()
      .filter((banks) => banks >= fewest)
      .map((banks) => this.extentAt(Math.round((SLIDE.width * banks) / fewest), banks));
    return extents.find(({ width, height }) => height <= MAX_ASPECT * width) ?? extents[extents.length - 1];
  }

  /** In units: with cells as large as this width allows, or as their numbers need. */
  private extentAt(width: number, banks: number): Extent {
    const [region] = this.regions[0];
    const page = pageOf({ width, height: 0, unit: 1 });
    const { side, ruler } = this.fitIn({ width: page.width, height: Infinity }, banks, 1);
    const row = Math.min(side, NATURAL_SIDE) * region.height + ruler + GAP;
    const rest = NAME_ROW + HEADING * (this.heading.caption ? 1.2 : 0.5) + (this.legend ? KEY_ROW : 0);
    return { width, height: Math.ceil(row * Math.ceil(this.moments.length / banks) + rest + 2 * page.y) };
  }

  paint(sheet: Sheet): void {
    const { unit, palette } = sheet;
    const { moments, names, legend } = this;
    const rest = paintHeading(sheet, pageOf(sheet), this.heading);
    const room = { width: rest.width, height: rest.height - (NAME_ROW + (legend ? KEY_ROW : 0)) * unit };
    const banks = this.bankings().reduce((a, b) =>
      this.fitIn(room, b, unit).side > 1.1 * this.fitIn(room, a, unit).side ? b : a,
    );
    const fit = this.fitIn(room, banks, unit);
    const [stepX, stepY] = [fit.width + GAP * unit, fit.height + GAP * unit];
    const bankWidth = LABEL * unit + names.length * stepX;
    const left = rest.x + (rest.width - banks * bankWidth + GAP * unit) / 2;
    const top = rest.y + NAME_ROW * unit + (room.height - Math.ceil(moments.length / banks) * stepY) / 2;

    const shown = new Shown();
    for (const [i, { label, picture }] of moments.entries()) {
      const { panes, scale } = picture();
      const [x, y] = [left + (i % banks) * bankWidth, top + Math.floor(i / banks) * stepY];
      const type = { size: 46 * unit, colour: palette.ink, bold: true, align: 'centre' } as const;
      const middle = y + (fit.ruler + fit.height) / 2;
      sheet.text(
        label,
        x + 22 * unit,
        middle,
        { ...type, bold: false, size: 42 * unit, turned: true },
        stepY - 12 * unit,
      );
      for (const [j, { map }] of panes.entries()) {
        const corner = [x + LABEL * unit + j * stepX, y] as const;
        const { box } = paintMap(sheet, corner, fit, { map, region: this.regions[i][j], scale, shown });
        if (i < banks) sheet.text(names[j], box.x + box.width / 2, y - (NAME_ROW / 2) * unit, type, stepX - 12 * unit);
      }
      if (legend && i === moments.length - 1) paintKeys(sheet, rest, shown, scale);
    }
  }

  /** How many moments may stand side by side. */
  private bankings(): number[] {
    return this.moments
      .map((_, i) => i + 1)
      .filter((banks, _, all) => all.length % banks === 0 || banks * banks <= all.length + 2);
  }

  private fitIn(room: Extent, banks: number, unit: number): Fit {
    const width = ((room.width + GAP * unit) / banks - LABEL * unit) / this.names.length - GAP * unit;
    const height = room.height / Math.ceil(this.moments.length / banks) - GAP * unit;
    return fitOf(this.grid, this.regions[0][0], { width, height }, unit);
  }
}

/** At the foot of a box: a cell that names its corners, and the legend beside it. */
function paintKeys(sheet: Sheet, { x, y, width, height }: Box, shown: Shown, scale: HeatScale): void {
  const { unit } = sheet;
  const [side, rows] = [(KEY_ROW - 10) * unit, 2 * LEGEND_ROW * unit];
  const [top, indent] = [y + height - side, side + GAP * unit];
  paintSumsKey(sheet, { x, y: top, width: side, height: side });
  const box = { x: x + indent, y: top + (side - rows) / 2, width: width - indent, height: rows };
  paintLegend(sheet, box, shown, scale, [remark(sheet, 'h′: the new h'), choiceKey(sheet)]);
}

function choiceKey(sheet: Sheet): Key {
  return labelled(sheet, 'selected', 1.5, ({ x, y, width, height }) => {
    const [from, to] = [[x, y + height / 2] as const, [x + width, y + height / 2] as const];
    const pen = { colour: sheet.palette.agent, width: height * 0.18 };
    paintArrow(sheet, [from, [to[0] - height / 2, to[1]]], arrowhead(from, to, height * 0.38), pen);
  });
}
