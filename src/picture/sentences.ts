import { counted, formatFactor, formatNumber } from '../formats/numbers.js';
import { lookaheadValue } from '../formats/run-options.js';
import { type Decision, decisionOf } from '../playback/decision.js';
import type { Lane, LogEntry } from '../playback/lane.js';
import type { Race } from '../playback/race.js';
import { trueDistancesOf } from '../playback/truth.js';
import type { Setup } from '../run/setup.js';
import { selectBest, selectLeastChanged, selectUnmarked } from '../search/selection.js';
import { cellName, isLettered } from '../world/cell-names.js';
import { type Cell, NO_CELL } from '../world/grid.js';
import { inMoves } from '../world/moves.js';

// What the screen says in words. Every value comes from the run.

function cost(exact: number): string {
  return exact === Infinity ? '∞' : formatNumber(inMoves(exact));
}

/** Among other numbers, a bare 504,396 would read as one. */
function nameOf({ agent: { terrain } }: Lane, cell: Cell): string {
  const name = cellName(terrain.grid, cell);
  return isLettered(terrain.grid) ? name : `(${name})`;
}

/** Why the selection rule took the cell that it took. */
function reason(lane: Lane, decision: Decision): string {
  const { chosenF, chosenDelta, bestF, bestDelta, rivalHasSameG } = decision;
  const [chosen, best, rival] = [decision.chosen, decision.best, decision.rival].map((cell) => nameOf(lane, cell));
  const { select } = lane.algorithm;

  if (chosen !== best) {
    const tied = chosenF === bestF;
    const facts = tied ? `${best} and ${chosen} tie at f=${cost(bestF)}` : `${best} has the best f, ${cost(bestF)}`;
    const outcome = tied ? chosen : `${chosen} (f=${cost(chosenF)})`;
    if (select !== selectUnmarked && select !== selectLeastChanged) return `${facts}, but its rule takes ${outcome}.`;
    if (chosenDelta === 0) return `${facts}, but ${tied ? best : 'it'} is marked, so it takes ${outcome}.`;
    return `${facts}, but ${chosen} has changed least (Δ=${cost(chosenDelta)}, not ${cost(bestDelta)}), so it takes ${outcome}.`;
  }

  const tieBreak = rivalHasSameG ? 'the tie order' : 'the larger g';
  const plain =
    decision.rival === NO_CELL
      ? `${chosen} has the best f, ${cost(bestF)}.`
      : `${chosen} and ${rival} tie at f=${cost(bestF)}; ${tieBreak} takes ${chosen}.`;
  if (chosenDelta === 0 || select === selectBest) return plain;
  if (select === selectUnmarked) return `all of Open is marked, and ${plain}`;
  return select === selectLeastChanged
    ? `no cell has less Δ than ${chosen} (${cost(chosenDelta)}), and ${plain}`
    : plain;
}

function lesson(lane: Lane, { from, oldH, newH, raised }: Decision): string {
  const others = raised - Number(newH > oldH);
  const here = `h(${cellName(lane.agent.terrain.grid, from)}) ${cost(oldH)}→${cost(newH)}`;
  if (newH === oldH) return others > 0 ? `h rises in ${counted(others, 'cell')}.` : '';
  return others > 0 ? `${here}, and h rises in ${formatNumber(others)} more.` : `${here}.`;
}

export function logSentence(lane: Lane, entry: LogEntry): string {
  if (entry.kind === 'blocked') return `At ${nameOf(lane, entry.at)}: a wall blocks the path ahead, so it plans again.`;
  const { decision, repeats } = entry;
  const after = repeats > 1 ? `Nothing to learn (×${formatNumber(repeats)}).` : lesson(lane, decision);
  return `At ${nameOf(lane, decision.from)}: ${reason(lane, decision)} ${after}`.trimEnd();
}

/** What the phase that was just stepped did; undefined between episodes. */
export function phaseSentence(lane: Lane): string | undefined {
  const { lookahead, progress, k } = lane.agent;
  if (progress.phase === 'selected') return `Select: ${reason(lane, decisionOf(lane.agent))}`;
  if (progress.phase === 'learned') return `Learn: ${lesson(lane, decisionOf(lane.agent)) || 'no h rises.'}`;
  if (progress.phase !== 'expanded') return undefined;
  const { closedCount, openCount, best } = lookahead;
  const cell = lookahead.closed(closedCount - 1);
  const values = `g=${cost(lookahead.g(cell))} h=${cost(lookahead.h(cell))} f=${cost(lookahead.f(cell))}`;
  const next = `Best of ${formatNumber(openCount)} in Open: ${nameOf(lane, best)}, f=${cost(lookahead.f(best))}.`;
  return `Expand ${formatNumber(closedCount)}${k < Infinity ? ` of ${k}` : ''}: ${nameOf(lane, cell)}, ${values}. ${next}`;
}

/** What look mode tells of a cell. */
export function lookSentence(setup: Setup, lane: Lane, cell: Cell): string {
  const { heuristic, belief } = lane.agent;
  const sensed = belief.known ? 'known' : belief.knows(cell) ? 'sensed' : 'not sensed';
  if (setup.terrain.grid.isWall(cell)) return `${nameOf(lane, cell)}: wall, ${sensed}.`;
  const delta = heuristic.delta(cell);
  const facts = [
    `h₀=${cost(heuristic.h0(cell))} h=${cost(heuristic.h(cell))} Δ=${cost(delta)}`,
    `true distance ${cost(trueDistancesOf(setup)[cell])}`,
    delta > 0 ? 'marked' : 'unmarked',
    counted(lane.trail.visits[cell], 'visit'),
    sensed,
  ];
  return `${nameOf(lane, cell)}: ${facts.join(', ')}.`;
}

/** How a trial that has ended came out. */
export function verdict({ lanes, setup, trial, solved }: Race): string {
  const [{ agent }] = lanes;
  if (agent.progress.status === 'unreachable') return 'Unreachable: no path leads from the start to a goal.';
  const result = ({ agent: each }: Lane): string =>
    `${counted(each.progress.moves, 'move')}, cost ${formatNumber(each.cost)}`;
  const settled = trial > 1 && lanes.every((lane) => lane.agent.converged) ? `Converged in trial ${trial}. ` : '';
  if (lanes.length === 1) {
    if (!solved) return `Stopped at the limit: ${result(lanes[0])}, and no goal yet.`;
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
  if (finishers.length === 0) return 'Stopped at the limit: none reached a goal.';
  if (solved && first.agent.cost === last.agent.cost) return `${settled}A tie: ${result(first)}.`;
  const winners = finishers.filter((lane) => lane.agent.cost === first.agent.cost).map((lane) => lane.algorithm.name);
  const wins = `${winners.join(' and ')} ${winners.length > 1 ? 'win' : 'wins'}`;
  if (!solved) return `${wins} in ${result(first)}; ${lanes.length - finishers.length} stopped at the limit.`;
  const factor = formatFactor(last.agent.cost / first.agent.cost);
  return `${settled}${wins} by ${factor}×: cost ${formatNumber(first.agent.cost)} against ${formatNumber(last.agent.cost)} for ${last.algorithm.name}.`;
}

/** The rules of a race, in a few words each, the lookahead first. */
export function conditionsOf({ lanes, setup }: Race): string[] {
  const { moves, cutCorners, known } = setup.rules;
  const lookaheads = new Set(lanes.map(({ agent }) => agent.k));
  const each = (lookaheads.size > 1 ? lanes : [lanes[0]]).map(({ agent }) => lookaheadValue(agent.k));
  const conditions = [`k=${each.join(', ')}`, `${moves}-way moves`];
  return [...conditions, ...(cutCorners && moves === 8 ? ['corners cut'] : []), ...(known ? ['known map'] : [])];
}
