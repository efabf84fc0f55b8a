import { resolve } from 'node:path';
import { findBundled, findLevel } from '../files/levels.js';
import type { Arena, Plan } from './plan.js';

/** The bundled levels that version 0.1.0 did not have. */
const LATER_LEVELS = ['flood'];

/**
 * The plan that the same arguments gave before those were bundled, if it is another: `bench levels` must still go on
 * with a file that it began then. A level that the arguments name is kept.
 */
export function withoutLaterLevels(plan: Plan, args: readonly string[]): Plan | undefined {
  const later = LATER_LEVELS.map(findBundled);
  const isLater = ({ path }: Arena): boolean => !args.includes(path) && later.includes(resolve(findLevel(path)));
  const arenas = plan.arenas.filter((arena) => !isLater(arena));
  if (arenas.length === plan.arenas.length) return undefined;
  return { ...plan, arenas, runs: plan.variants.length * arenas.reduce((sum, { pairs }) => sum + pairs.length, 0) };
}
