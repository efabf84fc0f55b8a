import { Agent } from '../../engine/search/agent.js';
import type { Algorithm } from '../../engine/search/algorithm.js';
import { findBuiltInAlgorithm } from '../../engine/search/algorithms.js';
import type { Heuristic } from '../../engine/search/heuristic.js';
import type { Cell } from '../../engine/world/grid.js';
import type { IncrementalTask } from '../../engine/world/incremental-task.js';
import { toMoveUnits } from '../../engine/world/moves.js';
import { shouldRunNextTrial } from '../../run/run-trials.js';
import { createAgentTask, type Setup } from '../../run/setup.js';
import type { CachedTask, FrameBudget } from '../frame-budget.js';

/** How far h has risen above the first estimate, in moves. It lists only the cells where it has risen. */
export type LearnedAmounts = ReadonlyMap<Cell, number>;

/** The most moves and expansions to spend on one agent. This takes a few tenths of a second. */
const MAX_WORK = 3_000_000;
const WORK_PER_SLICE = 10_000;
/** A forecast needs the memory of one more agent, so the largest maps do without. */
const MAX_CELLS = 1 << 21;

const forecasts = new WeakMap<Setup, CachedTask<LearnedAmounts | 'too long'>>();

/**
 * Returns the most that any agent will have learned in each cell by the end of a race, by running the race in advance.
 * Returns undefined if the race is too long for that, or if the budget runs out first.
 */
export function getLearningForecast(setup: Setup, budget: FrameBudget): LearnedAmounts | undefined {
  const task = forecasts.get(setup) ?? { name: 'Finding the depression', steps: forecastLearning(setup) };
  forecasts.set(setup, task);
  const result = budget.run(task);
  return result === 'too long' ? undefined : result;
}

/** Returns the most that any of the heuristics has learned in each cell. Infinite values are left out. */
export function collectLearnedAmounts(
  heuristics: Iterable<Heuristic>,
  amounts = new Map<Cell, number>(),
): LearnedAmounts {
  for (const heuristic of heuristics) {
    for (const cell of heuristic.stored.view()) {
      const amount = toMoveUnits(heuristic.h(cell) - heuristic.estimate(cell));
      if (amount > (amounts.get(cell) ?? 0) && amount < Infinity) amounts.set(cell, amount);
    }
  }
  return amounts;
}

function* forecastLearning(setup: Setup): IncrementalTask<LearnedAmounts | 'too long'> {
  const { terrain, rules } = setup;
  if (terrain.grid.size > MAX_CELLS) return 'too long';
  const amounts = new Map<Cell, number>();
  for (const [i, algorithm] of rules.algorithms.entries()) {
    const agent = new Agent(terrain, rules.known, createAgentTask(setup, withoutCustomCode(algorithm)));
    const { progress } = agent;
    for (let work = 0, nextYield = 0; ; ) {
      if (progress.status !== 'running') {
        if (progress.status !== 'solved' || !shouldRunNextTrial(agent, rules.trials)) break;
        work += 1 + agent.heuristic.stored.length;
        agent.nextTrial();
      } else {
        const before = progress.expansions;
        agent.move(WORK_PER_SLICE);
        work += 1 + progress.expansions - before;
      }
      if (work > MAX_WORK) return 'too long';
      if (work < nextYield) continue;
      nextYield = work + WORK_PER_SLICE;
      yield (i + work / MAX_WORK) / rules.algorithms.length;
    }
    collectLearnedAmounts([agent.heuristic], amounts);
  }
  return amounts;
}

/** A user's module may be slow or have side effects, so LSS-LRTA* stands in for it. */
function withoutCustomCode(algorithm: Algorithm): Algorithm {
  return (algorithm.isCustom && findBuiltInAlgorithm('LSS')) || algorithm;
}
