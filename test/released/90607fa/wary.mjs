// wary.mjs: shun a cell in proportion to how much has been learned about it.
export const name = 'Wary RTAA*';

/** @type {import('rtsim').SelectionRule} */
export function select(episode) {
  return episode.firstOfLeast((cell, delta) => episode.f(cell) + 2 * delta);
}

/** @type {import('rtsim').LearningRule} */
export function learn(episode) {
  // The rule of RTAA*: h = f* - g for each cell of Closed.
  const bestF = episode.f(episode.best);
  for (let i = 0; i < episode.closedCount; i++) {
    const cell = episode.closed(i);
    episode.setH(cell, bestF - episode.g(cell));
  }
}
