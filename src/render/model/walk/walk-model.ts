import { DIRECTION_OFFSETS, DIRECTIONS } from '../../../engine/world/moves.js';
import { formatCount, formatFactor, formatNumber } from '../../../formats/format-numbers.js';
import type { Overlay } from '../../../formats/options/play-options.js';
import { type FrameBudget, UNLIMITED_BUDGET } from '../../../playback/frame-budget.js';
import { getTrueDistances } from '../../../playback/race/ground-truth.js';
import { cycleChoice } from '../../../playback/setting-steps.js';
import type { Walk, WalkLogEntry, WalkObstacle } from '../../../playback/walk/walk.js';
import { createFormatter } from '../../../run/episode-text.js';
import type { RunRules } from '../../../run/setup.js';
import { createHeatScale } from '../map/heat-scale.js';
import { OVERLAY_DEFINITIONS } from '../map/overlays.js';
import { RacerMapModel } from '../map/racer-map-model.js';
import type { RaceModel } from '../race-model.js';
import { costUnit, formatOptimalLabel, type RacerScore } from '../racer-score.js';
import { ReliefModel } from '../relief/relief-model.js';

// Builds what a walker sees and reads. Until the fog lifts, nothing here reveals the true map or the optimal cost.

/** The overlays that a walker can choose, in the order in which the key cycles through them. */
const WALK_OVERLAYS: readonly Overlay[] = ['none', 'delta', 'h'];

const OBSTACLE_MESSAGES: Readonly<Record<WalkObstacle, string>> = {
  wall: 'A wall. Bumping into it costs nothing.',
  corner: 'That would cut a corner.',
  edge: 'The map ends here.',
  diagonal: 'There are no diagonal moves on this level.',
};

export function nextWalkOverlay(overlay: Overlay): Overlay {
  return cycleChoice(WALK_OVERLAYS, overlay, 1);
}

/**
 * Formats a walker's cost. Unlike in a race, the format does not depend on the optimal cost, which must stay hidden.
 */
function formatWalkCost({ moves }: RunRules, cost: number): string {
  return moves === 8 && cost < 999.95 ? cost.toFixed(1) : formatNumber(cost, 0);
}

export interface WalkRenderOptions {
  readonly name: string;
  readonly overlay: Overlay;
  /** Whether the true map and the optimal path are shown. */
  readonly lifted: boolean;
  readonly relief?: boolean;
  readonly budget?: FrameBudget;
}

export function buildWalkModel(walk: Walk, options: WalkRenderOptions): RaceModel {
  const { name, overlay, lifted, budget = UNLIMITED_BUDGET } = options;
  const { setup, racer, agent, seenGrid } = walk;
  const scale = createHeatScale({ racers: [racer], setup }, overlay);
  const map = new RacerMapModel(setup, racer, {
    scale,
    reveal: lifted,
    trail: true,
    optimal: lifted,
    lookahead: 'hidden',
    budget: UNLIMITED_BUDGET,
    seen: lifted ? undefined : seenGrid,
    hideMarks: overlay === 'none',
  });
  const costText = formatWalkCost(setup.rules, agent.cost);
  const score: RacerScore = {
    name,
    costText,
    unit: costUnit(setup.rules, agent.cost),
    status: walk.arrived ? 'won' : walk.ended ? 'stopped' : 'running',
    outcome: walk.arrived ? 'arrived' : agent.gaveUp ? 'gave up' : walk.ended ? 'out of moves' : '',
  };
  const longestCostText = formatWalkCost(setup.rules, Math.max(888, agent.cost));
  const relief = options.relief
    ? new ReliefModel(setup, [racer], [map], { trueDistances: lifted ? getTrueDistances(setup, budget) : undefined })
    : undefined;
  return {
    panes: [{ score, map }],
    scale,
    relief,
    longestCostText,
    optimalLabel: lifted ? formatOptimalLabel(setup) : '',
  };
}

/** Returns short phrases for the rules of a walk. */
export function describeWalkConditions({ moves, sight, known, cutCorners }: RunRules): string[] {
  return [
    `${moves}-way moves`,
    known ? 'known map' : sight > 0 && `sight ${sight}`,
    cutCorners && moves === 8 && 'corners cut',
  ].filter((each): each is string => Boolean(each));
}

/** Returns the message to show during a walk. It may be empty. */
export function describeWalkState({ agent, obstacle, moves, seenGrid, setup }: Walk, overlay: Overlay): string {
  if (obstacle) return OBSTACLE_MESSAGES[obstacle];
  const { walkHint } = OVERLAY_DEFINITIONS[overlay];
  if (walkHint) {
    const { cell, cost } = createFormatter(seenGrid);
    const { heuristic, progress } = agent;
    const here = `At ${cell(progress.at)}: h = ${cost(heuristic.h(progress.at))}, Δ = ${cost(heuristic.delta(progress.at))}.`;
    return `${here} ${walkHint}`;
  }
  if (moves > 0) return '';
  return setup.rules.known
    ? 'You are the @. Find the shortest path to G.'
    : 'You are the @. Find G: the fog may hide walls.';
}

/** Returns the sentence for one entry of a walk's log. */
export function describeWalkLogEntry({ seenGrid }: Walk, entry: WalkLogEntry): string {
  if (entry.kind === 'blocked') return OBSTACLE_MESSAGES[entry.obstacle];
  const { cell } = createFormatter(seenGrid);
  const { walls, at } = entry;
  if (walls.length > 2) return `At ${cell(at)}: you see ${formatNumber(walls.length)} new walls.`;
  const places = walls.map((wall) => cell(wall)).join(' and ');
  return `At ${cell(at)}: you see ${walls.length === 1 ? 'a wall' : 'walls'} at ${places}.`;
}

/** Describes the map in words: where the walker and the first goal are, and which moves are possible. */
export function describeSurroundings({ agent, seenGrid, setup }: Walk): string {
  const { at } = agent.progress;
  const { cell } = createFormatter(seenGrid);
  const open = DIRECTIONS.filter((name) =>
    agent.belief.graph.allows(
      at,
      seenGrid.cell(seenGrid.x(at) + DIRECTION_OFFSETS[name][0], seenGrid.y(at) + DIRECTION_OFFSETS[name][1]),
    ),
  );
  return `You are at ${cell(at)}, and G is at ${cell(setup.goals[0])}. Free: ${open.join(', ') || 'nothing'}.`;
}

/** Describes the result of a walk that has ended. It is compared with the optimal cost only if the fog has `lifted`. */
export function describeWalkResult({ agent, arrived, moves, setup }: Walk, lifted: boolean): string {
  const { optimal, rules } = setup;
  const spent = formatCount(moves, 'move') + (rules.moves === 8 ? `, cost ${formatNumber(agent.cost)}` : '');
  if (arrived) {
    const comparison =
      agent.cost === optimal
        ? ': an optimal path'
        : `: ${formatFactor(agent.cost / optimal)}× the optimal ${formatNumber(optimal)}`;
    return `You arrived in ${spent}${lifted ? comparison : ''}.`;
  }
  const optimalSentence =
    optimal < Infinity ? ` The optimal cost was ${formatNumber(optimal)}.` : ' There was no path.';
  return `${agent.gaveUp ? 'You gave up after' : 'You reached the limit at'} ${spent}.${lifted ? optimalSentence : ''}`;
}
