import type { Setup } from '../run/setup.js';
import { CellList } from '../world/cell-list.js';
import { inCostSensitiveDepression, ishidaDepressions, isPit } from '../world/depressions.js';
import { trueDistances } from '../world/distances.js';
import type { Cell } from '../world/grid.js';
import { inStints, type Labour } from '../world/labour.js';
import type { Lane } from './lane.js';
import type { Chore, Patience } from './patience.js';

// What the simulator knows and the agent does not. It takes a pass over the map, so it waits until it is shown.

interface Ishida {
  readonly pits: Chore<Int32Array>;
  /** The search that is under way or was last done, and the state of the lane when it began. */
  search?: { readonly tally: object; readonly chore: Chore<Uint8Array> };
  /** The last that were found. On a large map they stand in while the next are looked for. */
  cells?: Uint8Array;
}

const distances = new WeakMap<readonly Cell[], Chore<Float64Array>>();
const ishidas = new WeakMap<Lane, Ishida>();

/** h*, by cell. */
export function trueDistancesOf({ terrain, goals }: Setup, patience: Patience): Float64Array | undefined {
  const chore = distances.get(goals) ?? { name: 'Measuring true distances', labour: trueDistances(terrain, goals) };
  distances.set(goals, chore);
  return patience.wait(chore);
}

export type Depression = 'ishida' | 'cost-sensitive' | undefined;

/** Which depression of a lane's present h each floor cell is in. Ishida's lie inside the cost-sensitive ones. */
export function depressionsOf(setup: Setup, lane: Lane, patience: Patience): (cell: Cell) => Depression {
  const { heuristic } = lane.agent;
  const truth = trueDistancesOf(setup, patience);
  if (!truth) return () => undefined;
  const ishida = ishidaCells(setup, lane, patience);
  return (cell) => {
    if (ishida?.[cell] === 1) return 'ishida';
    return inCostSensitiveDepression(heuristic.h(cell), truth[cell]) ? 'cost-sensitive' : undefined;
  };
}

function ishidaCells(setup: Setup, lane: Lane, patience: Patience): Uint8Array | undefined {
  const { terrain, goals } = setup;
  const { heuristic } = lane.agent;
  const state = ishidas.get(lane) ?? { pits: { name: 'Looking for pits', labour: firstPits(setup, lane) } };
  ishidas.set(lane, state);
  const pits = patience.wait(state.pits);
  // A search is never given up for a newer one, or on a large map none would end while the agent moves.
  while (pits) {
    if (state.search) {
      const cells = patience.wait(state.search.chore);
      state.cells = cells ?? state.cells;
      if (!cells || state.search.tally === lane.tally()) break;
    }
    // Learning can make a new pit only among the cells that a search has met.
    const met = heuristic.stored.view().filter((cell) => !terrain.grid.isWall(cell));
    const candidates = new Int32Array(pits.length + met.length);
    candidates.set(pits);
    candidates.set(met, pits.length);
    const labour = ishidaDepressions(terrain, (cell) => heuristic.h(cell), candidates, goals);
    state.search = { tally: lane.tally(), chore: { name: "Finding Ishida's depressions", labour } };
  }
  return state.cells;
}

function* firstPits({ terrain }: Setup, { agent, algorithm }: Lane): Labour<Int32Array> {
  const { grid, graph, movement } = terrain;
  // By a distance, some neighbour on open ground is always nearer the goal.
  const open = agent.conditions.heuristic !== 'zero' && !algorithm.firstH ? (1 << movement.moves) - 1 : -1;
  const estimate = (cell: Cell): number => agent.heuristic.estimate(cell);
  const pits = new CellList();
  yield* inStints(grid.size, (from, to) => {
    for (let cell = from; cell < to; cell++) {
      if (!grid.isWall(cell) && graph.exits(cell) !== open && isPit(terrain, estimate, cell)) pits.push(cell);
    }
  });
  return pits.view();
}
