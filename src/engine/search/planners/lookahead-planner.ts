import type { CellList } from '../../world/cell-list.js';
import type { Cell } from '../../world/grid.js';
import type { Episode } from '../episode.js';
import { AStarLookahead } from '../lookahead/a-star.js';
import type { Lookahead } from '../lookahead/lookahead.js';
import { OneStepLookahead } from '../lookahead/one-step.js';
import type { CellSet, Explanation, Formatter, Planner, PlannerContext } from '../planner.js';
import type { Snapshot } from '../snapshot.js';
import type { TrialProgress } from '../trial-progress.js';
import { describeExpansion, LookaheadExplanation } from './lookahead-explanation.js';

/** The rules that distinguish one lookahead algorithm from another. */
export interface LookaheadRules {
  /** Picks the cell of Open to move to. */
  readonly select: (episode: Episode) => Cell;
  /** Updates h for the cells of Closed. In a weighted rule, a move counts as `weight` times its cost. */
  readonly learn: (episode: Episode, weight: number) => void;
  /** A lookahead to use instead of the standard Algorithm 2. */
  readonly search?: Lookahead;
}

/**
 * The rules of a built-in algorithm, and the planner class that applies them. A custom algorithm takes its defaults
 * from one of these.
 */
export interface LookaheadPlannerSpec extends LookaheadRules {
  readonly PlannerClass: typeof LookaheadPlanner;
}

const createOneStepLookahead = ({ belief, heuristic }: PlannerContext): Lookahead =>
  new OneStepLookahead(belief.graph, heuristic);
const createAStarLookahead = ({ belief, heuristic }: PlannerContext): Lookahead =>
  new AStarLookahead(belief.graph, heuristic);

/** Plans each episode as in the paper's Algorithm 1, lines 4-7: look ahead, select a cell, and learn. */
export class LookaheadPlanner implements Planner {
  readonly search: Lookahead;
  readonly dropped?: CellSet;
  protected readonly progress: TrialProgress;
  protected readonly route: CellList;
  private readonly k: number;

  constructor(
    protected readonly context: PlannerContext,
    private readonly rules: LookaheadRules,
    private readonly weight: number,
  ) {
    this.progress = context.progress;
    this.route = context.route;
    this.k = context.k;
    this.search = rules.search ?? context.reuse(this.k === 1 ? createOneStepLookahead : createAStarLookahead);
  }

  begin(): void {
    this.search.begin(this.progress.at);
  }

  plan(budget: number): boolean {
    const { search } = this;
    if (search instanceof OneStepLookahead && search.closedCount === 0) this.chooseNeighbour(search);
    // If there is already a route, `step` has done the selection, and only learning is left.
    else if (this.route.length === 0) {
      this.expand(budget);
      if (!search.isDone(this.k)) return false;
      this.select();
    }
    this.learn();
    return true;
  }

  step(): boolean {
    if (this.route.length > 0) return this.plan(0);
    if (this.search.isDone(this.k)) this.select();
    else this.expand(1);
    return false;
  }

  nextTrial(): void {}

  save(): Snapshot | undefined {
    return this.search.save();
  }

  explain(): Explanation {
    return new LookaheadExplanation(this.search, this.route.at(0), this.rules.select, this.weight);
  }

  describeStep(formatter: Formatter): string {
    const { phase } = this.progress;
    if (phase === 'expanded') return describeExpansion(this.search, this.k, formatter);
    if (phase === 'selected') return `Select: ${this.explain().describeChoice(formatter)}`;
    return `Learn: ${this.explain().describeLearning(formatter) || 'no h rises.'}`;
  }

  /** Algorithm 1, line 4: runs the lookahead for at most `budget` more expansions. */
  private expand(budget: number): void {
    const { progress, search } = this;
    const before = search.closedCount;
    search.expandUpTo(budget < this.k - before ? before + budget : this.k);
    progress.expansions += search.closedCount - before;
    progress.phase = 'expanded';
  }

  /** Algorithm 1, line 6: selects a cell of Open, and makes the path to it the route. */
  private select(): void {
    this.search.tracePath(this.rules.select(this.search), this.route);
    this.progress.phase = 'selected';
  }

  /**
   * A fast path for lines 4-6 when k = 1. Calling through the Lookahead base class would take about a tenth of the
   * run's time.
   */
  private chooseNeighbour(search: OneStepLookahead): void {
    search.expandUpTo();
    this.progress.expansions++;
    this.progress.phase = 'expanded';
    this.route.push(this.rules.select(search));
    this.progress.phase = 'selected';
  }

  /** Algorithm 1, line 7: updates h. */
  protected learn(): void {
    this.rules.learn(this.search, this.weight);
    this.progress.phase = 'learned';
  }
}
