import type { Mark } from '../picture/legend.js';
import type { Colour } from '../picture/palette.js';
import type { Point } from '../world/grid.js';
import type { Sheet } from './sheet.js';

// The small shapes that stand in a cell or a legend.

export function paintMark(sheet: Sheet, mark: Mark, [x, y]: Point, radius: number, colour: Colour): void {
  const around = (...corners: Point[]): Point[] => corners.map(([dx, dy]) => [x + dx * radius, y + dy * radius]);
  const pen = { colour, width: Math.max(1, radius * 0.32) };
  if (mark === 'marked') sheet.polygon(around([0, -0.95], [1, 0.85], [-1, 0.85]), colour);
  else if (mark === 'selected') sheet.polygon(around([0, -1.3], [1.3, 0], [0, 1.3], [-1.3, 0]), colour);
  else if (mark === 'path') sheet.disc([x, y], radius * 0.8, colour);
  else if (mark === 'open') sheet.outline(pen, (path) => path.arc(x, y, radius * 0.85, 0, 2 * Math.PI));
  else if (mark === 'pointer') paintPointer(sheet, [x, y], [1, 0], radius * 1.2, colour);
  else if (mark === 'dropped') {
    sheet.outline(pen, (path) => path.arc(x, y, radius, 0, 2 * Math.PI));
    sheet.lines([around([0.7, -0.7], [-0.7, 0.7])], pen);
  } else sheet.lines([around([-0.7, -0.7], [0.7, 0.7]), around([0.7, -0.7], [-0.7, 0.7])], pen);
}

/** An arrow through a point, that reaches `radius` to either side of it. */
export function paintPointer(sheet: Sheet, [x, y]: Point, [dx, dy]: Point, radius: number, colour: Colour): void {
  const scale = radius / Math.hypot(dx, dy);
  const at = (along: number, aside: number): Point => [
    x + (along * dx - aside * dy) * scale,
    y + (along * dy + aside * dx) * scale,
  ];
  const half = [
    [-1, 0.13],
    [0.15, 0.13],
    [0.15, 0.5],
  ];
  const outline = [...half, [1, 0], ...half.map(([along, aside]) => [along, -aside]).reverse()];
  sheet.polygon(
    outline.map(([along, aside]) => at(along, aside)),
    colour,
  );
}
