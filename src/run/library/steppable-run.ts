import { Agent } from '../../engine/search/agent.js';
import { parseCellName } from '../../engine/world/cell-names.js';
import type { Cell, Point } from '../../engine/world/grid.js';
import { toMoveUnits } from '../../engine/world/moves.js';
import { InputError } from '../../formats/input-error.js';
import { createFormatter, describeEpisode } from '../episode-text.js';
import { buildTrialResult } from '../run-trials.js';
import { createAgentTask, type Setup } from '../setup.js';
import type { TrialResult } from '../trial-result.js';
import type { CellOption, Run } from './run.js';

/** Implements the `Run` that the library's `startRun` returns. */
export class SteppableRun implements Run {
  readonly #agent: Agent;
  readonly #setup: Setup;
  /**
   * The error that a step threw, if any. The agent is then in the middle of an episode and cannot continue, so later
   * steps throw it again.
   */
  #failure: { error: unknown } | undefined;

  constructor(setup: Setup) {
    this.#setup = setup;
    this.#agent = new Agent(setup.terrain, setup.rules.known, createAgentTask(setup, setup.rules.algorithms[0]));
  }

  step(): boolean {
    if (this.#failure) throw this.#failure.error;
    const before = this.moves;
    try {
      this.#agent.move(Infinity);
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
    return this.moves > before;
  }

  nextTrial(): void {
    if (this.#agent.progress.status !== 'solved')
      throw new InputError('a trial can only follow one that reached a goal.');
    this.#agent.nextTrial();
  }

  get at(): Point {
    return this.#setup.terrain.grid.point(this.#agent.progress.at);
  }

  get trial(): number {
    return this.#agent.progress.trial;
  }

  get moves(): number {
    return this.#agent.progress.moves;
  }

  get cost(): number {
    return this.#agent.cost;
  }

  get reason(): string {
    const { planner, progress, route } = this.#agent;
    if (progress.phase !== 'moved' || progress.planning || route.length === 0) return '';
    return describeEpisode(planner.explain(), createFormatter(this.#setup.terrain.grid));
  }

  get result(): TrialResult | undefined {
    const { status } = this.#agent.progress;
    return status === 'running' ? undefined : buildTrialResult(this.#agent, this.#setup, status);
  }

  h(cell: CellOption): number {
    return toMoveUnits(this.#agent.heuristic.h(this.#parseCell(cell)));
  }

  delta(cell: CellOption): number {
    return toMoveUnits(this.#agent.heuristic.delta(this.#parseCell(cell)));
  }

  isWall(option: CellOption): boolean | undefined {
    const { belief } = this.#agent;
    const cell = this.#parseCell(option);
    return belief.knows(cell) ? belief.isWall(cell) : undefined;
  }

  #parseCell(option: CellOption): Cell {
    const { grid } = this.#setup.terrain;
    const point = typeof option === 'string' || Array.isArray(option) ? parseCellName(String(option)) : undefined;
    if (point && grid.contains(...point)) return grid.cell(...point);
    throw new InputError(
      `expected a cell of the map, which is ${grid.width} x ${grid.height}, as [x, y] or a name such as 'E3'.`,
    );
  }
}
