import type { AgentTask } from '../../../engine/search/agent.js';
import { type Algorithm, resolveConditions } from '../../../engine/search/algorithm.js';
import { createSeededRandom } from '../../../engine/world/random.js';
import { InputError } from '../../../formats/input-error.js';
import { AgentError } from '../../../run/agent-error.js';
import { createAgentTask } from '../../../run/setup.js';
import type { HuntConfig } from '../evaluator.js';
import { LevelRunner, moveLimitFor } from '../level-runner.js';
import { type Branch, LevelTree } from './level-tree.js';
import { createTally, keepWorst, type Tally } from './tally.js';

/** How many branches `estimateRuns` samples for each number of walls. */
const SAMPLE_SIZE = 100;
/** One in this many runs of custom agents is repeated, to test that they are deterministic. It is odd, so both get turns. */
const REPEAT_INTERVAL = 31;
/** Reading the clock is slow beside a run of a built-in agent, so it is read only once in this many runs. */
const CLOCK_INTERVAL = 64;

/** What is known after searching some branches for a limited time. */
export interface SearchResult {
  readonly tally: Tally;
  /** The branches that are still to be searched. */
  readonly remaining: readonly Branch[];
}

/** Compares a hunt's two algorithms on every level of the branches that it is given. */
export class BranchSearcher {
  readonly runner: LevelRunner;
  private readonly tree: LevelTree;
  private readonly algorithms: readonly Algorithm[];
  private customRuns = 0;

  constructor(
    private readonly config: HuntConfig,
    algorithms: readonly [worse: Algorithm, than: Algorithm],
  ) {
    const { width, height, rules } = config;
    const sight = Math.max(...algorithms.map((algorithm) => resolveConditions(algorithm, rules).sight));
    this.tree = new LevelTree(width, height, { ...rules, sight });
    this.runner = new LevelRunner(this.tree.terrain, rules);
    this.algorithms = algorithms.map((algorithm) => ({ ...algorithm, skipsReachabilityCheck: true }));
  }

  /** Searches the branches, last first, until `performance.now()` passes the deadline. */
  search(branches: readonly Branch[], deadline: number): SearchResult {
    const tally = createTally();
    const remaining = [...branches];
    const interval = this.algorithms.some(({ isCustom }) => isCustom) ? 1 : CLOCK_INTERVAL;
    const shouldStop = (): boolean => tally.runs % interval === 0 && performance.now() > deadline;
    for (let branch = remaining.pop(); branch; branch = remaining.pop()) {
      remaining.push(...this.searchBranch(branch, tally, shouldStop));
      if (performance.now() > deadline) break;
    }
    return { tally, remaining };
  }

  /**
   * Estimates how many runs the branches need. A branch is one run, plus smaller branches that each have one more
   * wall. So this follows a random sample down the tree, and multiplies the numbers of smaller branches that it meets.
   */
  estimateRuns(roots: readonly Branch[]): number {
    const random = createSeededRandom(1);
    let runs = 0;
    for (let branches = [...roots], count = roots.length; branches.length > 0; ) {
      runs += count;
      const sample = Array.from(
        { length: Math.min(SAMPLE_SIZE, branches.length) },
        () => branches.splice(random(branches.length), 1)[0],
      );
      branches = sample.flatMap((branch) => this.searchBranch(branch, createTally(), () => true));
      count *= branches.length / sample.length;
    }
    return runs;
  }

  /** Adds a branch's levels to the tally until `shouldStop` is true after a run. Returns what is left of the branch. */
  private searchBranch(branch: Branch, tally: Tally, shouldStop: () => boolean): Branch[] {
    const { tree } = this;
    const maxMoves = Math.min(this.config.rules.maxMoves, moveLimitFor(tree.terrain.grid));
    const rules = { ...this.config.rules, maxMoves };
    const [worse, than] = this.algorithms.map((algorithm) =>
      createAgentTask({ start: branch.start, goals: branch.goals, rules }, algorithm),
    );
    tree.enter(branch);
    let worseCost = 0;
    let depthAfterWorse = tree.depth;
    do {
      // The first agent's run is still valid if the new wall is in a cell that only the second agent sensed.
      if (tree.depth <= depthAfterWorse) {
        worseCost = this.run(worse);
        depthAfterWorse = tree.depth;
      }
      this.count(tally, worseCost, worseCost > 0 ? this.run(than) : 0);
    } while (!shouldStop() && tree.advance());
    return tree.splitRemainder();
  }

  private count(tally: Tally, worseCost: number, thanCost: number): void {
    const { levelCount } = this.tree;
    tally.runs++;
    if (thanCost === 0) {
      tally.unfinished += levelCount;
      return;
    }
    if (worseCost > thanCost) tally.losses += levelCount;
    else if (worseCost < thanCost) tally.wins += levelCount;
    else tally.ties += levelCount;
    const ratio = worseCost / thanCost;
    if (tally.worst && ratio < tally.worst.ratio) return;
    keepWorst(tally, { branch: this.tree.currentBranch(), ratio, costs: [worseCost, thanCost] });
  }

  /** Runs one agent on the current level, and decides the cells that it sensed. Returns 0 if it does not finish. */
  private run(task: AgentTask): number {
    const { runner, tree } = this;
    try {
      const cost = runner.run(task);
      if (task.algorithm.isCustom && this.customRuns++ % REPEAT_INTERVAL === 0) this.requireSameRun(task);
      tree.decideSensedCells(runner.path);
      if (cost === 0) tree.decideUnfinishedRun(runner.path);
      return cost;
    } catch (error) {
      throw error instanceof AgentError ? new InputError(runner.describeFailure(error.message, task)) : error;
    }
  }

  private requireSameRun(task: AgentTask): void {
    const { runner } = this;
    const firstPath = runner.path.view().join();
    runner.run(task);
    if (runner.path.view().join() === firstPath) return;
    throw new InputError(
      `${task.algorithm.id} made two different runs on one level, and --exhaustive needs agents that repeat their runs.`,
    );
  }
}
