import type { ResultRow } from '../formats/results.js';
import type { Form } from './forms.js';
import type { Measured } from './measure.js';
import type { Plan } from './plan.js';
import type { Run, Shard } from './run-queue.js';

/** All that decides a run. */
export type Setting = Omit<ResultRow, keyof Measured>;

export function settingOf(plan: Plan, run: Run): Setting {
  const { name, path, id, grid, movement, known, conditions, pairs } = plan.arenas[run.arena];
  const { algorithm, lookahead, parameters, algorithm_name, module_id, fixed } = plan.variants[run.variant];
  const pair = pairs.get(run.pair);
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
    heuristic: fixed.heuristic ?? conditions.heuristic,
    sight: fixed.sight ?? conditions.sight,
    parameters,
    seed: module_id === undefined ? undefined : (fixed.seed ?? plan.seed),
    algorithm_name,
    module_id,
    trials: plan.trials === 1 ? undefined : String(plan.trials),
  };
}

/** The row as it is in a file of this form. */
export function rowOf(plan: Plan, shard: Shard, form: Form, run: Run, measured: Measured): ResultRow {
  const setting = settingOf(plan, run);
  const defaults = { heuristic: setting.heuristic ?? 'grid', sight: setting.sight ?? 0 };
  const place = { run: run.number, runs: plan.runs, shard: shard.index, shards: shard.count, experiment: form.digest };
  const row = Object.assign(setting, defaults, measured, place);
  return form.isOld ? { ...row, seed: undefined, algorithm_name: undefined, module_id: undefined } : row;
}
