import { type Setup, taskOf } from '../run/setup.js';
import { Agent } from '../search/agent.js';
import type { Algorithm } from '../search/algorithm.js';
import type { Account } from '../search/planner.js';
import { fieldsOf, type Snapshot, together } from '../search/snapshot.js';
import type { Cell } from '../world/grid.js';
import { Trail } from './trail.js';

const LOG_LENGTH = 8;
const PAST_TRIALS = 6;

export type LogEntry =
  /** `repeats` counts the routine episodes in a row that end with this one. */
  | { readonly kind: 'episode'; readonly move: number; readonly account: Account; readonly repeats: number }
  | { readonly kind: 'blocked'; readonly move: number; readonly at: Cell };

/** The greatest finite values on the map, and the number of marks. Costs are exact. */
export interface Tally {
  readonly marked: number;
  readonly delta: number;
  readonly h: number;
}

/** One agent, with what only a watcher needs: a trail, a log, and the costs of earlier trials. */
export class Lane {
  readonly agent: Agent;
  readonly trail: Trail;
  /** The newest last. */
  log: LogEntry[] = [];
  pastCosts: readonly number[] = [];
  private tallied: { key: string; tally: Tally } | undefined;

  constructor(
    setup: Setup,
    readonly algorithm: Algorithm,
  ) {
    this.agent = new Agent(setup.terrain, setup.rules.known, taskOf(setup, algorithm));
    this.trail = new Trail(setup.terrain.grid, setup.start);
  }

  /** As the agent's `move`. */
  move(budget: number): boolean {
    const { moves } = this.agent.progress;
    if (!this.agent.move(budget)) return false;
    if (this.agent.progress.moves > moves) this.recordMove();
    return true;
  }

  /** As the agent's `step`. */
  step(): void {
    const { moves } = this.agent.progress;
    this.agent.step();
    if (this.agent.progress.moves > moves) this.recordMove();
  }

  nextTrial(): void {
    this.pastCosts = [...this.pastCosts, this.agent.cost].slice(-PAST_TRIALS);
    this.agent.nextTrial();
    this.trail.begin(this.agent.progress.at);
    this.log = [];
  }

  tally(): Tally {
    const { heuristic, progress } = this.agent;
    const key = `${progress.trial} ${progress.moves} ${progress.expansions} ${progress.phase}`;
    if (this.tallied?.key === key) return this.tallied.tally;
    const tally = { marked: 0, delta: 0, h: 0 };
    const cells = heuristic.stored.view();
    for (let i = 0; i < cells.length; i++) {
      const h = heuristic.values[cells[i]];
      const delta = h - heuristic.initial[cells[i]];
      if (delta > 0) tally.marked++;
      if (delta > tally.delta && h < Infinity) tally.delta = delta;
      if (h > tally.h && h < Infinity) tally.h = h;
    }
    this.tallied = { key, tally };
    return tally;
  }

  /** Undefined where the agent's state cannot be copied. */
  save(): Snapshot | undefined {
    const agent = this.agent.save();
    if (!agent) return undefined;
    const log = [...this.log];
    const fields = fieldsOf(this, { pastCosts: this.pastCosts, tallied: undefined });
    const restore = (): void => {
      this.log = [...log];
    };
    return together(agent, this.trail.save(), fields, { bytes: 0, restore });
  }

  private recordMove(): void {
    const { agent, log } = this;
    const { at, moves, interrupted } = agent.progress;
    this.trail.moveTo(at);
    if (at === agent.route.at(agent.route.length - 1)) {
      const account = agent.planner.account();
      const last = log.at(-1);
      const folds =
        last?.kind === 'episode' && account.routine !== undefined && account.routine === last.account.routine;
      if (folds) log.pop();
      log.push({ kind: 'episode', move: moves, account, repeats: folds ? last.repeats + 1 : 1 });
    }
    if (interrupted) log.push({ kind: 'blocked', move: moves, at });
    while (log.length > LOG_LENGTH) log.shift();
  }
}
