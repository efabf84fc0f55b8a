import { formatFactor, formatNumber } from '../../../formats/format-numbers.js';
import { isAlgorithmFile } from '../../../formats/options/run-options.js';
import { replayCommand } from '../../bench/replay-command.js';
import type { ResultsAnalysis } from '../analysis/analysis.js';
import { BASE_ALGORITHM_OF, type Comparison, forEachSharedCase, type MapComparison } from '../analysis/comparisons.js';
import { groupBy } from '../array-helpers.js';
import { compareOutcomes, outcomeCost, type RunOutcome, wasStopped } from '../tally/run-outcome.js';

const LOSSES_SHOWN = 5;
/** With a baseline, each challenger has its own list, so the lists are shorter. */
const LOSSES_SHOWN_PER_CHALLENGER = 3;

/** A case in which the challenger did worse than the reference. */
interface Loss {
  readonly comparison: Comparison;
  readonly mapComparison: MapComparison;
  /** The position of `mapComparison` among those searched. It breaks ties. */
  readonly rank: number;
  /** The index of the case in its map's case table. */
  readonly index: number;
  readonly ours: RunOutcome;
  readonly theirs: RunOutcome;
}

/**
 * Lists the cases with the largest losses, each with a command that replays it. These are the losses to the baseline
 * or, without one, the losses of depression-avoiding algorithms to their base algorithms.
 */
export function formatWorstLosses({ sets, baseline, variants }: ResultsAnalysis): string[][] {
  const comparisons = sets.flatMap((set) => set.comparisons.first);
  const block = (title: string, losses: readonly Loss[]): string[] =>
    losses.length > 0 ? [title, ...losses.flatMap(formatLoss)] : [];
  if (!baseline) {
    const avoiding = comparisons.filter(
      (comparison) => BASE_ALGORITHM_OF.get(comparison.challenger.algorithm) === comparison.reference.algorithm,
    );
    return [block('Where avoidance lost worst', findWorstLosses(avoiding, LOSSES_SHOWN))];
  }
  const blocks = [...groupBy(comparisons, ({ challenger }) => challenger)].map(([{ label }, challengerComparisons]) =>
    block(
      `Where ${label} lost worst to ${baseline.variant.label}`,
      findWorstLosses(challengerComparisons, LOSSES_SHOWN_PER_CHALLENGER),
    ),
  );
  const hasVersions = variants.some(({ algorithm, version }) => isAlgorithmFile(algorithm) && version);
  return hasVersions && blocks.flat().length > 0 ? [...blocks, ['These commands play a module as it is now.']] : blocks;
}

/** Finds the `count` worst losses. A case appears only once, with its worst loss. */
function findWorstLosses(comparisons: readonly Comparison[], count: number): Loss[] {
  let worst: Loss[] = [];
  for (const [rank, { duel: comparison, bout: mapComparison }] of comparisons
    .flatMap((comparison) =>
      comparison.mapComparisons.map((mapComparison) => ({ duel: comparison, bout: mapComparison })),
    )
    .entries()) {
    forEachSharedCase(mapComparison.ours, mapComparison.theirs, 'first', (ours, theirs, index) => {
      if (compareOutcomes(ours, theirs) <= 0) return;
      const loss = { comparison, mapComparison, rank, index, ours, theirs };
      if (worst.length === count && compareLosses(loss, worst[count - 1]) > 0) return;
      worst = [...worst, loss]
        .sort(compareLosses)
        .filter(
          (each, i, all) =>
            all.findIndex(
              (other) => other.mapComparison.map === each.mapComparison.map && other.index === each.index,
            ) === i,
        )
        .slice(0, count);
    });
  }
  return worst;
}

/** Sorts failures first, and then by cost ratio. The result does not depend on the order of the rows in the files. */
function compareLosses(a: Loss, b: Loss): number {
  const caseNumber = ({ mapComparison, index }: Loss): number => mapComparison.map.cases.get(index).case ?? index;
  const failed = ({ ours }: Loss): number => Number(wasStopped(ours));
  return failed(b) - failed(a) || costRatio(b) - costRatio(a) || a.rank - b.rank || caseNumber(a) - caseNumber(b);
}

function costRatio({ ours, theirs }: Loss): number {
  return outcomeCost(ours) / theirs;
}

function formatLoss(loss: Loss): string[] {
  const { comparison, mapComparison, index, ours, theirs } = loss;
  const [loser, winner] = [mapComparison.ours, mapComparison.theirs].map(({ row }) => ({
    ...row,
    ...mapComparison.map.cases.get(index),
  }));
  const lookaheadSuffix = (k: number): string =>
    loser.lookahead === winner.lookahead ? '' : ` (k=${formatNumber(k)})`;
  const [boundSign, failed] = wasStopped(ours) ? ['>', 'failed at '] : ['', ''];
  const costs = [
    `${comparison.challenger.label}${lookaheadSuffix(loser.lookahead)} ${failed}${formatNumber(outcomeCost(ours))}`,
    `${comparison.reference.label}${lookaheadSuffix(winner.lookahead)} ${formatNumber(theirs)}`,
  ];
  return [
    `${boundSign}${formatFactor(costRatio(loss))}x on ${loser.map}: ${costs.join(', ')}`,
    `  ${replayCommand([winner, loser])}`,
  ];
}
