import { loadAlgorithm } from '../files/algorithms.js';
import { commandLine } from '../formats/command-line.js';
import { InputError } from '../formats/input-error.js';
import { drawGrid } from '../formats/level-grid.js';
import { AgentFault } from '../run/fault.js';
import { flagsFor } from '../run/flags.js';
import { type GuardSettings, MoveGuard } from '../run/move-guard.js';
import { wantsNextTrial } from '../run/results.js';
import { type Rules, taskOf } from '../run/setup.js';
import { Agent } from '../search/agent.js';
import type { Algorithm } from '../search/algorithm.js';
import { type Cell, Grid } from '../world/grid.js';
import { Terrain } from '../world/terrain.js';

/** What a hunt looks for. It is plain data, to be sent to workers. */
export interface Quarry {
  readonly width: number;
  readonly height: number;
  readonly rules: Omit<Rules, 'algorithms'>;
  /** The ids of the algorithm that is to do badly, and of the one that is to do well. */
  readonly worse: string;
  readonly than: string;
  readonly fixedStart: boolean;
  readonly fixedGoals: boolean;
}

export interface Layout {
  readonly walls: Uint8Array;
  readonly start: Cell;
  readonly goals: readonly Cell[];
}

interface Verdict {
  /** Of the worse algorithm over the better, through all trials; 0 where either reaches no goal. */
  readonly ratio: number;
  readonly costs: readonly [worse: number, than: number];
  /** Whether the level has a path, but an agent was stopped at a limit. */
  readonly gaveUp?: boolean;
}

export type Find = Layout & Verdict;

const UNSOLVED: Verdict = { ratio: 0, costs: [0, 0] };
const MOST_TRIALS = 2000;
/** How long a worker judges before it answers: short enough to show the best so far, and to stop at once. */
export const STINT_MS = 100;

/** The moves after which a trial is given up. Someone's own rules may wander for ever, or never converge. */
export function patienceOn({ width, height }: Grid): number {
  return 4 * (width * height) ** 2;
}

/** Runs the real engine on one grid whose walls keep changing. No array is allocated for a new try. */
export class Judge {
  readonly terrain: Terrain;
  private agent: Agent | undefined;
  private guard: MoveGuard | undefined;
  private readonly maxMoves: number;

  static async of(quarry: Quarry): Promise<Judge> {
    return new Judge(quarry, [await loadAlgorithm(quarry.worse), await loadAlgorithm(quarry.than)]);
  }

  private constructor(
    readonly quarry: Quarry,
    private readonly algorithms: readonly [worse: Algorithm, than: Algorithm],
  ) {
    const { width, height, rules } = quarry;
    this.terrain = new Terrain(new Grid(width, height), rules);
    this.maxMoves = Math.min(rules.maxMoves, patienceOn(this.terrain.grid));
  }

  /** From now on, times the moves of users' agents. */
  guardWith(settings: GuardSettings): void {
    this.guard = new MoveGuard(settings, 'a level that the hunt is trying');
  }

  setWalls(walls: Uint8Array): void {
    const { terrain } = this;
    for (let cell = 0; cell < walls.length; cell++) if (walls[cell] !== terrain.grid.walls[cell]) this.flip(cell);
  }

  flip(cell: Cell): void {
    this.terrain.setWall(cell, !this.terrain.grid.isWall(cell));
  }

  judge(start: Cell, goals: readonly Cell[]): Verdict {
    const than = this.costOf(this.algorithms[1], start, goals);
    const worse = than > 0 ? this.costOf(this.algorithms[0], start, goals) : 0;
    if (worse > 0) return { ratio: worse / than, costs: [worse, than] };
    return { ...UNSOLVED, gaveUp: this.terrain.reaches(start, goals) };
  }

  private costOf(algorithm: Algorithm, start: Cell, goals: readonly Cell[]): number {
    try {
      return this.walk(algorithm, start, goals);
    } catch (error) {
      if (!(error instanceof AgentFault)) throw error;
      // The level exists nowhere else, so the command carries it.
      const { grid } = this.terrain;
      const rows = drawGrid({ grid, start: grid.point(start), goals: goals.map((goal) => grid.point(goal)) });
      const play = ['rtsim', 'play', '-', '--algo', algorithm.id, ...flagsFor(this.quarry.rules), '--tick-rate', 'max'];
      const command = `${commandLine(['printf', '%s\\n', ...rows])} | ${commandLine(play)}`;
      throw new InputError(`${error.message} To watch it on the level that was being tried: ${command}`);
    }
  }

  private walk(algorithm: Algorithm, start: Cell, goals: readonly Cell[]): number {
    const { rules } = this.quarry;
    const { known, trials } = rules;
    const task = { ...taskOf({ start, goals, rules }, algorithm), maxMoves: this.maxMoves };
    this.agent ??= new Agent(this.terrain, known, task);
    const { agent } = this;
    const guard = algorithm.withinTime && this.guard;
    agent.begin(task);
    for (let cost = 0; (guard ? guard.finish(agent) : agent.finish()) === 'solved'; agent.nextTrial()) {
      cost += agent.cost;
      if (!wantsNextTrial(agent, trials)) return cost;
      if (trials === 'converge' && agent.progress.trial >= MOST_TRIALS) break;
    }
    return 0;
  }
}
