import { MoveMonitor } from '../files/move-monitor.js';
import { Workers } from '../files/workers.js';
import { headerOf, type ResultRow } from '../formats/results.js';
import { rowWriter } from '../formats/results-writer.js';
import { AgentFault } from '../run/fault.js';
import type { GuardSettings } from '../run/move-guard.js';
import { Forecast } from './forecast.js';
import { type Form, formsOf } from './forms.js';
import type { Answer, Batch } from './measure.js';
import { Pauses } from './pauses.js';
import type { Plan } from './plan.js';
import { faultMessage } from './replay.js';
import { type Output, ResultsFile } from './results-file.js';
import { rowOf, settingOf } from './rows.js';
import { type Run, RunQueue, type Shard } from './run-queue.js';

const BATCH_RUNS = 256;
const WORKER = new URL('./worker.js', import.meta.url);
/** A search makes little garbage. Left alone, each thread's room for it would grow to 48 MB in a long batch. */
const LIMITS = { maxYoungGenerationSizeMb: 6 };

/** What to do about users' agents that crash or hang. */
export interface FaultPolicy {
  /** The seconds that one move may take, if there is a limit. */
  readonly moveTimeout: number | undefined;
  /** Whether such a run is recorded as failed. If not, it stops the experiment. */
  readonly keepGoing: boolean;
  warn(line: string): void;
}

/** One shard of a plan, on its way into a file or a stream. */
export class Experiment {
  /** The runs of the shard, and how many of them the file held already. */
  readonly total: number;
  readonly kept: number;
  readonly forecast: Forecast;
  readonly pauses = new Pauses();
  done: number;
  private readonly queue: RunQueue;
  /** The algorithms whose first failure has been reported. */
  private readonly reported = new Set<string>();

  /** Only a file, given by its path, has rows to go on from. `onRow` gets those, and later each new one. */
  static async open(
    plan: Plan,
    shard: Shard,
    out: string | Omit<Output, 'form'>,
    onRow: (row: ResultRow) => void,
  ): Promise<Experiment> {
    const isDone = new Uint8Array(plan.runs);
    if (typeof out !== 'string') {
      const [form] = formsOf(plan);
      out.write(headerOf(form.columns));
      return new Experiment(plan, shard, { ...out, form }, isDone, onRow);
    }
    const file = await ResultsFile.open(out, plan, shard, (row) => {
      if (row.run !== undefined) isDone[row.run] = 1;
      onRow(row);
    });
    return new Experiment(plan, shard, file, isDone, onRow);
  }

  private constructor(
    private readonly plan: Plan,
    private readonly shard: Shard,
    private readonly output: Output,
    isDone: Uint8Array,
    private readonly onRow: (row: ResultRow) => void,
  ) {
    this.queue = new RunQueue(plan, shard, (run) => isDone[run] === 1);
    this.forecast = new Forecast(this.queue.waitingOn);
    this.total = Math.ceil((plan.runs - shard.index + 1) / shard.count);
    this.done = this.kept = this.total - this.queue.waiting;
  }

  get form(): Form {
    return this.output.form;
  }

  /** Does runs on a pool of workers and writes their rows as they come, until all are done or `stop` settles. */
  async run(jobs: number, stop: Promise<unknown>, policy: FaultPolicy): Promise<void> {
    const count = Math.min(jobs, this.queue.waiting);
    const workers = count > 0 ? new Workers<Batch, Answer>(WORKER, count, LIMITS) : undefined;
    const monitor = new MoveMonitor(policy.moveTimeout, policy.warn);
    try {
      if (!workers) return;
      const walls = this.plan.arenas.map(({ grid }) => {
        const shared = new Uint8Array(new SharedArrayBuffer(grid.size));
        shared.set(grid.walls);
        return shared;
      });
      const feeds = Array.from({ length: count }, () => this.feed(workers, walls, monitor.watch(), policy));
      await Promise.race([Promise.all(feeds), stop]);
    } finally {
      monitor.close();
      await workers?.stop();
      this.pauses.close();
      this.output.close();
    }
  }

  private async feed(
    workers: Workers<Batch, Answer>,
    walls: readonly Uint8Array[],
    guard: GuardSettings,
    { keepGoing, warn }: FaultPolicy,
  ): Promise<void> {
    const { plan, shard, queue, pauses, output } = this;
    const format = rowWriter(output.form.columns);
    for (let size = 1; queue.waiting > 0; ) {
      const taken = queue.take(Math.min(size, Math.ceil(queue.waiting / workers.count)));
      const { arena } = taken[0];
      const [began, pausedBefore] = [performance.now(), pauses.seconds];
      const { results, fault } = await workers.run({ ...this.batchOf(taken, walls[arena]), guard, keepGoing });
      const paused = pauses.seconds - pausedBefore;
      size = Math.min(BATCH_RUNS, 2 * results.length);
      // A worker hands in its batch after a slow run, so only the last can have a pause in it.
      const [last, lastRun] = [results[results.length - 1], taken[results.length - 1]];
      // A pause can also be the cause of a time-out.
      const isRepeated = pauses.mustRepeat(lastRun.number, last.total_seconds ?? last.seconds, paused);
      if (isRepeated || (fault !== undefined && !keepGoing)) results.pop();
      queue.putBack(taken.slice(results.length));

      const rows = results.map((measured, i) => rowOf(plan, shard, output.form, taken[i], measured));
      output.write(format(rows));
      this.done += rows.length;
      this.forecast.add(arena, rows.length, Math.max(0, (performance.now() - began) / 1000 - paused));
      for (const row of rows) this.onRow(row);
      if (fault === undefined || isRepeated) continue;
      const setting = settingOf(plan, lastRun);
      if (!keepGoing) throw new AgentFault(faultMessage(setting, fault));
      if (!this.reported.has(setting.algorithm)) warn(`rtsim: warning: ${faultMessage(setting, fault)}`);
      this.reported.add(setting.algorithm);
    }
  }

  private batchOf(taken: readonly Run[], walls: Uint8Array): Omit<Batch, 'guard' | 'keepGoing'> {
    const { arenas, variants, maxMoves, trials, seed } = this.plan;
    const [{ arena }] = taken;
    const { name: map, grid, movement, known, conditions, pairs } = arenas[arena];
    const { width, height } = grid;
    const runs = taken.map(({ pair, variant }) => ({ pair: pairs.get(pair), variant: variants[variant] }));
    return { arena, map, width, height, walls, movement, known, conditions, maxMoves, trials, seed, runs };
  }
}
