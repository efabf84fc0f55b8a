// Keeps one hand on the wall. That solves any maze without loops; where it would circle for ever, it gives up.
//   rtsim play maze --algo ./wall-follower.mjs,./wall-follower.mjs:hand=left
export const name = 'Wall follower';
export const parameters = { hand: 'right' };

const COMPASS = /** @type {const} */ (['up', 'right', 'down', 'left']);
/**
 * In quarter turns clockwise: towards the hand first, and back the way it came last.
 * @type {Record<string, number[]>}
 */
const TURNS = { right: [1, 0, 3, 2], left: [3, 0, 1, 2] };

export const initialCellState = () => ({ departures: new Set() });

/** @param {import('rtsim').Senses} senses */
export function nextMove({ current, trial, movesMade, state, stateOf, parameters, neighbour, say }) {
  const turns = TURNS[parameters.hand];
  if (!turns) throw new Error('hand must be left or right');
  if (movesMade === 0) Object.assign(state, { heading: 0, touching: false });
  /** @param {number} heading */
  const isFree = (heading) => neighbour(current, COMPASS[heading % 4]) !== 0;

  // It walks straight on to a wall, and turns so that its hand is on it.
  if (!state.touching && isFree(state.heading)) return COMPASS[state.heading];
  if (!state.touching) Object.assign(state, { heading: state.heading + turns[2], touching: true });

  const turn = turns.find((each) => isFree(state.heading + each));
  if (turn === undefined) return null;
  state.heading = (state.heading + turn) % 4;
  const { departures } = stateOf(current);
  const departure = `${trial} ${state.heading}`;
  if (departures.has(departure)) return null;
  departures.add(departure);
  say(`it goes ${COMPASS[state.heading]}, with its ${parameters.hand} hand on the wall.`);
  return COMPASS[state.heading];
}
