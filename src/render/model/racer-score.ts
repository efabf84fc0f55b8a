import { cellName } from '../../engine/world/cell-names.js';
import { formatFactor, formatNumber } from '../../formats/format-numbers.js';
import type { Race } from '../../playback/race/race.js';
import type { Racer } from '../../playback/race/racer.js';
import type { RunRules, Setup } from '../../run/setup.js';
import { describeRacer } from './descriptions.js';

type RacerStatus = 'running' | 'won' | 'arrived' | 'stopped' | 'unreachable';

/** What a racer's scoreboard shows: its name, its cost so far and its status. */
export interface RacerScore {
  readonly name: string;
  readonly costText: string;
  readonly unit: string;
  readonly status: RacerStatus;
  /** The status in a word or two, for display. It is empty while the agent is running. */
  readonly outcome: string;
}

export type RacerStatistic = readonly [label: string, value: string];

const OUTCOME_LABELS: Record<RacerStatus, string> = {
  running: '',
  won: 'wins',
  arrived: 'at the goal',
  stopped: 'stopped',
  unreachable: 'no path',
};

/**
 * Formats a cost for the scoreboard. With 8-way moves, the fewest moves need not be the cheapest, so the score is the
 * cost. It gets one decimal place only when the optimal path is short enough for that to matter.
 */
function formatScoreCost({ rules, optimal }: Setup, cost: number): string {
  return rules.moves === 8 && optimal < 100 && cost < 999.95 ? cost.toFixed(1) : formatNumber(cost, 0);
}

export function costUnit({ moves }: RunRules, cost: number): string {
  return moves === 8 ? 'cost' : cost === 1 ? 'move' : 'moves';
}

function racerStatus({ racers }: Race, racer: Racer): RacerStatus {
  const { cost, progress } = racer.agent;
  if (progress.status !== 'solved') return progress.status === 'limit' ? 'stopped' : progress.status;
  // An agent that is still running can only add to its cost, so it has lost once it has spent as much as this one.
  const margins = racers.map(({ agent }) => {
    const { status: agentStatus } = agent.progress;
    return agentStatus === 'limit' || (agentStatus === 'running' && agent.cost >= cost) ? 1 : agent.cost - cost;
  });
  return margins.every((margin) => margin >= 0) && margins.some((margin) => margin > 0) ? 'won' : 'arrived';
}

export function buildRacerScore(race: Race, racer: Racer): RacerScore {
  const { cost } = racer.agent;
  const status = racerStatus(race, racer);
  const unit = costUnit(race.setup.rules, cost);
  return {
    name: describeRacer(race, racer),
    costText: formatScoreCost(race.setup, cost),
    unit,
    status,
    outcome: OUTCOME_LABELS[status],
  };
}

/**
 * Returns the widest cost that the trial is expected to reach, so that a renderer can use one font size for the whole
 * trial.
 */
export function longestCostText({ setup, trialLength }: Race): string {
  const moves = trialLength.ended ? trialLength.moves : Math.max(trialLength.moves, 10_000);
  return formatScoreCost(setup, moves * (setup.rules.moves === 8 ? Math.SQRT2 : 1));
}

/** Returns the text that gives the optimal cost beside a score. It is empty if no goal can be reached. */
export function formatOptimalLabel(setup: Setup): string {
  return setup.optimal < Infinity ? `optimal ${formatScoreCost(setup, setup.optimal)}` : '';
}

/** Returns a racer's secondary statistics, the most important first. */
export function racerStatistics({ optimal, terrain, rules }: Setup, racer: Racer): RacerStatistic[] {
  const { cost, progress } = racer.agent;
  const { dropped, pointers } = racer.agent.planner;
  const firstPast = progress.trial - racer.pastCosts.length;
  return [
    ...(rules.moves === 8 ? [['moves', formatNumber(progress.moves)] as const] : []),
    ...(dropped ? [['dropped', formatNumber(dropped.cells.length)] as const] : []),
    pointers
      ? ['repaired', formatNumber(pointers.repaired.cells.length)]
      : ['marked', formatNumber(racer.stats().marked)],
    ...racer.pastCosts.map((past, i): RacerStatistic => [`trial ${firstPast + i}`, formatNumber(past, 1)]).reverse(),
    ['expansions', formatNumber(progress.expansions)],
    ['episodes', formatNumber(progress.episodes)],
    ['cost/optimal', cost > 0 && optimal > 0 && optimal < Infinity ? `${formatFactor(cost / optimal)}×` : '-'],
    ['agent at', cellName(terrain.grid, progress.at)],
  ];
}
