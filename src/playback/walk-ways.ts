import { Heap } from 'heap-js';
import type { Situation } from '../search/planner.js';
import { firstMove } from '../world/graph.js';
import type { Cell, Point } from '../world/grid.js';
import { OFFSETS, openDistance } from '../world/moves.js';

// Where a run or a click leads. All of it goes by the agent's belief, so none of it can tell of an unsensed cell.

/** A click on a large map that is known must not hold up a server. */
const MOST_EXPANSIONS = 5000;

function stepOf({ belief }: Situation, [dx, dy]: Point): number {
  return dy * belief.graph.grid.stride + dx;
}

/**
 * Whether the last move showed something new, among the sensed cells from index `first`: a wall where there was none
 * a step before, or a gap in one. More of the same wall, or more open ground, is no news.
 */
export function isNews(situation: Situation, way: Point, first: number): boolean {
  const { belief } = situation;
  const step = stepOf(situation, way);
  return belief.sensed
    .view()
    .subarray(first)
    .some((cell) => belief.isWall(cell) !== belief.isWall(cell - step));
}

/** Whether a way has just opened to one side. */
export function isFork(situation: Situation, [dx, dy]: Point): boolean {
  if (dx !== 0 && dy !== 0) return false;
  const { graph } = situation.belief;
  const { at } = situation.progress;
  const [behind, side] = [at - stepOf(situation, [dx, dy]), stepOf(situation, [dy, dx])];
  return [side, -side].some((step) => graph.allows(at, at + step) && !graph.allows(behind, behind + step));
}

/** Whether one more move would overshoot a goal's row or column. */
export function isLevelWithGoal({ belief, progress, goals }: Situation, [dx, dy]: Point): boolean {
  const { grid } = belief.graph;
  const [x, y] = grid.point(progress.at);
  return goals.some((goal) => (dx !== 0 && grid.x(goal) === x) || (dy !== 0 && grid.y(goal) === y));
}

/** The legal move that comes nearest to a cell; if none comes nearer, the one that is barred. */
export function wayTowards(situation: Situation, target: Cell): Point {
  const { graph } = situation.belief;
  const { grid, movement } = graph;
  const { at } = situation.progress;
  const left = ([dx, dy]: Point): number =>
    Math.hypot(grid.x(target) - grid.x(at) - dx, grid.y(target) - grid.y(at) - dy);
  const nearer = Object.values<Point>(OFFSETS)
    .slice(0, movement.moves)
    .filter((way) => left(way) < left([0, 0]))
    .sort((a, b) => left(a) - left(b));
  return nearer.find((way) => graph.allows(at, at + stepOf(situation, way))) ?? nearer[0];
}

/** The cells of a shortest way to `target` over sensed floor, by A*; undefined if none is found. */
export function knownRoute({ belief, progress }: Situation, target: Cell): Cell[] | undefined {
  if (!belief.knows(target) || belief.isWall(target)) return undefined;
  const { graph } = belief;
  const { grid, movement } = graph;
  type Node = { readonly cell: Cell; readonly g: number; readonly f: number; readonly parent?: Node };
  const open = new Heap<Node>((a, b) => a.f - b.f || b.g - a.g);
  const closed = new Set<Cell>();
  open.push({ cell: progress.at, g: 0, f: 0 });
  for (let node = open.pop(); node && closed.size < MOST_EXPANSIONS; node = open.pop()) {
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
      const h = openDistance(grid.x(target) - grid.x(cell), grid.y(target) - grid.y(cell), movement.moves);
      open.push({ cell, g, f: g + h, parent: node });
    }
  }
  return undefined;
}
