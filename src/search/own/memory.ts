import type { Cell } from '../../world/grid.js';
import { type RandomState, randomState, resumeRandom, seededRandom } from '../../world/random.js';
import type { Snapshot } from '../snapshot.js';

/** A rough size for one value or object. */
const SLOT_BYTES = 24;

/** What someone's own agent keeps through a run. Each part is made when it is first asked for. */
export class Memory {
  state: object | undefined;
  cells = new Map<Cell, object>();
  /** The reason that the agent gave for this episode. */
  said = '';
  private source: ReturnType<typeof resumeRandom> | undefined;

  constructor(private readonly seed: number) {}

  random(): number {
    this.source ??= resumeRandom(randomState(seededRandom(this.seed)));
    return this.source.random(2 ** 32) / 2 ** 32;
  }

  /** Undefined where the state is more than plain data. Such a run is rewound by playing it again. */
  save(): Snapshot | undefined {
    const { said } = this;
    const random: RandomState | undefined = this.source?.save();
    const kept = copyOf({ state: this.state, cells: this.cells });
    if (!kept) return undefined;
    const restore = (): void => {
      Object.assign(this, copyOf(kept.copy)?.copy, { said });
      this.source = random && resumeRandom(random);
    };
    return { bytes: kept.bytes, restore };
  }
}

/**
 * A deep copy of plain objects, arrays, maps, sets and typed arrays, and its size. `structuredClone` would turn an
 * instance of a class into a plain object in silence; here that, or a function, gives undefined.
 */
function copyOf<T>(root: T): { copy: T; bytes: number } | undefined {
  const copies = new Map<object, object>();
  let bytes = 0;
  let plain = true;
  const shell = (value: unknown): unknown => {
    bytes += SLOT_BYTES;
    if (typeof value === 'function') plain = false;
    if (typeof value !== 'object' || value === null) return value;
    const copy = copies.get(value) ?? emptyLike(value);
    if (copy) copies.set(value, copy);
    else plain = false;
    return copy;
  };
  const copy = shell(root) as T;
  // The loop reaches the entries that it adds, so a long chain needs no deep stack.
  for (const [from, to] of copies) {
    if (!plain) break;
    if (ArrayBuffer.isView(from)) bytes += from.byteLength;
    else if (from instanceof Map) for (const [key, value] of from) (to as typeof from).set(shell(key), shell(value));
    else if (from instanceof Set) for (const value of from) (to as typeof from).add(shell(value));
    else for (const key of Object.keys(from)) Reflect.set(to, key, shell(Reflect.get(from, key)));
  }
  return plain ? { copy, bytes } : undefined;
}

/** A typed array comes filled. */
function emptyLike(value: object): object | undefined {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return {};
  if (prototype === null) return Object.create(null);
  if (prototype === Array.prototype) return new Array((value as unknown[]).length);
  if (prototype === Map.prototype) return new Map();
  if (prototype === Set.prototype) return new Set();
  const isTyped = Object.getPrototypeOf(prototype) === Object.getPrototypeOf(Uint8Array.prototype);
  return isTyped ? (value as Uint8Array).slice() : undefined;
}
