// RTAA* that draws lots among the cells of Open whose f is within `slack` moves of the best.
//   rtsim play fig12 --algo ./random-ties.mjs:seed=1,./random-ties.mjs:seed=2
export const name = 'Random ties';
export const base = 'RTAA';
export const parameters = { slack: 0 };

/** @type {import('rtsim').SelectionRule} */
export function select(episode) {
  const limit = episode.leastF + episode.parameters.slack * episode.unit;
  const tied = [];
  for (let i = 0; i < episode.openCount; i++) {
    if (episode.f(episode.open(i)) <= limit) tied.push(episode.open(i));
  }
  // Open comes in no particular order, and a seed should always give the same run.
  tied.sort((a, b) => episode.y(a) - episode.y(b) || episode.x(a) - episode.x(b));
  const chosen = tied[Math.floor(episode.random() * tied.length)];
  if (tied.length > 1) episode.say(`the lot falls on ${episode.name(chosen)}, of ${tied.length} cells.`);
  return chosen;
}
