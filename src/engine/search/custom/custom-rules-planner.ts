import type { Cell } from '../../world/grid.js';
import { BestFirstLookahead } from '../lookahead/best-first.js';
import type { CellSet, Explanation, Formatter, Planner, SearchState } from '../planner.js';
import type { LookaheadPlanner, LookaheadPlannerSpec } from '../planners/lookahead-planner.js';
import { combineSnapshots, type Snapshot } from '../snapshot.js';
import { CheckedEpisode } from './checked-episode.js';
import { CheckedRunContext, describeCellValue } from './hook-contexts.js';
import { describeValue, type HookHost } from './hook-host.js';

/**
 * Wraps a built-in lookahead planner, and replaces some of its rules with a user's hooks. Its snapshots include the
 * custom algorithm's memory.
 */
export class CustomRulesPlanner implements Planner {
  readonly search: SearchState;
  readonly dropped: CellSet | undefined;
  private readonly inner: LookaheadPlanner;

  constructor(
    private readonly host: HookHost,
    base: LookaheadPlannerSpec,
    weight: number,
  ) {
    const { definition, context } = host;
    const requireOpenCell = (cell: unknown): Cell => {
      if (typeof cell === 'number' && this.search.isOpen(cell)) return cell;
      throw new Error(`it returned ${describeCellValue(context.belief.graph.grid, cell)}, which is not a cell in Open`);
    };
    const rules = {
      select: definition.select ? () => select() : base.select,
      learn: definition.learn ? () => learn() : base.learn,
      search: definition.expansionOrder && createCustomOrderLookahead(host),
    };
    this.inner = new base.PlannerClass(context, rules, weight);
    this.search = this.inner.search;
    this.dropped = this.inner.dropped;
    const episode = new CheckedEpisode(host, this.inner.search);
    const [select, learn] = [
      host.bindHook('select', episode, requireOpenCell),
      host.bindHook('learn', episode, () => {}),
    ];
  }

  begin(): void {
    this.host.memory.statedReason = '';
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
    return combineSnapshots(this.inner.save(), this.host.memory.save());
  }

  explain(): Explanation {
    const explanation = this.inner.explain();
    const { statedReason } = this.host.memory;
    const { from, overrules } = explanation;
    return statedReason
      ? {
          from,
          overrules,
          describeChoice: () => statedReason,
          describeLearning: (formatter) => explanation.describeLearning(formatter),
        }
      : explanation;
  }

  describeStep(formatter: Formatter): string {
    const { memory, context } = this.host;
    return memory.statedReason && context.progress.phase === 'selected'
      ? `Select: ${memory.statedReason}`
      : this.inner.describeStep(formatter);
  }
}

function createCustomOrderLookahead(host: HookHost): BestFirstLookahead {
  const { belief, heuristic } = host.context;
  const run = new CheckedRunContext(host);
  const requireNumber = (key: unknown): number => {
    if (typeof key === 'number' && !Number.isNaN(key)) return key;
    throw new Error(`it returned ${describeValue(key)}, which is not a number`);
  };
  return new BestFirstLookahead(belief.graph, heuristic, host.bindHook('expansionOrder', run, requireNumber));
}
