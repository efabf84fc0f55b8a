import { formatNumber } from '../../../formats/format-numbers.js';
import type { CostEstimate, MapSet, VariantSummary } from '../analysis/analysis.js';
import { type Comparison, formatComparisonName, type MapComparison, totalScore } from '../analysis/comparisons.js';
import { groupBy, sumBy } from '../array-helpers.js';
import type { ComparisonScore } from '../tally/comparison-score.js';
import type { RunSample } from '../tally/run-sample.js';
import { formatStatistic, formatTextTable } from './format-table.js';

/** The mean cost, episodes and time of each variant, as in the paper's Tables 1 and 3-6. */
export function formatSummaryTable({ summaries }: MapSet): string[] {
  const ifMaxKnown = (cell: string): string[] =>
    summaries.every(({ maxExpansions }) => Number.isNaN(maxExpansions)) ? [] : [cell];
  return formatCostTable(
    summaries,
    ({ cost }) => cost,
    ['mean cost', '+-95%', 'x opt.', 'episodes', 'exp/ep', ...ifMaxKnown('max'), 'us/ep', 'ms/run'],
    (each) => [
      ...[each.suboptimality, each.episodes, each.expansionsPerEpisode].map(formatStatistic),
      ...ifMaxKnown(Number.isNaN(each.maxExpansions) ? '-' : formatNumber(each.maxExpansions)),
      ...[each.msPerEpisode * 1000, each.msPerRun].map(formatStatistic),
    ],
  );
}

/** The results of `--trials`. The mean number of trials to converge covers only the runs that converged. */
export function formatConvergenceTable({ summaries }: MapSet): string[] {
  return formatCostTable(
    summaries.filter(({ total }) => total.count + total.stopped > 0),
    ({ total }) => total,
    ['total cost', '+-95%', 'converged', 'in trials', 'last x opt.'],
    ({ samples, total }) => {
      const sum = (name: keyof RunSample['trialSums']): number => sumBy(samples, ({ trialSums }) => trialSums[name]);
      const converged = sum('converged');
      return [
        formatNumber(converged),
        formatStatistic(sum('convergedAt') / converged),
        formatStatistic(sum('lastSuboptimality') / total.count),
      ];
    },
  );
}

function formatCostTable(
  summaries: readonly VariantSummary[],
  getCost: (summary: VariantSummary) => CostEstimate,
  titles: readonly string[],
  extraCells: (summary: VariantSummary) => string[],
): string[] {
  if (summaries.length === 0) return [];
  const ifFailures = (cell: string): string[] => (summaries.some((each) => getCost(each).stopped > 0) ? [cell] : []);
  return formatTextTable(
    ['algorithm', 'k', 'runs', ...ifFailures('failed'), ...titles],
    summaries.map((each) => {
      const { count, stopped, mean, margin } = getCost(each);
      const runs = [formatNumber(count + stopped), ...ifFailures(formatNumber(stopped))];
      return [
        each.variant.label,
        formatNumber(each.lookahead),
        ...runs,
        formatStatistic(mean),
        formatStatistic(margin),
        ...extraCells(each),
      ];
    }),
  );
}

/** Returns `16` if both samples have that lookahead, or text such as `inf:16` if they differ. */
function formatLookaheads({ ours, theirs }: MapComparison): string {
  return [...new Set([ours, theirs].map(({ row }) => formatNumber(row.lookahead)))].join(':');
}

export function formatScoreFactor({ bound, factor }: ComparisonScore): string {
  return (Number.isFinite(factor) ? bound : '') + formatStatistic(factor);
}

/**
 * Improvement factors with wins, ties and losses, as in Sections 7.1-7.3 of the paper. With a baseline, the title names
 * it and each factor has a confidence interval.
 */
export function formatComparisonTable(
  comparisons: readonly Comparison[],
  title: string,
  hasBaseline: boolean,
): string[] {
  if (comparisons.length === 0) return [];
  const hasFailures = comparisons.some(({ mapComparisons }) => mapComparisons.some(({ score }) => score.hasFailures));
  const row = (comparison: Comparison, k: string, score: ComparisonScore): string[] => {
    // Runs of one case at several lookaheads are not independent, so the combined row has no interval.
    const interval = k === 'all' ? undefined : score.interval;
    const failures = [score.oursStopped, score.theirsStopped].map((count) => formatNumber(count + score.bothStopped));
    return [
      hasBaseline ? comparison.challenger.label : formatComparisonName(comparison),
      k,
      formatNumber(score.cases),
      formatScoreFactor(score),
      ...(hasBaseline ? [interval?.map(formatStatistic).join('-') ?? '-'] : []),
      ...score.percentages.map((share) => (score.cases > 0 ? `${share.toFixed(1)}%` : '-')),
      ...(hasFailures ? [failures.join(':')] : []),
    ];
  };
  const rows = comparisons.flatMap((comparison) => {
    const byLookahead = [...groupBy(comparison.mapComparisons, formatLookaheads)].map(([k, mapComparisons]) =>
      row(comparison, k, totalScore(mapComparisons)),
    );
    return byLookahead.length > 1 && !hasBaseline
      ? [...byLookahead, row(comparison, 'all', totalScore(comparison.mapComparisons))]
      : byLookahead;
  });
  const header = [hasBaseline ? `${title} over ${comparisons[0].reference.label}` : title, 'k', 'cases', 'factor'];
  return [
    ...formatTextTable(
      [...header, ...(hasBaseline ? ['95%'] : []), 'wins', 'ties', 'losses', ...(hasFailures ? ['failed'] : [])],
      rows,
    ),
    ...(hasFailures ? FAILURE_FOOTNOTE : []),
  ];
}

const FAILURE_FOOTNOTE = [
  'A run that failed loses to one that arrived, and counts at its cost so far: so',
  'the factor is a bound (<, >, or ~ for both). A case that both failed is left out.',
];

/**
 * The improvement factor on each map, as in the paper's Figures 9 and 10. It is left out for a single map, where it
 * would repeat the comparison table.
 */
export function formatFactorTable(comparison: Comparison): string[] {
  const maps = groupBy(comparison.mapComparisons, ({ map }) => map.name);
  if (maps.size === 1) return [];
  const lookaheads = [...new Set(comparison.mapComparisons.map(formatLookaheads))];
  return formatTextTable(
    [formatComparisonName(comparison), ...lookaheads.map((k) => `k=${k}`)],
    [...maps].map(([map, mapComparisons]) => [
      map,
      ...lookaheads.map((k) =>
        formatScoreFactor(totalScore(mapComparisons.filter((mapComparison) => formatLookaheads(mapComparison) === k))),
      ),
    ]),
  );
}

/**
 * Compares daRTAA* at lookahead k with RTAA* at 2k, as in the paper's Figure 11, because an episode of daRTAA* can take
 * up to twice the work.
 */
export function formatWorstCaseTable({ summaries }: MapSet): string[] {
  const withoutFailures = summaries.filter(({ cost }) => cost.stopped === 0);
  const rows = withoutFailures.flatMap(({ variant, lookahead, cost }) => {
    const doubled = withoutFailures.find(
      (other) =>
        other.variant.algorithm === 'RTAA' &&
        other.variant.conditions === variant.conditions &&
        other.lookahead === 2 * lookahead,
    );
    if (variant.algorithm !== 'daRTAA' || !doubled) return [];
    const k = `${formatNumber(lookahead)} ${variant.conditions}`.trim();
    return [[k, ...[cost.mean, doubled.cost.mean, doubled.cost.mean / cost.mean].map(formatStatistic)]];
  });
  return rows.length > 0 ? formatTextTable(['k', 'daRTAA* at k', 'RTAA* at 2k', 'factor'], rows) : [];
}
