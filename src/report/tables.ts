import { formatNumber } from '../formats/numbers.js';
import type { Costs, MapSet, Summary } from './analysis.js';
import { type Bout, type Duel, duelName, scoreOf } from './duels.js';
import { groupBy, sumOf } from './lists.js';
import type { Sample } from './sample.js';
import type { Score } from './score.js';
import { figure, table } from './table-layout.js';

/** The paper's Tables 1 and 3-6. */
export function summaryTable({ summaries }: MapSet): string[] {
  return costTable(
    summaries,
    ({ cost }) => cost,
    ['mean cost', '+-95%', 'x opt.', 'episodes', 'exp/ep', 'us/ep', 'ms/run'],
    (each) =>
      [each.suboptimality, each.episodes, each.expansionsPerEpisode, each.msPerEpisode * 1000, each.msPerRun].map(
        figure,
      ),
  );
}

/** What `--trials` measured. The trials to converge are over the runs that did. */
export function convergenceTable({ summaries }: MapSet): string[] {
  return costTable(
    summaries.filter(({ total }) => total.count + total.stopped > 0),
    ({ total }) => total,
    ['total cost', '+-95%', 'converged', 'in trials', 'last x opt.'],
    ({ samples, total }) => {
      const sum = (name: keyof Sample['trialSums']): number => sumOf(samples, ({ trialSums }) => trialSums[name]);
      const converged = sum('converged');
      return [
        formatNumber(converged),
        figure(sum('convergedAt') / converged),
        figure(sum('lastSuboptimality') / total.count),
      ];
    },
  );
}

function costTable(
  summaries: readonly Summary[],
  costsOf: (summary: Summary) => Costs,
  titles: readonly string[],
  rest: (summary: Summary) => string[],
): string[] {
  if (summaries.length === 0) return [];
  const ifFailures = (cell: string): string[] => (summaries.some((each) => costsOf(each).stopped > 0) ? [cell] : []);
  return table(
    ['algorithm', 'k', 'runs', ...ifFailures('failed'), ...titles],
    summaries.map((each) => {
      const { count, stopped, mean, margin } = costsOf(each);
      const runs = [formatNumber(count + stopped), ...ifFailures(formatNumber(stopped))];
      return [each.contender.label, formatNumber(each.lookahead), ...runs, figure(mean), figure(margin), ...rest(each)];
    }),
  );
}

/** `16`, or `inf:16` where the two differ. */
function lookaheadsOf({ ours, theirs }: Bout): string {
  return [...new Set([ours, theirs].map(({ row }) => formatNumber(row.lookahead)))].join(':');
}

export function factorText({ bound, factor }: Score): string {
  return (Number.isFinite(factor) ? bound : '') + figure(factor);
}

/** Sections 7.1-7.3. Against a baseline, the title names it, and the factors have intervals. */
export function duelTable(duels: readonly Duel[], title: string, isBaseline: boolean): string[] {
  if (duels.length === 0) return [];
  const hasFailures = duels.some(({ bouts }) => bouts.some(({ score }) => score.hasFailures));
  const row = (duel: Duel, k: string, score: Score): string[] => {
    // One case at several lookaheads is no independent sample.
    const interval = k === 'all' ? undefined : score.interval;
    const failures = [score.oursStopped, score.theirsStopped].map((count) => formatNumber(count + score.bothStopped));
    return [
      isBaseline ? duel.challenger.label : duelName(duel),
      k,
      formatNumber(score.cases),
      factorText(score),
      ...(isBaseline ? [interval?.map(figure).join('-') ?? '-'] : []),
      ...score.shares.map((share) => (score.cases > 0 ? `${share.toFixed(1)}%` : '-')),
      ...(hasFailures ? [failures.join(':')] : []),
    ];
  };
  const rows = duels.flatMap((duel) => {
    const byLookahead = [...groupBy(duel.bouts, lookaheadsOf)].map(([k, bouts]) => row(duel, k, scoreOf(bouts)));
    return byLookahead.length > 1 && !isBaseline
      ? [...byLookahead, row(duel, 'all', scoreOf(duel.bouts))]
      : byLookahead;
  });
  const header = [isBaseline ? `${title} over ${duels[0].incumbent.label}` : title, 'k', 'cases', 'factor'];
  return [
    ...table(
      [...header, ...(isBaseline ? ['95%'] : []), 'wins', 'ties', 'losses', ...(hasFailures ? ['failed'] : [])],
      rows,
    ),
    ...(hasFailures ? FAILURE_KEY : []),
  ];
}

const FAILURE_KEY = [
  'A run that failed loses to one that arrived, and counts at its cost so far: so',
  'the factor is a bound (<, >, or ~ for both). A case that both failed is left out.',
];

/** Figures 9 and 10. For one map, it would only repeat the duel's rows. */
export function factorTable(duel: Duel): string[] {
  const maps = groupBy(duel.bouts, ({ map }) => map.name);
  if (maps.size === 1) return [];
  const lookaheads = [...new Set(duel.bouts.map(lookaheadsOf))];
  return table(
    [duelName(duel), ...lookaheads.map((k) => `k=${k}`)],
    [...maps].map(([map, bouts]) => [
      map,
      ...lookaheads.map((k) => factorText(scoreOf(bouts.filter((bout) => lookaheadsOf(bout) === k)))),
    ]),
  );
}

/** Figure 11: at worst an episode of daRTAA* is twice the work, so RTAA* is given twice the lookahead. */
export function worstCaseTable({ summaries }: MapSet): string[] {
  const whole = summaries.filter(({ cost }) => cost.stopped === 0);
  const rows = whole.flatMap(({ contender, lookahead, cost }) => {
    const doubled = whole.find(
      (other) =>
        other.contender.algorithm === 'RTAA' &&
        other.contender.conditions === contender.conditions &&
        other.lookahead === 2 * lookahead,
    );
    if (contender.algorithm !== 'daRTAA' || !doubled) return [];
    const k = `${formatNumber(lookahead)} ${contender.conditions}`.trim();
    return [[k, ...[cost.mean, doubled.cost.mean, doubled.cost.mean / cost.mean].map(figure)]];
  });
  return rows.length > 0 ? table(['k', 'daRTAA* at k', 'RTAA* at 2k', 'factor'], rows) : [];
}
