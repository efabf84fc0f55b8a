import type { Algorithm } from './algorithm.js';
import { learnByDijkstra, learnFromBestF, learnNothing, learnSecondBest, learnWithoutLowering } from './learning.js';
import { Bug2Planner } from './planners/bug2-planner.js';
import { FritPlanner } from './planners/frit-planner.js';
import { LookaheadPlanner, type LookaheadPlannerSpec, type LookaheadRules } from './planners/lookahead-planner.js';
import { LoopDetectingPlanner } from './planners/loop-detecting-planner.js';
import { PruningPlanner } from './planners/pruning-planner.js';
import { selectBest, selectLeastChanged, selectUnmarked } from './selection.js';

export interface BuiltInAlgorithm extends Algorithm {
  /** The rules and planner class that it uses. Absent if the algorithm does not plan by lookahead. */
  readonly plannerSpec?: LookaheadPlannerSpec;
}

/** Returns the part of a table row that describes a lookahead algorithm with these learning and selection rules. */
function rules(
  learn: LookaheadRules['learn'],
  select: LookaheadRules['select'],
  PlannerClass = LookaheadPlanner,
): Omit<BuiltInAlgorithm, 'id' | 'name'> {
  return {
    plannerSpec: { learn, select, PlannerClass },
    createPlanner: (context, { w = 1 }) => new PlannerClass(context, { learn, select }, Number(w)),
  };
}

const weight = (w: number): Partial<Algorithm> => ({ weighted: true, parameters: { w } });
const ONE_STEP = { lookahead: 1 };
const UNBOUNDED = { lookahead: Infinity };

export const BUILT_IN_ALGORITHMS: readonly BuiltInAlgorithm[] = [
  // The paper's Table 2: every combination of two learning rules and three selection rules.
  { id: 'LSS', name: 'LSS-LRTA*', ...rules(learnByDijkstra, selectBest) },
  { id: 'aLSS', name: 'aLSS-LRTA*', ...rules(learnByDijkstra, selectUnmarked) },
  { id: 'daLSS', name: 'daLSS-LRTA*', ...rules(learnByDijkstra, selectLeastChanged) },
  { id: 'RTAA', name: 'RTAA*', ...rules(learnFromBestF, selectBest) },
  { id: 'aRTAA', name: 'aRTAA*', ...rules(learnFromBestF, selectUnmarked) },
  { id: 'daRTAA', name: 'daRTAA*', ...rules(learnFromBestF, selectLeastChanged) },

  // Classic algorithms, for comparison.
  { id: 'LRTA', name: 'LRTA*', ...rules(learnByDijkstra, selectBest), fixed: ONE_STEP },
  { id: 'RTA', name: 'RTA*', ...rules(learnSecondBest, selectBest), fixed: ONE_STEP, forgetsBetweenTrials: true },
  { id: 'astar', name: 'Repeated A*', ...rules(learnNothing, selectBest), fixed: UNBOUNDED },

  // Further algorithms from related and later work.
  { id: 'wLSS', name: 'wLSS-LRTA*', ...rules(learnByDijkstra, selectBest), ...weight(8) },
  {
    id: 'wdaLSS',
    name: 'wdaLSS-LRTA*',
    ...rules(learnByDijkstra, selectLeastChanged, LoopDetectingPlanner),
    ...weight(2),
  },
  {
    id: 'wLRTA+E',
    name: 'wLRTA*+E',
    ...rules(learnWithoutLowering, selectBest, PruningPlanner),
    ...weight(8),
    fixed: ONE_STEP,
    forgetsBetweenTrials: true,
  },
  { id: 'AA', name: 'Adaptive A*', ...rules(learnFromBestF, selectBest), fixed: UNBOUNDED },
  {
    id: 'FRIT',
    name: 'FRIT (BFS)',
    createPlanner: (context) => new FritPlanner(context),
    fixed: { ...UNBOUNDED, heuristic: 'grid' },
  },
  { id: 'Bug2', name: 'Bug2', createPlanner: (context) => new Bug2Planner(context), fixed: ONE_STEP },
];

/** Finds a built-in algorithm by its id or its name. Letter case, spaces, hyphens and stars are ignored. */
export function findBuiltInAlgorithm(text: string): BuiltInAlgorithm | undefined {
  const normalize = (name: string): string => name.toLowerCase().replace(/[\s*-]/g, '');
  const wanted = /^a\*$/i.test(text) ? 'astar' : normalize(text);
  return BUILT_IN_ALGORITHMS.find(({ id, name }) => normalize(id) === wanted || normalize(name) === wanted);
}
