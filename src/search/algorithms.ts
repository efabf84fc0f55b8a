import type { Algorithm } from './algorithm.js';
import { learnByDijkstra, learnFromBestF, learnNothing, learnSecondBest, learnWithoutLowering } from './learning.js';
import { Frit } from './planners/frit.js';
import { GuardedPlanner } from './planners/guarded.js';
import { LookaheadPlanner, type Recipe, type Rules } from './planners/lookahead-planner.js';
import { PruningPlanner } from './planners/pruning.js';
import { selectBest, selectLeastChanged, selectUnmarked } from './selection.js';

export interface BuiltIn extends Algorithm {
  /** Of one that plans by lookahead. */
  readonly recipe?: Recipe;
}

function rules(learn: Rules['learn'], select: Rules['select'], Kind = LookaheadPlanner): Omit<BuiltIn, 'id' | 'name'> {
  return {
    recipe: { learn, select, Kind },
    planner: (situation, { w = 1 }) => new Kind(situation, { learn, select }, Number(w)),
  };
}

const weight = (w: number): Partial<Algorithm> => ({ weighted: true, parameters: { w } });
const ONE_STEP = { lookahead: 1 };
const UNBOUNDED = { lookahead: Infinity };

export const ALGORITHMS: readonly BuiltIn[] = [
  // The paper's Table 2: two learning rules times three selection rules.
  { id: 'LSS', name: 'LSS-LRTA*', ...rules(learnByDijkstra, selectBest) },
  { id: 'aLSS', name: 'aLSS-LRTA*', ...rules(learnByDijkstra, selectUnmarked) },
  { id: 'daLSS', name: 'daLSS-LRTA*', ...rules(learnByDijkstra, selectLeastChanged) },
  { id: 'RTAA', name: 'RTAA*', ...rules(learnFromBestF, selectBest) },
  { id: 'aRTAA', name: 'aRTAA*', ...rules(learnFromBestF, selectUnmarked) },
  { id: 'daRTAA', name: 'daRTAA*', ...rules(learnFromBestF, selectLeastChanged) },

  // Yardsticks.
  { id: 'LRTA', name: 'LRTA*', ...rules(learnByDijkstra, selectBest), fixed: ONE_STEP },
  { id: 'RTA', name: 'RTA*', ...rules(learnSecondBest, selectBest), fixed: ONE_STEP, forgets: true },
  { id: 'astar', name: 'Repeated A*', ...rules(learnNothing, selectBest), fixed: UNBOUNDED },

  // After the paper.
  { id: 'wLSS', name: 'wLSS-LRTA*', ...rules(learnByDijkstra, selectBest), ...weight(8) },
  {
    id: 'wdaLSS',
    name: 'wdaLSS-LRTA*',
    ...rules(learnByDijkstra, selectLeastChanged, GuardedPlanner),
    ...weight(2),
  },
  {
    id: 'wLRTA+E',
    name: 'wLRTA*+E',
    ...rules(learnWithoutLowering, selectBest, PruningPlanner),
    ...weight(8),
    fixed: ONE_STEP,
    forgets: true,
  },
  { id: 'AA', name: 'Adaptive A*', ...rules(learnFromBestF, selectBest), fixed: UNBOUNDED },
  {
    id: 'FRIT',
    name: 'FRIT (BFS)',
    planner: (situation) => new Frit(situation),
    fixed: { ...UNBOUNDED, heuristic: 'grid' },
  },
];

/** Finds a built-in algorithm by its id or its name, in any letter case, with or without the star. */
export function findAlgorithm(text: string): BuiltIn | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/[\s*-]/g, '');
  const wanted = /^a\*$/i.test(text) ? 'astar' : plain(text);
  return ALGORITHMS.find(({ id, name }) => plain(id) === wanted || plain(name) === wanted);
}
