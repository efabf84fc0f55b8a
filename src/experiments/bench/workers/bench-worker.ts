import { createJobHandler } from '../../../system/job-handler.js';
import { type BatchResult, measureRun, type RunBatch, type RunMeasurements } from './measure-run.js';
import { runInNewThread } from './run-in-new-thread.js';

/** A worker returns its results after this long, so that rows are written soon after they finish. */
const MAX_BATCH_MS = 50;
const ISOLATED_WORKER_URL = new URL('./isolated-worker.js', import.meta.url);

/**
 * Does the runs of a batch in order until time is up, and always at least one. The caller puts the rest back in the
 * queue.
 */
async function runBatch(batch: RunBatch): Promise<BatchResult> {
  const results: RunMeasurements[] = [];
  const deadline = performance.now() + MAX_BATCH_MS;
  for (const run of batch.runs) {
    const result = await (run.config.needsOwnThread
      ? runInNewThread<BatchResult>(ISOLATED_WORKER_URL, { ...batch, runs: [run] }, { module: run.config.algorithm })
      : measureRun(batch, run));
    results.push(...result.results);
    if (result.failure !== undefined) return { results, failure: result.failure };
    if (performance.now() >= deadline) break;
  }
  return { results };
}

export default createJobHandler(runBatch);
