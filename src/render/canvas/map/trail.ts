import type { Point } from '../../../engine/world/grid.js';
import { TRAIL_LINK_OFFSETS } from '../../../playback/race/trail.js';
import type { LegendUsage } from '../../model/legend-usage.js';
import type { CellSequence, MapModel } from '../../model/map/map-model.js';
import { mixColours, type StrokeKind } from '../../model/palette.js';
import type { FigureCanvas, Pen } from '../figure-canvas.js';
import type { MapPlacement } from './map-placement.js';

/** In slide units (see `FigureCanvas`). In cells of at least this size, even a dense trail leaves the heat visible. */
const MIN_CELL_FOR_FULL_TRAIL = 60;
/** The number of shades through which the most recent moves brighten. */
const RECENT_SHADES = 8;

/** Returns the pen for a kind of stroke, at a given cell size. */
export function strokePen({ palette, unit }: FigureCanvas, stroke: StrokeKind, cellSize: number): Pen {
  const route = Math.max(1.5, 5 * unit, Math.min(cellSize * 0.16, 17 * unit));
  const colour = palette.strokes[stroke];
  if (stroke === 'detours') return { colour, width: Math.max(1, Math.min(cellSize * 0.1, route * 0.55)) };
  return stroke === 'optimal'
    ? { colour, width: route * 0.8, dash: [route * 0.9, route * 1.6] }
    : { colour, width: route };
}

/** Draws the agent's trail and the optimal path. */
export function drawCanvasTrail(
  canvas: FigureCanvas,
  placement: MapPlacement,
  map: MapModel,
  usage: LegendUsage,
): void {
  const { cellSize, isZoomedIn } = placement;
  const cellsOf = (stroke: StrokeKind): CellSequence => map.lines.find((line) => line.stroke === stroke)?.cells ?? [];
  const [route, recent, optimal] = [cellsOf('route'), cellsOf('recent'), cellsOf('optimal')];
  const [thin, thick] = [strokePen(canvas, 'detours', cellSize), strokePen(canvas, 'route', cellSize)];

  const detours = isZoomedIn ? detourSegments(placement, map, route) : [];
  canvas.strokeLines(detours, {
    colour: canvas.palette.background,
    width: thin.width + 2.5 * canvas.unit,
    alpha: 0.45,
  });
  canvas.strokeLines(detours, thin);
  if (detours.length > 0) usage.strokes.add('detours');

  const line = pathCorners(placement, route);
  const arrows = arrowheadsAlong(placement, route, thick.width);
  if (route.length > 1) {
    usage.strokes.add('route');
    drawHalo(canvas, [line], thick);
    drawHalo(canvas, arrows, { ...thick, width: 0 });
    canvas.strokeLines([line], thick);
  }
  const recentPoints = Array.from(recent, (cell) => placement.cellCentre(cell));
  for (let shade = 0; shade < RECENT_SHADES; shade++) {
    const [from, to] = [shade, shade + 1].map((end) => Math.round((end * (recent.length - 1)) / RECENT_SHADES));
    const fraction = (shade + 1) / RECENT_SHADES;
    const points = recentPoints.slice(from, to + 1);
    const colour = mixColours(thick.colour, canvas.palette.strokes.recent, fraction);
    if (to > from)
      canvas.strokeLines([points], {
        colour,
        width: thin.width + (thick.width - thin.width) * Math.min(1, 1.5 * fraction),
      });
  }
  for (const arrow of arrows) canvas.fillPolygon(arrow, thick.colour);

  if (optimal.length > 1) {
    // The optimal path is offset from the route, so that both are visible where they coincide.
    const offset = isZoomedIn ? Math.min(cellSize * 0.26, thick.width * 1.7) : 0;
    const offsetPoints = pathCorners(placement, optimal).map(([x, y]): Point => [x + offset, y + offset]);
    const pen = strokePen(canvas, 'optimal', cellSize);
    drawHalo(canvas, [offsetPoints], pen);
    canvas.strokeLines([offsetPoints], pen);
    usage.strokes.add('optimal');
  }
}

/** Draws an arrow from the agent to the cell that it selected. */
export function drawSelectionArrow(canvas: FigureCanvas, placement: MapPlacement, cells: CellSequence): void {
  const { cellSize } = placement;
  const points = Array.from(cells, (cell) => placement.cellCentre(cell));
  const [before, tip] = points.slice(-2);
  const head = arrowheadPoints(before, interpolate(before, tip, 1.08), cellSize * 0.13);
  const shaft = [...points.slice(0, -1), interpolate(before, tip, 0.92)];
  drawArrow(canvas, shaft, head, { colour: canvas.palette.agent, width: cellSize * 0.06 });
}

export function drawArrow(canvas: FigureCanvas, shaft: readonly Point[], head: readonly Point[], pen: Pen): void {
  drawHalo(canvas, [shaft], pen);
  drawHalo(canvas, [head], { ...pen, width: 0 });
  canvas.strokeLines([shaft], pen);
  canvas.fillPolygon(head, pen.colour);
}

/** Returns a closed triangle that points from the first point towards the second, where its tip is. */
export function arrowheadPoints([fromX, fromY]: Point, [x, y]: Point, size: number): Point[] {
  const length = Math.hypot(x - fromX, y - fromY) || 1;
  const [dx, dy] = [((x - fromX) / length) * size, ((y - fromY) / length) * size];
  const corner = (sign: number): Point => [x - 1.8 * dx + sign * dy, y - 1.8 * dy - sign * dx];
  return [[x, y], corner(1), corner(-1), [x, y]];
}

/** Draws a border in the background colour under some lines, so that they are visible on any heat colour. */
function drawHalo(canvas: FigureCanvas, lines: readonly (readonly Point[])[], pen: Pen): void {
  canvas.strokeLines(lines, {
    ...pen,
    colour: canvas.palette.background,
    width: pen.width + 4 * canvas.unit,
    alpha: 0.85,
  });
}

function interpolate([x0, y0]: Point, [x1, y1]: Point, fraction: number): Point {
  return [x0 + (x1 - x0) * fraction, y0 + (y1 - y0) * fraction];
}

/** Returns the moves that are not part of the route, except those that would hide the heat in heavily visited cells. */
function detourSegments(placement: MapPlacement, map: MapModel, route: CellSequence): Point[][] {
  const { grid, cellSize, unit } = placement;
  const order = new Map(Array.from(route, (cell, i) => [cell, i]));
  const showsTrail = (cell: number): boolean =>
    cellSize >= MIN_CELL_FOR_FULL_TRAIL * unit || !map.isHeavilyVisited(cell);
  const steps: Point[][] = [];
  for (const cell of placement.cells()) {
    const links = map.links(cell);
    if (links === 0 || !showsTrail(cell)) continue;
    for (const [i, [dx, dy]] of TRAIL_LINK_OFFSETS.entries()) {
      const next = cell + dy * grid.stride + dx;
      const startsHere = (links >> i) & 1 && (next > cell || !placement.isVisible(next));
      const onRoute = Math.abs((order.get(cell) ?? Number.NaN) - (order.get(next) ?? Number.NaN)) === 1;
      if (startsHere && !onRoute && showsTrail(next))
        steps.push([placement.cellCentre(cell), placement.cellCentre(next)]);
    }
  }
  return steps;
}

/**
 * Returns the points at which a path turns. When zoomed out, turns that are less than a line's width apart are left
 * out.
 */
function pathCorners(placement: MapPlacement, cells: CellSequence): Point[] {
  const minDistance = placement.isZoomedIn ? 0 : 3 * placement.unit;
  const corners: Point[] = [];
  for (let i = 0; i < cells.length; i++) {
    const isEnd = i === 0 || i === cells.length - 1;
    if (!isEnd && cells[i] - cells[i - 1] === cells[i + 1] - cells[i]) continue;
    const [point, last] = [placement.cellCentre(cells[i]), corners[corners.length - 1]];
    if (isEnd || Math.hypot(point[0] - last[0], point[1] - last[1]) >= minDistance) corners.push(point);
  }
  return corners;
}

/**
 * Returns arrowheads that show the direction of a route. They are spaced from its start, so they do not move as it
 * grows.
 */
function arrowheadsAlong(placement: MapPlacement, route: CellSequence, width: number): Point[][] {
  const { cellSize, unit, isZoomedIn } = placement;
  const gap = Math.max(2, Math.round((170 * unit) / cellSize));
  const reach = isZoomedIn ? 1 : Math.ceil((14 * unit) / cellSize);
  const arrows: Point[][] = [];
  let last: Point | undefined;
  for (let i = Math.max(1, gap >> 1); i + reach < route.length - 1; i += gap) {
    const [from, to] = [placement.cellCentre(route[i]), placement.cellCentre(route[i + reach])];
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    // Skip places where the route winds around on the spot and has no clear direction.
    if (
      length < 0.8 * reach * cellSize ||
      (last && Math.hypot(to[0] - last[0], to[1] - last[1]) < 0.4 * gap * cellSize)
    )
      continue;
    const size = Math.max(width * 1.1, 10 * unit);
    arrows.push(arrowheadPoints(from, interpolate(from, to, Math.min(1.2, 0.5 + size / length)), size));
    last = to;
  }
  return arrows;
}
