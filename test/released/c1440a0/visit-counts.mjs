// Goes to the cell of Open that it has stood on least often, and learns as LSS-LRTA* does.
//   rtsim play jar --algo LSS,./visit-counts.mjs --overlay visits
export const name = 'Visit counts';

/** Each cell's state is made when it is first asked for. */
export const initialCellState = () => ({ visits: 0 });

/** @type {import('rtsim').SelectionRule} */
export function select({ current, best, stateOf, firstOfLeast, name, say }) {
  stateOf(current).visits++;
  const chosen = firstOfLeast((cell) => stateOf(cell).visits);
  if (chosen !== best) {
    say(`${name(best)} has the best f, but ${name(chosen)} has had fewer visits.`);
  }
  return chosen;
}
