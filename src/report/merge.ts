import { shardOf } from '../bench/runner.js';
import { InputError } from '../formats/input-error.js';
import { nameFromFile } from '../formats/level.js';
import { counted, formatNumber } from '../formats/numbers.js';
import type { ResultRow } from '../formats/results.js';
import { ALGORITHMS } from '../search/algorithms.js';
import { groupBy } from './statistics.js';

/** The same for all runs of one start and goal. */
export function caseOf({ map, case: number, sx, sy, gx, gy }: ResultRow): string {
  return `${map} ${number} ${sx} ${sy} ${gx} ${gy}`;
}

/** A map counts once, however many scenarios lead to it, and by whichever paths. */
export function countMaps(rows: readonly Pick<ResultRow, 'map' | 'map_id'>[]): number {
  const byName = groupBy(rows, ({ map }) => map);
  return new Set([...byName].map(([map, [{ map_id }]]) => (map_id ? `${map_id} ${nameFromFile(map)}` : map))).size;
}

/** The rows of several files as one list: each run once, and in an order that does not depend on theirs. */
export function merge(rows: readonly ResultRow[]): ResultRow[] {
  for (const [map, group] of groupBy(rows, (row) => row.map)) {
    if (new Set(group.flatMap((row) => row.map_id ?? [])).size > 1) {
      throw new InputError(`two different maps are called ${map} in these files. Report them apart.`);
    }
    const rules = new Set(
      group.map((row) => [row.moves_allowed, row.cut_corners, row.known, row.ties, row.max_moves ?? Infinity].join()),
    );
    if (rules.size > 1) throw new InputError(`${map} was run under different rules in these files. Report them apart.`);
  }
  const order = new Map(ALGORITHMS.map(({ id }, i) => [id, i]));
  const rank = ({ algorithm }: ResultRow): number => order.get(algorithm) ?? order.size;
  const text = (a: string, b: string): number => Number(a > b) - Number(a < b);
  const once = new Map(rows.map((row) => [`${caseOf(row)} ${row.algorithm} ${row.lookahead}`, row]));
  return [...once.values()].sort(
    (a, b) =>
      rank(a) - rank(b) ||
      text(a.algorithm, b.algorithm) ||
      a.lookahead - b.lookahead ||
      text(a.map, b.map) ||
      (a.case ?? 0) - (b.case ?? 0),
  );
}

/** For each experiment that is not all there: how much is missing, and from which shards. */
export function missingLines(rows: readonly ResultRow[]): string[] {
  return [...groupBy(rows, (row) => row.experiment)].flatMap(([experiment, group]) => {
    const { runs, shards = 1 } = group[0];
    const present = new Set(group.map(({ run }) => run));
    if (runs === undefined || present.has(undefined) || present.size >= runs) return [];
    const lacking = new Map<number, number>();
    for (let run = 0; run < runs; run++) {
      const shard = shardOf(run, shards);
      if (!present.has(run)) lacking.set(shard, (lacking.get(shard) ?? 0) + 1);
    }
    const parts = [...lacking]
      .sort(([a], [b]) => a - b)
      .map(([shard, count]) => `${shard}/${shards} (${formatNumber(count)})`);
    const remedy = shards > 1 ? `Shards that lack runs: ${parts.join(', ')}.` : 'The same bench command finishes it.';
    return [
      `Missing: ${formatNumber(runs - present.size)} of the ${counted(runs, 'run')} of experiment ${experiment}. ${remedy}`,
    ];
  });
}

/** Whether scenarios state the optimal costs that were found, where the rules are the ones that they assume. */
export function statedCostLines(rows: readonly ResultRow[]): string[] {
  const comparable = rows.filter(
    (row) => row.stated_optimal !== undefined && row.moves_allowed === 8 && row.cut_corners === 0,
  );
  const all = [...new Map(comparable.map((row) => [caseOf(row), row])).values()];
  // Between two cells that a path joins, a length of 0 only fills the column.
  const cases = all.filter(({ optimal, stated_optimal }) => stated_optimal !== 0 || [0, Infinity].includes(optimal));
  const blank = all.length - cases.length;
  const unstated = blank > 0 ? [`The scenarios state no length (0) for ${counted(blank, 'case')}.`] : [];
  // Scenarios round to two decimals or six figures, and give 0 for an unreachable goal.
  const differing = cases.filter(({ optimal, stated_optimal: stated = 0 }) =>
    optimal === Infinity ? stated !== 0 : Math.abs(optimal - stated) > 0.005 + 1e-5 * optimal,
  );
  if (cases.length === 0) return unstated;
  const byMap = [...groupBy(differing, (row) => row.map)].map(
    ([map, group]) => `${formatNumber(group.length)} in ${map}`,
  );
  const verdict = byMap.length > 0 ? ` They differ for ${byMap.join(', ')}; ours are used.` : '';
  return [
    `The scenarios' optimal lengths agree with ours in ${formatNumber(cases.length - differing.length)} of ${counted(cases.length, 'case')}.${verdict}`,
    ...unstated,
  ];
}
