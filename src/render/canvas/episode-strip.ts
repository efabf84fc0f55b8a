import type { Grid } from '../../engine/world/grid.js';
import type { Region } from '../../engine/world/region.js';
import { LegendUsage } from '../model/legend-usage.js';
import type { HeatScale } from '../model/map/heat-scale.js';
import type { RaceModel } from '../model/race-model.js';
import type { ReliefLayout } from '../model/relief/relief-layout.js';
import type { FigureHeading } from '../model/scene/scene-model.js';
import { chooseStripRegions, lookaheadRegion } from '../model/scene/strip-regions.js';
import { type FigureCanvas, SLIDE_SIZE } from './figure-canvas.js';
import { drawFigureHeading, figureContentBox } from './heading.js';
import { drawCanvasLegend, LEGEND_ROW_HEIGHT, type LegendItem, swatchLegendItem, textLegendItem } from './legend.js';
import { drawSearchValuesKey } from './map/cell-labels.js';
import { drawCanvasMap } from './map/map.js';
import { fitMap, type MapFit } from './map/map-placement.js';
import { arrowheadPoints, drawArrow } from './map/trail.js';
import { drawCanvasRelief, fitRelief, layOutRelief } from './relief/relief.js';
import { reliefLegendItems } from './relief/relief-legend.js';
import { boxBelow, type PixelBox, type PixelSize } from './surface.js';

/** Lengths in slide units (see `FigureCanvas`). */
const [LABEL_WIDTH, NAME_ROW, GAP, LEGEND_HEIGHT, HEADING_HEIGHT] = [64, 76, 32, 150, 150];
const PREFERRED_CELL_SIZE = 132;
const MIN_RELIEF_WIDTH = 600;
/** Height over width. The text area of a LaTeX article is about 1.6, which leaves room for a caption. */
const MAX_ASPECT = 1.4;

/** One row of a strip. Its model is built on demand, because a model is valid only until the race advances. */
interface StripRow {
  readonly label: string;
  model(): RaceModel;
}

/**
 * A figure that shows a table of episodes, like the paper's Figures 3 and 4. It has a row for each moment and a column
 * for each algorithm.
 */
export class EpisodeStrip {
  private readonly grid: Grid;
  private readonly names: readonly string[];
  /** The part of the map to show, indexed by moment and then by algorithm. All the regions have the same size. */
  private readonly regions: Region[][];
  /** In a strip of reliefs, every pane is cut along the same line. */
  private readonly reliefLayout: ReliefLayout | undefined;

  /** `runRegion` is the part of the map that the whole run uses, which is what a relief shows. */
  constructor(
    private readonly moments: readonly StripRow[],
    private readonly heading: FigureHeading,
    private readonly legend: boolean,
    runRegion: Region,
  ) {
    const { panes, relief } = moments[moments.length - 1].model();
    this.reliefLayout = relief && layOutRelief(relief, runRegion);
    this.grid = panes[0].map.grid;
    this.names = panes.map(({ score }) => score.name);
    this.regions = chooseStripRegions(
      this.grid,
      moments.map((moment) => moment.model().panes.map(({ map }) => lookaheadRegion(map))),
    );
  }

  /** In units: the size that the numbers need. A long strip gets wider, so that at a page's width it fits on the page. */
  naturalExtent(): PixelSize {
    const tall = { width: figureContentBox({ ...SLIDE_SIZE, unit: 1 }).width, height: Infinity };
    const isRoomy = (groupCount: number): boolean => {
      const { width, cellSize } = this.fitIn(tall, groupCount, 1);
      return this.reliefLayout ? width >= MIN_RELIEF_WIDTH : cellSize >= PREFERRED_CELL_SIZE;
    };
    const fewest = this.names.length > 1 ? 1 : (this.candidateGroupCounts().findLast(isRoomy) ?? 1);
    const extents = this.candidateGroupCounts()
      .filter((groupCount) => groupCount >= fewest)
      .map((groupCount) => this.extentAt(Math.round((SLIDE_SIZE.width * groupCount) / fewest), groupCount));
    return extents.find(({ width, height }) => height <= MAX_ASPECT * width) ?? extents[extents.length - 1];
  }

  /** In units: with cells as large as this width allows, or as their numbers need. */
  private extentAt(width: number, groupCount: number): PixelSize {
    const [region] = this.regions[0];
    const page = figureContentBox({ width, height: 0, unit: 1 });
    const { cellSize, rulerSize, height } = this.fitIn({ width: page.width, height: Infinity }, groupCount, 1);
    const row =
      GAP + (this.reliefLayout ? height : Math.min(cellSize, PREFERRED_CELL_SIZE) * region.height + rulerSize);
    const rest = NAME_ROW + HEADING_HEIGHT * (this.heading.caption ? 1.2 : 0.5) + (this.legend ? LEGEND_HEIGHT : 0);
    return { width, height: Math.ceil(row * Math.ceil(this.moments.length / groupCount) + rest + 2 * page.y) };
  }

  draw(canvas: FigureCanvas): void {
    const { unit, palette } = canvas;
    const { moments, names, legend, reliefLayout } = this;
    const rest = drawFigureHeading(canvas, figureContentBox(canvas), this.heading);
    const available = { width: rest.width, height: rest.height - (NAME_ROW + (legend ? LEGEND_HEIGHT : 0)) * unit };
    const groupCount = this.candidateGroupCounts().reduce((a, b) =>
      this.fitIn(available, b, unit).cellSize > 1.1 * this.fitIn(available, a, unit).cellSize ? b : a,
    );
    const fit = this.fitIn(available, groupCount, unit);
    const [stepX, stepY] = [fit.width + GAP * unit, fit.height + GAP * unit];
    const groupWidth = LABEL_WIDTH * unit + names.length * stepX;
    const left = rest.x + (rest.width - groupCount * groupWidth + GAP * unit) / 2;
    const top = rest.y + NAME_ROW * unit + (available.height - Math.ceil(moments.length / groupCount) * stepY) / 2;

    const usage = new LegendUsage();
    for (const [i, { label, model }] of moments.entries()) {
      const { panes, scale, relief } = model();
      const reliefViews =
        reliefLayout &&
        relief?.buildViews(
          panes.map(() => reliefLayout),
          'whole',
        );
      const [x, y] = [left + (i % groupCount) * groupWidth, top + Math.floor(i / groupCount) * stepY];
      const textStyle = { size: 46 * unit, colour: palette.foreground, bold: true, align: 'centre' } as const;
      const middle = y + (fit.rulerSize + fit.height) / 2;
      canvas.drawText(
        label,
        x + 22 * unit,
        middle,
        { ...textStyle, bold: false, size: 42 * unit, turned: true },
        stepY - 12 * unit,
      );
      for (const [j, { map }] of panes.entries()) {
        const corner = [x + LABEL_WIDTH * unit + j * stepX, y] as const;
        const { box } = reliefViews
          ? drawCanvasRelief(canvas, corner, fit, reliefViews[j], usage)
          : drawCanvasMap(canvas, corner, fit, { map, region: this.regions[i][j], scale, usage });
        if (i < groupCount)
          canvas.drawText(names[j], box.x + box.width / 2, y - (NAME_ROW / 2) * unit, textStyle, stepX - 12 * unit);
      }
      if (!legend || i < moments.length - 1) continue;
      if (relief) {
        const box = boxBelow(rest, rest.height - 2 * LEGEND_ROW_HEIGHT * unit);
        drawCanvasLegend(canvas, box, usage, scale, reliefLegendItems(canvas, relief));
      } else drawStripLegend(canvas, rest, usage, scale);
    }
  }

  /** Returns the possible numbers of moments to place side by side. */
  private candidateGroupCounts(): number[] {
    return this.moments
      .map((_, i) => i + 1)
      .filter((groupCount, _, all) => all.length % groupCount === 0 || groupCount * groupCount <= all.length + 2);
  }

  private fitIn(available: PixelSize, groupCount: number, unit: number): MapFit {
    const width = ((available.width + GAP * unit) / groupCount - LABEL_WIDTH * unit) / this.names.length - GAP * unit;
    const height = available.height / Math.ceil(this.moments.length / groupCount) - GAP * unit;
    if (this.reliefLayout) return fitRelief(this.reliefLayout, { width, height }, unit);
    return fitMap(this.grid, this.regions[0][0], { width, height }, unit);
  }
}

/** Draws the legend at the bottom of a box, beside a sample cell that shows which value is in which corner. */
function drawStripLegend(
  canvas: FigureCanvas,
  { x, y, width, height }: PixelBox,
  usage: LegendUsage,
  scale: HeatScale,
): void {
  const { unit } = canvas;
  const [cellSize, rows] = [(LEGEND_HEIGHT - 10) * unit, 2 * LEGEND_ROW_HEIGHT * unit];
  const [top, indent] = [y + height - cellSize, cellSize + GAP * unit];
  drawSearchValuesKey(canvas, { x, y: top, width: cellSize, height: cellSize });
  const box = { x: x + indent, y: top + (cellSize - rows) / 2, width: width - indent, height: rows };
  drawCanvasLegend(canvas, box, usage, scale, [textLegendItem(canvas, 'h′: the new h'), selectionLegendItem(canvas)]);
}

function selectionLegendItem(canvas: FigureCanvas): LegendItem {
  return swatchLegendItem(canvas, 'selected', 1.5, ({ x, y, width, height }) => {
    const [from, to] = [[x, y + height / 2] as const, [x + width, y + height / 2] as const];
    const pen = { colour: canvas.palette.agent, width: height * 0.18 };
    drawArrow(canvas, [from, [to[0] - height / 2, to[1]]], arrowheadPoints(from, to, height * 0.38), pen);
  });
}
