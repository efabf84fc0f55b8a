import { Heap } from 'heap-js';
import type { PlannerContext } from '../../engine/search/planner.js';
import { firstMove } from '../../engine/world/graph.js';
import type { Cell, Point } from '../../engine/world/grid.js';
import { DIRECTION_OFFSETS, gridDistance } from '../../engine/world/moves.js';

// Decides where a repeated step stops and where a click leads. These functions use only the agent's belief, so they
// cannot reveal anything about unsensed cells.

/** Limits the route search, so that a click on a large, known map cannot block the server. */
const MAX_EXPANSIONS = 5000;

function toCellDelta({ belief }: PlannerContext, [dx, dy]: Point): number {
  return dy * belief.graph.grid.stride + dx;
}

/**
 * Whether the last move revealed a new wall, or a gap in a wall, among the sensed cells from index `first` on. More of
 * the same wall, or more open floor, does not count.
 */
export function hasSeenSomethingNew(situation: PlannerContext, offset: Point, first: number): boolean {
  const { belief } = situation;
  const step = toCellDelta(situation, offset);
  return belief.sensed
    .view()
    .subarray(first)
    .some((cell) => belief.isWall(cell) !== belief.isWall(cell - step));
}

/** Whether the last move reached an opening on either side. It is always false for a diagonal move. */
export function hasSideOpening(situation: PlannerContext, [dx, dy]: Point): boolean {
  if (dx !== 0 && dy !== 0) return false;
  const { graph } = situation.belief;
  const { at } = situation.progress;
  const [behind, side] = [at - toCellDelta(situation, [dx, dy]), toCellDelta(situation, [dy, dx])];
  return [side, -side].some((step) => graph.allows(at, at + step) && !graph.allows(behind, behind + step));
}

/** Whether the walker has reached a goal's row or column, so that another move in this direction would pass it. */
export function isAlignedWithGoal({ belief, progress, goals }: PlannerContext, [dx, dy]: Point): boolean {
  const { grid } = belief.graph;
  const [x, y] = grid.point(progress.at);
  return goals.some((goal) => (dx !== 0 && grid.x(goal) === x) || (dy !== 0 && grid.y(goal) === y));
}

/**
 * Returns the legal step that gets nearest to `target`. If no legal step gets nearer, it returns the best blocked one.
 */
export function chooseStepTowards(situation: PlannerContext, target: Cell): Point {
  const { graph } = situation.belief;
  const { grid, movement } = graph;
  const { at } = situation.progress;
  const distanceAfter = ([dx, dy]: Point): number =>
    Math.hypot(grid.x(target) - grid.x(at) - dx, grid.y(target) - grid.y(at) - dy);
  const nearer = Object.values<Point>(DIRECTION_OFFSETS)
    .slice(0, movement.moves)
    .filter((offset) => distanceAfter(offset) < distanceAfter([0, 0]))
    .sort((a, b) => distanceAfter(a) - distanceAfter(b));
  return nearer.find((offset) => graph.allows(at, at + toCellDelta(situation, offset))) ?? nearer[0];
}

/**
 * Finds a shortest route to `target` over sensed floor, using A*. Returns undefined if it finds none within the
 * expansion limit.
 */
export function findKnownRoute({ belief, progress }: PlannerContext, target: Cell): Cell[] | undefined {
  if (!belief.knows(target) || belief.isWall(target)) return undefined;
  const { graph } = belief;
  const { grid, movement } = graph;
  type Node = { readonly cell: Cell; readonly g: number; readonly f: number; readonly parent?: Node };
  const open = new Heap<Node>((a, b) => a.f - b.f || b.g - a.g);
  const closed = new Set<Cell>();
  open.push({ cell: progress.at, g: 0, f: 0 });
  for (let node = open.pop(); node && closed.size < MAX_EXPANSIONS; node = open.pop()) {
    if (node.cell === target) {
      const route: Cell[] = [];
      for (let on = node; on.parent; on = on.parent) route.push(on.cell);
      return route.reverse();
    }
    if (closed.has(node.cell)) continue;
    closed.add(node.cell);
    for (let exits = graph.exits(node.cell); exits !== 0; exits &= exits - 1) {
      const move = firstMove(exits);
      const [cell, g] = [node.cell + graph.steps[move], node.g + graph.costs[move]];
      if (!belief.knows(cell) || closed.has(cell)) continue;
      const h = gridDistance(grid.x(target) - grid.x(cell), grid.y(target) - grid.y(cell), movement.moves);
      open.push({ cell, g, f: g + h, parent: node });
    }
  }
  return undefined;
}
