import type { GuardSettings } from '../../run/move-guard.js';
import { createJobHandler } from '../../system/job-handler.js';
import { type AnnealingState, continueAnnealing } from './annealing.js';
import { Evaluator, type HuntConfig, WORKER_SLICE_MS } from './evaluator.js';

/** A request to a worker to continue one annealing run for a short time. */
export interface AnnealingJob {
  readonly config: HuntConfig;
  readonly state: AnnealingState;
  readonly guard: GuardSettings;
}

/** A worker is only used for one hunt, so it can reuse its evaluator. */
let evaluator: Evaluator | undefined;

async function runAnnealingSlice({ config, state, guard }: AnnealingJob): Promise<AnnealingState> {
  evaluator ??= await Evaluator.create(config);
  evaluator.guardWith(guard);
  return continueAnnealing(state, evaluator, performance.now() + WORKER_SLICE_MS);
}

export default createJobHandler(runAnnealingSlice);
