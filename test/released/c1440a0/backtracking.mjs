// Search and Learning A* (SLA*): LRTA* that steps back along its path whenever it has raised an h.
// It makes many moves, but the path that it is left with at the goal is optimal.
//   rtsim play fig2a --algo LRTA,./backtracking.mjs
export const name = 'SLA*';

export const initialState = () => ({ path: [] });

/** @param {import('rtsim').Senses} senses */
export function nextMove({
  current,
  movesMade,
  state,
  directions,
  neighbour,
  cost,
  h,
  setH,
  countExpansions,
  name,
  say,
}) {
  // State lasts from one trial to the next.
  if (movesMade === 0) state.path = [];

  const options = directions
    .map((move) => ({ move, cell: neighbour(current, move) }))
    .filter(({ cell }) => cell !== 0)
    .map(({ move, cell }) => ({ cell, f: cost(move) + h(cell) }));
  const best = options.reduce((a, b) => (b.f < a.f ? b : a));
  countExpansions(1);

  if (best.f > h(current)) {
    setH(current, best.f);
    if (state.path.length > 0) {
      say(`h must rise, so it steps back to ${name(state.path.at(-1))}.`);
      return state.path.pop();
    }
  }
  state.path.push(current);
  return best.cell;
}
