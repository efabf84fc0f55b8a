import type { Algorithm } from '../../engine/search/algorithm.js';
import type { Grid, Point } from '../../engine/world/grid.js';
import { formatCount, formatNumber } from '../../formats/format-numbers.js';
import { InputError, quote, withErrorPrefix } from '../../formats/input-error.js';
import { copyDrawing } from '../../formats/levels/editing/level-draft.js';
import type { LevelGeometry } from '../../formats/levels/grid/level-grid.js';
import {
  parseBuiltInAlgorithm,
  parseLookahead,
  RUN_OPTIONS,
  serializeLookahead,
} from '../../formats/options/run-options.js';
import { parseChoice, parseList } from '../../formats/parse-values.js';
import { MAX_RACERS } from '../../playback/scene.js';
import type { Setup } from '../../run/setup.js';
import {
  getMarkers,
  getOriginalVariant,
  isMapChanged,
  isMapEditable,
  isRecording,
  type RunVariant,
} from './run-variant.js';

// Writes a reader's changes as the part of an address after "#", and reads them back. People share these addresses, so
// the format must stay readable, and its text is untrusted. docs/handouts.md describes it.

export const MAX_ADDRESS_LENGTH = 8000;

const KEYS = ['algo', 'k', 'start', 'goal', 'check', 'walls'] as const;
type AddressFields = Partial<Record<(typeof KEYS)[number], string>>;

/** Returns the name of an algorithm in an address. A recording has no id, so it is named by its place in the race. */
export function getAlgorithmKey(original: Setup, algorithm: Algorithm): string {
  return isRecording(algorithm) ? `recorded${original.rules.algorithms.indexOf(algorithm) + 1}` : algorithm.id;
}

/** Returns the fields in which a variant differs from the original, or an empty string if there are none. */
export function formatVariantAddress(original: Setup, variant: RunVariant): string {
  const formatFields = ({ algorithms, lookahead, drawing: { start, goals } }: RunVariant): AddressFields => ({
    algo: algorithms.map((algorithm) => getAlgorithmKey(original, algorithm)).join(),
    k: String(serializeLookahead(lookahead)),
    start: String(start),
    goal: goals.join(';'),
  });
  const [before, after] = [formatFields(getOriginalVariant(original)), formatFields(variant)];
  if (isMapChanged(original, variant.drawing)) {
    after.check = formatChecksum(variant.drawing.grid);
    after.walls = formatToggledCells(original.level.grid, variant.drawing.grid);
  }
  return KEYS.flatMap((key) => (after[key] && after[key] !== before[key] ? `${key}=${after[key]}` : [])).join('&');
}

/**
 * Reads the part of an address after "#". One with none of our fields, such as a plain anchor, changes nothing. Throws
 * an InputError for a bad one.
 */
export function parseVariantAddress(original: Setup, address: string): RunVariant {
  const before = getOriginalVariant(original);
  if (!KEYS.some((key) => `&${address}`.includes(`&${key}=`))) return before;
  const fields = parseFields(address);
  const read = <T>(key: keyof AddressFields, parse: (text: string) => T, fallback: T): T => {
    const text = fields[key];
    return text === undefined ? fallback : withErrorPrefix(key, () => parse(text));
  };
  const algorithms = read('algo', (text) => parseAlgorithms(original, text), before.algorithms);
  const lookahead = read('k', parseLookahead, before.lookahead);
  if (Object.keys(fields).every((key) => key === 'algo' || key === 'k')) return { ...before, algorithms, lookahead };

  if (!isMapEditable(original)) throw new InputError('this map is too large to edit.');
  const { grid, start, goals } = copyDrawing(before.drawing);
  read('walls', (text) => toggleCells(grid, text), undefined);
  if (fields.check !== undefined && fields.check !== formatChecksum(grid))
    throw new InputError('it is incomplete, or was made for a different map.');
  const drawing = {
    grid,
    start: read('start', RUN_OPTIONS.start.parse, start),
    goals: read('goal', (text) => parseGoals(text, goals.length), goals),
  };
  checkMarkers(drawing, before.drawing);
  return { drawing, algorithms, lookahead };
}

function parseFields(address: string): AddressFields {
  if (address.length > MAX_ADDRESS_LENGTH)
    throw new InputError(`it is longer than ${formatNumber(MAX_ADDRESS_LENGTH)} characters.`);
  const fields: AddressFields = {};
  // URLSearchParams is not used, because it would read the plus sign of wLRTA+E as a space.
  for (const field of parseList(address, /&/)) {
    const [name, ...value] = field.split('=');
    const key = parseChoice('field', name, KEYS);
    if (key in fields) throw new InputError(`${key} is given twice.`);
    try {
      fields[key] = decodeURIComponent(value.join('='));
    } catch {
      throw new InputError(`${key} has a broken % escape.`);
    }
  }
  return fields;
}

function parseAlgorithms(original: Setup, text: string): Algorithm[] {
  const keys = parseList(text);
  if (keys.length > MAX_RACERS)
    throw new InputError(`a race has at most ${MAX_RACERS} algorithms, not ${keys.length}.`);
  return keys.map(
    (key) =>
      original.rules.algorithms.find((each) => getAlgorithmKey(original, each) === key) ?? parseBuiltInAlgorithm(key),
  );
}

function parseGoals(text: string, count: number): Point[] {
  const goals = parseList(text, /;/).map(RUN_OPTIONS.start.parse);
  if (goals.length === count) return goals;
  throw new InputError(`this level has ${formatCount(count, 'goal')}, not ${goals.length}.`);
}

function checkMarkers(drawing: LevelGeometry, original: LevelGeometry): void {
  const { grid } = drawing;
  for (const [i, point] of getMarkers(drawing).entries()) {
    const marker = `the ${i === 0 ? 'start' : 'goal'} ${point}`;
    if (!grid.contains(...point)) throw new InputError(`${marker} is outside the map.`);
    if (grid.isWall(grid.cell(...point))) throw new InputError(`${marker} is on a wall.`);
  }
  const countCells = (geometry: LevelGeometry): number => new Set(getMarkers(geometry).map(String)).size;
  if (countCells(drawing) < countCells(original)) throw new InputError('the start and each goal need their own cell.');
}

/** Lists the lengths of the runs of unchanged and changed cells in turn, in reading order, in base 36. */
function formatToggledCells(before: Grid, after: Grid): string {
  const runs = [0];
  for (let y = 0; y < before.height; y++) {
    for (let cell = before.cell(0, y); cell < before.cell(before.width, y); cell++) {
      if ((before.walls[cell] ^ after.walls[cell]) === runs.length % 2) runs.push(0);
      runs[runs.length - 1]++;
    }
  }
  // A last run of unchanged cells is left out.
  if (runs.length % 2 === 1) runs.pop();
  return runs.map((length) => length.toString(36)).join('.');
}

/** The inverse of `formatToggledCells`. */
function toggleCells(grid: Grid, text: string): void {
  let position = 0;
  for (const [i, run] of text.split('.').entries()) {
    if (!/^[\da-z]+$/.test(run)) throw new InputError(`expected digits and small letters, not ${quote(run)}.`);
    const end = position + Number.parseInt(run, 36);
    if (end > grid.width * grid.height) throw new InputError('they run past the end of the map.');
    for (; position < end; position++)
      grid.walls[grid.cell(position % grid.width, Math.floor(position / grid.width))] ^= i % 2;
  }
}

/** Hashes the width and the cells with 32-bit FNV-1a. It detects accidents, and is not meant to detect forgery. */
function formatChecksum(grid: Grid): string {
  let hash = 0x811c9dc5 ^ grid.width;
  for (let y = 0; y < grid.height; y++) {
    for (let x = 0; x < grid.width; x++) hash = Math.imul(hash ^ grid.walls[grid.cell(x, y)], 0x01000193);
  }
  return (hash >>> 0).toString(36);
}
