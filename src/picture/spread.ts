import { formatNumber } from '../formats/numbers.js';
import { isAlgorithmFile } from '../formats/run-options.js';
import type { Round, Seat } from '../playback/round.js';
import type { Walk } from '../playback/walk.js';
import type { Algorithm } from '../search/algorithm.js';
import { axisOver } from './axis.js';
import type { Axis } from './plot.js';

/** The axis reaches at most this many times past the median and the marks, so that one flood cannot squash the rest. */
const MOST_REACH = 8;

export interface CostMark {
  readonly kind: 'optimal' | 'algorithm' | 'you';
  readonly name: string;
  readonly shortName: string;
  readonly cost: number;
}

/** The costs of a round's ranked arrivals, beside those that they are measured by. */
export interface Spread {
  readonly axis: Axis;
  /** From the least. */
  readonly costs: readonly number[];
  readonly median: number | undefined;
  /** From the least. Algorithms of one cost share a mark. */
  readonly marks: readonly CostMark[];
  /** How the one who looks did; then for each algorithm, how many people did better, or why it has no mark. */
  readonly remarks: readonly string[];
}

/** `seat` is the one who is looking, if that is a player. */
export function spreadOf(round: Round, seat?: Seat): Spread {
  const { arrivals, rivals, walks } = round;
  const { setup } = round.scene;
  const ranked = arrivals.filter(({ status }) => status === 'solved');
  const own = seat && walks.get(seat);
  const costs = ranked.map(({ cost }) => cost).sort((a, b) => a - b);
  const median = costs.length > 0 ? (costs[(costs.length - 1) >> 1] + costs[costs.length >> 1]) / 2 : undefined;

  const byCost = new Map<number, Algorithm[]>();
  const remarks = rivals.race.lanes.map(({ algorithm, agent: { cost, progress } }) => {
    const { name } = algorithm;
    if (progress.status !== 'solved') return `${name} ${rivals.seek ? 'is still on its way' : 'did not arrive'}`;
    byCost.set(cost, [...(byCost.get(cost) ?? []), algorithm]);
    return `${formatNumber(costs.filter((each) => each < cost).length)} beat ${name}`;
  });
  const marks = [...byCost].map(([cost, all]): CostMark => {
    // The id of someone's own is a path on the presenter's machine.
    const shortName = all.map(({ id, name }) => (isAlgorithmFile(id) ? name : id)).join(', ');
    return { kind: 'algorithm', name: all.map(({ name }) => name).join(', '), shortName, cost };
  });
  const markOf = (kind: CostMark['kind'], cost: number): CostMark => ({ kind, name: kind, shortName: kind, cost });
  if (setup.optimal < Infinity) marks.unshift(markOf('optimal', setup.optimal));
  if (own?.arrived) marks.push(markOf('you', own.agent.cost));
  marks.sort((a, b) => a.cost - b.cost);

  const anchors = [...marks.map(({ cost }) => cost), ...(median === undefined ? [] : [costs[0], median])];
  const worst = Math.min(costs.at(-1) ?? 0, MOST_REACH * Math.max(0, ...anchors));
  // A log axis has no 0, and needs some length.
  const values = (anchors.length > 0 ? [...anchors, ...(worst > 0 ? [worst] : [])] : [1]).map((cost) =>
    Math.max(1, cost),
  );
  const axis = axisOver(setup.rules.moves === 8 ? 'cost' : 'moves', [...values, 2 * Math.min(...values)]);
  const late = arrivals.length - ranked.length;
  const isLate = seat !== undefined && round.isLate(seat);
  if (late > 0) remarks.push(`${formatNumber(late)} late, not ranked`);
  return { axis, costs, median, marks, remarks: [...placeOf(own, isLate, costs), ...remarks] };
}

/** What one player is told of their own walk. One who only looked on is told nothing. */
function placeOf(own: Walk | undefined, isLate: boolean, costs: readonly number[]): string[] {
  if (!own || (own.moves === 0 && !own.ended)) return [];
  if (!own.arrived) return ['You did not arrive'];
  if (isLate) return ['You joined late'];
  const better = costs.filter((cost) => cost < own.agent.cost).length;
  return [better === 0 ? 'Nobody did better than you' : `${formatNumber(better)} did better than you`];
}
