import { type Setup, taskOf } from '../run/setup.js';
import { Agent, type AgentSnapshot } from '../search/agent.js';
import type { Algorithm } from '../search/algorithms.js';
import type { Cell } from '../world/grid.js';
import { type Decision, decisionOf } from './decision.js';

const LOG_LENGTH = 8;
const PAST_TRIALS = 6;

export type LogEntry =
  /** `repeats` counts the uneventful episodes in a row that end with this one. */
  | { readonly kind: 'episode'; readonly move: number; readonly decision: Decision; readonly repeats: number }
  | { readonly kind: 'blocked'; readonly move: number; readonly at: Cell };

/** The greatest finite values on the map, and the number of marks. Costs are exact. */
export interface Tally {
  readonly marked: number;
  readonly delta: number;
  readonly h: number;
}

export interface LaneSnapshot {
  readonly agent: AgentSnapshot;
  /** In the order of the trodden cells. */
  readonly visits: Uint32Array;
  readonly mostVisits: number;
  readonly log: readonly LogEntry[];
  readonly pastCosts: readonly number[];
  readonly bytes: number;
}

/** One agent, with what only a watcher needs: visits, a log, and the costs of earlier trials. */
export class Lane {
  readonly agent: Agent;
  /** By cell, in this trial. */
  readonly visits: Uint32Array;
  mostVisits = 1;
  /** The newest last. */
  log: LogEntry[] = [];
  pastCosts: readonly number[] = [];
  private tallied: { key: string; tally: Tally } | undefined;

  constructor(
    setup: Setup,
    readonly algorithm: Algorithm,
  ) {
    this.agent = new Agent(setup.terrain, setup.rules.known, taskOf(setup, algorithm));
    this.visits = new Uint32Array(setup.terrain.grid.size);
    this.visits[setup.start] = 1;
  }

  /** As the agent's `move`. */
  move(budget: number): boolean {
    if (!this.agent.move(budget)) return false;
    this.recordMove();
    return true;
  }

  /** As the agent's `step`. */
  step(): void {
    this.agent.step();
    if (this.agent.progress.phase === 'moved') this.recordMove();
  }

  nextTrial(): void {
    this.pastCosts = [...this.pastCosts, this.agent.cost].slice(-PAST_TRIALS);
    this.clearVisits();
    this.agent.nextTrial();
    this.visits[this.agent.progress.at] = this.mostVisits = 1;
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

  save(): LaneSnapshot {
    const agent = this.agent.save();
    const { trodden, heuristic, route, lookahead } = agent;
    const visits = new Uint32Array(trodden.length);
    for (let i = 0; i < trodden.length; i++) visits[i] = this.visits[trodden[i]];
    const arrays = [trodden, visits, route, heuristic.cells, heuristic.h, heuristic.h0];
    const bytes = arrays.reduce((sum, array) => sum + array.byteLength, lookahead.bytes);
    return { agent, visits, mostVisits: this.mostVisits, log: [...this.log], pastCosts: this.pastCosts, bytes };
  }

  restore({ agent, visits, mostVisits, log, pastCosts }: LaneSnapshot): void {
    this.clearVisits();
    this.agent.restore(agent);
    for (let i = 0; i < visits.length; i++) this.visits[agent.trodden[i]] = visits[i];
    this.mostVisits = mostVisits;
    this.log = [...log];
    this.pastCosts = pastCosts;
  }

  private clearVisits(): void {
    const { trodden } = this.agent.belief;
    for (let i = 0; i < trodden.length; i++) this.visits[trodden.at(i)] = 0;
  }

  private recordMove(): void {
    const { agent, log } = this;
    const { at, moves, interrupted } = agent.progress;
    this.mostVisits = Math.max(this.mostVisits, ++this.visits[at]);
    if (at === agent.route.at(agent.route.length - 1)) {
      const decision = decisionOf(agent);
      const last = log.at(-1);
      const folds = last?.kind === 'episode' && isUneventful(last.decision) && isUneventful(decision);
      if (folds) log.pop();
      log.push({ kind: 'episode', move: moves, decision, repeats: folds ? last.repeats + 1 : 1 });
    }
    if (interrupted) log.push({ kind: 'blocked', move: moves, at });
    while (log.length > LOG_LENGTH) log.shift();
  }
}

function isUneventful({ chosen, best, raised }: Decision): boolean {
  return chosen === best && raised === 0;
}
