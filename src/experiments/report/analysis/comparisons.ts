import { groupBy } from '../array-helpers.js';
import { ComparisonScore } from '../tally/comparison-score.js';
import type { MapTally } from '../tally/results-tally.js';
import type { CostMeasure, RunOutcome } from '../tally/run-outcome.js';
import type { RunSample } from '../tally/run-sample.js';
import type { Variant } from './variants.js';

/** Maps each depression-avoiding algorithm to the algorithm that it is based on. */
export const BASE_ALGORITHM_OF: ReadonlyMap<string, string> = new Map([
  ['aLSS', 'LSS'],
  ['daLSS', 'LSS'],
  ['aRTAA', 'RTAA'],
  ['daRTAA', 'RTAA'],
]);

/** Compares two samples on one map. `ours` is the challenger's sample and `theirs` is the reference's. */
export interface MapComparison {
  readonly map: MapTally;
  readonly ours: RunSample;
  readonly theirs: RunSample;
  readonly score: ComparisonScore;
}

/**
 * Compares a challenger with a reference variant on every case that both ran. `mapComparisons` is sorted by lookahead,
 * and then by map.
 */
export interface Comparison {
  readonly challenger: Variant;
  readonly reference: Variant;
  readonly mapComparisons: readonly MapComparison[];
}

/**
 * The variant that `--baseline` compares all others with. If `lookahead` is set, only its runs at that lookahead are
 * used.
 */
export interface Baseline {
  readonly variant: Variant;
  readonly lookahead?: number;
}

type VariantPair = readonly [challenger: Variant, incumbent: Variant];

/** Compares every variant with the baseline, or compares the default pairs if there is no baseline. */
export function compareVariants(
  maps: readonly MapTally[],
  variants: readonly Variant[],
  measure: CostMeasure,
  baseline?: Baseline,
): Comparison[] {
  const mapsByName = new Map(maps.map((map, rank) => [map.name, { map, rank }]));
  const samplesOnMaps = ({ samples }: Variant): RunSample[] => samples.filter(({ row }) => mapsByName.has(row.map));
  const present = variants.filter((variant) => samplesOnMaps(variant).length > 0);
  const pairs = baseline ? present.map((each): VariantPair => [each, baseline.variant]) : defaultPairs(present);
  return pairs.flatMap(([challenger, reference]) => {
    const referenceSamples = groupBy(samplesOnMaps(reference), ({ row }) => row.map);
    const mapComparisons = samplesOnMaps(challenger).flatMap((ours) => {
      const { map, rank } = mapsByName.get(ours.row.map) as { map: MapTally; rank: number };
      return selectReferenceSamples(ours, referenceSamples.get(map.name) ?? [], baseline).flatMap((theirs) => {
        const score = map.streamed.copyScore(ours, theirs, measure);
        forEachSharedCase(ours, theirs, measure, (a, b) => score.add(a, b));
        return score.cases + score.bothStopped > 0 ? { map, ours, theirs, score, rank } : [];
      });
    });
    const byLookahead = (a: RunSample, b: RunSample): number => a.row.lookahead - b.row.lookahead || 0;
    mapComparisons.sort((a, b) => byLookahead(a.ours, b.ours) || byLookahead(a.theirs, b.theirs) || a.rank - b.rank);
    return mapComparisons.length > 0 ? { challenger, reference, mapComparisons } : [];
  });
}

/** Visits each solvable case that both samples ran. */
export function forEachSharedCase(
  ours: RunSample,
  theirs: RunSample,
  measure: CostMeasure,
  visit: (ours: RunOutcome, theirs: RunOutcome, index: number) => void,
): void {
  const others = theirs.outcomes[measure];
  ours.outcomes[measure].forEach((outcome, index) => {
    const other = others.get(index);
    if (outcome < Infinity && other < Infinity) visit(outcome, other, index);
  });
}

/**
 * Selects the reference samples with the same lookahead as `ours`, or with the baseline's fixed lookahead. If a
 * baseline without a fixed lookahead has no results at ours, each of its other lookaheads is used.
 */
function selectReferenceSamples(
  ours: RunSample,
  referenceSamples: readonly RunSample[],
  baseline: Baseline | undefined,
): readonly RunSample[] {
  const sameLookahead = referenceSamples.filter(
    ({ row }) => row.lookahead === (baseline?.lookahead ?? ours.row.lookahead),
  );
  const usesAllLookaheads = baseline && baseline.lookahead === undefined && sameLookahead.length === 0;
  return (usesAllLookaheads ? referenceSamples : sameLookahead).filter((theirs) => theirs !== ours);
}

/**
 * The pairs to compare when there is no baseline:
 * - each variant with the algorithm that it is based on, or else with the first variant
 * - each variant with the first of its own family
 * - daRTAA* with daLSS-LRTA*, as in Figure 8 of the paper
 */
function defaultPairs(variants: readonly Variant[]): VariantPair[] {
  const findWithSameConditions = ({ conditions }: Variant, algorithm?: string): Variant | undefined =>
    variants.find((other) => other.conditions === conditions && other.algorithm === (algorithm ?? other.algorithm));
  const candidatePairs = [
    ...variants.flatMap((each) => {
      const firstOfFamily = variants.find(({ family }) => family === each.family);
      const parent =
        findWithSameConditions(each, BASE_ALGORITHM_OF.get(each.algorithm)) ?? findWithSameConditions(each);
      return [
        [each, parent === each && firstOfFamily === each ? variants[0] : parent],
        [each, firstOfFamily],
      ];
    }),
    ...variants
      .filter(({ algorithm }) => algorithm === 'daRTAA')
      .map((each) => [each, findWithSameConditions(each, 'daLSS')]),
  ];
  return candidatePairs.flatMap(([a, b], i): VariantPair[] =>
    a && b && a !== b && candidatePairs.findIndex(([c, d]) => c === a && d === b) === i ? [[a, b]] : [],
  );
}

export function formatComparisonName({ challenger, reference }: Comparison): string {
  return `${challenger.label} over ${reference.label}`;
}

export function totalScore(mapComparisons: readonly MapComparison[]): ComparisonScore {
  return ComparisonScore.sum(mapComparisons.map(({ score }) => score));
}
