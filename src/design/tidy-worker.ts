import type { GuardSettings } from '../run/move-guard.js';
import { type Find, Judge, type Quarry, STINT_MS } from './judge.js';

export interface Tidying {
  readonly quarry: Quarry;
  readonly best: Find;
  readonly done: boolean;
  readonly guard: GuardSettings;
}

/** One worker tidies one find. */
let steps: Generator<Find> | undefined;

/** Goes on for a while with taking needless walls away. */
export default async function tidy({ quarry, best: before, guard }: Tidying): Promise<Tidying> {
  if (!steps) {
    const judge = await Judge.of(quarry);
    judge.guardWith(guard);
    steps = takeAwayWalls(judge, before);
  }
  let best = before;
  for (const deadline = performance.now() + STINT_MS; performance.now() < deadline; ) {
    const step = steps.next();
    if (step.done) return { quarry, best, done: true, guard };
    best = step.value;
  }
  return { quarry, best, done: false, guard };
}

/** Takes away each wall without which the ratio is no lower, until none is left. It yields after each try. */
function* takeAwayWalls(judge: Judge, find: Find): Generator<Find> {
  const { grid } = judge.terrain;
  let best = find;
  judge.setWalls(find.walls);
  for (let before: Find | undefined; before !== best; ) {
    before = best;
    for (let cell = 0; cell < grid.size; cell++) {
      if (!grid.isWall(cell) || !grid.contains(...grid.point(cell))) continue;
      judge.flip(cell);
      const verdict = judge.judge(find.start, find.goals);
      if (verdict.ratio >= best.ratio) best = { ...best, ...verdict, walls: grid.walls.slice() };
      else judge.flip(cell);
      yield best;
    }
  }
}
