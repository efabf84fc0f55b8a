import { NO_CELL } from '../world/grid.js';
import { Wavefront } from '../world/wavefront.js';
import type { Episode } from './episode.js';

// A mark is Δ > 0, so the marking rules (Algorithms 6 and 8) need no code beyond Algorithms 4 and 5.

/** Learning runs to its end, so all agents can share this. */
const front = new Wavefront();

/**
 * Algorithm 4: each cell of Closed gets the greatest h that is consistent with Open. With a weight above 1 it is the
 * update of wLSS-LRTA* (Rivera, Baier and Hernández), in which a move costs w times as much.
 */
export function learnByDijkstra(episode: Episode, weight: number): void {
  const { closedCount, moveCount } = episode;
  if (closedCount === 1) {
    // Open is just the neighbours. With no weight, the lookahead has already found the least.
    episode.setH(episode.current, weight === 1 ? episode.leastF : episode.backup(episode.current, weight));
    return;
  }
  for (let i = 0; i < closedCount; i++) episode.setH(episode.closed(i), Infinity);

  // The paper starts the queue with Open. Letting each cell of Closed look at its neighbours, from the outside in, gets
  // most values right at once. Only the cells that a second look improves need the queue.
  let floor = Infinity;
  for (let i = closedCount - 1; i >= 0; i--) {
    const cell = episode.closed(i);
    const h = episode.backup(cell, weight);
    episode.setH(cell, h);
    if (h < floor) floor = h;
  }
  front.begin(floor, weight);
  for (let i = 0; i < closedCount; i++) {
    const cell = episode.closed(i);
    const h = episode.backup(cell, weight);
    if (h >= episode.h(cell)) continue;
    episode.setH(cell, h);
    front.push(cell, h);
  }

  for (let cell = front.pop(); cell !== NO_CELL; cell = front.pop()) {
    const h = episode.h(cell);
    if (h !== front.distance) continue;
    for (let move = 0; move < moveCount; move++) {
      const next = episode.neighbour(cell, move);
      const through = h + weight * episode.cost(move);
      if (next === NO_CELL || episode.h(next) <= through || !episode.isClosed(next)) continue;
      episode.setH(next, through);
      front.push(next, through);
    }
  }
}

/** Algorithm 5: h = f* − g, where f* is the least f in Open, whichever cell was selected. */
export function learnFromBestF(episode: Episode): void {
  const { leastF } = episode;
  for (let i = 0; i < episode.closedCount; i++) {
    const cell = episode.closed(i);
    episode.setH(cell, leastF - episode.g(cell));
  }
}

/** Korf's RTA*: the cell being left gets the second-best f, which is infinite in a dead end. */
export function learnSecondBest(episode: Episode): void {
  let second = Infinity;
  for (let i = 0; i < episode.openCount; i++) {
    const cell = episode.open(i);
    if (cell !== episode.best) second = Math.min(second, episode.f(cell));
  }
  episode.setH(episode.current, second);
}

/** Weighted LRTA*, as Bulitko writes it: h becomes the least w × cost + h over the neighbours, if that is more. */
export function learnWithoutLowering(episode: Episode, weight: number): void {
  const { current } = episode;
  episode.setH(current, Math.max(episode.h(current), episode.backup(current, weight)));
}

/** Repeated A* keeps the walls it has sensed, and nothing else. */
export function learnNothing(): void {}
