import type { Point } from '../../../engine/world/grid.js';
import type { CellSymbol } from '../../model/legend-usage.js';
import type { Colour } from '../../model/palette.js';
import type { FigureCanvas } from '../figure-canvas.js';

// Draws the small symbols that appear in cells and in the legend.

export function drawCellSymbol(
  canvas: FigureCanvas,
  symbol: CellSymbol,
  [x, y]: Point,
  radius: number,
  colour: Colour,
): void {
  const toPoints = (...corners: Point[]): Point[] => corners.map(([dx, dy]) => [x + dx * radius, y + dy * radius]);
  const pen = { colour, width: Math.max(1, radius * 0.32) };
  if (symbol === 'marked') canvas.fillPolygon(toPoints([0, -0.95], [1, 0.85], [-1, 0.85]), colour);
  else if (symbol === 'selected') canvas.fillPolygon(toPoints([0, -1.3], [1.3, 0], [0, 1.3], [-1.3, 0]), colour);
  else if (symbol === 'path') canvas.fillCircle([x, y], radius * 0.8, colour);
  else if (symbol === 'open') canvas.strokePath(pen, (path) => path.arc(x, y, radius * 0.85, 0, 2 * Math.PI));
  else if (symbol === 'pointer') drawPointerArrow(canvas, [x, y], [1, 0], radius * 1.2, colour);
  else if (symbol === 'dropped') {
    canvas.strokePath(pen, (path) => path.arc(x, y, radius, 0, 2 * Math.PI));
    canvas.strokeLines([toPoints([0.7, -0.7], [-0.7, 0.7])], pen);
  } else canvas.strokeLines([toPoints([-0.7, -0.7], [0.7, 0.7]), toPoints([0.7, -0.7], [-0.7, 0.7])], pen);
}

/** Draws an arrow centred on a point, extending `radius` to either side of it. */
export function drawPointerArrow(
  canvas: FigureCanvas,
  [x, y]: Point,
  [dx, dy]: Point,
  radius: number,
  colour: Colour,
): void {
  const scale = radius / Math.hypot(dx, dy);
  const at = (along: number, sideways: number): Point => [
    x + (along * dx - sideways * dy) * scale,
    y + (along * dy + sideways * dx) * scale,
  ];
  const half = [
    [-1, 0.13],
    [0.15, 0.13],
    [0.15, 0.5],
  ];
  const outline = [...half, [1, 0], ...half.map(([along, sideways]) => [along, -sideways]).reverse()];
  canvas.fillPolygon(
    outline.map(([along, sideways]) => at(along, sideways)),
    colour,
  );
}
