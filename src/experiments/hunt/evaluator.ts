import type { Algorithm } from '../../engine/search/algorithm.js';
import { type Cell, Grid } from '../../engine/world/grid.js';
import { Terrain } from '../../engine/world/terrain.js';
import { InputError } from '../../formats/input-error.js';
import { AgentError } from '../../run/agent-error.js';
import { type GuardSettings, MoveGuard } from '../../run/move-guard.js';
import { createAgentTask } from '../../run/setup.js';
import { loadAlgorithm } from '../../system/modules/load-algorithm.js';
import { LevelRunner, moveLimitFor, type SharedRules } from './level-runner.js';

/** Describes what a hunt searches for. It is plain data, so that it can be sent to workers. */
export interface HuntConfig {
  readonly width: number;
  readonly height: number;
  readonly rules: SharedRules;
  /** The id of the algorithm that should do badly. `than` is the id of the one that should do well. */
  readonly worse: string;
  readonly than: string;
  readonly fixedStart: boolean;
  readonly fixedGoals: boolean;
}

/** The parts of a level that a hunt changes. */
export interface CandidateLayout {
  readonly walls: Uint8Array;
  readonly start: Cell;
  readonly goals: readonly Cell[];
}

interface Evaluation {
  /** The cost of `worse` divided by the cost of `than`, over all trials. It is 0 if either fails to reach a goal. */
  readonly ratio: number;
  readonly costs: readonly [worse: number, than: number];
  /** Whether the level has a path, but an agent was stopped at the limit on moves or trials. */
  readonly gaveUp?: boolean;
}

/** A layout with its evaluation. */
export type Candidate = CandidateLayout & Evaluation;

const UNSOLVED: Evaluation = { ratio: 0, costs: [0, 0] };
/**
 * How long a worker runs before it replies. It is short, so that the progress display stays current and the hunt can
 * stop promptly.
 */
export const WORKER_SLICE_MS = 100;

/** Evaluates layouts by running both algorithms on them. */
export class Evaluator {
  readonly terrain: Terrain;
  private readonly runner: LevelRunner;
  private readonly maxMoves: number;

  static async create(config: HuntConfig): Promise<Evaluator> {
    return new Evaluator(config, [await loadAlgorithm(config.worse), await loadAlgorithm(config.than)]);
  }

  private constructor(
    readonly config: HuntConfig,
    private readonly algorithms: readonly [worse: Algorithm, than: Algorithm],
  ) {
    const { width, height, rules } = config;
    this.terrain = new Terrain(new Grid(width, height), rules);
    this.runner = new LevelRunner(this.terrain, rules);
    this.maxMoves = Math.min(rules.maxMoves, moveLimitFor(this.terrain.grid));
  }

  /** From now on, times the moves of users' agents. */
  guardWith(settings: GuardSettings): void {
    this.runner.guard = new MoveGuard(settings, 'a level that the hunt is trying');
  }

  setWalls(walls: Uint8Array): void {
    const { terrain } = this;
    for (let cell = 0; cell < walls.length; cell++) if (walls[cell] !== terrain.grid.walls[cell]) this.flip(cell);
  }

  flip(cell: Cell): void {
    this.terrain.setWall(cell, !this.terrain.grid.isWall(cell));
  }

  evaluate(start: Cell, goals: readonly Cell[]): Evaluation {
    const than = this.measureCost(this.algorithms[1], start, goals);
    const worse = than > 0 ? this.measureCost(this.algorithms[0], start, goals) : 0;
    if (worse > 0) return { ratio: worse / than, costs: [worse, than] };
    return { ...UNSOLVED, gaveUp: this.terrain.canReach(start, goals) };
  }

  private measureCost(algorithm: Algorithm, start: Cell, goals: readonly Cell[]): number {
    const task = { ...createAgentTask({ start, goals, rules: this.config.rules }, algorithm), maxMoves: this.maxMoves };
    try {
      return this.runner.run(task);
    } catch (error) {
      throw error instanceof AgentError ? new InputError(this.runner.describeFailure(error.message, task)) : error;
    }
  }
}
