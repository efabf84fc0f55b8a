import { Race } from '../../src/playback/race/race.js';
import { Seek } from '../../src/playback/race/seek.js';
import { createScene } from '../../src/playback/scene.js';
import { buildRaceModel } from '../../src/render/model/race-model.js';
import { resultsOf, setupOf } from './levels.js';

/** A race after this many moves, or at its end if that comes first. */
export function raceAt(source, flags, move) {
  const race = new Race(setupOf(source, flags));
  new Seek(race, { trial: 1, move }).advance();
  return race;
}

export const modelOf = (race, options) =>
  buildRaceModel(race, { ...createScene(race.setup).display, revealByDefault: true, ...options });

/** Every [x, y] of a grid, row by row. */
export const pointsOf = ({ width, height }) =>
  Array.from({ length: width * height }, (_, i) => [i % width, Math.floor(i / width)]);

/** Draws a grid as rows of text, with the character that `read` gives for each [x, y]. */
export const sketch = ({ width, height }, read) =>
  Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => read([x, y])).join(''));

/**
 * Returns the value of each overlay at a point of fig2a after some moves of LRTA*. It applies LRTA*'s rule along the
 * agent's path, so it shares no code with the overlays.
 */
export function fig2aOverlays(moves) {
  const { grid } = setupOf('fig2a').terrain;
  const path = resultsOf('fig2a')[0].path.slice(0, moves + 1);
  const isFloor = ([x, y]) => grid.contains(x, y) && !grid.isWall(grid.cell(x, y));
  const manhattan = ([x, y]) => 5 - x + (2 - y);
  const learned = new Map();
  const h = (point) => learned.get(String(point)) ?? manhattan(point);
  for (const [x, y] of path.slice(0, -1)) {
    const neighbours = [-1, 1].flatMap((step) => [
      [x + step, y],
      [x, y + step],
    ]);
    learned.set(String([x, y]), 1 + Math.min(...neighbours.filter(isFloor).map(h)));
  }
  return {
    h: (point) => (isFloor(point) ? h(point) : 0),
    delta: (point) => h(point) - manhattan(point),
    visits: (point) => path.filter((each) => String(each) === String(point)).length,
  };
}

/** The depressions of fig2a before any move: Ishida's (=), and the rest of the cost-sensitive one (~). */
export const FIG2A_DEPRESSIONS = ['      ', '~~==  ', '~===  '];

/** A level with only one way to go: three moves right, two down and three left. */
export const BEND = ['S...', '###.', 'G...'];
