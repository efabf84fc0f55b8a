import { loadAlgorithm } from '../files/algorithms.js';
import { InputError } from '../formats/input-error.js';
import { caseName, type ResultRow } from '../formats/results.js';
import { AgentTimeout } from '../run/fault.js';
import { type GuardSettings, MoveGuard } from '../run/move-guard.js';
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
  readonly map: string;
  readonly guard: GuardSettings;
  readonly keepGoing: boolean;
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

/** The results of a batch's first runs. If a user's agent broke down, that was in the last, and `fault` says how. */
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
  const algorithm = algorithms.get(variant.algorithm) ?? (await loadAlgorithm(variant.algorithm));
  algorithms.set(variant.algorithm, algorithm);
  const { heuristic, sight } = conditions;
  const task = { start, goals, algorithm, lookahead: variant.lookahead, heuristic, sight, seed, maxMoves };
  if (kept.agent) kept.agent.begin(task);
  else kept.agent = new Agent(kept.terrain, known, task);
  const guard = algorithm.withinTime && new MoveGuard(batch.guard, caseName({ map: batch.map, case: pair.number }));
  const { exit } = process;
  if (batch.keepGoing) process.exit = refuseExit;
  const { result, fault } =
    trials === 1 ? oneTrial(kept.agent, optimal, guard) : allTrials(kept.agent, optimal, guard, trials);
  process.exit = exit;
  // The agent was stopped in the middle of an episode, so its memory cannot be used again.
  if (fault !== undefined) kept.agent = undefined;
  return { results: [result], fault };
}

/** Replaces `process.exit`, which would end the worker thread, so that a hook that calls it fails only its own run. */
function refuseExit(): never {
  throw new Error('it called process.exit');
}

interface Measurement {
  readonly result: Measured;
  readonly fault: string | undefined;
}

function oneTrial(agent: Agent, optimal: number, guard: MoveGuard | undefined): Measurement {
  const clock = (): number => performance.now() - (guard?.overheadMs ?? 0);
  const began = clock();
  let status: Measured['status'];
  let fault: string | undefined;
  try {
    status = guard ? guard.finish(agent) : agent.finish();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    status = error instanceof AgentTimeout ? 'timeout' : 'failed';
    fault = error.message;
  }
  const seconds = (clock() - began) / 1000;
  const { moves, episodes, expansions } = agent.progress;
  return { result: { status, cost: agent.cost, optimal, moves, episodes, expansions, seconds }, fault };
}

function allTrials(agent: Agent, optimal: number, guard: MoveGuard | undefined, trials: Batch['trials']): Measurement {
  const first = oneTrial(agent, optimal, guard);
  let [total_cost, total_seconds] = [0, 0];
  let converged_at: number | undefined;
  for (let last = first; ; last = oneTrial(agent, optimal, guard)) {
    const { result, fault } = last;
    const { trial } = agent.progress;
    total_cost += result.cost;
    total_seconds += result.seconds;
    if (agent.converged) converged_at ??= trial;
    if (fault !== undefined || !wantsNextTrial(agent, trials)) {
      const ending = { trials_run: trial, last_status: result.status, last_cost: result.cost };
      return { result: { ...first.result, ...ending, converged_at, total_cost, total_seconds }, fault };
    }
    agent.nextTrial();
  }
}
