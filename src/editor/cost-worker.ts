import { patienceOn } from '../design/judge.js';
import { loadAlgorithm } from '../files/algorithms.js';
import { type Rules, taskOf } from '../run/setup.js';
import { Agent } from '../search/agent.js';
import { Solver } from '../search/optimal.js';
import { type Cell, Grid } from '../world/grid.js';
import { Terrain } from '../world/terrain.js';

export interface Question {
  readonly revision: number;
  /** The newest revision, in shared memory: a run stops once its own is out of date. */
  readonly latest: Int32Array;
  readonly width: number;
  readonly height: number;
  readonly walls: Uint8Array;
  readonly start: Cell;
  readonly goals: readonly Cell[];
  readonly rules: Omit<Rules, 'algorithms'>;
  /** With none, the optimal cost is wanted. */
  readonly algorithm?: string;
}

export type Cost = number | 'unreachable' | 'limit';

const EXPANSIONS_BETWEEN_LOOKS = 10_000;
/** On a large map, patience alone would last for hours. */
const MOST_MOVES = 200_000_000;

let kept: { revision: number; terrain: Terrain } | undefined;

/** The cost of a first trial. The answer to an outdated question means nothing. */
export default async function answer(question: Question): Promise<Cost> {
  const { revision, latest, width, height, walls, start, goals, rules } = question;
  if (kept?.revision !== revision) {
    kept = { revision, terrain: new Terrain(Grid.withWalls(width, height, walls), rules) };
  }
  const { terrain } = kept;
  if (!terrain.reaches(start, goals)) return 'unreachable';
  if (question.algorithm === undefined) return new Solver(terrain).optimalCost(start, goals);

  const algorithm = await loadAlgorithm(question.algorithm);
  const maxMoves = Math.min(rules.maxMoves, patienceOn(terrain.grid), MOST_MOVES);
  const agent = new Agent(terrain, rules.known, { ...taskOf(question, algorithm), maxMoves });
  while (agent.progress.status === 'running' && Atomics.load(latest, 0) === revision) {
    agent.move(EXPANSIONS_BETWEEN_LOOKS);
  }
  return agent.progress.status === 'solved' ? agent.cost : 'limit';
}
