import { loadAlgorithm } from '../files/algorithms.js';
import { InputError } from '../formats/input-error.js';
import type { ResultRow } from '../formats/results.js';
import { wantsNextTrial } from '../run/results.js';
import { Agent } from '../search/agent.js';
import type { Algorithm } from '../search/algorithm.js';
import { Solver } from '../search/optimal.js';
import { Grid } from '../world/grid.js';
import { Terrain } from '../world/terrain.js';
import type { Pair } from './cases.js';
import type { Arena, Plan, Variant } from './plan.js';

/** Some runs on one map. */
export interface Batch
  extends Pick<Plan, 'maxMoves' | 'trials' | 'seed'>,
    Pick<Arena, 'movement' | 'known' | 'conditions'> {
  readonly arena: number;
  readonly width: number;
  readonly height: number;
  /** In shared memory, so that a batch is cheap to send. */
  readonly walls: Uint8Array;
  readonly runs: readonly { readonly pair: Pair; readonly variant: Variant }[];
}

export type Measured = Pick<
  ResultRow,
  | ('status' | 'cost' | 'optimal' | 'moves' | 'episodes' | 'expansions' | 'seconds')
  | ('trials_run' | 'converged_at' | 'last_status' | 'last_cost' | 'total_cost' | 'total_seconds')
>;

/** The results of a batch's first runs, and what someone's own agent did wrong in the next, if it did. */
export interface Answer {
  readonly results: Measured[];
  readonly fault?: string;
}

/** A case's runs come close together. */
const OPTIMA_KEPT = 256;

const algorithms = new Map<string, Algorithm>();
/** Runs come map by map, so the memory of the last map is all that is worth keeping. */
let kept: { arena: number; terrain: Terrain; solver: Solver; optimal: Map<number, number>; agent?: Agent } | undefined;

/** Does one run of a batch, in this thread. */
export async function measure(batch: Batch, { variant, pair }: Batch['runs'][number]): Promise<Answer> {
  const { arena, known, conditions, maxMoves, trials, seed } = batch;
  if (kept?.arena !== arena) {
    const terrain = new Terrain(Grid.withWalls(batch.width, batch.height, batch.walls), batch.movement);
    kept = { arena, terrain, solver: new Solver(terrain), optimal: new Map() };
  }
  const { start, goals } = pair;
  if (kept.optimal.size > OPTIMA_KEPT) kept.optimal.clear();
  const optimal = kept.optimal.get(pair.number) ?? kept.solver.optimalCost(start, goals);
  kept.optimal.set(pair.number, optimal);
  try {
    const algorithm = algorithms.get(variant.algorithm) ?? (await loadAlgorithm(variant.algorithm));
    algorithms.set(variant.algorithm, algorithm);
    const { heuristic, sight } = conditions;
    const task = { start, goals, algorithm, lookahead: variant.lookahead, heuristic, sight, seed, maxMoves };
    if (kept.agent) kept.agent.begin(task);
    else kept.agent = new Agent(kept.terrain, known, task);
    return { results: [trials === 1 ? oneTrial(kept.agent, optimal) : allTrials(kept.agent, optimal, trials)] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { results: [], fault: error.message };
  }
}

function oneTrial(agent: Agent, optimal: number): Measured {
  const began = performance.now();
  const status = agent.finish();
  const seconds = (performance.now() - began) / 1000;
  const { moves, episodes, expansions } = agent.progress;
  return { status, cost: agent.cost, optimal, moves, episodes, expansions, seconds };
}

function allTrials(agent: Agent, optimal: number, trials: Batch['trials']): Measured {
  const first = oneTrial(agent, optimal);
  let [total_cost, total_seconds] = [0, 0];
  let converged_at: number | undefined;
  for (let last = first; ; last = oneTrial(agent, optimal)) {
    const { trial } = agent.progress;
    total_cost += last.cost;
    total_seconds += last.seconds;
    if (agent.converged) converged_at ??= trial;
    if (!wantsNextTrial(agent, trials)) {
      const ending = { trials_run: trial, last_status: last.status, last_cost: last.cost };
      return { ...first, ...ending, converged_at, total_cost, total_seconds };
    }
    agent.nextTrial();
  }
}
