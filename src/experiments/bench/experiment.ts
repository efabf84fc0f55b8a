import { createRowFormatter } from '../../formats/results/csv-writer.js';
import { formatResultsHeader, type ResultRow } from '../../formats/results/result-row.js';
import { AgentError } from '../../run/agent-error.js';
import type { GuardSettings } from '../../run/move-guard.js';
import { MoveMonitor } from '../../system/modules/move-monitor.js';
import { WorkerPool } from '../../system/worker-pool.js';
import { PauseDetector } from './pause-detector.js';
import type { BenchPlan } from './plan/bench-plan.js';
import { describeRunFailure } from './replay-command.js';
import { createResultRow, getRunInputs } from './results/result-rows.js';
import { ResultsFile, type ResultsOutput } from './results/results-file.js';
import { type ResultsFormat, resultsFormatsFor } from './results/results-format.js';
import { type QueuedRun, RunQueue, type Shard } from './run-queue.js';
import { TimeEstimator } from './time-estimator.js';
import type { BatchResult, RunBatch } from './workers/measure-run.js';

const MAX_RUNS_PER_BATCH = 256;
const WORKER_URL = new URL('./workers/bench-worker.js', import.meta.url);
/**
 * Caps each worker's young-generation heap. A search creates little garbage, but without a cap this space grows to 48
 * MB per thread in a long experiment.
 */
const WORKER_LIMITS = { maxYoungGenerationSizeMb: 6 };

/** What to do about users' agents that crash or hang. */
export interface FailurePolicy {
  /** The seconds that one move may take, if there is a limit. */
  readonly moveTimeout: number | undefined;
  /** Whether such a run is recorded as failed. If not, it stops the experiment. */
  readonly keepGoing: boolean;
  warn(line: string): void;
}

/** Runs one shard of a plan on worker threads, and writes the results to a file or a stream. */
export class Experiment {
  /** The number of runs in the shard. */
  readonly total: number;
  /** The number of runs that were already in the results file when it was opened. */
  readonly alreadyDone: number;
  readonly estimator: TimeEstimator;
  readonly pauses = new PauseDetector();
  done: number;
  private readonly queue: RunQueue;
  /** The algorithms whose first failure has been reported. */
  private readonly reported = new Set<string>();

  /**
   * Opens the output. If `out` is a file path, the experiment resumes after the rows already in that file. `onRow` is
   * called for those rows, and later for each new one.
   */
  static async open(
    plan: BenchPlan,
    shard: Shard,
    out: string | Omit<ResultsOutput, 'format'>,
    onRow: (row: ResultRow) => void,
  ): Promise<Experiment> {
    const isDone = new Uint8Array(plan.runs);
    if (typeof out !== 'string') {
      const [format] = resultsFormatsFor(plan);
      out.write(formatResultsHeader(format.columns));
      return new Experiment(plan, shard, { ...out, format }, isDone, onRow);
    }
    const file = await ResultsFile.open(out, plan, shard, (row) => {
      if (row.run !== undefined) isDone[row.run] = 1;
      onRow(row);
    });
    return new Experiment(plan, shard, file, isDone, onRow);
  }

  private constructor(
    private readonly plan: BenchPlan,
    private readonly shard: Shard,
    private readonly output: ResultsOutput,
    isDone: Uint8Array,
    private readonly onRow: (row: ResultRow) => void,
  ) {
    this.queue = new RunQueue(plan, shard, (run) => isDone[run] === 1);
    this.estimator = new TimeEstimator(this.queue.waitingByMap);
    this.total = Math.ceil((plan.runs - shard.index + 1) / shard.count);
    this.done = this.alreadyDone = this.total - this.queue.waiting;
  }

  get format(): ResultsFormat {
    return this.output.format;
  }

  /**
   * Does the remaining runs on `jobs` worker threads and writes each row as it arrives, until all are done or `stop`
   * settles.
   */
  async run(jobs: number, stop: Promise<unknown>, policy: FailurePolicy): Promise<void> {
    const count = Math.min(jobs, this.queue.waiting);
    const workers = count > 0 ? new WorkerPool<RunBatch, BatchResult>(WORKER_URL, count, WORKER_LIMITS) : undefined;
    const monitor = new MoveMonitor(policy.moveTimeout, policy.warn);
    try {
      if (!workers) return;
      const walls = this.plan.maps.map(({ grid }) => {
        const shared = new Uint8Array(new SharedArrayBuffer(grid.size));
        shared.set(grid.walls);
        return shared;
      });
      const feeds = Array.from({ length: count }, () => this.feedWorker(workers, walls, monitor.watch(), policy));
      await Promise.race([Promise.all(feeds), stop]);
    } finally {
      monitor.close();
      await workers?.stop();
      this.pauses.close();
      this.output.close();
    }
  }

  /** Keeps one worker supplied with batches until the queue is empty. Batches grow while runs finish quickly. */
  private async feedWorker(
    workers: WorkerPool<RunBatch, BatchResult>,
    walls: readonly Uint8Array[],
    guard: GuardSettings,
    { keepGoing, warn }: FailurePolicy,
  ): Promise<void> {
    const { plan, shard, queue, pauses, output } = this;
    const formatRows = createRowFormatter(output.format.columns);
    for (let size = 1; queue.waiting > 0; ) {
      const taken = queue.take(Math.min(size, Math.ceil(queue.waiting / workers.count)));
      const { mapIndex } = taken[0];
      const [startTime, pausedBefore] = [performance.now(), pauses.seconds];
      const { results, failure } = await workers.run({ ...this.createBatch(taken, walls[mapIndex]), guard, keepGoing });
      const paused = pauses.seconds - pausedBefore;
      size = Math.min(MAX_RUNS_PER_BATCH, 2 * results.length);
      // A worker returns its batch as soon as a run has been slow, so only the last run can include a pause.
      const [last, lastRun] = [results[results.length - 1], taken[results.length - 1]];
      // A pause can also be the cause of a time-out.
      const isRepeated = pauses.requestRepeat(lastRun.number, last.total_seconds ?? last.seconds, paused);
      if (isRepeated || (failure !== undefined && !keepGoing)) results.pop();
      queue.putBack(taken.slice(results.length));

      const rows = results.map((measurements, i) =>
        createResultRow(plan, shard, output.format, taken[i], measurements),
      );
      output.write(formatRows(rows));
      this.done += rows.length;
      this.estimator.add(mapIndex, rows.length, Math.max(0, (performance.now() - startTime) / 1000 - paused));
      for (const row of rows) this.onRow(row);
      if (failure === undefined || isRepeated) continue;
      const setting = getRunInputs(plan, lastRun);
      if (!keepGoing) throw new AgentError(describeRunFailure(setting, failure));
      if (!this.reported.has(setting.algorithm)) warn(`rtsim: warning: ${describeRunFailure(setting, failure)}`);
      this.reported.add(setting.algorithm);
    }
  }

  private createBatch(taken: readonly QueuedRun[], walls: Uint8Array): Omit<RunBatch, 'guard' | 'keepGoing'> {
    const { maps, configs, trials } = this.plan;
    const [{ mapIndex }] = taken;
    const { name: map, grid, rules, cases } = maps[mapIndex];
    const { width, height } = grid;
    const runs = taken.map(({ caseIndex, configIndex }) => ({
      benchCase: cases.get(caseIndex),
      config: configs[configIndex],
    }));
    return { mapIndex, map, width, height, walls, rules, trials, runs };
  }
}
