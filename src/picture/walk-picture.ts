import { counted, formatFactor, formatNumber } from '../formats/numbers.js';
import type { Overlay } from '../formats/play-options.js';
import { cycle } from '../playback/ladders.js';
import { ENDLESS } from '../playback/patience.js';
import type { Obstacle, Walk } from '../playback/walk.js';
import type { Rules } from '../run/setup.js';
import { wordsFor } from '../run/words.js';
import { DIRECTIONS, OFFSETS } from '../world/moves.js';
import { HeatScale, heatScaleOf } from './heat.js';
import { LanePicture } from './lane-picture.js';
import type { Picture } from './picture.js';
import { costUnit, type Score, yardstickOf } from './score.js';

// What a person who walks is shown and told. Until the fog lifts, none of it reads the true map or the optimal cost.

/** In the order in which a key brings them up. */
const OVERLAYS: readonly Overlay[] = ['none', 'delta', 'h'];

const NO_HEAT = new HeatScale('none', 1);

const OBSTACLES: Readonly<Record<Obstacle, string>> = {
  wall: 'A wall. Bumping into it costs nothing.',
  corner: 'That would cut a corner.',
  edge: 'The map ends here.',
  diagonal: 'There are no diagonal moves on this level.',
};

export function overlayAfter(overlay: Overlay): Overlay {
  return cycle(OVERLAYS, overlay, 1);
}

/** Unlike a race's number, its form does not go by the optimal cost. */
function costNumber({ moves }: Rules, cost: number): string {
  return moves === 8 && cost < 999.95 ? cost.toFixed(1) : formatNumber(cost, 0);
}

export interface WalkOutlook {
  readonly name: string;
  readonly overlay: Overlay;
  /** Whether the true map and the optimal path are shown. */
  readonly lifted: boolean;
}

export function pictureOfWalk(walk: Walk, { name, overlay, lifted }: WalkOutlook): Picture {
  const { setup, lane, agent, seen } = walk;
  const scale = overlay === 'none' ? NO_HEAT : heatScaleOf({ lanes: [lane], setup }, overlay);
  const map = new LanePicture(setup, lane, {
    scale,
    reveal: lifted,
    trail: true,
    optimal: lifted,
    lookahead: 'hidden',
    patience: ENDLESS,
    seen: lifted ? undefined : seen,
    unmarked: overlay === 'none',
  });
  const number = costNumber(setup.rules, agent.cost);
  const score: Score = {
    name,
    number,
    unit: costUnit(setup.rules, agent.cost),
    standing: walk.arrived ? 'won' : walk.ended ? 'stopped' : 'running',
    outcome: walk.arrived ? 'arrived' : agent.gaveUp ? 'gave up' : walk.ended ? 'out of moves' : '',
  };
  const longestNumber = costNumber(setup.rules, Math.max(888, agent.cost));
  return { panes: [{ score, map }], scale, longestNumber, yardstick: lifted ? yardstickOf(setup) : '' };
}

/** The rules that a person walks by, in a few words each. */
export function walkConditions({ moves, sight, known, cutCorners }: Rules): string[] {
  return [
    `${moves}-way moves`,
    known ? 'known map' : sight > 0 && `sight ${sight}`,
    cutCorners && moves === 8 && 'corners cut',
  ].filter((each): each is string => Boolean(each));
}

/** What there is to say in the middle of a walk; may be empty. */
export function walkSentence({ agent, obstacle, moves, seen, setup }: Walk, overlay: Overlay): string {
  if (obstacle) return OBSTACLES[obstacle];
  if (overlay !== 'none') {
    const { cell, cost } = wordsFor(seen);
    const { heuristic, progress } = agent;
    const here = `At ${cell(progress.at)}: h = ${cost(heuristic.h(progress.at))}, Δ = ${cost(heuristic.delta(progress.at))}.`;
    return `${here} ${overlay === 'h' ? 'h guesses the cost from here to G.' : 'Δ is what LRTA* would have learned on your route.'}`;
  }
  if (moves > 0) return '';
  return setup.rules.known
    ? 'You are the @. Find the shortest way to G.'
    : 'You are the @. Find G: the fog may hide walls.';
}

/** The map in words: where the walker and a goal are, and which moves are open. */
export function surroundings({ agent, seen, setup }: Walk): string {
  const { at } = agent.progress;
  const { cell } = wordsFor(seen);
  const open = DIRECTIONS.filter((name) =>
    agent.belief.graph.allows(at, seen.cell(seen.x(at) + OFFSETS[name][0], seen.y(at) + OFFSETS[name][1])),
  );
  return `You are at ${cell(at)}, and G is at ${cell(setup.goals[0])}. Open: ${open.join(', ') || 'nothing'}.`;
}

/** How a walk that has ended came out. Only with the fog `lifted` is it measured against the optimum. */
export function walkVerdict({ agent, arrived, moves, setup }: Walk, lifted: boolean): string {
  const { optimal, rules } = setup;
  const spent = counted(moves, 'move') + (rules.moves === 8 ? `, cost ${formatNumber(agent.cost)}` : '');
  if (arrived) {
    const measure =
      agent.cost === optimal
        ? ': no way is shorter'
        : `: ${formatFactor(agent.cost / optimal)}× the optimal ${formatNumber(optimal)}`;
    return `You arrived in ${spent}${lifted ? measure : ''}.`;
  }
  const truth = optimal < Infinity ? ` There was a way, of cost ${formatNumber(optimal)}.` : ' There was no way.';
  return `${agent.gaveUp ? 'You gave up after' : 'The limit stopped you at'} ${spent}.${lifted ? truth : ''}`;
}
