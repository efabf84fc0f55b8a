import { createSeededRandom } from '../../engine/world/random.js';
import type { Level } from '../../formats/levels/level.js';
import { GENERATORS, type LevelGenerator, resolveDimensions } from './generators.js';

/** The generators whose output depends on the seed. */
export const RANDOM_LEVEL_KINDS = ['maze', 'rooms', 'caves'] as const;

type RandomLevelKind = (typeof RANDOM_LEVEL_KINDS)[number];

/**
 * Generates a new level, by default from a random seed. The level's name includes the seed, so that `rtsim gen` can
 * make it again.
 */
export function generateRandomLevel(kind: RandomLevelKind, seed = 2 + Math.floor(Math.random() * 99_998)): Level {
  const { title, options, generate }: LevelGenerator = GENERATORS[kind];
  const name = `${title}, seed ${seed}`;
  const drawing = generate(resolveDimensions(kind, {}), createSeededRandom(seed));
  return { file: name, format: 'level', name, about: '', options, warnings: [], ...drawing };
}
