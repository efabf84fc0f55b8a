import { type ResultRow, shardForRun } from '../../../formats/results/result-row.js';
import { ComparisonScore } from './comparison-score.js';
import { COST_MEASURES, type CostMeasure, type RunOutcome } from './run-outcome.js';
import type { RunSample } from './run-sample.js';

/**
 * The first random cases of a map are stored like any other case. Up to this many can take less memory than the scores
 * that would replace them.
 */
const MAX_STORED_CASES = 1000;

/**
 * A case whose runs have not all arrived yet. Two rows can describe the same run, as those of `LSS` and `LSS:k=1` do.
 */
interface PendingCase {
  remainingRuns: number;
  readonly runs: { readonly sample: RunSample; readonly outcomes: Record<CostMeasure, RunOutcome> }[];
}

/**
 * Whether a row can be scored without storing its case. That is true of random cases after the first
 * `MAX_STORED_CASES`, since they always have a path and never a stated optimal cost.
 */
export function canStream(row: ResultRow): boolean {
  return (row.case ?? 0) > MAX_STORED_CASES && row.stated_optimal === undefined;
}

/**
 * Scores the cases of one map as their runs arrive, and forgets each case after its last run, so that a long experiment
 * takes no more memory than a short one. This is enough for a summary. A baseline comparison or a list of the worst
 * losses needs every case to be stored.
 */
export class StreamingScores {
  caseCount = 0;
  /** The pending cases, by case number. */
  private readonly pending = new Map<number | undefined, PendingCase>();
  /** The scores of each sample against every other sample with the same lookahead. */
  private readonly scores = new Map<RunSample, Map<RunSample, Record<CostMeasure, ComparisonScore>>>();

  /** Scores one run against the earlier runs of its case. `runsPerCase` counts the runs in all shards together. */
  add(sample: RunSample, row: ResultRow, runsPerCase: number): void {
    let pending = this.pending.get(row.case);
    if (!pending) {
      pending = { remainingRuns: countRunsInShard(row, runsPerCase), runs: [] };
      this.pending.set(row.case, pending);
      this.caseCount++;
    }
    if (--pending.remainingRuns === 0) this.pending.delete(row.case);
    if (pending.runs.some((run) => run.sample === sample)) return;
    const outcomes = sample.addToTotals(row);
    for (const other of pending.runs) {
      if (other.sample.row.lookahead !== sample.row.lookahead) continue;
      const [ours, theirs] = [this.scoresBetween(sample, other.sample), this.scoresBetween(other.sample, sample)];
      for (const measure of COST_MEASURES) {
        if (Number.isNaN(outcomes[measure])) continue;
        ours[measure].add(outcomes[measure], other.outcomes[measure]);
        theirs[measure].add(other.outcomes[measure], outcomes[measure]);
      }
    }
    pending.runs.push({ sample, outcomes });
  }

  /** Returns a copy of the score of `ours` against `theirs`, to which the caller can add the stored cases. */
  copyScore(ours: RunSample, theirs: RunSample, measure: CostMeasure): ComparisonScore {
    const scores = this.scores.get(ours)?.get(theirs);
    return ComparisonScore.sum(scores ? [scores[measure]] : []);
  }

  private scoresBetween(ours: RunSample, theirs: RunSample): Record<CostMeasure, ComparisonScore> {
    let scoresByReference = this.scores.get(ours);
    if (!scoresByReference) {
      scoresByReference = new Map();
      this.scores.set(ours, scoresByReference);
    }
    let scores = scoresByReference.get(theirs);
    if (!scores) {
      scores = { first: new ComparisonScore(), total: new ComparisonScore() };
      scoresByReference.set(theirs, scores);
    }
    return scores;
  }
}

/** Counts the runs of a row's case that belong to the row's shard. */
function countRunsInShard({ run = 0, runs = 0, shard, shards = 1 }: ResultRow, runsPerCase: number): number {
  const cases = runs / runsPerCase;
  let count = 0;
  for (let configIndex = 0; configIndex < runsPerCase; configIndex++) {
    if (shardForRun(configIndex * cases + (run % cases), shards) === shard) count++;
  }
  return count;
}
