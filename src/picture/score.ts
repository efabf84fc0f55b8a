import { formatFactor, formatNumber } from '../formats/numbers.js';
import type { Lane } from '../playback/lane.js';
import type { Race } from '../playback/race.js';
import type { Rules, Setup } from '../run/setup.js';
import { cellName } from '../world/cell-names.js';

export type Standing = 'running' | 'won' | 'arrived' | 'stopped' | 'unreachable';

/** The one number that matters, and how the agent stands. */
export interface Score {
  readonly name: string;
  readonly number: string;
  readonly unit: string;
  readonly standing: Standing;
  /** The standing in a word or two; empty while it runs. */
  readonly outcome: string;
}

export type Statistic = readonly [label: string, value: string];

const OUTCOMES: Record<Standing, string> = {
  running: '',
  won: 'wins',
  arrived: 'at the goal',
  stopped: 'stopped',
  unreachable: 'no path',
};

/** With 8 moves the fewest moves need not win, so the number is the cost. Its tenths matter only on a short way. */
function measure({ rules, optimal }: Setup, cost: number): string {
  return rules.moves === 8 && optimal < 100 && cost < 999.95 ? cost.toFixed(1) : formatNumber(cost, 0);
}

export function costUnit({ moves }: Rules, cost: number): string {
  return moves === 8 ? 'cost' : cost === 1 ? 'move' : 'moves';
}

function standingOf({ lanes }: Race, lane: Lane): Standing {
  const { cost, progress } = lane.agent;
  if (progress.status !== 'solved') return progress.status === 'limit' ? 'stopped' : progress.status;
  // One that is still running can only add to its cost.
  const margins = lanes.map(({ agent }) => {
    const { status } = agent.progress;
    return status === 'limit' || (status === 'running' && agent.cost >= cost) ? 1 : agent.cost - cost;
  });
  return margins.every((margin) => margin >= 0) && margins.some((margin) => margin > 0) ? 'won' : 'arrived';
}

export function scoreOf(race: Race, lane: Lane): Score {
  const { cost } = lane.agent;
  const standing = standingOf(race, lane);
  const unit = costUnit(race.setup.rules, cost);
  return { name: lane.algorithm.name, number: measure(race.setup, cost), unit, standing, outcome: OUTCOMES[standing] };
}

/** The longest number that the trial is known to reach, so that a painter can keep one size for all of it. */
export function longestNumber({ setup, extent }: Race): string {
  const moves = extent.ended ? extent.moves : Math.max(extent.moves, 10_000);
  return measure(setup, moves * (setup.rules.moves === 8 ? Math.SQRT2 : 1));
}

/** What the number is to be compared with: "4 would do". */
export function yardstickOf(setup: Setup): string {
  return setup.optimal < Infinity ? `${measure(setup, setup.optimal)} would do` : '';
}

/** A lane's other numbers, the most wanted first. */
export function statisticsOf({ optimal, terrain, rules }: Setup, lane: Lane): Statistic[] {
  const { cost, progress } = lane.agent;
  const { dropped, pointers } = lane.agent.planner;
  const firstPast = progress.trial - lane.pastCosts.length;
  return [
    ...(rules.moves === 8 ? [['moves', formatNumber(progress.moves)] as const] : []),
    ...(dropped ? [['dropped', formatNumber(dropped.cells.length)] as const] : []),
    pointers ? ['mended', formatNumber(pointers.mended.cells.length)] : ['marked', formatNumber(lane.tally().marked)],
    ...lane.pastCosts.map((past, i): Statistic => [`trial ${firstPast + i}`, formatNumber(past, 1)]).reverse(),
    ['expansions', formatNumber(progress.expansions)],
    ['episodes', formatNumber(progress.episodes)],
    ['cost/optimal', optimal > 0 && optimal < Infinity ? `${formatFactor(cost / optimal)}×` : '-'],
    ['agent at', cellName(terrain.grid, progress.at)],
  ];
}
