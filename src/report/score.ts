import { costOf, type Outcome, verdictOf, wasStopped } from './outcome.js';
import { tQuantile } from './statistics.js';

/** A challenger against an incumbent, case by case. */
export class Score {
  wins = 0;
  ties = 0;
  losses = 0;
  /** The cases in which only the challenger hit the move limit, only the incumbent, and both. The last decide nothing. */
  oursStopped = 0;
  theirsStopped = 0;
  bothStopped = 0;
  // Sums of the costs, their squares and their products.
  private ours = 0;
  private theirs = 0;
  private oursSquared = 0;
  private theirsSquared = 0;
  private products = 0;

  static sum(scores: readonly Score[]): Score {
    const sum = new Score();
    for (const score of scores) {
      for (const [key, value] of Object.entries(score)) Reflect.set(sum, key, Reflect.get(sum, key) + value);
    }
    return sum;
  }

  add(ours: Outcome, theirs: Outcome): void {
    if (wasStopped(ours) && wasStopped(theirs)) {
      this.bothStopped++;
      return;
    }
    const verdict = verdictOf(ours, theirs);
    if (verdict < 0) this.wins++;
    else if (verdict > 0) this.losses++;
    else this.ties++;
    if (wasStopped(ours)) this.oursStopped++;
    if (wasStopped(theirs)) this.theirsStopped++;
    const [a, b] = [costOf(ours), costOf(theirs)];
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

  /** Wins, ties and losses, in per cent. */
  get shares(): number[] {
    return [this.wins, this.ties, this.losses].map((count) => (100 * count) / this.cases);
  }

  /** The paper's improvement factor: how many times cheaper the challenger is, on average. */
  get factor(): number {
    return this.theirs / this.ours;
  }

  /** A stopped run counts at what it had cost by then, so the true factor is less, or more, or could be either. */
  get bound(): '' | '<' | '>' | '~' {
    if (this.oursStopped > 0) return this.theirsStopped > 0 ? '~' : '<';
    return this.theirsStopped > 0 ? '>' : '';
  }

  /** The 95% interval of the factor: the delta method on its logarithm, with the cases paired. */
  get interval(): readonly [low: number, high: number] | undefined {
    const { cases, ours, theirs, factor } = this;
    if (cases < 2 || this.bound || !(factor > 0 && factor < Infinity)) return undefined;
    const spread =
      this.oursSquared / ours ** 2 + this.theirsSquared / theirs ** 2 - (2 * this.products) / (ours * theirs);
    const reach = Math.exp(tQuantile(cases - 1) * Math.sqrt((Math.max(0, spread) * cases) / (cases - 1)));
    return [factor / reach, factor * reach];
  }
}
