import type { CellList } from '../../world/cell-list.js';
import type { Cell } from '../../world/grid.js';
import type { Episode } from '../episode.js';
import { AStar } from '../lookahead/a-star.js';
import type { Lookahead } from '../lookahead/lookahead.js';
import { OneStep } from '../lookahead/one-step.js';
import type { Account, CellSet, Planner, Situation, Words } from '../planner.js';
import type { Progress } from '../progress.js';
import type { Snapshot } from '../snapshot.js';
import { Decision, describeExpansion } from './decision.js';

export interface Rules {
  /** Picks the cell of Open to move to. */
  readonly select: (episode: Episode) => Cell;
  /** Updates h for the cells of Closed. A move counts `weight` times its cost, in the rules that have a weight. */
  readonly learn: (episode: Episode, weight: number) => void;
  /** Another lookahead than Algorithm 2. */
  readonly search?: Lookahead;
}

/** The rules of a built-in algorithm, and the planner that applies them: what someone's own rules may build on. */
export interface Recipe extends Rules {
  readonly Kind: typeof LookaheadPlanner;
}

const oneStep = ({ belief, heuristic }: Situation): Lookahead => new OneStep(belief.graph, heuristic);
const aStar = ({ belief, heuristic }: Situation): Lookahead => new AStar(belief.graph, heuristic);

/** Algorithm 1, lines 4-7: look ahead, select, learn. */
export class LookaheadPlanner implements Planner {
  readonly search: Lookahead;
  readonly dropped?: CellSet;
  protected readonly progress: Progress;
  protected readonly route: CellList;
  private readonly k: number;

  constructor(
    protected readonly situation: Situation,
    private readonly rules: Rules,
    private readonly weight: number,
  ) {
    this.progress = situation.progress;
    this.route = situation.route;
    this.k = situation.k;
    this.search = rules.search ?? situation.reuse(this.k === 1 ? oneStep : aStar);
  }

  begin(): void {
    this.search.begin(this.progress.at);
  }

  plan(budget: number): boolean {
    const { search } = this;
    if (search instanceof OneStep && search.closedCount === 0) this.chooseNeighbour(search);
    // There is a route already where `step` has selected, and only learning is left.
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

  account(): Account {
    return new Decision(this.search, this.route.at(0), this.rules.select, this.weight);
  }

  describeStep(words: Words): string {
    const { phase } = this.progress;
    if (phase === 'expanded') return describeExpansion(this.search, this.k, words);
    if (phase === 'selected') return `Select: ${this.account().reason(words)}`;
    return `Learn: ${this.account().lesson(words) || 'no h rises.'}`;
  }

  /** Line 4. */
  private expand(budget: number): void {
    const { progress, search } = this;
    const before = search.closedCount;
    search.expandUpTo(budget < this.k - before ? before + budget : this.k);
    progress.expansions += search.closedCount - before;
    progress.phase = 'expanded';
  }

  /** Line 6. */
  private select(): void {
    this.search.trace(this.rules.select(this.search), this.route);
    this.progress.phase = 'selected';
  }

  /** Lines 4-6 for k = 1, where calls that might go to any lookahead would take a tenth of the time. */
  private chooseNeighbour(search: OneStep): void {
    search.expandUpTo();
    this.progress.expansions++;
    this.progress.phase = 'expanded';
    this.route.push(this.rules.select(search));
    this.progress.phase = 'selected';
  }

  /** Line 7. */
  protected learn(): void {
    this.rules.learn(this.search, this.weight);
    this.progress.phase = 'learned';
  }
}
