import type { Point } from '../../../engine/world/grid.js';
import type { Region } from '../../../engine/world/region.js';
import { formatNumber } from '../../../formats/format-numbers.js';
import type { LegendUsage } from '../../model/legend-usage.js';
import { readableTextColour } from '../../model/palette.js';
import { findLabelSpot } from '../../model/relief/label-spot.js';
import { ReliefLayout } from '../../model/relief/relief-layout.js';
import { RELIEF_LABELS, type ReliefModel, type ReliefView } from '../../model/relief/relief-model.js';
import { describeSectionLine } from '../../model/relief/section-line.js';
import type { FigureCanvas, Pen } from '../figure-canvas.js';
import type { MapFit } from '../map/map-placement.js';
import type { PixelBox, PixelSize } from '../surface.js';
import { BlockProjection } from './block-projection.js';
import { drawBlocks, frontColour, groundColour } from './blocks.js';
import { drawReliefMarkers } from './relief-markers.js';
import { ReliefPlacement } from './relief-placement.js';

/** A longer side of the map than this is divided into blocks of several cells. */
const MAX_BLOCKS_PER_SIDE = 96;
/** Lengths in slide units (see `FigureCanvas`). */
const [AXIS_WIDTH, TOP_MARGIN, CAPTION_HEIGHT] = [76, 60, 44];
const [MIN_LABEL_SIZE, MAX_LABEL_SIZE] = [20, 40];

export function layOutRelief(relief: ReliefModel, region: Region): ReliefLayout {
  const blockSize = Math.ceil(Math.max(region.width, region.height) / MAX_BLOCKS_PER_SIDE);
  return new ReliefLayout(region, relief.lineIn(region), blockSize);
}

/** Returns the part of some space that a relief fills. Its `cellSize` is only for comparing arrangements. */
export function fitRelief(layout: ReliefLayout, available: PixelSize, unit: number): MapFit {
  const inner = innerBox({ x: 0, y: 0, ...available }, unit);
  const { blockWidth, shear, rowHeight, scaleHeight } = new BlockProjection(inner, layout, 1);
  const rowCount = layout.furthest + 1 - layout.nearest;
  const [width, height] = [layout.length * blockWidth + rowCount * shear, rowCount * rowHeight + scaleHeight];
  return {
    width: available.width - inner.width + width,
    height: height + inner.y + Math.min(CAPTION_HEIGHT * unit, available.height / 5),
    cellSize: (width * height ** 2) ** (1 / 3) / layout.length,
    rulerSize: 0,
  };
}

export function trueDistancePen({ palette, unit }: FigureCanvas): Pen {
  return { colour: palette.foreground, width: 5 * unit, dash: [1, 10 * unit] };
}

/** Draws a relief as blocks that are cut open along the section line. */
export function drawCanvasRelief(
  canvas: FigureCanvas,
  [left, top]: Point,
  { width, height }: MapFit,
  view: ReliefView,
  usage: LegendUsage,
): ReliefPlacement {
  const { unit, palette } = canvas;
  const { layout, map } = view;
  const box = { x: left, y: top, width, height };
  const projection = new BlockProjection(innerBox(box, unit), layout, uphillSide(view));
  const placement = new ReliefPlacement(view, projection, box, unit);
  drawBlocks(canvas, placement, usage);
  drawAxis(canvas, placement);
  drawTrueDistances(canvas, placement);
  drawFaceLabels(canvas, placement);
  drawReliefMarkers(canvas, placement, usage);
  const [x, y] = projection.project(layout.length / 2, layout.nearest, 0);
  const textStyle = { size: 28 * unit, colour: palette.muted, align: 'centre' } as const;
  const caption = `cut open along ${describeSectionLine(map.grid, layout.line)}`;
  canvas.drawText(caption, x, y + 0.6 * CAPTION_HEIGHT * unit, textStyle, box.width);
  return placement;
}

/** Returns the box for the blocks, leaving room for the axis, the caption, and a marker above the highest block. */
function innerBox({ x, y, width, height }: PixelBox, unit: number): PixelBox {
  const left = Math.min(AXIS_WIDTH * unit, width / 5);
  const [top, bottom] = [Math.min(TOP_MARGIN * unit, height / 5), Math.min(CAPTION_HEIGHT * unit, height / 5)];
  return { x: x + left, y: y + top, width: width - left, height: height - top - bottom };
}

/**
 * Returns the side on which the ground is higher. The rows recede towards it, so that the viewer looks into a hollow
 * from its open end, and the wall that closes it hides nothing.
 */
function uphillSide({ rows }: ReliefView): 1 | -1 {
  const section = rows.get(0) ?? [];
  return section[section.length - 1].ground > section[0].ground ? 1 : -1;
}

/** Draws the values of h to the left of the blocks, level with the cut face. */
function drawAxis(canvas: FigureCanvas, { projection, view: { scale, layout }, box }: ReliefPlacement): void {
  const { unit, palette } = canvas;
  const [faceLeft, bottom] = projection.project(0, 0, 0);
  const x = Math.min(faceLeft, projection.project(0, layout.furthest + 1, 0)[0]) - 12 * unit;
  const pen = { colour: palette.muted, width: 2 * unit };
  const textStyle = { size: 28 * unit, colour: palette.muted, align: 'right' } as const;
  const yAt = (level: number): number => bottom - level * projection.scaleHeight;
  canvas.strokeLines(
    [
      [
        [x, bottom],
        [x, yAt(1)],
      ],
    ],
    pen,
  );
  for (const tick of scale.ticks(Math.max(1, Math.min(4, Math.floor(projection.scaleHeight / (60 * unit)))))) {
    const y = yAt(scale.position(tick));
    canvas.strokeLines(
      [
        [
          [x - 6 * unit, y],
          [x, y],
        ],
      ],
      pen,
    );
    canvas.drawText(formatNumber(tick), x - 11 * unit, y, textStyle, x - 11 * unit - box.x);
  }
  const nameStyle = { size: 36 * unit, colour: palette.foreground, bold: true, align: 'centre' } as const;
  canvas.drawText('h', x - 14 * unit, yAt(1) - 34 * unit, nameStyle);
}

function drawTrueDistances(canvas: FigureCanvas, { view: { rows, scale }, projection }: ReliefPlacement): void {
  const lines: Point[][] = [[]];
  for (const [along, { trueDistance }] of (rows.get(0) ?? []).entries()) {
    if (trueDistance === undefined) lines.push([]);
    else lines.at(-1)?.push(...[0, 1].map((edge) => projection.project(along + edge, 0, scale.position(trueDistance))));
  }
  canvas.strokeLines(
    lines.filter((line) => line.length > 0),
    trueDistancePen(canvas),
  );
}

/** Names the ground and the pile on the cut face, where they have room for it. */
function drawFaceLabels(canvas: FigureCanvas, { view, projection }: ReliefPlacement): void {
  const { unit, palette } = canvas;
  const section = view.rows.get(0) ?? [];
  const size = Math.max(MIN_LABEL_SIZE * unit, Math.min(MAX_LABEL_SIZE * unit, projection.scaleHeight / 10));
  for (const layer of ['ground', 'learned'] as const) {
    const text = RELIEF_LABELS[layer];
    const span = Math.ceil((canvas.measure(text, { size, colour: 0, bold: true }) + size / 2) / projection.blockWidth);
    const spot = findLabelSpot(view, layer, span);
    if (!spot || (spot.high - spot.low) * projection.scaleHeight < 1.3 * size) continue;
    const { heat } = section[spot.along + (span >> 1)];
    const face = frontColour(layer === 'learned' && heat !== undefined ? palette.fills[heat] : groundColour(canvas));
    const [x, y] = projection.project(spot.along + span / 2, 0, (spot.low + spot.high) / 2);
    canvas.drawText(text, x, y, { size, colour: readableTextColour(face), bold: true, align: 'centre' });
  }
}
