import type { Point } from '../../../engine/world/grid.js';
import { FILL, type Fill } from '../../model/fills.js';
import type { LegendUsage } from '../../model/legend-usage.js';
import type { MapModel } from '../../model/map/map-model.js';
import { buildMapOverview, type MapOverview } from '../../model/map/map-overview.js';
import { mixColours, rgbChannels } from '../../model/palette.js';
import type { FigureCanvas } from '../figure-canvas.js';
import type { PixelBox } from '../surface.js';
import type { MapPlacement } from './map-placement.js';

/**
 * A map with more runs of equal fill than this is drawn as pixels even in a PDF, which would otherwise be slow to open.
 */
const MAX_VECTOR_RUNS = 60_000;

/** Draws the fill of every cell (walls, floor, fog and heat), the grid lines and the border. */
export function drawCellFills(canvas: FigureCanvas, placement: MapPlacement, map: MapModel, usage: LegendUsage): void {
  const { region, cellSize, box, isZoomedIn } = placement;
  const { palette, surface, unit } = canvas;
  const block = Math.max(1, 1 / cellSize);
  const blocks = isZoomedIn
    ? { across: region.width, down: region.height, fills: Uint8Array.from(placement.cells(), (cell) => map.fill(cell)) }
    : buildMapOverview(map, { ...region, blockWidth: block, blockHeight: block, outlined: true });
  const { fills, runs } = summarizeFills(blocks);
  for (const fill of fills) usage.fills.add(fill);
  if (isZoomedIn || (surface.isVector && runs <= MAX_VECTOR_RUNS)) drawFillLayers(canvas, blocks, fills, box);
  else drawFillPixels(canvas, blocks, box);

  const gridPen = {
    colour: mixColours(palette.background, palette.muted, 0.75),
    width: Math.max(1, Math.min(2 * unit, cellSize / 36)),
  };
  if (isZoomedIn) canvas.strokeLines(gridLines(placement), { ...gridPen, alpha: Math.min(0.5, cellSize / unit / 70) });
  canvas.strokePath({ ...gridPen, width: Math.max(1, 2 * unit) }, (path) =>
    path.rect(box.x, box.y, box.width, box.height),
  );
}

/** Returns the fills that are used, in drawing order with walls last, and the number of runs of equal fill. */
function summarizeFills({ fills }: MapOverview): { fills: Fill[]; runs: number } {
  const seen = new Set<Fill>();
  let runs = 0;
  for (let i = 0; i < fills.length; i++) {
    if (i > 0 && fills[i] === fills[i - 1]) continue;
    seen.add(fills[i]);
    runs++;
  }
  const depth = (fill: Fill): number => (fill === FILL.wall ? 256 : fill);
  return { fills: [...seen].sort((a, b) => depth(a) - depth(b)), runs };
}

/**
 * Draws one shape for each fill. Each shape extends under its neighbours in later layers, so that no seam shows between
 * two fills.
 */
function drawFillLayers(
  canvas: FigureCanvas,
  { across, down, fills }: MapOverview,
  order: readonly Fill[],
  box: PixelBox,
): void {
  const [width, height] = [box.width / across, box.height / down];
  const depths = fills.map((fill) => order.indexOf(fill));
  canvas.fillRect(box, canvas.palette.fills[order[0]]);
  for (let depth = 1; depth < order.length; depth++) {
    canvas.fillPath(canvas.palette.fills[order[depth]], (path) => {
      for (let y = 0; y < down; y++) {
        const row = depths.subarray(y * across, (y + 1) * across);
        for (let from = row.indexOf(depth); from >= 0; ) {
          let to = from;
          while (row[to] >= depth) to++;
          while (row[from - 1] > depth) from--;
          path.rect(box.x + from * width, box.y + y * height, (to - from) * width, height);
          from = row.indexOf(depth, to);
        }
      }
    });
  }
}

function drawFillPixels({ palette, surface }: FigureCanvas, { across, down, fills }: MapOverview, box: PixelBox): void {
  const colours = new Uint32Array(Uint8Array.from(palette.fills.flatMap((fill) => [...rgbChannels(fill), 255])).buffer);
  const pixels = new Uint32Array(fills.length);
  for (let i = 0; i < fills.length; i++) pixels[i] = colours[fills[i]];
  // Never shrink the image, because even one pixel less could lose a row of the map.
  const whole = { ...box, width: Math.max(box.width, across), height: Math.max(box.height, down) };
  surface.drawPixels({ width: across, height: down, data: new Uint8ClampedArray(pixels.buffer) }, whole);
}

function gridLines({ region, cellSize, box: { x, y, width, height } }: MapPlacement): Point[][] {
  const innerOffsets = (cells: number): number[] => Array.from({ length: cells - 1 }, (_, i) => (i + 1) * cellSize);
  return [
    ...innerOffsets(region.width).map((at): Point[] => [
      [x + at, y],
      [x + at, y + height],
    ]),
    ...innerOffsets(region.height).map((at): Point[] => [
      [x, y + at],
      [x + width, y + at],
    ]),
  ];
}
