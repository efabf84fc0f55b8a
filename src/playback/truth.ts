import type { Setup } from '../run/setup.js';
import { inCostSensitiveDepression, ishidaDepressions, isPit } from '../world/depressions.js';
import { trueDistances } from '../world/distances.js';
import type { Cell } from '../world/grid.js';
import type { Lane } from './lane.js';

// What the simulator knows and the agent does not. It takes a pass over the map, so it waits until it is shown.

const distances = new WeakMap<readonly Cell[], Float64Array>();
const firstPits = new WeakMap<Lane, Cell[]>();
const lastIshida = new WeakMap<Lane, { tally: object; cells: Set<Cell> }>();

/** h*, by cell. */
export function trueDistancesOf({ terrain, goals }: Setup): Float64Array {
  const known = distances.get(goals) ?? trueDistances(terrain, goals);
  distances.set(goals, known);
  return known;
}

export type Depression = 'ishida' | 'cost-sensitive' | undefined;

/** Which depression of a lane's present h each floor cell is in. Ishida's lie inside the cost-sensitive ones. */
export function depressionsOf(setup: Setup, lane: Lane): (cell: Cell) => Depression {
  const { heuristic } = lane.agent;
  const truth = trueDistancesOf(setup);
  const ishida = ishidaCells(setup, lane);
  return (cell) => {
    if (ishida.has(cell)) return 'ishida';
    return inCostSensitiveDepression(heuristic.h(cell), truth[cell]) ? 'cost-sensitive' : undefined;
  };
}

function ishidaCells({ terrain, goals }: Setup, lane: Lane): Set<Cell> {
  const last = lastIshida.get(lane);
  if (last?.tally === lane.tally()) return last.cells;
  const { heuristic, conditions } = lane.agent;
  const { grid } = terrain;
  let pits = firstPits.get(lane);
  if (!pits) {
    pits = [];
    // By a distance, some neighbour on open ground is always nearer the goal.
    const isDistance = conditions.heuristic !== 'zero' && !lane.algorithm.firstH;
    const estimate = (cell: Cell): number => heuristic.estimate(cell);
    for (let cell = 0; cell < grid.size; cell++) {
      if (grid.isWall(cell) || (isDistance && terrain.graph.exits(cell) === (1 << terrain.movement.moves) - 1))
        continue;
      if (isPit(terrain, estimate, cell)) pits.push(cell);
    }
    firstPits.set(lane, pits);
  }
  // Learning can make a new pit only among the cells that a search has met.
  const met = heuristic.stored.view().filter((cell) => !grid.isWall(cell));
  const cells = ishidaDepressions(terrain, (cell) => heuristic.h(cell), [...pits, ...met], goals);
  lastIshida.set(lane, { tally: lane.tally(), cells });
  return cells;
}
