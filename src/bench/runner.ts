import { Workers } from '../files/workers.js';
import type { ResultRow } from '../formats/results.js';
import type { Pair } from './cases.js';
import type { Pauses } from './pauses.js';
import type { Plan, Variant } from './plan.js';
import type { Batch, Measured } from './worker.js';

const BATCH_RUNS = 256;

/** Shard `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface Run extends Variant {
  readonly number: number;
  readonly arena: number;
  readonly pair: Pair;
}

/** Runs are numbered variant by variant and dealt out in turn, so each shard gets its share of the slow ones. */
export function shardOf(run: number, count: number): number {
  return (run % count) + 1;
}

/** The runs of a shard, case by case: a file that is cut short then still compares like with like. */
export function runsOf({ arenas, variants, runs }: Plan, shard: Shard): Run[] {
  const cases = arenas.flatMap(({ pairs }, arena) => pairs.map((pair) => ({ arena, pair })));
  return cases.flatMap((each, i) =>
    variants
      .map((variant, v) => ({ ...variant, ...each, number: (v * runs) / variants.length + i }))
      .filter(({ number }) => shardOf(number, shard.count) === shard.index),
  );
}

/** Does runs on a pool of workers and hands over their rows as they come, until all are done or `stop` settles. */
export async function runAll(
  plan: Plan,
  shard: Shard,
  runs: readonly Run[],
  jobs: number,
  pauses: Pauses,
  stop: Promise<unknown>,
  onRows: (rows: ResultRow[]) => void,
): Promise<void> {
  if (runs.length === 0) return;
  const workers = new Workers<Batch, Measured[]>(new URL('./worker.js', import.meta.url), Math.min(jobs, runs.length));
  const shared = plan.arenas.map(({ grid }) => {
    const walls = new Uint8Array(new SharedArrayBuffer(grid.size));
    walls.set(grid.walls);
    return walls;
  });
  const stack = runs.toReversed();

  const feed = async (): Promise<void> => {
    for (let size = 1; stack.length > 0; ) {
      const { arena } = stack[stack.length - 1];
      const taken: Run[] = [];
      const most = Math.min(size, Math.ceil(stack.length / workers.count));
      while (taken.length < most && stack.at(-1)?.arena === arena) taken.push(stack.pop() as Run);
      const { grid, movement, known } = plan.arenas[arena];
      const { maxMoves } = plan;
      const pausedBefore = pauses.seconds;
      const results = await workers.run({
        arena,
        width: grid.width,
        height: grid.height,
        walls: shared[arena],
        movement,
        known,
        maxMoves,
        runs: taken,
      });
      // A worker hands in its batch after a slow run, so only the last can have a pause in it.
      const last = results.length - 1;
      if (pauses.mustRepeat(taken[last].number, results[last].seconds, pauses.seconds - pausedBefore)) results.pop();
      stack.push(...taken.slice(results.length).reverse());
      onRows(results.map((measured, i) => rowOf(plan, shard, taken[i], measured)));
      size = Math.min(BATCH_RUNS, 2 * (last + 1));
    }
  };
  try {
    await Promise.race([Promise.all(Array.from({ length: workers.count }, feed)), stop]);
  } finally {
    await workers.stop();
  }
}

function rowOf(
  plan: Plan,
  shard: Shard,
  { arena, pair, algorithm, lookahead, number }: Run,
  measured: Measured,
): ResultRow {
  const { name, path, id, grid, movement, known } = plan.arenas[arena];
  const [sx, sy] = grid.point(pair.start);
  const [gx, gy] = grid.point(pair.goals[0]);
  return {
    map: name,
    sx,
    sy,
    gx,
    gy,
    algorithm,
    lookahead,
    ...measured,
    case: pair.number,
    stated_optimal: pair.statedOptimal,
    path,
    map_id: id,
    moves_allowed: movement.moves,
    cut_corners: Number(movement.cutCorners),
    known: Number(known),
    ties: movement.ties.join(' '),
    max_moves: plan.maxMoves,
    glyphs: plan.glyphs,
    run: number,
    runs: plan.runs,
    shard: shard.index,
    shards: shard.count,
    experiment: plan.digest,
  };
}
