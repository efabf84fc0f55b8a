import type { CellList } from '../../../engine/world/cell-list.js';
import { type Cell, Grid } from '../../../engine/world/grid.js';
import { DIRECTION_OFFSETS, DIRECTIONS } from '../../../engine/world/moves.js';
import { Terrain } from '../../../engine/world/terrain.js';
import type { SharedRules } from '../level-runner.js';

/** A table, because `**` is slow. */
const POWERS_OF_TWO = Float64Array.from({ length: 64 }, (_, exponent) => 2 ** exponent);

/** All the levels of one size that have this start, these goals and these decided cells. It is plain data. */
export interface Branch {
  readonly start: Cell;
  readonly goals: readonly Cell[];
  /** The cells in the order in which they were decided. A wall is stored as the negative of its cell. */
  readonly decisions: readonly number[];
}

/** Returns one branch for each start and goal. Together they hold every level of the grid's size. */
export function listRootBranches(grid: Grid, fixed: Partial<Pick<Branch, 'start' | 'goals'>> = {}): Branch[] {
  const cells = listCells(grid);
  const goalSets = fixed.goals ? [fixed.goals] : cells.map((cell) => [cell]);
  return (fixed.start ? [fixed.start] : cells).flatMap((start) =>
    goalSets.filter((goals) => !goals.includes(start)).map((goals) => ({ start, goals, decisions: [] })),
  );
}

/** Orders branches by start, then by goal, and then with a wall before floor at the first decision that differs. */
export function compareBranches(a: Branch, b: Branch): number {
  const index = a.decisions.findIndex((decision, i) => decision !== b.decisions[i]);
  return a.start - b.start || a.goals[0] - b.goals[0] || (index < 0 ? 0 : a.decisions[index] - b.decisions[index]);
}

function listCells(grid: Grid): Cell[] {
  return Array.from({ length: grid.width * grid.height }, (_, i) =>
    grid.cell(i % grid.width, Math.floor(i / grid.width)),
  );
}

/**
 * Covers every solvable level of a size without listing the levels, by branching only on cells that an agent senses.
 *
 * The terrain holds one level at a time, in which undecided cells are floor. The caller runs its agents on that level
 * and passes their paths to `decideSensedCells`. A deterministic agent makes the same run whatever the cells that are
 * still undecided hold, so that run stands for `levelCount` levels. `advance` then backtracks to the next level: the
 * last cell that was decided as floor becomes a wall.
 */
export class LevelTree {
  /** In fog, only its grid is kept up to date, so agents that run on it must skip the reachability check. */
  readonly terrain: Terrain;
  /** The number of decided cells, not counting the start and goals. */
  depth = 0;
  private branch: Branch = { start: 0, goals: [], decisions: [] };
  /** The number of cells other than the start and goals. */
  private freeCellCount = 0;
  private readonly decidedCells: Int32Array;
  private readonly isDecided: Uint8Array;
  private readonly isGoal: Uint8Array;
  /** For each cell, the cells that can affect what an agent knows once it has stood there. */
  private readonly sensedFrom: Cell[][] = [];
  /** The steps that connect floor cells. Diagonal moves add no connections unless they may cut corners. */
  private readonly connectingSteps: Int32Array;
  private readonly floodQueue: Int32Array;
  private readonly isFlooded: Uint8Array;

  /** `rules.sight` must be the longest sight of any agent that will run. */
  constructor(
    width: number,
    height: number,
    private readonly rules: SharedRules,
  ) {
    const grid = new Grid(width, height);
    this.terrain = new Terrain(grid, rules);
    this.decidedCells = new Int32Array(grid.size);
    this.isDecided = new Uint8Array(grid.size);
    this.isGoal = new Uint8Array(grid.size);
    this.floodQueue = new Int32Array(grid.size);
    this.isFlooded = new Uint8Array(grid.size);
    this.connectingSteps = Int32Array.from(DIRECTIONS.slice(0, rules.cutCorners ? rules.moves : 4), (direction) => {
      const [dx, dy] = DIRECTION_OFFSETS[direction];
      return dy * grid.stride + dx;
    });

    const cells = listCells(grid);
    for (let cell = 0; cell < grid.size; cell++) {
      const neighbours = Array.from(this.terrain.graph.steps, (step) => cell + step);
      // Hidden cells within range count too, because a wall that is itself hidden can still hide another cell.
      const inRange = cells.filter((other) => {
        const distanceSquared = (grid.x(other) - grid.x(cell)) ** 2 + (grid.y(other) - grid.y(cell)) ** 2;
        return other !== cell && (rules.known || distanceSquared <= rules.sight * (rules.sight + 1));
      });
      this.sensedFrom.push([...new Set([...neighbours.filter((other) => cells.includes(other)), ...inRange])]);
    }
  }

  /** The number of levels that agree with the current one on every decided cell. */
  get levelCount(): number {
    return POWERS_OF_TWO[this.freeCellCount - this.depth];
  }

  /** Goes to the first level of a branch. `advance` stays within that branch. */
  enter(branch: Branch): void {
    const { grid } = this.terrain;
    while (this.depth > 0) this.undoDecision();
    this.branch = branch;
    this.isDecided.fill(0);
    this.isGoal.fill(0);
    this.isDecided[branch.start] = 1;
    for (const goal of branch.goals) this.isDecided[goal] = this.isGoal[goal] = 1;
    this.freeCellCount = grid.width * grid.height - 1 - new Set(branch.goals).size;
    for (const decision of branch.decisions) {
      this.decide(Math.abs(decision));
      if (decision < 0) this.setWall(-decision, true);
    }
  }

  /** Decides, as floor, each undecided cell that could have affected a run along this path. */
  decideSensedCells(path: CellList): void {
    // What the agent senses after its last move matters only for deciding whether it has converged.
    const length = this.rules.trials === 'converge' ? path.length : path.length - 1;
    for (let i = 0; i < length; i++) {
      const cells = this.sensedFrom[path.at(i)];
      for (let j = 0; j < cells.length; j++) this.decide(cells[j]);
    }
  }

  /**
   * Decides enough cells as floor to connect the start to a goal. Call it if no agent arrived, so that all the levels
   * in `levelCount` are solvable, and pass the path of the agent that stopped.
   */
  decideUnfinishedRun(path: CellList): void {
    for (const cell of this.sensedFrom[path.at(path.length - 1)]) this.decide(cell);
    for (const cell of this.floodQueue.subarray(0, this.floodToGoal())) this.decide(cell);
  }

  /** Goes to the next solvable level of the branch. Returns false if there is none. */
  advance(): boolean {
    const { grid } = this.terrain;
    for (const minDepth = this.branch.decisions.length; this.depth > minDepth; this.undoDecision()) {
      const cell = this.decidedCells[this.depth - 1];
      if (grid.isWall(cell)) continue;
      this.setWall(cell, true);
      if (this.floodToGoal() > 0) return true;
    }
    return false;
  }

  /** Returns the current level and the levels that it stands for. */
  currentBranch(): Branch {
    const { grid } = this.terrain;
    const decisions = Array.from(this.decidedCells.subarray(0, this.depth), (cell) =>
      grid.isWall(cell) ? -cell : cell,
    );
    return { start: this.branch.start, goals: this.branch.goals, decisions };
  }

  /** Leaves the branch, and returns the levels that `advance` had yet to reach, as smaller branches. */
  splitRemainder(): Branch[] {
    const branches: Branch[] = [];
    while (this.advance()) branches.push(this.currentBranch());
    return branches;
  }

  private decide(cell: Cell): void {
    if (this.isDecided[cell] === 1) return;
    this.isDecided[cell] = 1;
    this.decidedCells[this.depth++] = cell;
  }

  private undoDecision(): void {
    const cell = this.decidedCells[--this.depth];
    this.isDecided[cell] = 0;
    if (this.terrain.grid.isWall(cell)) this.setWall(cell, false);
  }

  private setWall(cell: Cell, wall: boolean): void {
    // Updating the terrain's graph is slow, and an agent uses that graph only if it knows the map.
    if (this.rules.known) this.terrain.setWall(cell, wall);
    else this.terrain.grid.walls[cell] = wall ? 1 : 0;
  }

  /**
   * Flood-fills from the start until it touches a goal. Returns the number of cells that this put in `floodQueue`, or 0
   * if no goal can be reached.
   */
  private floodToGoal(): number {
    const { floodQueue, isFlooded, isGoal, connectingSteps } = this;
    const { walls } = this.terrain.grid;
    let length = 0;
    let found = false;
    floodQueue[length++] = this.branch.start;
    isFlooded[this.branch.start] = 1;
    for (let i = 0; i < length && !found; i++) {
      for (let move = 0; move < connectingSteps.length; move++) {
        const next = floodQueue[i] + connectingSteps[move];
        if ((walls[next] | isFlooded[next]) !== 0) continue;
        if (isGoal[next] === 1) found = true;
        isFlooded[next] = 1;
        floodQueue[length++] = next;
      }
    }
    for (let i = 0; i < length; i++) isFlooded[floodQueue[i]] = 0;
    return found ? length : 0;
  }
}
