import { CONDITION_KEYS } from '../../engine/search/algorithm.js';
import type { Cell } from '../../engine/world/grid.js';
import { formatCount, formatFactor, formatNumber } from '../../formats/format-numbers.js';
import { UNLIMITED_BUDGET } from '../../playback/frame-budget.js';
import { getTrueDistances } from '../../playback/race/ground-truth.js';
import type { Race } from '../../playback/race/race.js';
import type { LogEntry, Racer } from '../../playback/race/racer.js';
import { createFormatter, describeEpisode } from '../../run/episode-text.js';
import type { Setup } from '../../run/setup.js';

// Builds the sentences that describe a race. Every value comes from the run, and each planner explains its own
// decisions.

export function describeLogEntry({ agent }: Racer, entry: LogEntry): string {
  const formatter = createFormatter(agent.terrain.grid);
  if (entry.kind === 'blocked')
    return `At ${formatter.cell(entry.at)}: a wall blocks the path ahead, so it plans again.`;
  return describeEpisode(entry.explanation, formatter, entry.repeats);
}

/** Describes what happened in the phase that was just stepped through. Returns undefined between episodes. */
export function describeCurrentPhase({ agent: { planner, progress, terrain } }: Racer): string | undefined {
  if (progress.status !== 'running' || progress.phase === 'ready' || progress.phase === 'moved') return undefined;
  const formatter = createFormatter(terrain.grid);
  return planner.describeStep?.(formatter) ?? describeEpisode(planner.explain(), formatter);
}

/**
 * Returns the sentence that is shown ahead of an agent's log. It describes the inspected cell if there is one, and
 * otherwise the phase that is being explained.
 */
export function describeCellOrPhase(
  setup: Setup,
  racer: Racer,
  inspectedCell: Cell | undefined,
  explained: boolean,
  budget = UNLIMITED_BUDGET,
): string | undefined {
  if (inspectedCell !== undefined) return describeInspectedCell(setup, racer, inspectedCell, budget);
  return explained ? describeCurrentPhase(racer) : undefined;
}

/** Describes a cell for look mode. */
export function describeInspectedCell(setup: Setup, racer: Racer, cell: Cell, budget = UNLIMITED_BUDGET): string {
  const { heuristic, belief, planner } = racer.agent;
  const { pointers, dropped } = planner;
  const { cell: formatCell, cost } = createFormatter(setup.terrain.grid);
  const sensed = belief.known ? 'known' : belief.knows(cell) ? 'sensed' : 'not sensed';
  if (setup.terrain.grid.isWall(cell)) return `${formatCell(cell)}: wall, ${sensed}.`;
  const delta = heuristic.delta(cell);
  const pointer = pointers && !heuristic.isGoal(cell) && `points at ${formatCell(pointers.target(cell))}`;
  const trueDistances = getTrueDistances(setup, budget);
  const facts = [
    pointers ? pointer : `h₀=${cost(heuristic.h0(cell))} h=${cost(heuristic.h(cell))} Δ=${cost(delta)}`,
    pointers?.repaired.has(cell) && 'repaired',
    `true distance ${trueDistances ? cost(trueDistances[cell]) : '…'}`,
    dropped?.has(cell) ? 'dropped' : !pointers && (delta > 0 ? 'marked' : 'unmarked'),
    formatCount(racer.trail.visits[cell], 'visit'),
    sensed,
  ];
  return `${formatCell(cell)}: ${facts.filter(Boolean).join(', ')}.`;
}

/** Says why an agent stopped even though it could have reached a goal. */
function describeEarlyStop({ agent, algorithm }: Racer): string {
  if (!agent.gaveUp) return 'Stopped at the move limit';
  return algorithm.recordedTrials ? 'The recorded path ends' : 'It gave up';
}

/** Describes the result of a trial that has ended. */
export function describeRaceResult({ racers, setup, trial, solved, failure }: Race): string {
  if (failure)
    return failure.timedOut ? `${failure.message} Press Space to retry with twice the time.` : failure.message;
  const [{ agent }] = racers;
  if (setup.optimal === Infinity) return 'Unreachable: no path leads from the start to a goal.';
  const result = ({ agent: each }: Racer): string =>
    `${formatCount(each.progress.moves, 'move')}, cost ${formatNumber(each.cost)}`;
  const convergedPrefix =
    trial > 1 && racers.every((racer) => racer.agent.converged) ? `Converged in trial ${trial}. ` : '';
  if (racers.length === 1) {
    if (!solved) return `${describeEarlyStop(racers[0])}: ${result(racers[0])}, and no goal yet.`;
    const { optimal } = setup;
    const comparison =
      agent.cost === optimal
        ? 'optimal'
        : `${formatFactor(agent.cost / optimal)}× the optimal ${formatNumber(optimal)}`;
    return `${convergedPrefix}Goal reached in ${result(racers[0])}: ${comparison}.`;
  }
  const finishers = racers
    .filter((racer) => racer.agent.progress.status === 'solved')
    .sort((a, b) => a.agent.cost - b.agent.cost);
  const [first, last] = [finishers[0], finishers[finishers.length - 1]];
  const stopped = racers.some((racer) => racer.agent.gaveUp) ? 'stopped early' : 'stopped at the limit';
  if (finishers.length === 0) return `All ${stopped}: none reached a goal.`;
  if (solved && first.agent.cost === last.agent.cost) return `${convergedPrefix}A tie: ${result(first)}.`;
  const winners = finishers
    .filter((racer) => racer.agent.cost === first.agent.cost)
    .map((racer) => racer.algorithm.name);
  const wins =
    winners.length > 1 ? `${winners.slice(0, -1).join(', ')} and ${winners.at(-1)} win` : `${winners[0]} wins`;
  if (!solved) return `${wins} in ${result(first)}; ${racers.length - finishers.length} ${stopped}.`;
  const factor = formatFactor(last.agent.cost / first.agent.cost);
  return `${convergedPrefix}${wins} by ${factor}×: cost ${formatNumber(first.agent.cost)} against ${formatNumber(last.agent.cost)} for ${last.algorithm.name}.`;
}

/** The conditions that a header shows. An algorithm may fix them, so they can differ between the racers. */
const SHOWN_CONDITIONS = ['lookahead', 'heuristic', 'sight'] as const;
type ShownCondition = (typeof SHOWN_CONDITIONS)[number];

/** False for a recorded path, which has no conditions, and if the racer's name already gives this condition. */
function needsConditionShown({ algorithm }: Racer, condition: ShownCondition): boolean {
  return !algorithm.recordedTrials && algorithm.tuned?.conditions[condition] === undefined;
}

/** Returns the header's value for a condition: the one that all racers share, or else the run's own if any uses it. */
function headerCondition({ racers, setup }: Race, condition: ShownCondition): string | number | undefined {
  const values = racers
    .filter((racer) => needsConditionShown(racer, condition))
    .map(({ agent }) => agent.conditions[condition]);
  return new Set(values).size === 1 ? values[0] : values.find((value) => value === setup.rules[condition]);
}

function formatCondition(condition: ShownCondition, value: string | number): string {
  return `${CONDITION_KEYS[condition]}=${value === Infinity ? 'inf' : value}`;
}

/** Returns a racer's name, followed by any condition in which it differs from the header, as in "Repeated A* k=inf". */
export function describeRacer(race: Race, racer: Racer): string {
  const { conditions } = racer.agent;
  const differences = SHOWN_CONDITIONS.filter(
    (condition) => needsConditionShown(racer, condition) && conditions[condition] !== headerCondition(race, condition),
  ).map((condition) => formatCondition(condition, conditions[condition]));
  return [racer.algorithm.name, ...differences].join(' ');
}

/** Returns short phrases for the rules of a race, starting with the lookahead. */
export function describeRaceConditions(race: Race): string[] {
  const { moves, cutCorners, known } = race.setup.rules;
  const [k, h, sight] = SHOWN_CONDITIONS.map((condition) => headerCondition(race, condition));
  return [
    k && formatCondition('lookahead', k),
    `${moves}-way moves`,
    h !== 'grid' && h && `h: ${h}`,
    !known && sight && `sight ${sight}`,
    cutCorners && moves === 8 && 'corners cut',
    known && 'known map',
  ].filter((each): each is string => Boolean(each));
}
