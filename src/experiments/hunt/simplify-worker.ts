import type { GuardSettings } from '../../run/move-guard.js';
import { createJobHandler } from '../../system/job-handler.js';
import { type Candidate, Evaluator, type HuntConfig, WORKER_SLICE_MS } from './evaluator.js';

/** The state of the wall removal, which is passed to the worker and back until `done` is true. */
export interface SimplifyJob {
  readonly config: HuntConfig;
  readonly best: Candidate;
  readonly done: boolean;
  readonly guard: GuardSettings;
}

/** A worker only simplifies one candidate, so it keeps its progress between calls. */
let steps: Generator<Candidate> | undefined;

/** Continues removing unnecessary walls for one time slice. */
async function runSimplifySlice({ config, best: before, guard }: SimplifyJob): Promise<SimplifyJob> {
  if (!steps) {
    const evaluator = await Evaluator.create(config);
    evaluator.guardWith(guard);
    steps = removeUnneededWalls(evaluator, before);
  }
  let best = before;
  for (const deadline = performance.now() + WORKER_SLICE_MS; performance.now() < deadline; ) {
    const step = steps.next();
    if (step.done) return { config, best, done: true, guard };
    best = step.value;
  }
  return { config, best, done: false, guard };
}

/**
 * Removes each wall whose removal does not lower the ratio, and repeats until there is no such wall. It yields the best
 * candidate after each try.
 */
function* removeUnneededWalls(evaluator: Evaluator, candidate: Candidate): Generator<Candidate> {
  const { grid } = evaluator.terrain;
  let best = candidate;
  evaluator.setWalls(candidate.walls);
  for (let before: Candidate | undefined; before !== best; ) {
    before = best;
    for (let cell = 0; cell < grid.size; cell++) {
      if (!grid.isWall(cell) || !grid.contains(...grid.point(cell))) continue;
      evaluator.flip(cell);
      const evaluation = evaluator.evaluate(candidate.start, candidate.goals);
      if (evaluation.ratio >= best.ratio) best = { ...best, ...evaluation, walls: grid.walls.slice() };
      else evaluator.flip(cell);
      yield best;
    }
  }
}

export default createJobHandler(runSimplifySlice);
