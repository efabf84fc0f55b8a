import { loadAlgorithm } from '../files/algorithms.js';
import { InputError } from '../formats/input-error.js';
import type { ResultRow } from '../formats/results.js';
import { wantsNextTrial } from '../run/results.js';
import { Agent } from '../search/agent.js';
import type { Algorithm } from '../search/algorithms.js';
import { Solver } from '../search/optimal.js';
import { cellName } from '../world/cell-names.js';
import { Grid } from '../world/grid.js';
import type { Movement } from '../world/moves.js';
import { Terrain } from '../world/terrain.js';
import type { Pair } from './cases.js';
import type { Plan, Variant } from './plan.js';

/** Some runs on one map. */
export interface Batch extends Pick<Plan, 'maxMoves' | 'trials'> {
  readonly arena: number;
  readonly width: number;
  readonly height: number;
  /** In shared memory, so that a batch is cheap to send. */
  readonly walls: Uint8Array;
  readonly movement: Movement;
  readonly known: boolean;
  readonly runs: readonly { readonly pair: Pair; readonly variant: Variant }[];
}

export type Measured = Pick<
  ResultRow,
  | ('status' | 'cost' | 'optimal' | 'moves' | 'episodes' | 'expansions' | 'seconds')
  | ('trials_run' | 'converged_at' | 'last_status' | 'last_cost' | 'total_cost' | 'total_seconds')
>;

/** Where someone's own algorithm went wrong. */
export interface Fault {
  readonly message: string;
  readonly trial: number;
  readonly move: number;
  readonly cell: string;
}

/** The results of a batch's first runs, and the fault of the next, if it had one. */
export interface Answer {
  readonly results: Measured[];
  readonly fault?: Fault;
}

/** After this long a worker hands in what it has, so that rows are written as they finish. */
const BATCH_MS = 50;
/** A case's runs come close together. */
const OPTIMA_KEPT = 256;

const algorithms = new Map<string, Algorithm>();
/** Runs come map by map, so the memory of the last map is all that is worth keeping. */
let kept: { arena: number; terrain: Terrain; solver: Solver; optimal: Map<number, number>; agent?: Agent } | undefined;

/** Does the first runs of a batch, at least one. */
export default async function measure(batch: Batch): Promise<Answer> {
  const { arena, width, height, walls, movement, known, maxMoves, trials } = batch;
  if (kept?.arena !== arena) {
    const terrain = new Terrain(Grid.withWalls(width, height, walls), movement);
    kept = { arena, terrain, solver: new Solver(terrain), optimal: new Map() };
  }
  if (kept.optimal.size > OPTIMA_KEPT) kept.optimal.clear();
  const results: Measured[] = [];
  const deadline = performance.now() + BATCH_MS;
  for (const { variant, pair } of batch.runs) {
    const { start, goals } = pair;
    const algorithm = algorithms.get(variant.algorithm) ?? (await loadAlgorithm(variant.algorithm));
    algorithms.set(variant.algorithm, algorithm);
    const optimal = kept.optimal.get(pair.number) ?? kept.solver.optimalCost(start, goals);
    kept.optimal.set(pair.number, optimal);

    const task = { start, goals, algorithm, lookahead: variant.lookahead, maxMoves };
    kept.agent ??= new Agent(kept.terrain, known, task);
    const { agent } = kept;
    try {
      agent.begin(task);
      results.push(trials === 1 ? oneTrial(agent, optimal) : allTrials(agent, optimal, trials));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { trial, moves, at } = agent.progress;
      return {
        results,
        fault: { message: error.message, trial, move: moves + 1, cell: cellName(kept.terrain.grid, at) },
      };
    }
    if (performance.now() >= deadline) break;
  }
  return { results };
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
