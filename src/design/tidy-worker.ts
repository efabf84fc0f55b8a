import { loadAlgorithm } from '../files/algorithms.js';
import { type Find, Judge, type Quarry, simplify } from './judge.js';

export interface Tidying {
  readonly quarry: Quarry;
  readonly best: Find;
  readonly done: boolean;
}

const STINT_MS = 100;

/** One worker tidies one find. */
let steps: Generator<Find> | undefined;

/** Goes on for a while with taking needless walls away. */
export default async function tidy({ quarry, best: before }: Tidying): Promise<Tidying> {
  steps ??= simplify(new Judge(quarry, [await loadAlgorithm(quarry.worse), await loadAlgorithm(quarry.than)]), before);
  let best = before;
  for (const deadline = performance.now() + STINT_MS; performance.now() < deadline; ) {
    const step = steps.next();
    if (step.done) return { quarry, best, done: true };
    best = step.value;
  }
  return { quarry, best, done: false };
}
