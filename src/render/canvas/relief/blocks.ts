import type { Point } from '../../../engine/world/grid.js';
import { FILL } from '../../model/fills.js';
import type { LegendUsage } from '../../model/legend-usage.js';
import { type Colour, mixColours, type StrokeKind } from '../../model/palette.js';
import type { ReliefBlock } from '../../model/relief/relief-model.js';
import type { FigureCanvas } from '../figure-canvas.js';
import { strokePen } from '../map/trail.js';
import type { ReliefPlacement } from './relief-placement.js';

/** In slide units (see `FigureCanvas`). Smaller blocks have no outlines. */
const MIN_OUTLINED_WIDTH = 18;
/** How much darker than its top a block's front and side are. */
const [FRONT_SHADE, SIDE_SHADE] = [0.13, 0.3];
/** How far the colours of the part that is cut away fade into the background. */
const PLAN_FADE = 0.5;
const HIDDEN_PATH_OPACITY = 0.4;

export function groundColour({ palette, theme }: FigureCanvas): Colour {
  return theme === 'dark' ? 0x596378 : mixColours(palette.background, 0x7c8aa5, 0.26);
}

export function wallColour({ palette }: FigureCanvas): Colour {
  return mixColours(palette.fills[FILL.wall], palette.muted, 0.55);
}

/** Returns the colour of the front of a block whose top has the given colour. */
export function frontColour(top: Colour): Colour {
  return mixColours(top, 0, FRONT_SHADE);
}

/** Draws the blocks from the back to the front, with the route and the optimal path on their tops. */
export function drawBlocks(canvas: FigureCanvas, placement: ReliefPlacement, usage: LegendUsage): void {
  const { view, projection } = placement;
  const paths = (['route', 'optimal'] as const).map((stroke) => ({ stroke, rows: pathSegments(placement, stroke) }));
  for (const [depth, blocks] of [...view.rows].reverse()) {
    // A block covers the side of the neighbour that the rows recede towards, so that neighbour is drawn later.
    for (let i = 0; i < blocks.length; i++) {
      const along = projection.shear > 0 ? i : blocks.length - 1 - i;
      drawBlock(canvas, placement, blocks[along], along, depth, usage);
    }
    for (const { stroke, rows } of paths) {
      const { colour, width } = strokePen(canvas, stroke, 0.6 * projection.blockWidth);
      canvas.strokeLines(rows.get(depth) ?? [], { colour, width });
      if (rows.has(depth)) usage.strokes.add(stroke);
    }
  }
  // A faint copy shows where a path runs behind taller blocks. On a large map, it would only be clutter.
  for (const { stroke, rows } of view.layout.blockSize === 1 ? paths : []) {
    const { colour, width } = strokePen(canvas, stroke, 0.6 * projection.blockWidth);
    canvas.strokeLines([...rows.values()].flat(), { colour, width: 0.6 * width, alpha: HIDDEN_PATH_OPACITY });
  }
}

function drawBlock(
  canvas: FigureCanvas,
  placement: ReliefPlacement,
  block: ReliefBlock,
  along: number,
  depth: number,
  usage: LegendUsage,
): void {
  const { projection, view } = placement;
  const { palette, unit } = canvas;
  const isOutlined = projection.blockWidth >= MIN_OUTLINED_WIDTH * unit;
  // Without outlines, each face overlaps its neighbours slightly, so that no seams show.
  const overlap = isOutlined ? 0 : 0.5 / projection.blockWidth;
  const [left, right] = [along - overlap, along + 1 + overlap];
  const drawFace = (corners: Point[], colour: Colour): void => {
    canvas.fillPolygon(corners, colour);
    if (isOutlined)
      canvas.strokeLines([[...corners, corners[0]]], { colour: mixColours(colour, 0, 0.14), width: 1.3 * unit });
  };
  const drawUpright = (from: Point, to: Point, low: number, high: number, colour: Colour): void => {
    if (high <= low) return;
    const at = ([x, y]: Point, level: number): Point => projection.project(x, y, level);
    drawFace([at(from, low), at(to, low), at(to, high), at(from, high)], colour);
  };

  const level = placement.levelAt(along, depth);
  const groundLevel = block.isWall ? level : Math.min(level, view.scale.position(block.ground));
  const base = block.isWall ? wallColour(canvas) : groundColour(canvas);
  const pile = block.heat === undefined ? base : palette.fills[block.height < Infinity ? block.heat : FILL.dropped];
  const sideStep = Math.sign(projection.shear);
  const side = sideStep > 0 ? right : left;
  const faces = [
    [[side, depth], [side, depth + 1], placement.levelAt(along + sideStep, depth), SIDE_SHADE],
    [[left, depth], [right, depth], placement.levelAt(along, depth - 1), FRONT_SHADE],
  ] as const;
  for (const [from, to, coveredLevel, shade] of faces) {
    if (level <= coveredLevel) continue;
    const low = Math.max(0, coveredLevel - 1 / projection.scaleHeight);
    drawUpright(from, to, low, groundLevel, mixColours(base, 0, shade));
    drawUpright(from, to, Math.max(low, groundLevel), level, mixColours(pile, 0, shade));
  }

  // The depressions overlay colours the tops, and leaves the piles to show on the sides.
  const fill = view.map.fill(block.cell);
  const isDepression = !block.isWall && (fill === FILL.costSensitive || fill === FILL.ishida);
  if (isDepression) usage.fills.add(fill);
  // A wall that is thinner than a block tints it, so that a maze keeps its shape.
  const top = mixColours(isDepression ? palette.fills[fill] : pile, wallColour(canvas), Math.sqrt(block.wallShare));
  const [near, far] = [depth, depth + 1 + (isOutlined ? 0 : 0.5 / projection.rowHeight)];
  const corners: Point[] = [
    [left, near],
    [right, near],
    [right, far],
    [left, far],
  ];
  drawFace(
    corners.map(([x, y]) => projection.project(x, y, level)),
    depth < 0 ? mixColours(top, palette.background, PLAN_FADE) : top,
  );
}

/**
 * Returns the pieces of one of the map's lines, by the depth of the row that they are drawn with. Each move is split at
 * the edge between its two blocks, where it steps up or down. The step is left out at the cut face.
 */
function pathSegments(placement: ReliefPlacement, stroke: StrokeKind): Map<number, Point[][]> {
  const { view, projection, grid } = placement;
  const rows = new Map<number, Point[][]>();
  const add = (depth: number, points: Point[]): void => {
    if (!rows.get(depth)?.push(points)) rows.set(depth, [points]);
  };
  let last: Point | undefined;
  for (const cell of view.map.lines.find((line) => line.stroke === stroke)?.cells ?? []) {
    const [from, to] = [last, view.layout.positionOf(grid.point(cell))];
    last = to;
    if (!from || (from[0] === to[0] && from[1] === to[1]) || !view.layout.contains(from) || !view.layout.contains(to))
      continue;
    const edgeOf = (position: Point): Point =>
      projection.project((from[0] + to[0] + 1) / 2, (from[1] + to[1] + 1) / 2, placement.levelAt(...position));
    for (const end of [from, to]) add(end[1], [placement.topCentre(end), edgeOf(end)]);
    if (from[1] < 0 === to[1] < 0) add(Math.max(from[1], to[1]), [edgeOf(from), edgeOf(to)]);
  }
  return rows;
}
