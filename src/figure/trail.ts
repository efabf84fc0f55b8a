import type { Shown } from '../picture/legend.js';
import type { Cells, MapPicture } from '../picture/map-picture.js';
import { mix, type Stroke } from '../picture/palette.js';
import { LINKS } from '../playback/trail.js';
import type { Point } from '../world/grid.js';
import type { Placement } from './placement.js';
import type { Pen, Sheet } from './sheet.js';

/** In units: in cells this large, even a mesh of steps leaves the heat to be seen. */
const ROOMY_SIDE = 60;
/** The recent moves brighten in this many steps. */
const SHADES = 8;

/** The pen of a stroke, where cells have this side. */
export function penOf({ palette, unit }: Sheet, stroke: Stroke, side: number): Pen {
  const route = Math.max(1.5, 5 * unit, Math.min(side * 0.16, 17 * unit));
  const colour = palette.strokes[stroke];
  if (stroke === 'walked') return { colour, width: Math.max(1, Math.min(side * 0.1, route * 0.55)) };
  return stroke === 'optimal'
    ? { colour, width: route * 0.8, dash: [route * 0.9, route * 1.6] }
    : { colour, width: route };
}

/** Paints where the agent has been, and the optimal path. */
export function paintTrail(sheet: Sheet, placement: Placement, map: MapPicture, shown: Shown): void {
  const { side, isClose } = placement;
  const cellsOf = (stroke: Stroke): Cells => map.lines.find((line) => line.stroke === stroke)?.cells ?? [];
  const [route, recent, optimal] = [cellsOf('route'), cellsOf('recent'), cellsOf('optimal')];
  const [thin, thick] = [penOf(sheet, 'walked', side), penOf(sheet, 'route', side)];

  const detours = isClose ? detoursOf(placement, map, route) : [];
  sheet.lines(detours, { colour: sheet.palette.page, width: thin.width + 2.5 * sheet.unit, alpha: 0.45 });
  sheet.lines(detours, thin);
  if (detours.length > 0) shown.strokes.add('walked');

  const line = cornersOf(placement, route);
  const arrows = arrowsAlong(placement, route, thick.width);
  if (route.length > 1) {
    shown.strokes.add('route');
    casing(sheet, [line], thick);
    casing(sheet, arrows, { ...thick, width: 0 });
    sheet.lines([line], thick);
  }
  const lately = Array.from(recent, (cell) => placement.centreOf(cell));
  for (let shade = 0; shade < SHADES; shade++) {
    const [from, to] = [shade, shade + 1].map((end) => Math.round((end * (recent.length - 1)) / SHADES));
    const share = (shade + 1) / SHADES;
    const points = lately.slice(from, to + 1);
    const colour = mix(thick.colour, sheet.palette.strokes.recent, share);
    if (to > from)
      sheet.lines([points], { colour, width: thin.width + (thick.width - thin.width) * Math.min(1, 1.5 * share) });
  }
  for (const arrow of arrows) sheet.polygon(arrow, thick.colour);

  if (optimal.length > 1) {
    // It runs beside the route, so that both show where they agree.
    const aside = isClose ? Math.min(side * 0.26, thick.width * 1.7) : 0;
    const beside = cornersOf(placement, optimal).map(([x, y]): Point => [x + aside, y + aside]);
    const pen = penOf(sheet, 'optimal', side);
    casing(sheet, [beside], pen);
    sheet.lines([beside], pen);
    shown.strokes.add('optimal');
  }
}

/** An arrow from the agent to the cell that it selected. */
export function paintChoice(sheet: Sheet, placement: Placement, cells: Cells): void {
  const { side } = placement;
  const points = Array.from(cells, (cell) => placement.centreOf(cell));
  const [before, tip] = points.slice(-2);
  const head = arrowhead(before, between(before, tip, 1.08), side * 0.13);
  const shaft = [...points.slice(0, -1), between(before, tip, 0.92)];
  paintArrow(sheet, shaft, head, { colour: sheet.palette.agent, width: side * 0.06 });
}

export function paintArrow(sheet: Sheet, shaft: readonly Point[], head: readonly Point[], pen: Pen): void {
  casing(sheet, [shaft], pen);
  casing(sheet, [head], { ...pen, width: 0 });
  sheet.lines([shaft], pen);
  sheet.polygon(head, pen.colour);
}

/** A closed triangle that points from one place at another, with its tip there. */
export function arrowhead([fromX, fromY]: Point, [x, y]: Point, size: number): Point[] {
  const length = Math.hypot(x - fromX, y - fromY) || 1;
  const [dx, dy] = [((x - fromX) / length) * size, ((y - fromY) / length) * size];
  const corner = (hand: number): Point => [x - 1.8 * dx + hand * dy, y - 1.8 * dy - hand * dx];
  return [[x, y], corner(1), corner(-1), [x, y]];
}

/** A rim in the page's colour, by which a line shows on any heat. */
function casing(sheet: Sheet, lines: readonly (readonly Point[])[], pen: Pen): void {
  sheet.lines(lines, { ...pen, colour: sheet.palette.page, width: pen.width + 4 * sheet.unit, alpha: 0.85 });
}

function between([x0, y0]: Point, [x1, y1]: Point, share: number): Point {
  return [x0 + (x1 - x0) * share, y0 + (y1 - y0) * share];
}

/** The steps that are not on the route, less those that would bury the heat. */
function detoursOf(placement: Placement, map: MapPicture, route: Cells): Point[][] {
  const { grid, side, unit } = placement;
  const order = new Map(Array.from(route, (cell, i) => [cell, i]));
  const isClear = (cell: number): boolean => side >= ROOMY_SIDE * unit || !map.isWorn(cell);
  const steps: Point[][] = [];
  for (const cell of placement.cells()) {
    const links = map.links(cell);
    if (links === 0 || !isClear(cell)) continue;
    for (const [i, [dx, dy]] of LINKS.entries()) {
      const next = cell + dy * grid.stride + dx;
      const isMine = (links >> i) & 1 && (next > cell || !placement.shows(next));
      const onRoute = Math.abs((order.get(cell) ?? Number.NaN) - (order.get(next) ?? Number.NaN)) === 1;
      if (isMine && !onRoute && isClear(next)) steps.push([placement.centreOf(cell), placement.centreOf(next)]);
    }
  }
  return steps;
}

/** A path's turns. From afar, turns that are less than a line's width apart are left out. */
function cornersOf(placement: Placement, cells: Cells): Point[] {
  const least = placement.isClose ? 0 : 3 * placement.unit;
  const corners: Point[] = [];
  for (let i = 0; i < cells.length; i++) {
    const isEnd = i === 0 || i === cells.length - 1;
    if (!isEnd && cells[i] - cells[i - 1] === cells[i + 1] - cells[i]) continue;
    const [point, last] = [placement.centreOf(cells[i]), corners[corners.length - 1]];
    if (isEnd || Math.hypot(point[0] - last[0], point[1] - last[1]) >= least) corners.push(point);
  }
  return corners;
}

/** Arrowheads that say which way a route runs. They are counted from its start, so they stay put as it grows. */
function arrowsAlong(placement: Placement, route: Cells, width: number): Point[][] {
  const { side, unit, isClose } = placement;
  const gap = Math.max(2, Math.round((170 * unit) / side));
  const reach = isClose ? 1 : Math.ceil((14 * unit) / side);
  const arrows: Point[][] = [];
  let last: Point | undefined;
  for (let i = Math.max(1, gap >> 1); i + reach < route.length - 1; i += gap) {
    const [from, to] = [placement.centreOf(route[i]), placement.centreOf(route[i + reach])];
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    // Where a route winds on the spot, it has no direction to show.
    if (length < 0.8 * reach * side || (last && Math.hypot(to[0] - last[0], to[1] - last[1]) < 0.4 * gap * side))
      continue;
    const size = Math.max(width * 1.1, 10 * unit);
    arrows.push(arrowhead(from, between(from, to, Math.min(1.2, 0.5 + size / length)), size));
    last = to;
  }
  return arrows;
}
