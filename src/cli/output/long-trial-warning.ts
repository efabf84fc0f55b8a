import type { Agent } from '../../engine/search/agent.js';
import type { Algorithm } from '../../engine/search/algorithm.js';
import { formatCount, formatNumber } from '../../formats/format-numbers.js';
import type { Setup } from '../../run/setup.js';
import { printWarning } from './print.js';

const WARN_AFTER_SECONDS = 3;

/**
 * Returns a callback, to be called after each move, that warns once per custom agent when a trial takes long, since
 * such an agent may never reach a goal. Returns undefined if there is a move limit or no custom agent. A timer would
 * not work, because a run blocks the event loop.
 */
export function createLongTrialWarning({ rules, optimal }: Setup): ((agent: Agent) => void) | undefined {
  const watched = new Set<Algorithm>(rules.algorithms.filter(({ isCustom }) => isCustom));
  if (rules.maxMoves < Infinity || watched.size === 0) return undefined;
  const optimalText = optimal < Infinity ? `the optimal cost is ${formatNumber(optimal)}` : 'there is no path';
  let deadline = Infinity;
  return ({ algorithm, progress: { moves, status } }) => {
    if (!watched.has(algorithm) || status !== 'running') return;
    if (moves === 1) deadline = performance.now() + 1000 * WARN_AFTER_SECONDS;
    if (performance.now() < deadline) return;
    watched.delete(algorithm);
    printWarning(
      `${algorithm.id} has not arrived after ${formatCount(moves, 'move')} (${optimalText}), and may circle for ever. Ctrl-C stops it, and --max-moves N gives up after N moves.`,
    );
  };
}
