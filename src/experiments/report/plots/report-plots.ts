import { formatNumber } from '../../../formats/format-numbers.js';
import type { Plot, PlotValue } from '../../../formats/results/plot-data.js';
import { OVERALL_STYLE_INDEX } from '../../../render/model/plots/plot.js';
import { PAPER_ALGORITHMS } from '../../bench/plan/paper-protocol.js';
import type { CostEstimate, MapSet, ResultsAnalysis, VariantSummary } from '../analysis/analysis.js';
import { type Comparison, formatComparisonName, type MapComparison, totalScore } from '../analysis/comparisons.js';
import { formatVariantLabel, type Variant } from '../analysis/variants.js';
import { groupBy } from '../array-helpers.js';
import type { ComparisonScore } from '../tally/comparison-score.js';
import { sharedConditions } from '../text/caveats.js';
import { formatStatistic } from '../text/format-table.js';
import { formatScoreFactor } from '../text/report-tables.js';
import {
  buildBarPlot,
  buildLinePlot,
  buildSettingPlot,
  formatSettingValue,
  type PlotDatum,
  type PlotHeading,
} from './plot-builders.js';

/** With more maps than this, their lines could not be told apart, so only the overall result is plotted. */
const MAX_MAPS_PER_PLOT = 12;

/** Builds every plot of a report, each with a unique id. */
export function buildReportPlots(analysis: ResultsAnalysis): Plot[] {
  const plots = analysis.sets.flatMap((set) => [
    ...buildCostPlots(analysis, set),
    ...buildExtraCostPlots(analysis, set),
    ...set.comparisons.first.flatMap((comparison) => buildFactorPlot(set, comparison)),
  ]);
  const idCounts = new Map<string, number>();
  return plots.map((plot) => {
    // Ids become file names, and some file systems ignore case.
    const count = (idCounts.get(plot.id.toLowerCase()) ?? 0) + 1;
    idCounts.set(plot.id.toLowerCase(), count);
    return count > 1 ? { ...plot, id: `${plot.id}.${count}` } : plot;
  });
}

/**
 * Plots the mean cost against the time per episode (the paper's Figures 1 and 6-8), against the lookahead (Figure 11),
 * and against any other setting that was varied.
 */
export function buildCostPlots(analysis: ResultsAnalysis, set: MapSet): Plot[] {
  const byTime = collectCostData(analysis, set, 'cost', (summary) => summary.msPerEpisode * 1000);
  const byLookahead = collectCostData(analysis, set, 'cost', ({ lookahead }) => lookahead);
  return [
    ...buildLinePlot(buildHeading(set, 'cost-by-time'), 'microseconds per episode', 'mean cost', byTime, false),
    ...buildSettingPlot(buildHeading(set, 'cost-by-lookahead'), 'lookahead', 'mean cost', byLookahead),
    ...buildSweepPlots(set),
  ];
}

/**
 * Plots the mean cost against each parameter and against sight, with a line for each algorithm that was run at several
 * of the values.
 */
function buildSweepPlots(set: MapSet): Plot[] {
  const hasLookaheads = new Set(set.summaries.map(({ lookahead }) => lookahead)).size > 1;
  const points = set.summaries.flatMap(({ variant, lookahead, cost, samples }) => {
    const { parameters, conditions } = variant;
    const point = (key: string, x: number, rest: Partial<Variant>): Omit<PlotDatum, 'styleIndex'> & { key: string } => {
      const name =
        formatVariantLabel({ ...variant, ...rest }) + (hasLookaheads ? `, k = ${formatSettingValue(lookahead)}` : '');
      return { key, name, x, plotValue: costToPlotValue(cost), text: formatStatistic(cost.mean) };
    };
    return [
      ...parameters.map(([key, text]) =>
        point(key, Number(text), { parameters: parameters.filter(([other]) => other !== key) }),
      ),
      point('sight', samples[0].row.sight ?? 0, { conditions: conditions.replace(/ ?sight=\d+/, '').trim() }),
    ];
  });
  return [...groupBy(points, ({ key }) => key)].flatMap(([key, all]) => {
    const data = [...groupBy(all, ({ name }) => name).values()]
      .filter((line) => line.length > 1 && line.every(({ x }) => x >= 0))
      .flatMap((line, styleIndex) => line.sort((a, b) => a.x - b.x).map((point) => ({ ...point, styleIndex })));
    return buildLinePlot(buildHeading(set, `cost-by-${key}`), key, 'mean cost', data, true);
  });
}

/** The cost plots that are available as files and on slides, but are not printed in the terminal. */
function buildExtraCostPlots(analysis: ResultsAnalysis, set: MapSet): Plot[] {
  const [costs, totals] = (['cost', 'total'] as const).map((measure) =>
    collectCostData(analysis, set, measure, ({ lookahead }) => lookahead),
  );
  const named = costs.map((datum) => ({ ...datum, name: `${datum.name}, k = ${formatSettingValue(datum.x)}` }));
  return [
    ...buildBarPlot(buildHeading(set, 'cost'), 'mean cost', named),
    ...buildSettingPlot(buildHeading(set, 'total-cost-by-lookahead'), 'lookahead', 'mean cost of all trials', totals),
  ];
}

/** Plots the improvement factor of a comparison, overall and for each map, as in the paper's Figures 9 and 10. */
function buildFactorPlot(set: MapSet, comparison: Comparison): Plot[] {
  const [challenger, reference] = [comparison.challenger, comparison.reference].map(
    (each) => each.algorithm + each.version + each.conditions,
  );
  const id = `${set.id}-${challenger}-over-${reference}`.replace(/[^\w-]+/g, '_').slice(0, 200);
  const varyingSide =
    new Set(comparison.mapComparisons.map(({ ours }) => ours.row.lookahead)).size > 1 ? 'ours' : 'theirs';
  const collectData = (name: string, styleIndex: number, mapComparisons: readonly MapComparison[]): PlotDatum[] =>
    [...groupBy(mapComparisons, (mapComparison) => mapComparison[varyingSide].row.lookahead)].map(([x, group]) => {
      const score = totalScore(group);
      return {
        name,
        styleIndex,
        x,
        plotValue: factorToPlotValue(score, styleIndex === OVERALL_STYLE_INDEX),
        text: formatScoreFactor(score),
      };
    });
  const maps = [...groupBy(comparison.mapComparisons, ({ map }) => map.name)];
  // Bars are labelled by name, so only lines need a colour each.
  const isLines =
    new Set(comparison.mapComparisons.map((mapComparison) => mapComparison[varyingSide].row.lookahead)).size > 1;
  const each =
    maps.length > 1 && maps.length <= MAX_MAPS_PER_PLOT
      ? maps.flatMap(([name, mapComparisons], i) => collectData(name, isLines ? i : 0, mapComparisons))
      : [];
  const all = collectData(maps.length > 1 ? 'all maps' : maps[0][0], OVERALL_STYLE_INDEX, comparison.mapComparisons);
  const heading = {
    id,
    title: formatComparisonName(comparison),
    details: [set.title, ...sharedConditions(set)],
    referenceValue: 1,
  };
  return buildSettingPlot(heading, 'lookahead', 'improvement factor', [...all, ...each]);
}

function buildHeading(set: MapSet, name: string): PlotHeading {
  const counts = new Set(set.summaries.map(({ cost }) => cost.count + cost.stopped));
  const [count] = counts;
  const cases = counts.size === 1 && count > 1 ? [`${formatNumber(count)} cases`] : [];
  return { id: `${set.id}-${name}`, title: set.title, details: [...cases, ...sharedConditions(set)] };
}

function collectCostData(
  { variants }: ResultsAnalysis,
  set: MapSet,
  measure: 'cost' | 'total',
  xOf: (summary: VariantSummary) => number,
): PlotDatum[] {
  const styleIndices = assignSeriesStyles(variants);
  return set.summaries.map((summary) => ({
    name: summary.variant.label,
    styleIndex: styleIndices[variants.indexOf(summary.variant)],
    x: xOf(summary),
    plotValue: costToPlotValue(summary[measure]),
    text: formatStatistic(summary[measure].mean),
  }));
}

/**
 * Gives each variant the index of a series style. The paper's six algorithms always get the same ones, so that their
 * colours match between reports. Other variants take the unused indices.
 */
function assignSeriesStyles(variants: readonly Variant[]): number[] {
  const paperIndices = variants.map(({ algorithm }) => PAPER_ALGORITHMS.indexOf(algorithm));
  const free = [...variants.keys()].filter((styleIndex) => !paperIndices.includes(styleIndex));
  return paperIndices.map((styleIndex, i) =>
    styleIndex >= 0 && paperIndices.indexOf(styleIndex) === i ? styleIndex : (free.shift() as number),
  );
}

function costToPlotValue({ mean, margin, stopped }: CostEstimate): PlotValue {
  const range = [Math.max(0, mean - margin), mean + margin] as const;
  return { value: mean, ...(margin >= 0 && { range }), ...(stopped > 0 && { isPartial: true }) };
}

function factorToPlotValue({ factor, interval, hasFailures }: ComparisonScore, withRange: boolean): PlotValue {
  return { value: factor, ...(withRange && interval && { range: interval }), ...(hasFailures && { isPartial: true }) };
}
