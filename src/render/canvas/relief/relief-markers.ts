import type { Point } from '../../../engine/world/grid.js';
import type { LegendUsage } from '../../model/legend-usage.js';
import type { Colour } from '../../model/palette.js';
import type { FigureCanvas } from '../figure-canvas.js';
import { drawCanvasMarker } from '../map/markers.js';
import type { ReliefPlacement } from './relief-placement.js';

/** In slide units (see `FigureCanvas`). */
const [MIN_RADIUS, MAX_RADIUS] = [19, 34];
/** With more markers than this, a goal is no larger than its block. */
const MAX_LARGE_MARKERS = 10;

/**
 * Draws the markers over everything else. One whose block is hidden is lifted clear of the blocks in front of it, on a
 * pin that shows where it stands. An agent on the flat part is also on a pin, as tall as its h, so that it does not seem
 * to have fallen to 0.
 */
export function drawReliefMarkers(canvas: FigureCanvas, placement: ReliefPlacement, usage: LegendUsage): void {
  const { unit, palette } = canvas;
  const { view, projection, box } = placement;
  const size = Math.max(MIN_RADIUS * unit, Math.min(MAX_RADIUS * unit, 0.46 * projection.blockWidth));
  const goalSize = view.markers.length > MAX_LARGE_MARKERS ? Math.min(size, projection.blockWidth / 2) : size;
  const markers = view.markers.map(({ kind, position, height }) => {
    const radius = { agent: size, goal: goalSize, start: 0.75 * size }[kind];
    const [x, foot] = placement.topCentre(position);
    const skyline = placement.skylineBefore(position);
    const isHidden = skyline < foot;
    const [along, depth] = position;
    const isOnFlatPart = kind === 'agent' && depth < 0;
    const top = isOnFlatPart ? projection.project(along + 0.5, depth + 0.5, view.scale.position(height))[1] : foot;
    const y = Math.max(box.y + radius, isHidden ? skyline - 1.7 * size : top - 0.8 * size);
    return { kind, x, y, foot, radius, hasPin: isHidden || isOnFlatPart };
  });
  const agent = markers.find(({ kind }) => kind === 'agent');
  for (const { kind, x, y, foot, radius, hasPin } of markers) {
    const distance = agent && kind !== 'agent' ? Math.hypot(agent.x - x, agent.y - y) : Infinity;
    if (kind === 'start' && distance < radius) continue;
    if (hasPin) drawPin(canvas, [x, y], [x, foot], palette[kind]);
    // In an SVG, text lies above all shapes, so a letter that the agent should cover is left out.
    drawCanvasMarker(canvas, kind, [x, y], radius * (distance < 1 ? 1.25 : 1), distance > 1.4 * radius);
    usage.markers.add(kind);
  }
}

/** The pin has an outline in the background's colour, so that it shows against walls and piles alike. */
function drawPin(canvas: FigureCanvas, head: Point, foot: Point, colour: Colour): void {
  const { unit, palette } = canvas;
  for (const [layerColour, width] of [
    [palette.background, 7 * unit],
    [colour, 3.5 * unit],
  ]) {
    canvas.strokeLines([[head, foot]], { colour: layerColour, width });
    canvas.fillCircle(foot, width / 2 + 4 * unit, layerColour);
  }
}
