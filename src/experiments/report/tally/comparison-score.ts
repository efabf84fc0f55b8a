import { compareOutcomes, outcomeCost, type RunOutcome, wasStopped } from './run-outcome.js';
import { tQuantile } from './statistics.js';

/** The result of comparing a challenger ("ours") with a reference ("theirs") case by case. */
export class ComparisonScore {
  wins = 0;
  ties = 0;
  losses = 0;
  /**
   * The numbers of cases in which only the challenger hit the move limit, only the reference did, and both did. Cases
   * in which both did are not scored.
   */
  oursStopped = 0;
  theirsStopped = 0;
  bothStopped = 0;
  // Sums of the costs, of their squares and of their products, for the factor and its confidence interval.
  private ours = 0;
  private theirs = 0;
  private oursSquared = 0;
  private theirsSquared = 0;
  private products = 0;

  static sum(scores: readonly ComparisonScore[]): ComparisonScore {
    const sum = new ComparisonScore();
    for (const score of scores) {
      for (const [key, value] of Object.entries(score)) Reflect.set(sum, key, Reflect.get(sum, key) + value);
    }
    return sum;
  }

  add(ours: RunOutcome, theirs: RunOutcome): void {
    if (wasStopped(ours) && wasStopped(theirs)) {
      this.bothStopped++;
      return;
    }
    const order = compareOutcomes(ours, theirs);
    if (order < 0) this.wins++;
    else if (order > 0) this.losses++;
    else this.ties++;
    if (wasStopped(ours)) this.oursStopped++;
    if (wasStopped(theirs)) this.theirsStopped++;
    const [a, b] = [outcomeCost(ours), outcomeCost(theirs)];
    this.ours += a;
    this.theirs += b;
    this.oursSquared += a * a;
    this.theirsSquared += b * b;
    this.products += a * b;
  }

  get cases(): number {
    return this.wins + this.ties + this.losses;
  }

  get hasFailures(): boolean {
    return this.oursStopped + this.theirsStopped + this.bothStopped > 0;
  }

  /** The percentages of wins, ties and losses. */
  get percentages(): number[] {
    return [this.wins, this.ties, this.losses].map((count) => (100 * count) / this.cases);
  }

  /** The paper's improvement factor: the reference's mean cost divided by the challenger's. */
  get factor(): number {
    return this.theirs / this.ours;
  }

  /**
   * A stopped run counts with its cost so far, which makes `factor` a bound. This says whether the true factor is
   * smaller (`<`), larger (`>`) or could be either (`~`). It is empty if the factor is exact.
   */
  get bound(): '' | '<' | '>' | '~' {
    if (this.oursStopped > 0) return this.theirsStopped > 0 ? '~' : '<';
    return this.theirsStopped > 0 ? '>' : '';
  }

  /** The 95% confidence interval of the factor, by the delta method on its logarithm, with the cases paired. */
  get interval(): readonly [low: number, high: number] | undefined {
    const { cases, ours, theirs, factor } = this;
    if (cases < 2 || this.bound || !(factor > 0 && factor < Infinity)) return undefined;
    const logVariance =
      this.oursSquared / ours ** 2 + this.theirsSquared / theirs ** 2 - (2 * this.products) / (ours * theirs);
    const marginFactor = Math.exp(tQuantile(cases - 1) * Math.sqrt((Math.max(0, logVariance) * cases) / (cases - 1)));
    return [factor / marginFactor, factor * marginFactor];
  }
}
