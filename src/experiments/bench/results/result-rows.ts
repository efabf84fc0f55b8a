import type { ResultRow } from '../../../formats/results/result-row.js';
import type { BenchPlan } from '../plan/bench-plan.js';
import type { QueuedRun, Shard } from '../run-queue.js';
import type { RunMeasurements } from '../workers/measure-run.js';
import type { ResultsFormat } from './results-format.js';

/** The columns of a results row that say what was run, as opposed to what was measured. */
export type RunInputs = Omit<ResultRow, keyof RunMeasurements>;

export function getRunInputs(plan: BenchPlan, run: QueuedRun): RunInputs {
  const { name, path, id, grid, ruleFields, conditions, cases } = plan.maps[run.mapIndex];
  const { algorithm, lookahead, parameters, algorithm_name, module_id, fixed } = plan.configs[run.configIndex];
  const benchCase = cases.get(run.caseIndex);
  const [sx, sy] = grid.point(benchCase.start);
  const [gx, gy] = grid.point(benchCase.goals[0]);
  return {
    map: name,
    sx,
    sy,
    gx,
    gy,
    algorithm,
    lookahead,
    case: benchCase.number,
    stated_optimal: benchCase.statedOptimal,
    path,
    map_id: id,
    ...ruleFields,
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

/** Builds the row that a results file of this format holds for a run. */
export function createResultRow(
  plan: BenchPlan,
  shard: Shard,
  format: ResultsFormat,
  run: QueuedRun,
  measurements: RunMeasurements,
): ResultRow {
  const inputs = getRunInputs(plan, run);
  const defaults = { heuristic: inputs.heuristic ?? 'grid', sight: inputs.sight ?? 0 };
  const position = {
    run: run.number,
    runs: plan.runs,
    shard: shard.index,
    shards: shard.count,
    bundled_levels: plan.bundledLevels,
    experiment: format.digest,
  };
  const row = Object.assign(inputs, defaults, measurements, position);
  return format.isLegacy ? { ...row, seed: undefined, algorithm_name: undefined, module_id: undefined } : row;
}
