import { loadAlgorithm } from '../files/algorithms.js';
import type { ResultRow } from '../formats/results.js';
import { Agent } from '../search/agent.js';
import type { Algorithm } from '../search/algorithms.js';
import { Solver } from '../search/optimal.js';
import { Grid } from '../world/grid.js';
import type { Movement } from '../world/moves.js';
import { Terrain } from '../world/terrain.js';
import type { Pair } from './cases.js';
import type { Variant } from './plan.js';

/** Some runs on one map. */
export interface Batch {
  readonly arena: number;
  readonly width: number;
  readonly height: number;
  /** In shared memory, so that a batch is cheap to send. */
  readonly walls: Uint8Array;
  readonly movement: Movement;
  readonly known: boolean;
  readonly maxMoves: number;
  readonly runs: readonly (Variant & { readonly pair: Pair })[];
}

export type Measured = Pick<ResultRow, 'status' | 'cost' | 'optimal' | 'moves' | 'episodes' | 'expansions' | 'seconds'>;

/** After this long a worker hands in what it has, so that rows are written as they finish. */
const BATCH_MS = 50;

const algorithms = new Map<string, Algorithm>();
/** Runs come map by map, so the memory of the last map is all that is worth keeping. */
let kept: { arena: number; terrain: Terrain; solver: Solver; optimal: Map<number, number>; agent?: Agent } | undefined;

/** Does the first runs of a batch, at least one. */
export default async function measure({
  arena,
  width,
  height,
  walls,
  movement,
  known,
  maxMoves,
  runs,
}: Batch): Promise<Measured[]> {
  if (kept?.arena !== arena) {
    const terrain = new Terrain(Grid.withWalls(width, height, walls), movement);
    kept = { arena, terrain, solver: new Solver(terrain), optimal: new Map() };
  }
  const results: Measured[] = [];
  const deadline = performance.now() + BATCH_MS;
  for (const { algorithm: id, lookahead, pair } of runs) {
    const { start, goals } = pair;
    const algorithm = algorithms.get(id) ?? (await loadAlgorithm(id));
    algorithms.set(id, algorithm);
    const optimal = kept.optimal.get(pair.number) ?? kept.solver.optimalCost(start, goals);
    kept.optimal.set(pair.number, optimal);

    const task = { start, goals, algorithm, lookahead, maxMoves };
    kept.agent ??= new Agent(kept.terrain, known, task);
    const { agent } = kept;
    agent.begin(task);
    const began = performance.now();
    const status = agent.finish();
    const ended = performance.now();
    const { moves, episodes, expansions } = agent.progress;
    results.push({ status, cost: agent.cost, optimal, moves, episodes, expansions, seconds: (ended - began) / 1000 });
    if (ended >= deadline) break;
  }
  return results;
}
