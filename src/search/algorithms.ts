import type { LearningRule, SelectionRule } from './episode.js';
import { learnByDijkstra, learnFromBestF, learnNothing, learnSecondBest } from './learning.js';
import { selectBest, selectLeastChanged, selectUnmarked } from './selection.js';

export interface Algorithm {
  /** What `--algo` takes, and results record. */
  readonly id: string;
  /** What the screen shows. */
  readonly name: string;
  readonly learn: LearningRule;
  readonly select: SelectionRule;
  /** A lookahead that holds whatever was asked for. */
  readonly fixedLookahead?: number;
  /** Its h may exceed h*, so a new trial starts from the first h again. */
  readonly overestimates?: boolean;
}

/** The paper's Table 2, two learning rules times three selection rules, and then three yardsticks. */
export const ALGORITHMS: readonly Algorithm[] = [
  { id: 'LSS', name: 'LSS-LRTA*', learn: learnByDijkstra, select: selectBest },
  { id: 'aLSS', name: 'aLSS-LRTA*', learn: learnByDijkstra, select: selectUnmarked },
  { id: 'daLSS', name: 'daLSS-LRTA*', learn: learnByDijkstra, select: selectLeastChanged },
  { id: 'RTAA', name: 'RTAA*', learn: learnFromBestF, select: selectBest },
  { id: 'aRTAA', name: 'aRTAA*', learn: learnFromBestF, select: selectUnmarked },
  { id: 'daRTAA', name: 'daRTAA*', learn: learnFromBestF, select: selectLeastChanged },
  { id: 'LRTA', name: 'LRTA*', learn: learnByDijkstra, select: selectBest, fixedLookahead: 1 },
  { id: 'RTA', name: 'RTA*', learn: learnSecondBest, select: selectBest, fixedLookahead: 1, overestimates: true },
  { id: 'astar', name: 'Repeated A*', learn: learnNothing, select: selectBest, fixedLookahead: Infinity },
];

/** Finds a built-in algorithm by its id or its name, in any letter case, with or without the star. */
export function findAlgorithm(text: string): Algorithm | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/[\s*-]/g, '');
  const wanted = /^a\*$/i.test(text) ? 'astar' : plain(text);
  return ALGORITHMS.find(({ id, name }) => plain(id) === wanted || plain(name) === wanted);
}

/** The k that an algorithm runs with when asked for `lookahead`. */
export function lookaheadOf(algorithm: Algorithm, lookahead: number): number {
  return algorithm.fixedLookahead ?? lookahead;
}
