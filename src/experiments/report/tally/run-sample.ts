import { isAlgorithmFile } from '../../../formats/options/run-options.js';
import { type FailureStatus, getFailureStatus, type ResultRow } from '../../../formats/results/result-row.js';
import { ROW_CONDITIONS } from './row-conditions.js';
import {
  COST_MEASURES,
  COST_TOLERANCE,
  type CostMeasure,
  type RunOutcome,
  reachedGoal,
  readOutcomes,
  wasStopped,
} from './run-outcome.js';
import { RunTimes } from './run-times.js';
import { SparseNumberArray } from './sparse-number-array.js';
import { RunningMean } from './statistics.js';

const CONDITION_GETTERS = Object.values(ROW_CONDITIONS);

/**
 * The runs of one algorithm at one lookahead on one map, under the same conditions. Only the outcome of each run is
 * stored, so that millions of runs take little memory.
 */
export class RunSample {
  readonly outcomes: Record<CostMeasure, SparseNumberArray> = {
    first: new SparseNumberArray(),
    total: new SparseNumberArray(),
  };
  runs = 0;
  readonly stopped: Record<CostMeasure, number> = { first: 0, total: 0 };
  /** The runs in which the agent crashed or timed out, in any trial. They are among the stopped. */
  readonly failures: Record<FailureStatus, number> = { failed: 0, timeout: 0 };
  /** Of the runs that were stopped in their first trial, those that hit the move limit or gave up. */
  limited = 0;
  /** These statistics, and `sums` and `times`, cover only the runs that reached a goal. */
  readonly costs: Record<CostMeasure, RunningMean> = { first: new RunningMean(), total: new RunningMean() };
  readonly sums = { suboptimality: 0, episodes: 0, expansions: 0 };
  readonly times = new RunTimes();
  /** The most expansions before any one move, in any run. It is NaN if a row does not record that. */
  maxExpansions = 0;
  /** Sums over the runs that reached a goal in every trial. */
  readonly trialSums = { converged: 0, convergedAt: 0, lastSuboptimality: 0 };
  /** How many runs appeared again with a different outcome. */
  conflictCount = 0;
  /**
   * True for a custom module whose version the results file does not record. Its rows are known to share a version only
   * within one experiment.
   */
  readonly isUnversioned: boolean;

  constructor(
    /** The sample's first row. It supplies the values that all of its rows share. */
    readonly row: ResultRow,
    /** The file that the first row came from. */
    readonly file: string,
    /** The position of this sample among all samples, in the order in which they were read. */
    readonly order: number,
  ) {
    this.isUnversioned = isAlgorithmFile(row.algorithm) && row.module_id === undefined;
  }

  /** Whether a row with the same map and algorithm belongs to this sample. */
  accepts(row: ResultRow): boolean {
    const firstRow = this.row;
    if (row.lookahead !== firstRow.lookahead || row.module_id !== firstRow.module_id) return false;
    if (this.isUnversioned && row.experiment !== firstRow.experiment) return false;
    return CONDITION_GETTERS.every((value) => value(row) === value(firstRow));
  }

  /**
   * Adds a run and stores its outcome for case `index`. If that case already has a run, the new one is only checked for
   * a conflict.
   */
  add(index: number, row: ResultRow): void {
    const earlier = this.outcomes.first.get(index);
    if (Number.isNaN(earlier)) {
      const { first, total } = this.addToTotals(row);
      this.outcomes.first.set(index, first);
      if (!Number.isNaN(total)) this.outcomes.total.set(index, total);
    } else if (Math.abs(earlier - readOutcomes(row).first) >= COST_TOLERANCE) this.conflictCount++;
  }

  /** Adds a run to the totals without storing its outcome. */
  addToTotals(row: ResultRow): Record<CostMeasure, RunOutcome> {
    const outcomes = readOutcomes(row);
    this.runs++;
    this.maxExpansions = Math.max(this.maxExpansions, row.max_expansions ?? Number.NaN);
    const failure = getFailureStatus(row);
    if (failure) this.failures[failure]++;
    if (row.status === 'limit') this.limited++;
    for (const measure of COST_MEASURES) {
      if (reachedGoal(outcomes[measure])) this.costs[measure].add(outcomes[measure]);
      if (wasStopped(outcomes[measure])) this.stopped[measure]++;
    }
    const suboptimality = (cost: number): number => (row.optimal > 0 ? cost / row.optimal : 1);
    if (reachedGoal(outcomes.first)) {
      this.sums.suboptimality += suboptimality(row.cost);
      this.sums.episodes += row.episodes;
      this.sums.expansions += row.expansions;
      this.times.add(row.seconds, row.moves + row.expansions);
    }
    if (reachedGoal(outcomes.total)) {
      this.trialSums.converged += Number(row.converged_at !== undefined);
      this.trialSums.convergedAt += row.converged_at ?? 0;
      this.trialSums.lastSuboptimality += suboptimality(row.last_cost ?? Number.NaN);
    }
    return outcomes;
  }

  /** Whether the two samples have a case in common. They must be on the same map. */
  overlaps(other: RunSample): boolean {
    let found = false;
    this.outcomes.first.forEach((_, index) => {
      found ||= !Number.isNaN(other.outcomes.first.get(index));
    });
    return found;
  }
}
