import type { Grid, Point } from './grid.js';

/** A rectangle of cells. */
export interface Region {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export function singleCellRegion([left, top]: Point): Region {
  return { left, top, width: 1, height: 1 };
}

export function wholeGridRegion({ width, height }: Grid): Region {
  return { left: 0, top: 0, width, height };
}

export function regionContains({ left, top, width, height }: Region, x: number, y: number): boolean {
  return x >= left && y >= top && x < left + width && y < top + height;
}

/** Returns the smallest region that contains both regions. */
export function unionOfRegions(a: Region, b: Region): Region {
  const [left, top] = [Math.min(a.left, b.left), Math.min(a.top, b.top)];
  const width = Math.max(a.left + a.width, b.left + b.width) - left;
  return { left, top, width, height: Math.max(a.top + a.height, b.top + b.height) - top };
}

/** Returns the smallest region that contains both `region` and the cell at x, y. */
export function extendRegion(region: Region, x: number, y: number): Region {
  return regionContains(region, x, y) ? region : unionOfRegions(region, singleCellRegion([x, y]));
}

/** Adds a margin to a region, rounds its edges outwards to multiples of `step`, and clips it to the grid. */
export function padRegion(region: Region, grid: Grid, margin: number, step = 1): Region {
  const padStart = (edge: number): number => Math.max(0, Math.floor((edge - margin) / step) * step);
  const padEnd = (edge: number, max: number): number => Math.min(max, Math.ceil((edge + margin) / step) * step);
  const [left, top] = [padStart(region.left), padStart(region.top)];
  const width = padEnd(region.left + region.width, grid.width) - left;
  return { left, top, width, height: padEnd(region.top + region.height, grid.height) - top };
}
