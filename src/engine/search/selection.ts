import type { Cell } from '../world/grid.js';
import type { Episode } from './episode.js';

/** Algorithm 3: selects the first cell in Open. */
export function selectBest(episode: Episode): Cell {
  return episode.best;
}

/** Algorithm 7, mark-and-avoid: selects the first unmarked cell in Open, or the first cell if they are all marked. */
export function selectUnmarked(episode: Episode): Cell {
  // In the paper's algorithms h never falls. So if any cell is unmarked, the cell with the least Δ is unmarked.
  const leastChanged = selectLeastChanged(episode);
  return episode.delta(leastChanged) > 0 ? episode.best : leastChanged;
}

/**
 * Algorithm 9, move-to-border: selects the first cell in Open among those with the least Δ. The paper pops cells from
 * Open to find it. This scans Open instead, because learning still needs all of it.
 */
export function selectLeastChanged(episode: Episode): Cell {
  return episode.delta(episode.best) === 0 ? episode.best : episode.firstOfLeast(byDelta);
}

function byDelta(_cell: Cell, delta: number): number {
  return delta;
}
