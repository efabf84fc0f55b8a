import { BucketQueue } from '../world/bucket-queue.js';
import { NO_CELL } from '../world/grid.js';
import type { Episode } from './episode.js';

// The learning rules. A cell is marked when its Δ is above 0, so the marking rules (Algorithms 6 and 8) need no code
// beyond Algorithms 4 and 5.

/** All agents can share one queue, because a learning rule always runs to its end. */
const queue = new BucketQueue();

/**
 * Algorithm 4: gives each cell in Closed the greatest h that is consistent with Open. With a weight above 1, this is
 * the update of wLSS-LRTA* (Rivera, Baier and Hernández), in which a move costs w times as much.
 */
export function learnByDijkstra(episode: Episode, weight: number): void {
  const { closedCount, moveCount } = episode;
  if (closedCount === 1) {
    // Open holds only the neighbours. With a weight of 1, the lookahead has already found their least cost + h.
    episode.setH(episode.current, weight === 1 ? episode.leastF : episode.backup(episode.current, weight));
    return;
  }
  for (let i = 0; i < closedCount; i++) episode.setH(episode.closed(i), Infinity);

  // The paper starts the queue with all of Open. It is faster to update each cell in Closed from its neighbours, in
  // reverse order of expansion, which gets most values right at once. Only the cells that a second pass improves go
  // into the queue.
  let minH = Infinity;
  for (let i = closedCount - 1; i >= 0; i--) {
    const cell = episode.closed(i);
    const h = episode.backup(cell, weight);
    episode.setH(cell, h);
    if (h < minH) minH = h;
  }
  queue.begin(minH, weight);
  for (let i = 0; i < closedCount; i++) {
    const cell = episode.closed(i);
    const h = episode.backup(cell, weight);
    if (h >= episode.h(cell)) continue;
    episode.setH(cell, h);
    queue.push(cell, h);
  }

  for (let cell = queue.pop(); cell !== NO_CELL; cell = queue.pop()) {
    const h = episode.h(cell);
    if (h !== queue.distance) continue;
    for (let move = 0; move < moveCount; move++) {
      const next = episode.neighbour(cell, move);
      const hViaCell = h + weight * episode.cost(move);
      if (next === NO_CELL || episode.h(next) <= hViaCell || !episode.isClosed(next)) continue;
      episode.setH(next, hViaCell);
      queue.push(next, hViaCell);
    }
  }
}

/** Algorithm 5: sets h = f* − g for each cell in Closed. f* is the least f in Open, whichever cell was selected. */
export function learnFromBestF(episode: Episode): void {
  const { leastF } = episode;
  for (let i = 0; i < episode.closedCount; i++) {
    const cell = episode.closed(i);
    episode.setH(cell, leastF - episode.g(cell));
  }
}

/** The rule of Korf's RTA*: sets the h of the agent's cell to the second-best f, which is infinite in a dead end. */
export function learnSecondBest(episode: Episode): void {
  let second = Infinity;
  for (let i = 0; i < episode.openCount; i++) {
    const cell = episode.open(i);
    if (cell !== episode.best) second = Math.min(second, episode.f(cell));
  }
  episode.setH(episode.current, second);
}

/**
 * The rule of weighted LRTA*, in Bulitko's form: raises h to the least w × cost + h over the neighbours, and never
 * lowers it.
 */
export function learnWithoutLowering(episode: Episode, weight: number): void {
  const { current } = episode;
  episode.setH(current, Math.max(episode.h(current), episode.backup(current, weight)));
}

/** The rule of Repeated A*, which remembers the walls that it has sensed but never changes h. */
export function learnNothing(): void {}
