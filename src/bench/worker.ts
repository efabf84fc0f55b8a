import { type Answer, type Batch, type Measured, measure } from './measure.js';
import { inOwnThread } from './own-thread.js';

/** After this long a worker hands in what it has, so that rows are written as they finish. */
const BATCH_MS = 50;
const ISOLATED = new URL('./isolated-worker.js', import.meta.url);

/** Does the first runs of a batch, at least one. */
export default async function work(batch: Batch): Promise<Answer> {
  const results: Measured[] = [];
  const deadline = performance.now() + BATCH_MS;
  for (const run of batch.runs) {
    const answer = await (run.variant.isolated
      ? inOwnThread<Answer>(ISOLATED, { ...batch, runs: [run] }, { module: run.variant.algorithm })
      : measure(batch, run));
    results.push(...answer.results);
    if (answer.fault !== undefined) return { results, fault: answer.fault };
    if (performance.now() >= deadline) break;
  }
  return { results };
}
