// Shared by the planners in which a user's code chooses one move at a time.
import { cellName } from '../../world/cell-names.js';
import { type Cell, NO_CELL } from '../../world/grid.js';
import type { Explanation, Formatter, PlannerContext } from '../planner.js';

/** Says why a move from the agent's cell is illegal, as in "leaves the map". Returns undefined if it is legal. */
export function describeIllegalMove({ belief, progress }: PlannerContext, move: number): string | undefined {
  const { graph } = belief;
  if (((graph.exits(progress.at) >> move) & 1) === 1) return undefined;
  const next = progress.at + graph.steps[move];
  if (!graph.grid.contains(...graph.grid.point(next))) return 'leaves the map';
  return belief.isWall(next) ? `enters the wall at ${cellName(graph.grid, next)}` : 'cuts a corner';
}

/** Explains the move that was just chosen. `oldH` holds the earlier h of each cell that was set with it. */
export function explainSingleMove(
  { route, heuristic }: PlannerContext,
  from: Cell,
  oldH: ReadonlyMap<Cell, number>,
  statedReason: string,
): Explanation {
  const to = route.at(0);
  const changed = [...oldH].filter(([cell, h]) => heuristic.values[cell] !== h);
  const [cell, before] = changed[0] ?? [NO_CELL, 0];
  const [after, count] = [heuristic.values[cell], changed.length];
  const describeLearning = (formatter: Formatter): string => {
    if (count !== 1) return count > 1 ? `h changes in ${formatter.count(count, 'cell')}.` : '';
    return `h(${formatter.name(cell)}) ${formatter.cost(before)}→${formatter.cost(after)}.`;
  };
  return {
    from,
    describeChoice: (formatter) => statedReason || `its planner takes ${formatter.cell(to)}.`,
    describeLearning,
  };
}
