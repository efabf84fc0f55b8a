import type { Cell } from '../../world/grid.js';
import { BestFirst } from '../lookahead/best-first.js';
import type { Account, CellSet, Planner, Search, Words } from '../planner.js';
import type { LookaheadPlanner, Recipe } from '../planners/lookahead-planner.js';
import { type Snapshot, together } from '../snapshot.js';
import { CheckedEpisode } from './checked-episode.js';
import { CheckedRun, shownAsCell } from './contexts.js';
import { type Host, shown } from './host.js';

/** A built-in planner with someone's own rules in place of some of its own, and their memory beside its state. */
export class OwnRules implements Planner {
  readonly search: Search;
  readonly dropped: CellSet | undefined;
  private readonly inner: LookaheadPlanner;

  constructor(
    private readonly host: Host,
    base: Recipe,
    weight: number,
  ) {
    const { definition, situation } = host;
    const inOpen = (cell: unknown): Cell => {
      if (typeof cell === 'number' && this.search.isOpen(cell)) return cell;
      throw new Error(`it returned ${shownAsCell(situation.belief.graph.grid, cell)}, which is not a cell in Open`);
    };
    const rules = {
      select: definition.select ? () => select() : base.select,
      learn: definition.learn ? () => learn() : base.learn,
      search: definition.expansionOrder && searchInOwnOrder(host),
    };
    this.inner = new base.Kind(situation, rules, weight);
    this.search = this.inner.search;
    this.dropped = this.inner.dropped;
    const episode = new CheckedEpisode(host, this.inner.search);
    const [select, learn] = [host.caller('select', episode, inOpen), host.caller('learn', episode, () => {})];
  }

  begin(): void {
    this.host.memory.said = '';
    this.inner.begin();
  }

  plan(budget: number): boolean {
    return this.inner.plan(budget);
  }

  step(): boolean {
    return this.inner.step();
  }

  nextTrial(): void {
    this.inner.nextTrial();
  }

  save(): Snapshot | undefined {
    return together(this.inner.save(), this.host.memory.save());
  }

  account(): Account {
    const account = this.inner.account();
    const { said } = this.host.memory;
    const { from, overrules } = account;
    return said ? { from, overrules, reason: () => said, lesson: (words) => account.lesson(words) } : account;
  }

  describeStep(words: Words): string {
    const { memory, situation } = this.host;
    return memory.said && situation.progress.phase === 'selected'
      ? `Select: ${memory.said}`
      : this.inner.describeStep(words);
  }
}

function searchInOwnOrder(host: Host): BestFirst {
  const { belief, heuristic } = host.situation;
  const run = new CheckedRun(host);
  const aNumber = (key: unknown): number => {
    if (typeof key === 'number' && !Number.isNaN(key)) return key;
    throw new Error(`it returned ${shown(key)}, which is not a number`);
  };
  return new BestFirst(belief.graph, heuristic, host.caller('expansionOrder', run, aNumber));
}
