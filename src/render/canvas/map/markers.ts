import type { Cell, Point } from '../../../engine/world/grid.js';
import type { LegendUsage } from '../../model/legend-usage.js';
import type { MapMarker, MapModel } from '../../model/map/map-model.js';
import type { Colour } from '../../model/palette.js';
import type { FigureCanvas } from '../figure-canvas.js';
import { MIN_CELL_FOR_MARKER_AND_NUMBER, MIN_CELL_FOR_SEARCH_VALUES } from './cell-labels.js';
import type { MapPlacement } from './map-placement.js';

// Draws the markers for the agent, the start and the goals, and the outline that highlights a cell.

/** The smallest radius of a marker, in slide units, so that it is easy to find however small the cells are. */
export const MIN_MARKER_RADIUS = 21;
const LETTERS = { agent: '@', goal: 'G', start: 'S' };

export function drawCanvasMarker(
  canvas: FigureCanvas,
  kind: MapMarker['kind'],
  centre: Point,
  radius: number,
  showLetter = true,
): void {
  const { palette, unit } = canvas;
  const [x, y] = centre;
  // The goal is square, so that it differs from the other markers in greyscale too.
  const drawShape = (shapeRadius: number, colour: Colour): void => {
    if (kind !== 'goal') canvas.fillCircle(centre, shapeRadius, colour);
    else
      canvas.fillRect(
        { x: x - shapeRadius, y: y - shapeRadius, width: 2 * shapeRadius, height: 2 * shapeRadius },
        colour,
        shapeRadius * 0.3,
      );
  };
  drawShape(radius + Math.min(radius * 0.14, 4 * unit), palette.background);
  drawShape(radius, palette[kind]);
  const textStyle = { size: radius * 1.35, colour: palette.background, bold: true, align: 'centre' } as const;
  if (showLetter) canvas.drawText(LETTERS[kind], x, y - (kind === 'agent' ? radius * 0.13 : 0), textStyle);
}

export function drawCanvasMarkers(
  canvas: FigureCanvas,
  placement: MapPlacement,
  map: MapModel,
  usage: LegendUsage,
): void {
  const { cellSize, unit } = placement;
  const markers = map.markers.filter(({ cell }) => placement.isVisible(cell));
  const goals = markers.filter(({ kind }) => kind === 'goal');
  const agent = markers.find(({ kind }) => kind === 'agent');
  for (const { kind, cell } of markers) {
    const isUnderAgent = kind !== 'agent' && cell === agent?.cell;
    const isAtGoal = kind === 'agent' && goals.some((goal) => goal.cell === cell);
    if (isUnderAgent && kind === 'start') continue;
    // In a cell with search values, a marker is small enough to clear the corners, and the start is left out so that
    // the arrow shows.
    const hasSearchValues = map.label(cell).searchValues !== undefined && cellSize >= MIN_CELL_FOR_SEARCH_VALUES * unit;
    if (hasSearchValues && kind === 'start') continue;
    const minRadius = kind === 'goal' && goals.length > 8 ? 0 : MIN_MARKER_RADIUS * unit;
    const radius = hasSearchValues
      ? cellSize * 0.2
      : Math.max(
          minRadius,
          cellSize * (kind === 'start' ? 0.24 : cellSize < MIN_CELL_FOR_MARKER_AND_NUMBER * unit ? 0.38 : 0.27),
          1,
        );
    const centre = placement.cellCentre(cell);
    // In an SVG, text lies above all shapes, so a letter that the agent should cover is left out.
    const [x, y] = agent && kind !== 'agent' ? placement.cellCentre(agent.cell) : [Infinity, Infinity];
    const isCovered =
      Math.hypot(x - centre[0], y - centre[1]) < Math.min(1.4 * radius, isUnderAgent ? Infinity : 1.4 * minRadius);
    drawCanvasMarker(canvas, kind, centre, radius * (isUnderAgent ? 1.22 : isAtGoal ? 0.88 : 1), !isCovered);
    usage.markers.add(kind);
  }
}

/** Outlines a cell in every map that shows it. */
export function drawCellHighlight(canvas: FigureCanvas, placements: readonly MapPlacement[], cell: Cell): void {
  const { palette, unit } = canvas;
  for (const placement of placements.filter((each) => each.isVisible(cell))) {
    const [x, y] = placement.cellCentre(cell);
    const cellSize = Math.max(placement.cellSize, 24 * unit);
    for (const [colour, width] of [
      [palette.background, 13],
      [palette.agent, 7],
    ]) {
      canvas.strokePath({ colour, width: width * unit }, (path) =>
        path.rect(x - cellSize / 2, y - cellSize / 2, cellSize, cellSize),
      );
    }
  }
}
