import { Agent } from '../../engine/search/agent.js';
import type { Algorithm } from '../../engine/search/algorithm.js';
import type { Explanation } from '../../engine/search/planner.js';
import { combineSnapshots, createSnapshot, type Snapshot } from '../../engine/search/snapshot.js';
import type { Cell } from '../../engine/world/grid.js';
import { createAgentTask, type Setup } from '../../run/setup.js';
import { Trail } from './trail.js';

const MAX_LOG_ENTRIES = 8;
const MAX_PAST_TRIALS = 6;

/** One line of a racer's log: a completed episode, or a route that a newly seen wall has blocked. */
export type LogEntry =
  /** Consecutive routine episodes of the same kind share one entry. `repeats` counts them. */
  | { readonly kind: 'episode'; readonly move: number; readonly explanation: Explanation; readonly repeats: number }
  | { readonly kind: 'blocked'; readonly move: number; readonly at: Cell };

/**
 * A summary of what an agent has learned: the number of marked cells, and the largest finite Δh and h among its stored
 * cells. The values are in exact cost units.
 */
export interface HeuristicStats {
  readonly marked: number;
  readonly delta: number;
  readonly h: number;
}

/**
 * One agent in a race, together with what is recorded only for display: its trail, its log, and the costs of its
 * earlier trials.
 */
export class Racer {
  readonly agent: Agent;
  readonly trail: Trail;
  /** The most recent events of this trial, oldest first. */
  log: LogEntry[] = [];
  pastCosts: readonly number[] = [];
  private cachedStats: { key: string; stats: HeuristicStats } | undefined;

  constructor(
    setup: Setup,
    readonly algorithm: Algorithm,
  ) {
    this.agent = new Agent(setup.terrain, setup.rules.known, createAgentTask(setup, algorithm));
    this.trail = new Trail(setup.terrain.grid, setup.start);
  }

  /**
   * Calls the agent's `move`, and records the move if one was made. Returns false if `budget` expansions were not
   * enough.
   */
  move(budget: number): boolean {
    const { moves } = this.agent.progress;
    if (!this.agent.move(budget)) return false;
    if (this.agent.progress.moves > moves) this.recordMove();
    return true;
  }

  /** Returns whether `step` would finish without waiting for an agent program. If not, call this again later. */
  prepareStep(): boolean {
    const { progress, planner } = this.agent;
    return progress.status !== 'running' || progress.routeRemaining > 0 || (planner.prepare?.() ?? true);
  }

  /** Advances the agent by one phase, and records the move if one was made. */
  step(): void {
    const { moves } = this.agent.progress;
    this.agent.step();
    if (this.agent.progress.moves > moves) this.recordMove();
  }

  nextTrial(): void {
    this.pastCosts = [...this.pastCosts, this.agent.cost].slice(-MAX_PAST_TRIALS);
    this.agent.nextTrial();
    this.trail.reset(this.agent.progress.at);
    this.log = [];
  }

  stats(): HeuristicStats {
    const { heuristic, progress } = this.agent;
    const key = `${progress.trial} ${progress.moves} ${progress.expansions} ${progress.phase}`;
    if (this.cachedStats?.key === key) return this.cachedStats.stats;
    const stats = { marked: 0, delta: 0, h: 0 };
    const cells = heuristic.stored.view();
    for (let i = 0; i < cells.length; i++) {
      const h = heuristic.values[cells[i]];
      const delta = h - heuristic.initial[cells[i]];
      if (delta > 0) stats.marked++;
      if (delta > stats.delta && h < Infinity) stats.delta = delta;
      if (h > stats.h && h < Infinity) stats.h = h;
    }
    this.cachedStats = { key, stats };
    return stats;
  }

  /** Returns a snapshot of this racer, or undefined if the agent's state cannot be copied. */
  save(): Snapshot | undefined {
    const agent = this.agent.save();
    if (!agent) return undefined;
    const log = [...this.log];
    const { pastCosts } = this;
    const fields = createSnapshot(() => {
      this.log = [...log];
      this.pastCosts = pastCosts;
      this.cachedStats = undefined;
    });
    return combineSnapshots(agent, this.trail.save(), fields);
  }

  private recordMove(): void {
    const { agent, log } = this;
    const { at, moves, interrupted } = agent.progress;
    this.trail.moveTo(at);
    if (at === agent.route.at(agent.route.length - 1)) {
      const explanation = agent.planner.explain();
      const last = log.at(-1);
      const repeatsLast =
        last?.kind === 'episode' &&
        explanation.routineLabel !== undefined &&
        explanation.routineLabel === last.explanation.routineLabel;
      if (repeatsLast) log.pop();
      log.push({ kind: 'episode', move: moves, explanation, repeats: repeatsLast ? last.repeats + 1 : 1 });
    }
    if (interrupted) log.push({ kind: 'blocked', move: moves, at });
    while (log.length > MAX_LOG_ENTRIES) log.shift();
  }
}
