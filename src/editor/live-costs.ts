import { Workers } from '../files/workers.js';
import { messageOf } from '../formats/input-error.js';
import { formatFactor, formatNumber } from '../formats/numbers.js';
import type { Statistic } from '../picture/score.js';
import type { Rules } from '../run/setup.js';
import type { Cost, Question } from './cost-worker.js';
import type { Draft } from './draft.js';

/** The costs of a draft as it now stands. They are worked out on another thread, so no key ever waits for them. */
export class LiveCosts {
  /** The optimal cost, then each algorithm's, as far as they are known. */
  private costs: (Cost | 'failed')[] = [];
  /** Why the last one failed. */
  failure = '';
  private readonly workers = new Workers<Question, Cost>(new URL('./cost-worker.js', import.meta.url), 1);
  private readonly latest = new Int32Array(new SharedArrayBuffer(4)).fill(-1);
  private busy = false;

  constructor(
    private readonly draft: Draft,
    private readonly rules: Rules,
    private readonly onChange: () => void,
  ) {
    this.refresh();
  }

  /** The costs in words, or what keeps the draft from having any. */
  get statistics(): Statistic[] {
    const { start, goals } = this.draft.drawing;
    if (!start || goals.length === 0) return [['needs', start ? 'a goal: press g' : 'a start: press s']];
    const [optimal] = this.costs;
    if (optimal === 'unreachable') return [['the goal is', 'unreachable']];
    return ['optimal', ...this.rules.algorithms.map(({ name }) => name)].map((name, i) => {
      const cost = this.costs[i] ?? '…';
      if (typeof cost !== 'number') return [name, cost === 'limit' ? 'no end' : cost];
      const factor = i > 0 && typeof optimal === 'number' ? ` (${formatFactor(cost / optimal)}×)` : '';
      return [name, formatNumber(cost, 1) + factor];
    });
  }

  /** Starts again if the draft has changed. */
  refresh(): void {
    if (Atomics.exchange(this.latest, 0, this.draft.revision) === this.draft.revision) return;
    this.costs = [];
    this.failure = '';
    if (!this.busy) this.work();
  }

  close(): void {
    this.workers.stop();
  }

  private async work(): Promise<void> {
    const { algorithms, ...rules } = this.rules;
    this.busy = true;
    while (this.costs.length <= algorithms.length) {
      const { costs, latest } = this;
      const { grid, start, goals } = this.draft.drawing;
      if (!start || goals.length === 0) break;
      const ends = { start: grid.cell(...start), goals: goals.map((goal) => grid.cell(...goal)) };
      const level = { width: grid.width, height: grid.height, walls: grid.walls.slice(), ...ends };
      const question = {
        ...level,
        revision: this.draft.revision,
        latest,
        rules,
        algorithm: algorithms[costs.length - 1]?.id,
      };
      // An outdated answer goes into the list that has been replaced.
      try {
        costs.push(await this.workers.run(question));
      } catch (error) {
        costs.push('failed');
        if (costs === this.costs) this.failure = messageOf(error);
      }
      this.onChange();
    }
    this.busy = false;
  }
}
