import { counted, formatFactor, formatNumber } from '../formats/numbers.js';
import { lookaheadValue } from '../formats/run-options.js';
import type { Lane, LogEntry } from '../playback/lane.js';
import { ENDLESS } from '../playback/patience.js';
import type { Race } from '../playback/race.js';
import { trueDistancesOf } from '../playback/truth.js';
import type { Setup } from '../run/setup.js';
import { episodeSentence, wordsFor } from '../run/words.js';
import type { Conditions } from '../search/algorithm.js';
import type { Cell } from '../world/grid.js';

// What the screen says in words. Every value comes from the run, and each planner gives its own reasons.

export function logSentence({ agent }: Lane, entry: LogEntry): string {
  const words = wordsFor(agent.terrain.grid);
  if (entry.kind === 'blocked') return `At ${words.cell(entry.at)}: a wall blocks the path ahead, so it plans again.`;
  return episodeSentence(entry.account, words, entry.repeats);
}

/** What the phase that was just stepped did; undefined between episodes. */
export function phaseSentence({ agent: { planner, progress, terrain } }: Lane): string | undefined {
  if (progress.status !== 'running' || progress.phase === 'ready' || progress.phase === 'moved') return undefined;
  const words = wordsFor(terrain.grid);
  return planner.describeStep?.(words) ?? episodeSentence(planner.account(), words);
}

/** What is said of an agent in place of its log: of the cell that is looked at, or else of the phase that it waits in. */
export function presentSentence(
  setup: Setup,
  lane: Lane,
  look: Cell | undefined,
  explained: boolean,
  patience = ENDLESS,
): string | undefined {
  if (look !== undefined) return lookSentence(setup, lane, look, patience);
  return explained ? phaseSentence(lane) : undefined;
}

/** What look mode tells of a cell. */
export function lookSentence(setup: Setup, lane: Lane, cell: Cell, patience = ENDLESS): string {
  const { heuristic, belief, planner } = lane.agent;
  const { pointers, dropped } = planner;
  const { cell: nameOf, cost } = wordsFor(setup.terrain.grid);
  const sensed = belief.known ? 'known' : belief.knows(cell) ? 'sensed' : 'not sensed';
  if (setup.terrain.grid.isWall(cell)) return `${nameOf(cell)}: wall, ${sensed}.`;
  const delta = heuristic.delta(cell);
  const pointer = pointers && !heuristic.isGoal(cell) && `points at ${nameOf(pointers.target(cell))}`;
  const truth = trueDistancesOf(setup, patience);
  const facts = [
    pointers ? pointer : `h₀=${cost(heuristic.h0(cell))} h=${cost(heuristic.h(cell))} Δ=${cost(delta)}`,
    pointers?.mended.has(cell) && 'mended',
    `true distance ${truth ? cost(truth[cell]) : '…'}`,
    dropped?.has(cell) ? 'dropped' : !pointers && (delta > 0 ? 'marked' : 'unmarked'),
    counted(lane.trail.visits[cell], 'visit'),
    sensed,
  ];
  return `${nameOf(cell)}: ${facts.filter(Boolean).join(', ')}.`;
}

/** How an agent that could have reached a goal came not to. */
function shortfall({ agent, algorithm }: Lane): string {
  if (!agent.gaveUp) return 'Stopped at the limit';
  return algorithm.recordedTrials ? 'The recorded path ends' : 'It gave up';
}

/** How a trial that has ended came out. */
export function verdict({ lanes, setup, trial, solved, fault }: Race): string {
  if (fault) return fault.stalled ? `${fault.message} Space gives it twice as long.` : fault.message;
  const [{ agent }] = lanes;
  if (setup.optimal === Infinity) return 'Unreachable: no path leads from the start to a goal.';
  const result = ({ agent: each }: Lane): string =>
    `${counted(each.progress.moves, 'move')}, cost ${formatNumber(each.cost)}`;
  const settled = trial > 1 && lanes.every((lane) => lane.agent.converged) ? `Converged in trial ${trial}. ` : '';
  if (lanes.length === 1) {
    if (!solved) return `${shortfall(lanes[0])}: ${result(lanes[0])}, and no goal yet.`;
    const { optimal } = setup;
    const measure =
      agent.cost === optimal
        ? 'optimal'
        : `${formatFactor(agent.cost / optimal)}× the optimal ${formatNumber(optimal)}`;
    return `${settled}Goal reached in ${result(lanes[0])}: ${measure}.`;
  }
  const finishers = lanes
    .filter((lane) => lane.agent.progress.status === 'solved')
    .sort((a, b) => a.agent.cost - b.agent.cost);
  const [first, last] = [finishers[0], finishers[finishers.length - 1]];
  const stopped = lanes.some((lane) => lane.agent.gaveUp) ? 'stopped short' : 'stopped at the limit';
  if (finishers.length === 0) return `All ${stopped}: none reached a goal.`;
  if (solved && first.agent.cost === last.agent.cost) return `${settled}A tie: ${result(first)}.`;
  const winners = finishers.filter((lane) => lane.agent.cost === first.agent.cost).map((lane) => lane.algorithm.name);
  const wins =
    winners.length > 1 ? `${winners.slice(0, -1).join(', ')} and ${winners.at(-1)} win` : `${winners[0]} wins`;
  if (!solved) return `${wins} in ${result(first)}; ${lanes.length - finishers.length} ${stopped}.`;
  const factor = formatFactor(last.agent.cost / first.agent.cost);
  return `${settled}${wins} by ${factor}×: cost ${formatNumber(first.agent.cost)} against ${formatNumber(last.agent.cost)} for ${last.algorithm.name}.`;
}

/** The rules of a race, in a few words each, the lookahead first. */
export function conditionsOf({ lanes, setup }: Race): string[] {
  const { moves, cutCorners, known } = setup.rules;
  // What follows an agent's name is in its name already, and a recorded path has no conditions.
  const listed = (condition: keyof Conditions, write: (conditions: Conditions) => string | number): string => {
    const open = lanes.filter(
      ({ algorithm }) => !algorithm.recordedTrials && algorithm.tuned?.conditions[condition] === undefined,
    );
    const each = open.map(({ agent }) => write(agent.conditions));
    return (new Set(each).size > 1 ? each : each.slice(0, 1)).join(', ');
  };
  const k = listed('lookahead', ({ lookahead }) => lookaheadValue(lookahead));
  const h = listed('heuristic', ({ heuristic }) => heuristic);
  const sight = listed('sight', (conditions) => conditions.sight || '');
  return [
    k && `k=${k}`,
    `${moves}-way moves`,
    h !== 'grid' && h && `h: ${h}`,
    !known && sight && `sight ${sight}`,
    cutCorners && moves === 8 && 'corners cut',
    known && 'known map',
  ].filter((each): each is string => Boolean(each));
}
