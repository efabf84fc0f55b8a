import type { Cell } from '../world/grid.js';
import type { Episode } from './episode.js';

/** Algorithm 3: the first cell in Open. */
export function selectBest(episode: Episode): Cell {
  return episode.best;
}

/** Algorithm 7, mark-and-avoid: the first unmarked cell in Open, or the first of all when each is marked. */
export function selectUnmarked(episode: Episode): Cell {
  // The paper's h never falls, so a cell of least Δ is unmarked if any is.
  const leastChanged = selectLeastChanged(episode);
  return episode.delta(leastChanged) > 0 ? episode.best : leastChanged;
}

/**
 * Algorithm 9, move-to-border: the first among the cells of least Δ. The paper pops Open to find it; this scans,
 * because learning still needs all of Open.
 */
export function selectLeastChanged(episode: Episode): Cell {
  return episode.delta(episode.best) === 0 ? episode.best : episode.firstOfLeast(byDelta);
}

function byDelta(_cell: Cell, delta: number): number {
  return delta;
}
