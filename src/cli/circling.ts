import { counted, formatNumber } from '../formats/numbers.js';
import type { Setup } from '../run/setup.js';
import type { Agent } from '../search/agent.js';
import type { Algorithm } from '../search/algorithm.js';
import { printNote } from './output.js';

const PATIENCE_SECONDS = 3;

/**
 * Someone's own agent may never arrive. Where no limit would stop it, this returns what is to see each move, and
 * says once for each agent that its trial is taking long. No timer can run meanwhile.
 */
export function watchForCircling({ rules, optimal }: Setup): ((agent: Agent) => void) | undefined {
  const watched = new Set<Algorithm>(rules.algorithms.filter(({ withinTime }) => withinTime));
  if (rules.maxMoves < Infinity || watched.size === 0) return undefined;
  const best = optimal < Infinity ? `the optimal cost is ${formatNumber(optimal)}` : 'there is no path';
  let deadline = Infinity;
  return ({ algorithm, progress: { moves, status } }) => {
    if (!watched.has(algorithm) || status !== 'running') return;
    if (moves === 1) deadline = performance.now() + 1000 * PATIENCE_SECONDS;
    if (performance.now() < deadline) return;
    watched.delete(algorithm);
    printNote(
      `${algorithm.id} has not arrived after ${counted(moves, 'move')} (${best}), and may circle for ever. Ctrl-C stops it, and --max-moves N gives up after N moves.`,
    );
  };
}
