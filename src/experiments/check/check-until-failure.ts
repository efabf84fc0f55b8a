import { type Algorithm, resolveConditions } from '../../engine/search/algorithm.js';
import { CellList } from '../../engine/world/cell-list.js';
import { formatGridRows } from '../../formats/levels/grid/level-grid.js';
import { LevelTree, listRootBranches } from '../hunt/exhaustive/level-tree.js';
import type { SharedRules } from '../hunt/level-runner.js';
import type { LevelRows } from './check-result.js';
import {
  generateRandomLevels,
  isSolvable,
  largestExhaustiveSize,
  listSimplerLevels,
  listSizesUpTo,
} from './generate-levels.js';
import type { LevelOutcome } from './level-checker.js';

/** How long to spend on making a random level smaller, once the agent has failed on it. */
const SHRINK_MS = 3000;

type CheckLevel = (level: LevelRows) => LevelOutcome;

/**
 * Yields the outcome on every small level, and then on the random ones. It ends after a failure, which is on the
 * smallest level that it could find. `algorithms` are those that `check` runs.
 */
export function* checkUntilFailure(
  check: CheckLevel,
  algorithms: readonly Algorithm[],
  rules: SharedRules,
): Generator<LevelOutcome> {
  const sight = Math.max(...algorithms.map((algorithm) => resolveConditions(algorithm, rules).sight));
  for (const [width, height] of listSizesUpTo(...largestExhaustiveSize(rules))) {
    for (const outcome of checkSize(check, new LevelTree(width, height, { ...rules, sight }))) {
      yield outcome;
      if (outcome.failure) return;
    }
  }
  for (const level of generateRandomLevels(rules)) {
    const outcome = check(level);
    yield outcome.failure ? shrink(check, outcome, rules) : outcome;
    if (outcome.failure) return;
  }
}

/** Covers every level of one size. The search is breadth-first, so levels with fewer walls come first. */
function* checkSize(check: CheckLevel, tree: LevelTree): Generator<LevelOutcome> {
  const { grid } = tree.terrain;
  const path = new CellList();
  const queue = listRootBranches(grid);
  for (const branch of queue) {
    tree.enter(branch);
    const goals = branch.goals.map((goal) => grid.point(goal));
    const outcome = check(formatGridRows({ grid, start: grid.point(branch.start), goals }));
    yield outcome;
    // The agent has passed, so the reference took the same path.
    path.assign(Int32Array.from(outcome.path));
    tree.decideSensedCells(path);
    queue.push(...tree.splitRemainder());
  }
}

/** Removes rows, columns and walls for as long as the agent still fails in the same way. */
function shrink(check: CheckLevel, outcome: LevelOutcome, rules: SharedRules): LevelOutcome {
  const kind = outcome.failure?.kind;
  // Each try that failed would take the whole time limit.
  if (kind === 'timeout') return outcome;
  const deadline = performance.now() + SHRINK_MS;
  const findSimpler = ({ level }: LevelOutcome): LevelOutcome | undefined => {
    for (const simpler of listSimplerLevels(level)) {
      if (performance.now() > deadline) break;
      const tried = isSolvable(simpler, rules) ? check(simpler) : undefined;
      if (tried?.failure?.kind === kind) return tried;
    }
    return undefined;
  };
  let smallest = outcome;
  for (let next = findSimpler(smallest); next; next = findSimpler(smallest)) smallest = next;
  return smallest;
}
