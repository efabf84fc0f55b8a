import { deflateSync } from 'node:zlib';
import { InputError } from '../formats/input-error.js';
import { formatNumber } from '../formats/numbers.js';
import { isAlgorithmFile } from '../formats/run-options.js';
import { type Scene, withAlgorithms } from '../playback/scene.js';
import { runTrials } from '../run/results.js';
import type { Setup } from '../run/setup.js';
import { type Algorithm, conditionsOf } from '../search/algorithm.js';
import { algorithmOf, type Carried, movesOf } from '../web/carried.js';
import { type Cargo, CONSTANTS, type Packed, type PackedGrid, type PackedSetup, type Parcel } from '../web/parcel.js';
import type { Grid } from '../world/grid.js';

/** Of one agent that is not built in, over all its trials. Each is a byte of the page. */
const MOST_CARRIED_MOVES = 1_000_000;

const standIns = new WeakMap<Algorithm, Carried>();

/**
 * A scene as a page will run it. A module's code is its author's, and may need Node, so it never goes into a page: the
 * path that it takes stands in for it.
 */
export function portable(scene: Scene): Scene {
  const { setup, stops } = scene;
  const algorithms = setup.rules.algorithms.map((algorithm) => {
    if (!isAlgorithmFile(algorithm.id)) return algorithm;
    if (!algorithm.recordedTrials && stops.some(({ at }) => at.steps > 0)) {
      throw new InputError(
        `this scene stops inside an episode, but a page has only the moves of ${algorithm.id}. Stop at a move, or export a .pdf.`,
      );
    }
    const carried = recordingOf(setup, algorithm);
    const standIn = algorithmOf(carried);
    standIns.set(standIn, carried);
    return standIn;
  });
  return withAlgorithms(scene, algorithms);
}

function recordingOf(setup: Setup, algorithm: Algorithm): Carried {
  const maxMoves = Math.min(setup.rules.maxMoves, MOST_CARRIED_MOVES + 1);
  const trials: string[] = [];
  let moves = 0;
  for (const { path = [] } of runTrials(
    { ...setup, rules: { ...setup.rules, algorithms: [algorithm], maxMoves } },
    true,
  )) {
    // An empty trial counts too, so that no run goes on for ever.
    moves += Math.max(1, path.length - 1);
    if (moves > MOST_CARRIED_MOVES) {
      throw new InputError(
        `a page carries at most ${formatNumber(MOST_CARRIED_MOVES)} moves of ${algorithm.id}. Give a smaller --max-moves or --trials.`,
      );
    }
    trials.push(movesOf(path));
  }
  const name = algorithm.recordedTrials ? algorithm.name : `${algorithm.name} (recorded)`;
  const { sight } = conditionsOf(algorithm, setup.rules);
  return { name, sight, start: setup.terrain.grid.point(setup.start), trials };
}

/** Turns the cargo, whose scenes must be portable, into what JSON can hold. */
export function pack(cargo: Cargo): Omit<Parcel, 'fonts'> {
  const grids: PackedGrid[] = [];
  const placeOf = (grid: PackedGrid): number => {
    const found = grids.findIndex(({ width, walls }) => width === grid.width && walls === grid.walls);
    return found >= 0 ? found : grids.push(grid) - 1;
  };
  const indices = new Map(CONSTANTS.map((constant, i) => [constant, i]));
  const packed = (value: unknown): unknown => {
    if (typeof value === 'number' && !Number.isFinite(value))
      return { packed: 'number', text: `${value}` } satisfies Packed;
    if (Array.isArray(value)) return value.map(packed);
    if (!(value instanceof Object)) return value;
    const index = indices.get(value);
    if (index !== undefined) return { packed: 'again', index } satisfies Packed;
    const object = isSetup(value) ? packSetup(value, placeOf(packGrid(value.level.grid))) : value;
    if (object.constructor !== Object) throw new Error(`A page cannot carry a ${object.constructor.name}.`);
    indices.set(object, indices.size);
    // A place names its author's folders.
    return Object.fromEntries(
      Object.entries(object).map(([key, inner]) => [key, key === 'place' ? '' : packed(inner)]),
    );
  };
  return { cargo: packed(cargo), grids };
}

function isSetup(value: object): value is Setup {
  return 'terrain' in value && 'rules' in value;
}

function packSetup({ level, rules: { algorithms, ...rules }, start, goals }: Setup, place: number): PackedSetup {
  const { format, name, about, grid } = level;
  return {
    packed: 'setup',
    level: { format, name, about },
    grid: place,
    rules,
    algorithms: algorithms.map((each) => standIns.get(each) ?? { id: each.id, name: each.name }),
    start: grid.point(start),
    goals: goals.map((goal) => grid.point(goal)),
  };
}

function packGrid({ width, height, walls }: Grid): PackedGrid {
  const bits = new Uint8Array(Math.ceil(walls.length / 8));
  for (let cell = 0; cell < walls.length; cell++) bits[cell >> 3] |= walls[cell] << (cell & 7);
  return { width, height, walls: deflateSync(bits).toString('base64') };
}
