import { type GuardSettings, MoveGuard } from '../../../run/move-guard.js';
import { createJobHandler } from '../../../system/job-handler.js';
import { loadAlgorithm } from '../../../system/modules/load-algorithm.js';
import { type HuntConfig, WORKER_SLICE_MS } from '../evaluator.js';
import { BranchSearcher, type SearchResult } from './branch-searcher.js';
import type { Branch } from './level-tree.js';

export interface ExhaustiveJob {
  /** Whether to search the branches for one time slice, or only to estimate how many runs they need. */
  readonly action: 'search' | 'estimate';
  readonly config: HuntConfig;
  readonly branches: readonly Branch[];
  readonly guard: GuardSettings;
}

/** A worker is only used for one hunt, so it can reuse its searcher. */
let searcher: BranchSearcher | undefined;

async function runExhaustiveJob(job: ExhaustiveJob): Promise<SearchResult | number> {
  const { action, config, branches, guard } = job;
  searcher ??= new BranchSearcher(config, [await loadAlgorithm(config.worse), await loadAlgorithm(config.than)]);
  searcher.runner.guard = new MoveGuard(guard, 'a level that the hunt is trying');
  if (action === 'estimate') return searcher.estimateRuns(branches);
  return searcher.search(branches, performance.now() + WORKER_SLICE_MS);
}

export default createJobHandler(runExhaustiveJob);
