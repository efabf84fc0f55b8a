import { FILL, type Fill } from '../picture/fills.js';
import type { Shown } from '../picture/legend.js';
import type { MapPicture } from '../picture/map-picture.js';
import { type Overview, overviewOf } from '../picture/overview.js';
import { channelsOf, mix } from '../picture/palette.js';
import type { Point } from '../world/grid.js';
import type { Placement } from './placement.js';
import type { Sheet } from './sheet.js';
import type { Box } from './surface.js';

/** A map with more changes of fill along its rows than this is pixels even in a PDF, or it would be slow to open. */
const MOST_VECTOR_RUNS = 60_000;

/** Paints the fill of every cell: walls, fog and heat. */
export function paintGround(sheet: Sheet, placement: Placement, map: MapPicture, shown: Shown): void {
  const { region, side, box, isClose } = placement;
  const { palette, surface, unit } = sheet;
  const block = Math.max(1, 1 / side);
  const blocks = isClose
    ? { across: region.width, down: region.height, fills: Uint8Array.from(placement.cells(), (cell) => map.fill(cell)) }
    : overviewOf(map, { ...region, blockWidth: block, blockHeight: block, outlined: true });
  const { fills, runs } = surveyOf(blocks);
  for (const fill of fills) shown.fills.add(fill);
  if (isClose || (surface.isVector && runs <= MOST_VECTOR_RUNS)) paintLayers(sheet, blocks, fills, box);
  else paintPixels(sheet, blocks, box);

  const rule = { colour: mix(palette.page, palette.quiet, 0.75), width: Math.max(1, Math.min(2 * unit, side / 36)) };
  if (isClose) sheet.lines(linesBetween(placement), { ...rule, alpha: Math.min(0.5, side / unit / 70) });
  sheet.outline({ ...rule, width: Math.max(1, 2 * unit) }, (path) => path.rect(box.x, box.y, box.width, box.height));
}

/** The fills that there are, walls last, and how often the fill changes. */
function surveyOf({ fills }: Overview): { fills: Fill[]; runs: number } {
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

/** Each layer also lies under those of its neighbours that come later, so that no seam shows between two fills. */
function paintLayers(sheet: Sheet, { across, down, fills }: Overview, order: readonly Fill[], box: Box): void {
  const [width, height] = [box.width / across, box.height / down];
  const depths = fills.map((fill) => order.indexOf(fill));
  sheet.fill(box, sheet.palette.fills[order[0]]);
  for (let depth = 1; depth < order.length; depth++) {
    sheet.shape(sheet.palette.fills[order[depth]], (path) => {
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

function paintPixels({ palette, surface }: Sheet, { across, down, fills }: Overview, box: Box): void {
  const colours = new Uint32Array(Uint8Array.from(palette.fills.flatMap((fill) => [...channelsOf(fill), 255])).buffer);
  const pixels = new Uint32Array(fills.length);
  for (let i = 0; i < fills.length; i++) pixels[i] = colours[fills[i]];
  // Squeezed by even one pixel, a row could be lost.
  const whole = { ...box, width: Math.max(box.width, across), height: Math.max(box.height, down) };
  surface.drawPixels({ width: across, height: down, data: new Uint8ClampedArray(pixels.buffer) }, whole);
}

function linesBetween({ region, side, box: { x, y, width, height } }: Placement): Point[][] {
  const inner = (cells: number): number[] => Array.from({ length: cells - 1 }, (_, i) => (i + 1) * side);
  return [
    ...inner(region.width).map((at): Point[] => [
      [x + at, y],
      [x + at, y + height],
    ]),
    ...inner(region.height).map((at): Point[] => [
      [x, y + at],
      [x + width, y + at],
    ]),
  ];
}
