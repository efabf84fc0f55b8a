import type { Agent } from '../search/agent.js';
import { type Cell, NO_CELL } from '../world/grid.js';

/** The values behind one episode's choice, kept so that the log can give the reason. Costs are exact. */
export interface Decision {
  readonly from: Cell;
  readonly chosen: Cell;
  readonly chosenF: number;
  readonly chosenDelta: number;
  /** The first in Open. Avoidance has overruled it when it is not the chosen cell. */
  readonly best: Cell;
  readonly bestF: number;
  readonly bestDelta: number;
  /** Another cell of Open with the best f, or NO_CELL. */
  readonly rival: Cell;
  /** Whether that cell has the same g too, which leaves the tie order to decide. */
  readonly rivalHasSameG: boolean;
  /** h of the cell that the episode started from. */
  readonly oldH: number;
  readonly newH: number;
  /** How many cells had their h raised. */
  readonly raised: number;
}

/** The decision of the agent's last episode, once it has selected. */
export function decisionOf({ lookahead, route }: Agent): Decision {
  const { current, best } = lookahead;
  const chosen = route.at(0);
  const bestF = lookahead.f(best);
  let rival = NO_CELL;
  for (let i = 0, count = lookahead.openCount; i < count; i++) {
    const cell = lookahead.open(i);
    if (cell === best || lookahead.f(cell) !== bestF) continue;
    if (rival === NO_CELL || lookahead.g(cell) > lookahead.g(rival)) rival = cell;
  }
  let raised = 0;
  for (let i = 0; i < lookahead.closedCount; i++) {
    const cell = lookahead.closed(i);
    if (lookahead.h(cell) > lookahead.f(cell) - lookahead.g(cell)) raised++;
  }
  return {
    from: current,
    chosen,
    chosenF: lookahead.f(chosen),
    chosenDelta: lookahead.delta(chosen),
    best,
    bestF,
    bestDelta: lookahead.delta(best),
    rival,
    rivalHasSameG: rival !== NO_CELL && lookahead.g(rival) === lookahead.g(best),
    oldH: lookahead.f(current),
    newH: lookahead.h(current),
    raised,
  };
}
