import { formatFactor, formatNumber } from '../../formats/format-numbers.js';
import { errorMessage } from '../../formats/input-error.js';
import type { LevelDraft } from '../../formats/levels/editing/level-draft.js';
import type { RacerStatistic } from '../../render/model/racer-score.js';
import type { RunRules } from '../../run/setup.js';
import { WorkerPool } from '../../system/worker-pool.js';
import type { CostRequest, CostResult } from './cost-worker.js';

/**
 * Keeps the optimal cost and each algorithm's cost up to date as a draft changes. They are computed on a worker thread,
 * so key presses never wait for them.
 */
export class LiveCosts {
  /** The results so far: the optimal cost first, then one for each algorithm. */
  private costs: (CostResult | 'failed')[] = [];
  /** The error message of the last computation that failed, or an empty string. */
  failure = '';
  private readonly workers = new WorkerPool<CostRequest, CostResult>(new URL('./cost-worker.js', import.meta.url), 1);
  private readonly latestRevision = new Int32Array(new SharedArrayBuffer(4)).fill(-1);
  private busy = false;

  constructor(
    private readonly draft: LevelDraft,
    private readonly rules: RunRules,
    private readonly onChange: () => void,
  ) {
    this.refresh();
  }

  /** The costs formatted for display, or the reason why the draft has none. */
  get statistics(): RacerStatistic[] {
    const { start, goals } = this.draft.drawing;
    if (!start || goals.length === 0) return [['needs', start ? 'a goal: press g' : 'a start: press s']];
    const [optimal] = this.costs;
    if (optimal === 'unreachable') return [['the goal is', 'unreachable']];
    return ['optimal', ...this.rules.algorithms.map(({ name }) => name)].map((name, i) => {
      const cost = this.costs[i] ?? '…';
      if (typeof cost !== 'number') return [name, cost === 'limit' ? 'move limit' : cost];
      const factor = i > 0 && typeof optimal === 'number' ? ` (${formatFactor(cost / optimal)}×)` : '';
      return [name, formatNumber(cost, 1) + factor];
    });
  }

  /** Restarts the computation if the draft has changed. */
  refresh(): void {
    if (Atomics.exchange(this.latestRevision, 0, this.draft.revision) === this.draft.revision) return;
    this.costs = [];
    this.failure = '';
    if (!this.busy) this.computeCosts();
  }

  close(): void {
    this.workers.stop();
  }

  private async computeCosts(): Promise<void> {
    const { algorithms, ...rules } = this.rules;
    this.busy = true;
    while (this.costs.length <= algorithms.length) {
      const { costs, latestRevision } = this;
      const { grid, start, goals } = this.draft.drawing;
      if (!start || goals.length === 0) break;
      const endpoints = { start: grid.cell(...start), goals: goals.map((goal) => grid.cell(...goal)) };
      const level = { width: grid.width, height: grid.height, walls: grid.walls.slice(), ...endpoints };
      const request = {
        ...level,
        revision: this.draft.revision,
        latestRevision,
        rules,
        algorithm: algorithms[costs.length - 1]?.id,
      };
      // If the draft changes meanwhile, `refresh` replaces `this.costs`, so an outdated result goes into the discarded
      // array.
      try {
        costs.push(await this.workers.run(request));
      } catch (error) {
        costs.push('failed');
        if (costs === this.costs) this.failure = errorMessage(error);
      }
      this.onChange();
    }
    this.busy = false;
  }
}
