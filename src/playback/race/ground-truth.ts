import { CellList } from '../../engine/world/cell-list.js';
import { findIshidaDepressions, isInCostSensitiveDepression, isLocalMinimum } from '../../engine/world/depressions.js';
import { computeTrueDistances } from '../../engine/world/distances.js';
import type { Cell } from '../../engine/world/grid.js';
import { forEachSlice, type IncrementalTask } from '../../engine/world/incremental-task.js';
import type { Setup } from '../../run/setup.js';
import type { CachedTask, FrameBudget } from '../frame-budget.js';
import type { Racer } from './racer.js';

// Facts that the simulator knows and the agent does not: true distances and depressions. Each needs a pass over the
// whole map, so it is computed only when it is to be shown.

interface IshidaCache {
  readonly initialMinima: CachedTask<Int32Array>;
  /**
   * The current or most recent search for depressions, and the racer's statistics when it began, which show whether it
   * is out of date.
   */
  search?: { readonly stats: object; readonly task: CachedTask<Uint8Array> };
  /** The result of the last completed search. On a large map it is shown while the next search runs. */
  cells?: Uint8Array;
}

const distanceTasks = new WeakMap<readonly Cell[], CachedTask<Float64Array>>();
const ishidaCaches = new WeakMap<Racer, IshidaCache>();

/** Returns h* indexed by cell, or undefined if it could not be finished within the budget. */
export function getTrueDistances({ terrain, goals }: Setup, budget: FrameBudget): Float64Array | undefined {
  const task = distanceTasks.get(goals) ?? {
    name: 'Measuring true distances',
    steps: computeTrueDistances(terrain, goals),
  };
  distanceTasks.set(goals, task);
  return budget.run(task);
}

export type DepressionKind = 'ishida' | 'cost-sensitive' | undefined;

/**
 * Returns a function that gives the kind of depression that a floor cell is in, under the racer's current h. Ishida's
 * depressions lie inside the cost-sensitive ones.
 */
export function createDepressionLookup(
  setup: Setup,
  racer: Racer,
  budget: FrameBudget,
): (cell: Cell) => DepressionKind {
  const { heuristic } = racer.agent;
  const hStar = getTrueDistances(setup, budget);
  if (!hStar) return () => undefined;
  const ishida = findIshidaCells(setup, racer, budget);
  return (cell) => {
    if (ishida?.[cell] === 1) return 'ishida';
    return isInCostSensitiveDepression(heuristic.h(cell), hStar[cell]) ? 'cost-sensitive' : undefined;
  };
}

function findIshidaCells(setup: Setup, racer: Racer, budget: FrameBudget): Uint8Array | undefined {
  const { terrain, goals } = setup;
  const { heuristic } = racer.agent;
  const state = ishidaCaches.get(racer) ?? {
    initialMinima: { name: 'Finding local minima', steps: findInitialMinima(setup, racer) },
  };
  ishidaCaches.set(racer, state);
  const pits = budget.run(state.initialMinima);
  // A search always runs to its end, even if it is out of date. Otherwise, on a large map, none would finish while the
  // agent moves.
  while (pits) {
    if (state.search) {
      const cells = budget.run(state.search.task);
      state.cells = cells ?? state.cells;
      if (!cells || state.search.stats === racer.stats()) break;
    }
    // Learning can create a new local minimum only among the cells that a lookahead has reached.
    const storedCells = heuristic.stored.view().filter((cell) => !terrain.grid.isWall(cell));
    const candidates = new Int32Array(pits.length + storedCells.length);
    candidates.set(pits);
    candidates.set(storedCells, pits.length);
    const steps = findIshidaDepressions(terrain, (cell) => heuristic.h(cell), candidates, goals);
    state.search = { stats: racer.stats(), task: { name: "Finding Ishida's depressions", steps } };
  }
  return state.cells;
}

function* findInitialMinima({ terrain }: Setup, { agent, algorithm }: Racer): IncrementalTask<Int32Array> {
  const { grid, graph, movement } = terrain;
  // With a distance heuristic, a cell with all of its exits open always has a neighbour nearer the goal, so it can be
  // skipped.
  const allExits = agent.conditions.heuristic !== 'zero' && !algorithm.firstH ? (1 << movement.moves) - 1 : -1;
  const estimate = (cell: Cell): number => agent.heuristic.estimate(cell);
  const minima = new CellList();
  yield* forEachSlice(grid.size, (from, to) => {
    for (let cell = from; cell < to; cell++) {
      if (!grid.isWall(cell) && graph.exits(cell) !== allExits && isLocalMinimum(terrain, estimate, cell))
        minima.push(cell);
    }
  });
  return minima.view();
}
