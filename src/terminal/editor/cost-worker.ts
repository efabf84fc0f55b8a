import { Agent } from '../../engine/search/agent.js';
import { OptimalSolver } from '../../engine/search/optimal-solver.js';
import { type Cell, Grid } from '../../engine/world/grid.js';
import { Terrain } from '../../engine/world/terrain.js';
import { moveLimitFor } from '../../experiments/hunt/level-runner.js';
import { createAgentTask, type RunRules } from '../../run/setup.js';
import { createJobHandler } from '../../system/job-handler.js';
import { loadAlgorithm } from '../../system/modules/load-algorithm.js';

/** A request for the worker thread to compute one cost for one revision of a draft. */
export interface CostRequest {
  readonly revision: number;
  /** The draft's newest revision, in shared memory. A run stops as soon as its own revision is out of date. */
  readonly latestRevision: Int32Array;
  readonly width: number;
  readonly height: number;
  readonly walls: Uint8Array;
  readonly start: Cell;
  readonly goals: readonly Cell[];
  readonly rules: Omit<RunRules, 'algorithms'>;
  /** The id of the algorithm to run. Without one, the optimal cost is computed. */
  readonly algorithm?: string;
}

/** A cost, or the reason why there is none: no goal is reachable, or the agent stopped without reaching one. */
export type CostResult = number | 'unreachable' | 'limit';

const EXPANSIONS_PER_CHECK = 10_000;
/** A fixed cap on moves. On a large map, the limit based on the map's size would allow a run of several hours. */
const MAX_MOVES = 200_000_000;

let cached: { revision: number; terrain: Terrain } | undefined;

/** Returns the cost of the first trial. If the request has become out of date, the result is meaningless. */
async function computeCost(request: CostRequest): Promise<CostResult> {
  const { revision, latestRevision, width, height, walls, start, goals, rules } = request;
  if (cached?.revision !== revision) {
    cached = { revision, terrain: new Terrain(Grid.withWalls(width, height, walls), rules) };
  }
  const { terrain } = cached;
  if (!terrain.canReach(start, goals)) return 'unreachable';
  if (request.algorithm === undefined) return new OptimalSolver(terrain).optimalCost(start, goals);

  const algorithm = await loadAlgorithm(request.algorithm);
  const maxMoves = Math.min(rules.maxMoves, moveLimitFor(terrain.grid), MAX_MOVES);
  const agent = new Agent(terrain, rules.known, { ...createAgentTask(request, algorithm), maxMoves });
  while (agent.progress.status === 'running' && Atomics.load(latestRevision, 0) === revision) {
    agent.move(EXPANSIONS_PER_CHECK);
  }
  return agent.progress.status === 'solved' ? agent.cost : 'limit';
}

export default createJobHandler(computeCost);
