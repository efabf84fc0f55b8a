import { Agent } from '../../../engine/search/agent.js';
import type { Algorithm } from '../../../engine/search/algorithm.js';
import { OptimalSolver } from '../../../engine/search/optimal-solver.js';
import { Grid } from '../../../engine/world/grid.js';
import { Terrain } from '../../../engine/world/terrain.js';
import { InputError } from '../../../formats/input-error.js';
import { caseName, type ResultRow } from '../../../formats/results/result-row.js';
import { AgentTimeout } from '../../../run/agent-error.js';
import { type GuardSettings, MoveGuard } from '../../../run/move-guard.js';
import { shouldRunNextTrial } from '../../../run/run-trials.js';
import { createAgentTask } from '../../../run/setup.js';
import { loadAlgorithm } from '../../../system/modules/load-algorithm.js';
import type { AgentConfig, BenchMap, BenchPlan } from '../plan/bench-plan.js';
import type { BenchCase } from '../plan/cases.js';

/** A group of runs on one map, sent to a worker together. */
export interface RunBatch extends Pick<BenchPlan, 'trials'>, Pick<BenchMap, 'rules'> {
  readonly mapIndex: number;
  readonly map: string;
  readonly guard: GuardSettings;
  readonly keepGoing: boolean;
  readonly width: number;
  readonly height: number;
  /** The walls are in shared memory, so that a batch is cheap to send. */
  readonly walls: Uint8Array;
  readonly runs: readonly { readonly benchCase: BenchCase; readonly config: AgentConfig }[];
}

/** The columns of a results row that come from doing the run. */
export type RunMeasurements = Pick<
  ResultRow,
  | ('status' | 'cost' | 'optimal' | 'moves' | 'episodes' | 'expansions' | 'max_expansions' | 'seconds')
  | ('trials_run' | 'converged_at' | 'last_status' | 'last_cost' | 'total_cost' | 'total_seconds')
>;

/** The results of a batch's first runs. If a custom agent failed, it did so in the last, and `failure` says how. */
export interface BatchResult {
  readonly results: RunMeasurements[];
  readonly failure?: string;
}

/** The runs of one case arrive close together, so a small cache is enough. */
const MAX_CACHED_OPTIMAL_COSTS = 256;

const algorithmCache = new Map<string, Algorithm>();
/** Data for the most recent map. Runs arrive map by map, so older maps are not worth caching. */
let mapCache:
  | { mapIndex: number; terrain: Terrain; solver: OptimalSolver; optimal: Map<number, number>; agent?: Agent }
  | undefined;

/** Does one run of a batch in the current thread. */
export async function measureRun(
  batch: RunBatch,
  { config, benchCase }: RunBatch['runs'][number],
): Promise<BatchResult> {
  const { mapIndex, rules, trials } = batch;
  if (mapCache?.mapIndex !== mapIndex) {
    const terrain = new Terrain(Grid.withWalls(batch.width, batch.height, batch.walls), rules);
    mapCache = { mapIndex, terrain, solver: new OptimalSolver(terrain), optimal: new Map() };
  }
  const { start, goals } = benchCase;
  if (mapCache.optimal.size > MAX_CACHED_OPTIMAL_COSTS) mapCache.optimal.clear();
  const optimal = mapCache.optimal.get(benchCase.number) ?? mapCache.solver.optimalCost(start, goals);
  mapCache.optimal.set(benchCase.number, optimal);
  const algorithm = algorithmCache.get(config.algorithm) ?? (await loadAlgorithm(config.algorithm));
  algorithmCache.set(config.algorithm, algorithm);
  const task = createAgentTask({ start, goals, rules: { ...rules, lookahead: config.lookahead, trials } }, algorithm);
  if (mapCache.agent) mapCache.agent.begin(task);
  else mapCache.agent = new Agent(mapCache.terrain, rules.known, task);
  const guard = algorithm.isCustom
    ? new MoveGuard(batch.guard, caseName({ map: batch.map, case: benchCase.number }))
    : undefined;
  const { exit } = process;
  if (batch.keepGoing) process.exit = refuseExit;
  const { result, failure } =
    trials === 1
      ? measureTrial(mapCache.agent, optimal, guard)
      : measureAllTrials(mapCache.agent, optimal, guard, trials);
  process.exit = exit;
  // The agent was stopped in the middle of an episode, so its memory cannot be used again.
  if (failure !== undefined) mapCache.agent = undefined;
  return { results: [result], failure };
}

/** Replaces `process.exit`, which would end the worker thread, so that a hook that calls it fails only its own run. */
function refuseExit(): never {
  throw new Error('it called process.exit');
}

interface Measurement {
  readonly result: RunMeasurements;
  readonly failure: string | undefined;
}

function measureTrial(agent: Agent, optimal: number, guard: MoveGuard | undefined): Measurement {
  const clock = (): number => performance.now() - (guard?.overheadMs ?? 0);
  const startTime = clock();
  let status: RunMeasurements['status'];
  let failure: string | undefined;
  try {
    status = guard ? guard.finish(agent) : agent.finish();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    status = error instanceof AgentTimeout ? 'timeout' : 'failed';
    failure = error.message;
  }
  const seconds = (clock() - startTime) / 1000;
  const { moves, episodes, expansions, maxExpansions: max_expansions } = agent.progress;
  return {
    result: { status, cost: agent.cost, optimal, moves, episodes, expansions, max_expansions, seconds },
    failure,
  };
}

function measureAllTrials(
  agent: Agent,
  optimal: number,
  guard: MoveGuard | undefined,
  trials: RunBatch['trials'],
): Measurement {
  const first = measureTrial(agent, optimal, guard);
  let [total_cost, total_seconds] = [0, 0];
  let converged_at: number | undefined;
  for (let last = first; ; last = measureTrial(agent, optimal, guard)) {
    const { result, failure } = last;
    const { trial } = agent.progress;
    total_cost += result.cost;
    total_seconds += result.seconds;
    if (agent.converged) converged_at ??= trial;
    if (failure !== undefined || !shouldRunNextTrial(agent, trials)) {
      const lastTrial = { trials_run: trial, last_status: result.status, last_cost: result.cost };
      return { result: { ...first.result, ...lastTrial, converged_at, total_cost, total_seconds }, failure };
    }
    agent.nextTrial();
  }
}
