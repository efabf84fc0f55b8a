import type { Grid, Point } from './grid.js';

/** A rectangle of cells. */
export interface Region {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export function regionAt([left, top]: Point): Region {
  return { left, top, width: 1, height: 1 };
}

export function wholeOf({ width, height }: Grid): Region {
  return { left: 0, top: 0, width, height };
}

export function holds({ left, top, width, height }: Region, x: number, y: number): boolean {
  return x >= left && y >= top && x < left + width && y < top + height;
}

export function union(a: Region, b: Region): Region {
  const [left, top] = [Math.min(a.left, b.left), Math.min(a.top, b.top)];
  const width = Math.max(a.left + a.width, b.left + b.width) - left;
  return { left, top, width, height: Math.max(a.top + a.height, b.top + b.height) - top };
}

export function including(region: Region, x: number, y: number): Region {
  return holds(region, x, y) ? region : union(region, regionAt([x, y]));
}

/** A region with a margin, whose edges are then moved out to multiples of `step`, as far as the grid goes. */
export function widened(region: Region, grid: Grid, margin: number, step = 1): Region {
  const down = (at: number): number => Math.max(0, Math.floor((at - margin) / step) * step);
  const up = (at: number, most: number): number => Math.min(most, Math.ceil((at + margin) / step) * step);
  const [left, top] = [down(region.left), down(region.top)];
  const width = up(region.left + region.width, grid.width) - left;
  return { left, top, width, height: up(region.top + region.height, grid.height) - top };
}
