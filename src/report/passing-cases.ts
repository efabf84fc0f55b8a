import { type ResultRow, shardOf } from '../formats/results.js';
import { MEASURES, type Measure, type Outcome } from './outcome.js';
import type { Sample } from './sample.js';
import { Score } from './score.js';

/** A map's first random pairs are kept like any case. Up to so many take less room than the scores may. */
const CASES_KEPT = 1000;

/** What a case has had so far. Two rows may be one run, as those of `LSS` and `LSS:k=1` are. */
interface OpenCase {
  awaited: number;
  readonly runs: { readonly sample: Sample; readonly outcomes: Record<Measure, Outcome> }[];
}

/** Whether a row is of a random pair beyond those that are kept. Such a pair has a path, and no stated length. */
export function mayPass(row: ResultRow): boolean {
  return (row.case ?? 0) > CASES_KEPT && row.stated_optimal === undefined;
}

/**
 * Cases of one map that are scored as their runs come, and forgotten with the last, so that a long batch takes no
 * more memory than a short one. It is enough for a summary; a baseline or the worst losses need every case.
 */
export class PassingCases {
  count = 0;
  /** By number. */
  private readonly open = new Map<number | undefined, OpenCase>();
  /** Of each sample against each other one at its lookahead. */
  private readonly scores = new Map<Sample, Map<Sample, Record<Measure, Score>>>();

  /** `variants` is the number of runs that each case has, in all shards together. */
  add(sample: Sample, row: ResultRow, variants: number): void {
    let open = this.open.get(row.case);
    if (!open) {
      open = { awaited: runsInShard(row, variants), runs: [] };
      this.open.set(row.case, open);
      this.count++;
    }
    if (--open.awaited === 0) this.open.delete(row.case);
    if (open.runs.some((run) => run.sample === sample)) return;
    const outcomes = sample.count(row);
    for (const other of open.runs) {
      if (other.sample.row.lookahead !== sample.row.lookahead) continue;
      const [ours, theirs] = [this.between(sample, other.sample), this.between(other.sample, sample)];
      for (const measure of MEASURES) {
        if (Number.isNaN(outcomes[measure])) continue;
        ours[measure].add(outcomes[measure], other.outcomes[measure]);
        theirs[measure].add(other.outcomes[measure], outcomes[measure]);
      }
    }
    open.runs.push({ sample, outcomes });
  }

  /** A new score that begins with these cases. */
  scoreOf(ours: Sample, theirs: Sample, measure: Measure): Score {
    const scores = this.scores.get(ours)?.get(theirs);
    return Score.sum(scores ? [scores[measure]] : []);
  }

  private between(ours: Sample, theirs: Sample): Record<Measure, Score> {
    let rivals = this.scores.get(ours);
    if (!rivals) {
      rivals = new Map();
      this.scores.set(ours, rivals);
    }
    let scores = rivals.get(theirs);
    if (!scores) {
      scores = { first: new Score(), total: new Score() };
      rivals.set(theirs, scores);
    }
    return scores;
  }
}

/** How many runs of a row's case are in its shard. */
function runsInShard({ run = 0, runs = 0, shard, shards = 1 }: ResultRow, variants: number): number {
  const cases = runs / variants;
  let count = 0;
  for (let variant = 0; variant < variants; variant++) {
    if (shardOf(variant * cases + (run % cases), shards) === shard) count++;
  }
  return count;
}
