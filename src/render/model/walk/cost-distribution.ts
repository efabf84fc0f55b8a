import type { Algorithm } from '../../../engine/search/algorithm.js';
import { formatNumber } from '../../../formats/format-numbers.js';
import { isAlgorithmFile } from '../../../formats/options/run-options.js';
import type { PlotAxis } from '../../../formats/results/plot-data.js';
import type { Round, Seat } from '../../../playback/walk/round.js';
import type { Walk } from '../../../playback/walk/walk.js';
import { createLogAxis } from '../plots/axis.js';

/**
 * The axis extends to at most this multiple of the median or the largest reference cost, so that one very high cost
 * cannot squash the others together.
 */
const MAX_AXIS_FACTOR = 8;

/** A cost to compare the walkers with: the optimal cost, an algorithm's, or the viewer's own. */
export interface ReferenceCost {
  readonly kind: 'optimal' | 'algorithm' | 'you';
  readonly name: string;
  readonly shortName: string;
  readonly cost: number;
}

/** The costs of a round's ranked arrivals, beside those that they are measured by. */
export interface CostDistribution {
  readonly axis: PlotAxis;
  /** The walkers' costs, in increasing order. */
  readonly costs: readonly number[];
  readonly median: number | undefined;
  /** The reference costs, in increasing order. Algorithms with the same cost share one entry. */
  readonly references: readonly ReferenceCost[];
  /**
   * Short sentences: how the viewer did, and then, for each algorithm, how many walkers beat it or why it has no cost
   * yet.
   */
  readonly summaries: readonly string[];
}

/** Builds the distribution of costs for a round. Pass the viewer's `seat` if the viewer took part. */
export function buildCostDistribution(round: Round, seat?: Seat): CostDistribution {
  const { solvedResults, algorithmPlayer, walks } = round;
  const { setup } = round.scene;
  const ranked = solvedResults.filter(({ status }) => status === 'solved');
  const viewerWalk = seat && walks.get(seat);
  const costs = ranked.map(({ cost }) => cost).sort((a, b) => a - b);
  const median = costs.length > 0 ? (costs[(costs.length - 1) >> 1] + costs[costs.length >> 1]) / 2 : undefined;

  const byCost = new Map<number, Algorithm[]>();
  const summaries = algorithmPlayer.race.racers.map(({ algorithm, agent: { cost, progress } }) => {
    const { name } = algorithm;
    if (progress.status !== 'solved') return `${name} ${algorithmPlayer.seek ? 'is still running' : 'did not arrive'}`;
    byCost.set(cost, [...(byCost.get(cost) ?? []), algorithm]);
    return `${formatNumber(costs.filter((each) => each < cost).length)} beat ${name}`;
  });
  const references = [...byCost].map(([cost, all]): ReferenceCost => {
    // A custom algorithm's id is a path on the presenter's machine, so its name is shown instead.
    const shortName = all.map(({ id, name }) => (isAlgorithmFile(id) ? name : id)).join(', ');
    return { kind: 'algorithm', name: all.map(({ name }) => name).join(', '), shortName, cost };
  });
  const createReference = (kind: ReferenceCost['kind'], cost: number): ReferenceCost => ({
    kind,
    name: kind,
    shortName: kind,
    cost,
  });
  if (setup.optimal < Infinity) references.unshift(createReference('optimal', setup.optimal));
  if (viewerWalk?.arrived) references.push(createReference('you', viewerWalk.agent.cost));
  references.sort((a, b) => a.cost - b.cost);

  const anchors = [...references.map(({ cost }) => cost), ...(median === undefined ? [] : [costs[0], median])];
  const worst = Math.min(costs.at(-1) ?? 0, MAX_AXIS_FACTOR * Math.max(0, ...anchors));
  // A logarithmic axis cannot include 0, and needs a range of some length.
  const values = (anchors.length > 0 ? [...anchors, ...(worst > 0 ? [worst] : [])] : [1]).map((cost) =>
    Math.max(1, cost),
  );
  const axis = createLogAxis(setup.rules.moves === 8 ? 'cost' : 'moves', [...values, 2 * Math.min(...values)]);
  const late = solvedResults.length - ranked.length;
  const isLate = seat !== undefined && round.isLate(seat);
  if (late > 0) summaries.push(`${formatNumber(late)} late, not ranked`);
  return {
    axis,
    costs,
    median,
    references,
    summaries: [...describeWalkerRank(viewerWalk, isLate, costs), ...summaries],
  };
}

/** Tells one walker how they did compared with the others. Returns nothing for someone who only watched. */
function describeWalkerRank(viewerWalk: Walk | undefined, isLate: boolean, costs: readonly number[]): string[] {
  if (!viewerWalk || (viewerWalk.moves === 0 && !viewerWalk.ended)) return [];
  if (!viewerWalk.arrived) return ['You did not arrive'];
  if (isLate) return ['You joined late'];
  const better = costs.filter((cost) => cost < viewerWalk.agent.cost).length;
  return [better === 0 ? 'Nobody did better than you' : `${formatNumber(better)} did better than you`];
}
