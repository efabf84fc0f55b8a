import { formatNumber } from '../../../formats/format-numbers.js';
import { InputError, withErrorPrefix } from '../../../formats/input-error.js';
import { parseLookahead } from '../../../formats/options/run-options.js';
import { findPaperMapSet } from '../../bench/plan/paper-protocol.js';
import { groupBy, sumBy } from '../array-helpers.js';
import type { MapTally, ResultsTally } from '../tally/results-tally.js';
import type { CostMeasure } from '../tally/run-outcome.js';
import type { RunSample } from '../tally/run-sample.js';
import { type MeanEstimate, RunningMean } from '../tally/statistics.js';
import { type Baseline, type Comparison, compareVariants } from './comparisons.js';
import { findVariant, listVariants, type Variant } from './variants.js';

/** The mean cost of the runs that reached a goal, and the number of runs that were stopped at the move limit. */
export interface CostEstimate extends MeanEstimate {
  readonly stopped: number;
}

/** The statistics of one variant at one lookahead. Means are over the runs that reached a goal. */
export interface VariantSummary {
  readonly variant: Variant;
  readonly lookahead: number;
  readonly samples: readonly RunSample[];
  /** The cost of the first trial. */
  readonly cost: CostEstimate;
  /** The cost of all trials together. */
  readonly total: CostEstimate;
  /** The mean of cost / optimal cost. */
  readonly suboptimality: number;
  readonly episodes: number;
  readonly msPerRun: number;
  readonly msPerEpisode: number;
  readonly expansionsPerEpisode: number;
  /** The most expansions before any one move, or NaN if a results file does not record that. */
  readonly maxExpansions: number;
}

/**
 * A group of maps whose results are averaged together. As in the paper, its game maps and its mazes are separate
 * groups.
 */
export interface MapSet {
  readonly id: 'games' | 'mazes' | 'maps';
  readonly title: string;
  readonly maps: readonly MapTally[];
  readonly summaries: readonly VariantSummary[];
  readonly comparisons: Readonly<Record<CostMeasure, readonly Comparison[]>>;
}

/** Everything that a report's tables and plots are made from. */
export interface ResultsAnalysis {
  readonly tally: ResultsTally;
  readonly variants: readonly Variant[];
  readonly baseline: Baseline | undefined;
  readonly sets: readonly MapSet[];
}

/** Computes the summaries and comparisons of a report. `baselineName` is the value of `--baseline`. */
export function analyseResults(tally: ResultsTally, baselineName?: string): ResultsAnalysis {
  const allMaps = [...tally.maps.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  const variants = listVariants(allMaps);
  const baseline =
    baselineName === undefined ? undefined : withErrorPrefix('--baseline', () => parseBaseline(variants, baselineName));
  const grouped = groupBy(allMaps, ({ name }) => findPaperMapSet(name) ?? 'maps');
  const titles = {
    games: "The paper's game maps",
    mazes: "The paper's mazes",
    maps: grouped.size > 1 ? 'Other maps' : 'All maps',
  };
  const sets = (['games', 'mazes', 'maps'] as const).flatMap((id) => {
    const maps = grouped.get(id);
    if (!maps) return [];
    const comparisons = (measure: CostMeasure): Comparison[] => compareVariants(maps, variants, measure, baseline);
    const summaries = summariseVariants(maps, variants);
    return {
      id,
      title: titles[id],
      maps,
      summaries,
      comparisons: { first: comparisons('first'), total: comparisons('total') },
    };
  });
  return { tally, variants, baseline, sets };
}

function parseBaseline(variants: readonly Variant[], text: string): Baseline {
  const k = /:k=([^:]*)/i.exec(text);
  const variant = findVariant(variants, k ? text.replace(k[0], '') : text);
  if (!k) return { variant };
  const lookahead = parseLookahead(k[1]);
  if (variant.samples.some(({ row }) => row.lookahead === lookahead)) return { variant, lookahead };
  throw new InputError(`${variant.label} was not run at k=${formatNumber(lookahead)}.`);
}

function summariseVariants(maps: readonly MapTally[], variants: readonly Variant[]): VariantSummary[] {
  const names = new Set(maps.map(({ name }) => name));
  return variants.flatMap((variant) => {
    const samples = variant.samples.filter(({ row }) => names.has(row.map));
    return [...groupBy(samples, ({ row }) => row.lookahead)]
      .sort(([a], [b]) => a - b)
      .map(([lookahead, group]) => summarise(variant, lookahead, group))
      .filter(({ cost }) => cost.count + cost.stopped > 0);
  });
}

function summarise(variant: Variant, lookahead: number, samples: readonly RunSample[]): VariantSummary {
  const cost = estimateCost(samples, 'first');
  const episodes = sumBy(samples, ({ sums }) => sums.episodes);
  const ms = 1000 * sumBy(samples, ({ times }) => times.seconds);
  return {
    variant,
    lookahead,
    samples,
    cost,
    total: estimateCost(samples, 'total'),
    suboptimality: sumBy(samples, ({ sums }) => sums.suboptimality) / cost.count,
    episodes: episodes / cost.count,
    msPerRun: ms / cost.count,
    msPerEpisode: ms / episodes,
    expansionsPerEpisode: sumBy(samples, ({ sums }) => sums.expansions) / episodes,
    maxExpansions: samples.reduce((most, { maxExpansions }) => Math.max(most, maxExpansions), 0),
  };
}

function estimateCost(samples: readonly RunSample[], measure: CostMeasure): CostEstimate {
  const stopped = sumBy(samples, (sample) => sample.stopped[measure]);
  return { ...RunningMean.estimate(samples.map(({ costs }) => costs[measure])), stopped };
}
