import { deflateSync } from 'node:zlib';
import { type Algorithm, resolveConditions } from '../../engine/search/algorithm.js';
import type { Grid } from '../../engine/world/grid.js';
import { formatNumber } from '../../formats/format-numbers.js';
import { InputError } from '../../formats/input-error.js';
import { isAlgorithmFile } from '../../formats/options/run-options.js';
import type { Picture } from '../../formats/talks/picture.js';
import { type Scene, withAlgorithms } from '../../playback/scene.js';
import { runTrials } from '../../run/run-trials.js';
import type { Setup } from '../../run/setup.js';
import { deserializeAlgorithm, encodeMoves, type SerializedAlgorithm } from '../../web/data/serialized-algorithm.js';
import {
  type PageData,
  type SerializedGrid,
  type SerializedPage,
  type SerializedSetup,
  type SerializedValue,
  SHARED_CONSTANTS,
} from '../../web/data/serialized-page.js';

/** The most moves that a page stores for one algorithm from a file, over all its trials. Each move takes one byte. */
const MAX_RECORDED_MOVES = 1_000_000;

const serializedReplacements = new WeakMap<Algorithm, SerializedAlgorithm>();

/**
 * Prepares a scene to run in an exported page, by replacing each algorithm from a file with a recording of its moves. A
 * custom module's code is never put in a page, because it belongs to its author and may need Node.
 */
export function makeScenePortable(scene: Scene): Scene {
  const { setup, stops } = scene;
  const algorithms = setup.rules.algorithms.map((algorithm) => {
    if (!isAlgorithmFile(algorithm.id)) return algorithm;
    if (!algorithm.recordedTrials && stops.some(({ at }) => at.steps > 0)) {
      throw new InputError(
        `this scene stops inside an episode, but a page has only the moves of ${algorithm.id}. Stop at a move, or export a .pdf.`,
      );
    }
    const serialized = recordMoves(setup, algorithm);
    const replacement = deserializeAlgorithm(serialized);
    serializedReplacements.set(replacement, serialized);
    return replacement;
  });
  return withAlgorithms(scene, algorithms);
}

function recordMoves(setup: Setup, algorithm: Algorithm): SerializedAlgorithm {
  const maxMoves = Math.min(setup.rules.maxMoves, MAX_RECORDED_MOVES + 1);
  const trials: string[] = [];
  let moves = 0;
  for (const { path = [] } of runTrials(
    { ...setup, rules: { ...setup.rules, algorithms: [algorithm], maxMoves } },
    true,
  )) {
    // A trial with no moves counts as one, so that the limit also stops an endless series of empty trials.
    moves += Math.max(1, path.length - 1);
    if (moves > MAX_RECORDED_MOVES) {
      throw new InputError(
        `a page can hold at most ${formatNumber(MAX_RECORDED_MOVES)} moves of ${algorithm.id}. Give a smaller --max-moves or --trials.`,
      );
    }
    trials.push(encodeMoves(path));
  }
  const name = algorithm.recordedTrials ? algorithm.name : `${algorithm.name} (recorded)`;
  const { sight } = resolveConditions(algorithm, setup.rules);
  return { name, sight, start: setup.terrain.grid.point(setup.start), trials };
}

/** Converts a page's data to values that JSON can hold. Its scenes must have been through `makeScenePortable`. */
export function serializePage(data: PageData): Omit<SerializedPage, 'fonts'> {
  const grids: SerializedGrid[] = [];
  const gridIndexOf = (grid: SerializedGrid): number => {
    const found = grids.findIndex(({ width, walls }) => width === grid.width && walls === grid.walls);
    return found >= 0 ? found : grids.push(grid) - 1;
  };
  const indices = new Map(SHARED_CONSTANTS.map((constant, i) => [constant, i]));
  const packed = (value: unknown): unknown => {
    if (typeof value === 'number' && !Number.isFinite(value))
      return { packed: 'number', text: `${value}` } satisfies SerializedValue;
    if (Array.isArray(value)) return value.map(packed);
    if (!(value instanceof Object)) return value;
    const index = indices.get(value);
    if (index !== undefined) return { packed: 'reference', index } satisfies SerializedValue;
    const object = isSetup(value)
      ? serializeSetup(value, gridIndexOf(serializeGrid(value.level.grid)))
      : isPicture(value)
        ? ({ packed: 'picture', url: value.toDataUrl() } satisfies SerializedValue)
        : value;
    if (object.constructor !== Object) throw new Error(`A page cannot carry a ${object.constructor.name}.`);
    indices.set(isPicture(value) ? value : object, indices.size);
    // Source locations and the paths of pictures are blanked, because they would reveal the author's folder names.
    return Object.fromEntries(
      Object.entries(object).map(([key, inner]) => [
        key,
        key === 'place' || (key === 'path' && 'kind' in object) ? '' : packed(inner),
      ]),
    );
  };
  return { data: packed(data), grids };
}

function isSetup(value: object): value is Setup {
  return 'terrain' in value && 'rules' in value;
}

function isPicture(value: object): value is Picture {
  return 'toDataUrl' in value;
}

function serializeSetup(
  { level, rules: { algorithms, ...rules }, start, goals }: Setup,
  gridIndex: number,
): SerializedSetup {
  const { format, name, about, grid } = level;
  return {
    packed: 'setup',
    level: { format, name, about },
    grid: gridIndex,
    rules,
    algorithms: algorithms.map((each) => serializedReplacements.get(each) ?? { id: each.id, name: each.name }),
    start: grid.point(start),
    goals: goals.map((goal) => grid.point(goal)),
  };
}

function serializeGrid({ width, height, walls }: Grid): SerializedGrid {
  const bits = new Uint8Array(Math.ceil(walls.length / 8));
  for (let cell = 0; cell < walls.length; cell++) bits[cell >> 3] |= walls[cell] << (cell & 7);
  return { width, height, walls: deflateSync(bits).toString('base64') };
}
