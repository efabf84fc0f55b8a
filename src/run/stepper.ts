import { InputError } from '../formats/input-error.js';
import { Agent } from '../search/agent.js';
import { pointNamed } from '../world/cell-names.js';
import type { Cell, Point } from '../world/grid.js';
import { inMoves } from '../world/moves.js';
import { resultOf } from './results.js';
import type { CellOption, Run } from './run-interface.js';
import { type Setup, taskOf } from './setup.js';
import type { TrialResult } from './trial-result.js';
import { episodeSentence, wordsFor } from './words.js';

/** The library's run of one agent, a move at a time. */
export class Stepper implements Run {
  readonly #agent: Agent;
  readonly #setup: Setup;
  /** After a fault the agent is in the middle of an episode, and cannot go on. */
  #fault: { error: unknown } | undefined;

  constructor(setup: Setup) {
    this.#setup = setup;
    this.#agent = new Agent(setup.terrain, setup.rules.known, taskOf(setup, setup.rules.algorithms[0]));
  }

  step(): boolean {
    if (this.#fault) throw this.#fault.error;
    const before = this.moves;
    try {
      this.#agent.move(Infinity);
    } catch (error) {
      this.#fault = { error };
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
    return episodeSentence(planner.account(), wordsFor(this.#setup.terrain.grid));
  }

  get result(): TrialResult | undefined {
    const { status } = this.#agent.progress;
    return status === 'running' ? undefined : resultOf(this.#agent, this.#setup, status);
  }

  h(cell: CellOption): number {
    return inMoves(this.#agent.heuristic.h(this.#cellOf(cell)));
  }

  delta(cell: CellOption): number {
    return inMoves(this.#agent.heuristic.delta(this.#cellOf(cell)));
  }

  isWall(option: CellOption): boolean | undefined {
    const { belief } = this.#agent;
    const cell = this.#cellOf(option);
    return belief.knows(cell) ? belief.isWall(cell) : undefined;
  }

  #cellOf(option: CellOption): Cell {
    const { grid } = this.#setup.terrain;
    const point = typeof option === 'string' || Array.isArray(option) ? pointNamed(String(option)) : undefined;
    if (point && grid.contains(...point)) return grid.cell(...point);
    throw new InputError(
      `expected a cell of the map, which is ${grid.width} x ${grid.height}, as [x, y] or a name such as 'E3'.`,
    );
  }
}
