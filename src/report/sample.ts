import { type FaultStatus, faultOf, type ResultRow } from '../formats/results.js';
import { isAlgorithmFile } from '../formats/run-options.js';
import { Column } from './column.js';
import { CONDITIONS } from './conditions.js';
import { hasArrived, MEASURES, type Measure, type Outcome, outcomesOf, SAME_COST, wasStopped } from './outcome.js';
import { Moments } from './statistics.js';
import { Times } from './times.js';

const CONDITION_VALUES = Object.values(CONDITIONS);

/**
 * The runs of one algorithm at one lookahead on one map, under the same conditions. Only an outcome is kept of each
 * run, so that millions of them fit in a few megabytes.
 */
export class Sample {
  readonly outcomes: Record<Measure, Column> = { first: new Column(), total: new Column() };
  runs = 0;
  readonly stopped: Record<Measure, number> = { first: 0, total: 0 };
  /** The runs in which the agent crashed or timed out, in any trial. They are among the stopped. */
  readonly faults: Record<FaultStatus, number> = { failed: 0, timeout: 0 };
  /** Of the runs that were stopped in their first trial, those that hit the move limit or gave up. */
  limited = 0;
  /** Over the runs that arrived. */
  readonly costs: Record<Measure, Moments> = { first: new Moments(), total: new Moments() };
  readonly sums = { suboptimality: 0, episodes: 0, expansions: 0 };
  readonly times = new Times();
  /** Over the runs that arrived in every trial. */
  readonly trialSums = { converged: 0, convergedAt: 0, lastSuboptimality: 0 };
  /** How many runs came again with another outcome. */
  contradictions = 0;
  /** For a module in a file that does not record its version, the experiment is all that vouches for one. */
  readonly isUnversioned: boolean;

  constructor(
    /** Its first row, which stands for all in what they share. */
    readonly row: ResultRow,
    /** The file of that row, and the place of this sample among all, in the order of reading. */
    readonly file: string,
    readonly order: number,
  ) {
    this.isUnversioned = isAlgorithmFile(row.algorithm) && row.module_id === undefined;
  }

  /** Whether a row of its map and algorithm belongs to it. */
  takes(row: ResultRow): boolean {
    const own = this.row;
    if (row.lookahead !== own.lookahead || row.module_id !== own.module_id) return false;
    if (this.isUnversioned && row.experiment !== own.experiment) return false;
    return CONDITION_VALUES.every((value) => value(row) === value(own));
  }

  /** Counts a run, and keeps its outcome as that of case `index`. It counts once, however often it is given. */
  add(index: number, row: ResultRow): void {
    const earlier = this.outcomes.first.get(index);
    if (Number.isNaN(earlier)) {
      const { first, total } = this.count(row);
      this.outcomes.first.set(index, first);
      if (!Number.isNaN(total)) this.outcomes.total.set(index, total);
    } else if (Math.abs(earlier - outcomesOf(row).first) >= SAME_COST) this.contradictions++;
  }

  /** Adds a run to the sums alone. */
  count(row: ResultRow): Record<Measure, Outcome> {
    const outcomes = outcomesOf(row);
    this.runs++;
    const fault = faultOf(row);
    if (fault) this.faults[fault]++;
    if (row.status === 'limit') this.limited++;
    for (const measure of MEASURES) {
      if (hasArrived(outcomes[measure])) this.costs[measure].add(outcomes[measure]);
      if (wasStopped(outcomes[measure])) this.stopped[measure]++;
    }
    const suboptimality = (cost: number): number => (row.optimal > 0 ? cost / row.optimal : 1);
    if (hasArrived(outcomes.first)) {
      this.sums.suboptimality += suboptimality(row.cost);
      this.sums.episodes += row.episodes;
      this.sums.expansions += row.expansions;
      this.times.add(row.seconds, row.moves + row.expansions);
    }
    if (hasArrived(outcomes.total)) {
      this.trialSums.converged += Number(row.converged_at !== undefined);
      this.trialSums.convergedAt += row.converged_at ?? 0;
      this.trialSums.lastSuboptimality += suboptimality(row.last_cost ?? Number.NaN);
    }
    return outcomes;
  }

  /** Whether both have a run of some case. They must be of one map. */
  overlaps(other: Sample): boolean {
    let found = false;
    this.outcomes.first.forEach((_, index) => {
      found ||= !Number.isNaN(other.outcomes.first.get(index));
    });
    return found;
  }
}
