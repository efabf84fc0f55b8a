import type { Cell } from '../../world/grid.js';
import { createRandomState, createSeededRandom, type RandomState, resumeRandom } from '../../world/random.js';
import type { Snapshot } from '../snapshot.js';

/** The rough size of one value or object, for estimating the size of a snapshot. */
const BYTES_PER_VALUE = 24;

/** The state that a custom algorithm keeps during a run. Each part is created when it is first used. */
export class CustomAlgorithmMemory {
  state: object | undefined;
  cells = new Map<Cell, object>();
  /** The reason that the algorithm passed to `say` in this episode. */
  statedReason = '';
  private generator: ReturnType<typeof resumeRandom> | undefined;

  constructor(private readonly seed: number) {}

  random(): number {
    this.generator ??= resumeRandom(createRandomState(createSeededRandom(this.seed)));
    return this.generator.random(2 ** 32) / 2 ** 32;
  }

  /**
   * Takes a snapshot, or returns undefined if the state is not plain data. A run without snapshots is rewound by
   * replaying it from the start.
   */
  save(): Snapshot | undefined {
    const { statedReason } = this;
    const random: RandomState | undefined = this.generator?.save();
    const saved = deepCopy({ state: this.state, cells: this.cells });
    if (!saved) return undefined;
    const restore = (): void => {
      // Copy again, so that the snapshot can be restored more than once. This cannot fail, as the first copy did not.
      const { state, cells } = (deepCopy(saved.copy) ?? saved).copy;
      this.state = state;
      this.cells = cells;
      this.statedReason = statedReason;
      this.generator = random && resumeRandom(random);
    };
    return { bytes: saved.bytes, restore };
  }
}

/**
 * Makes a deep copy of plain objects, arrays, maps, sets and typed arrays, and estimates its size. Returns undefined if
 * the value contains a function or an instance of any other class. `structuredClone` is not used, because it would
 * silently turn such an instance into a plain object.
 */
function deepCopy<T>(root: T): { copy: T; bytes: number } | undefined {
  const copies = new Map<object, object>();
  let bytes = 0;
  let isPlainData = true;
  const startCopy = (value: unknown): unknown => {
    bytes += BYTES_PER_VALUE;
    if (typeof value === 'function') isPlainData = false;
    if (typeof value !== 'object' || value === null) return value;
    const copy = copies.get(value) ?? createEmptyCopy(value);
    if (copy) copies.set(value, copy);
    else isPlainData = false;
    return copy;
  };
  const copy = startCopy(root) as T;
  // The loop also visits the entries that are added while it runs, so deeply nested data needs no recursion.
  for (const [from, to] of copies) {
    if (!isPlainData) break;
    if (ArrayBuffer.isView(from)) bytes += from.byteLength;
    else if (from instanceof Map)
      for (const [key, value] of from) (to as typeof from).set(startCopy(key), startCopy(value));
    else if (from instanceof Set) for (const value of from) (to as typeof from).add(startCopy(value));
    else for (const key of Object.keys(from)) Reflect.set(to, key, startCopy(Reflect.get(from, key)));
  }
  return isPlainData ? { copy, bytes } : undefined;
}

/**
 * Returns an empty container of the same kind as `value`, or undefined if that kind is not supported. A typed array is
 * copied with its contents.
 */
function createEmptyCopy(value: object): object | undefined {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return {};
  if (prototype === null) return Object.create(null);
  if (prototype === Array.prototype) return new Array((value as unknown[]).length);
  if (prototype === Map.prototype) return new Map();
  if (prototype === Set.prototype) return new Set();
  const isTyped = Object.getPrototypeOf(prototype) === Object.getPrototypeOf(Uint8Array.prototype);
  return isTyped ? (value as Uint8Array).slice() : undefined;
}
