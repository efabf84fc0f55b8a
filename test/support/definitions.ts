import { edges } from './levels.js';

/** k(s, ·): the cheapest costs from s along paths that leave `inside` only with their last step. */
export function costsThrough(graph, inside, s) {
  const costs = new Map([[s, 0]]);
  for (const queue = [s]; queue.length > 0; ) {
    const cell = queue.shift();
    for (const [next, cost] of edges(graph, cell)) {
      if (costs.get(cell) + cost >= (costs.get(next) ?? Infinity)) continue;
      costs.set(next, costs.get(cell) + cost);
      if (inside.has(next)) queue.push(next);
    }
  }
  return costs;
}

/** The cells of `cells` that are connected to s through `cells`. */
export function componentOf(graph, cells, s) {
  return new Set([...costsThrough(graph, cells, s).keys()].filter((cell) => cells.has(cell)));
}

/** Definition 1, word for word. */
export function isCostSensitiveDepression(graph, h, D) {
  return [...D].every((s) => [...costsThrough(graph, D, s)].every(([t, k]) => D.has(t) || h(s) < k + h(t)));
}
