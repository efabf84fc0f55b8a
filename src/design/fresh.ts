import type { Level } from '../formats/level.js';
import { seededRandom } from '../world/random.js';
import { GENERATORS, type Generator, shapeFor } from './generators.js';

/** The generators whose levels differ from seed to seed. */
export const FRESH_KINDS = ['maze', 'rooms', 'caves'] as const;

type FreshKind = (typeof FRESH_KINDS)[number];

/** A level that nobody has seen. Its name has the seed, with which `rtsim gen` makes it again. */
export function freshLevel(kind: FreshKind, seed = 2 + Math.floor(Math.random() * 99_998)): Level {
  const { title, options, make }: Generator = GENERATORS[kind];
  const name = `${title}, seed ${seed}`;
  const drawing = make(shapeFor(kind, {}), seededRandom(seed));
  return { file: name, format: 'level', name, about: '', options, notes: [], ...drawing };
}
