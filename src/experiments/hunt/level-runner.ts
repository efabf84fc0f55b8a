import { Agent, type AgentTask } from '../../engine/search/agent.js';
import type { Algorithm } from '../../engine/search/algorithm.js';
import { CellList } from '../../engine/world/cell-list.js';
import type { Grid } from '../../engine/world/grid.js';
import { costOfMoves } from '../../engine/world/moves.js';
import type { Terrain } from '../../engine/world/terrain.js';
import { formatCommandLine } from '../../formats/command-line.js';
import { formatGridRows } from '../../formats/levels/grid/level-grid.js';
import { rulesToFlags } from '../../formats/options/format-options.js';
import type { MoveGuard } from '../../run/move-guard.js';
import { shouldRunNextTrial } from '../../run/run-trials.js';
import type { RunRules } from '../../run/setup.js';

/** The rules of a run, without its algorithms. They are plain data, so they can be sent to workers. */
export type SharedRules = Omit<RunRules, 'algorithms'>;

/** With `--trials converge`, an agent that has not converged after this many trials is stopped. */
const MAX_TRIALS = 2000;

/**
 * The number of moves after which a trial is abandoned. A limit is needed because a custom algorithm may wander for
 * ever.
 */
export function moveLimitFor({ width, height }: Grid): number {
  return 4 * (width * height) ** 2;
}

/** Returns a shell command that plays a level which is not saved in any file. */
export function formatPlayCommand(
  rows: readonly string[],
  algorithms: readonly Pick<Algorithm, 'id'>[],
  rules: SharedRules,
  ...moreFlags: string[]
): string {
  const play = ['rtsim', 'play', '-', '--algo', algorithms.map(({ id }) => id).join(), ...rulesToFlags(rules)];
  return `${formatCommandLine(['printf', '%s\\n', ...rows])} | ${formatCommandLine([...play, ...moreFlags])}`;
}

/**
 * Runs many tasks on one terrain, whose walls may change between them. It reuses one agent, so that a run allocates no
 * large arrays.
 */
export class LevelRunner {
  /** The cells that the agent stood on in the last run. Each trial begins with the start. */
  readonly path = new CellList();
  /** If set, it times the moves of users' agents. */
  guard: MoveGuard | undefined;
  /** The agent, as the last run left it. */
  agent: Agent | undefined;

  constructor(
    readonly terrain: Terrain,
    private readonly rules: SharedRules,
  ) {}

  /**
   * Runs every trial of a task, and calls `onMove` after each move. Returns the total cost, or 0 if a trial reaches no
   * goal or the agent does not converge.
   */
  run(task: AgentTask, onMove?: (agent: Agent) => void): number {
    const { known, trials } = this.rules;
    this.path.clear();
    if (this.agent) this.agent.begin(task);
    else this.agent = new Agent(this.terrain, known, task);
    const { agent } = this;
    const { progress } = agent;
    for (let moves = 0, diagonals = 0; ; agent.nextTrial()) {
      this.runTrial(agent, onMove);
      if (progress.status !== 'solved') return 0;
      moves += progress.moves;
      diagonals += progress.diagonals;
      if (!shouldRunNextTrial(agent, trials)) return costOfMoves(moves, diagonals);
      if (trials === 'converge' && progress.trial >= MAX_TRIALS) return 0;
    }
  }

  /** Returns the rows of the level as it now stands, with the task's start and goals. */
  formatRows({ start, goals }: Pick<AgentTask, 'start' | 'goals'>): string[] {
    const { grid } = this.terrain;
    return formatGridRows({ grid, start: grid.point(start), goals: goals.map((goal) => grid.point(goal)) });
  }

  /** Adds to an agent's error message the command that shows the failure. */
  describeFailure(message: string, task: AgentTask): string {
    const command = formatPlayCommand(this.formatRows(task), [task.algorithm], this.rules, '--tick-rate', 'max');
    return `${message} To watch it on the level that was being tried: ${command}`;
  }

  private runTrial(agent: Agent, onMove?: (agent: Agent) => void): void {
    const { progress } = agent;
    this.path.push(progress.at);
    if (this.guard && agent.algorithm.isCustom) this.guard.finish(agent, () => this.recordMove(agent, onMove));
    while (progress.status === 'running') {
      agent.move(Infinity);
      this.recordMove(agent, onMove);
    }
  }

  private recordMove(agent: Agent, onMove?: (agent: Agent) => void): void {
    const { path } = this;
    // The agent has not moved if it gave up, or if its planner was not ready.
    if (agent.progress.at === path.at(path.length - 1)) return;
    path.push(agent.progress.at);
    onMove?.(agent);
  }
}
