import { type Cell, NO_CELL } from '../../world/grid.js';
import { euclideanDistance, gridDistance } from '../../world/moves.js';
import type { Explanation, Formatter, Planner, PlannerContext } from '../planner.js';
import { createSnapshot, type Snapshot } from '../snapshot.js';

/** The [dx, dy] of the eight compass directions, clockwise from up. */
const COMPASS = [
  [0, -1],
  [1, -1],
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
] as const;
/** Three quarters of a turn clockwise, in compass directions. */
const LEFT_TURN = 6;

/** A straight line to a goal, made of `length` horizontal and vertical steps. */
interface Line {
  readonly origin: Cell;
  readonly goal: Cell;
  readonly dx: number;
  readonly dy: number;
  readonly length: number;
}

type Action = 'follows line' | 'meets wall' | 'follows wall' | 'rejoins line';

const ROUTINE_LABELS: Partial<Record<Action, string>> = {
  'follows line': 'Following the line',
  'follows wall': 'Following the wall',
};

/** Everything that Bug2 remembers. Its size does not depend on the map. */
interface State {
  /** Undefined once every goal has been found to be sealed off. */
  line: Line | undefined;
  /** The highest index of a cell of the line that the agent has stood on. */
  furthest: number;
  /** The compass direction at which the next scan for a legal move begins. */
  scanStart: number;
  /** The number of moves along the current wall, and two of them by which a complete circuit is recognised. */
  wallMoves: number;
  firstWallMove: number;
  sampledWallMove: number;
  sealedGoals: readonly Cell[];
  /** The last move, for the log. */
  from: Cell;
  action: Action;
  hasChangedGoal: boolean;
}

/**
 * Bug2 (Lumelsky and Stepanov, 1987) on a grid. It walks the straight line to a goal. When a wall blocks the line, it
 * follows the wall until it is back on the line, nearer to the goal. docs/later-algorithms.md has the exact rules.
 */
export class Bug2Planner implements Planner {
  readonly learnsNoH = true;
  /** For each compass direction, the amount that it adds to a cell's index. */
  private readonly steps: readonly number[];
  private state: State;

  constructor(private readonly context: PlannerContext) {
    const { stride } = context.belief.graph.grid;
    this.steps = COMPASS.map(([dx, dy]) => dy * stride + dx);
    this.state = this.createState(context.start, []);
  }

  nextTrial(): void {
    this.state = this.createState(this.context.start, []);
  }

  plan(): boolean {
    const { progress, route } = this.context;
    let next = NO_CELL;
    this.state.hasChangedGoal = false;
    while (this.state.line && next === NO_CELL) {
      const { line, sealedGoals } = this.state;
      next = this.chooseMove(line, progress.at);
      if (next === NO_CELL) this.state = this.createState(progress.at, [...sealedGoals, line.goal]);
    }
    this.state.from = progress.at;
    if (next !== NO_CELL) route.push(next);
    progress.expansions++;
    progress.phase = 'chosen';
    return true;
  }

  save(): Snapshot {
    const saved = { ...this.state };
    return createSnapshot(() => {
      this.state = { ...saved };
    });
  }

  explain(): Explanation {
    const { from, action, line, sealedGoals, hasChangedGoal } = this.state;
    const to = this.context.route.at(0);
    const describeChoice = ({ cell }: Formatter): string => {
      if (!line) return 'it has gone right round the wall, and gives up.';
      if (hasChangedGoal)
        return `${cell(sealedGoals[sealedGoals.length - 1])} is sealed off, so it heads for ${cell(line.goal)}.`;
      if (action === 'meets wall') return `a wall blocks the line to the goal, so it turns right, to ${cell(to)}.`;
      if (action === 'rejoins line') return `it is back on the line, and takes it to ${cell(to)}.`;
      return `it goes on to ${cell(to)}.`;
    };
    const routineLabel = hasChangedGoal ? undefined : ROUTINE_LABELS[action];
    return { from, routineLabel, describeChoice, describeLearning: () => (routineLabel ? `${routineLabel}.` : '') };
  }

  /** Returns the state in which the agent sets out from `origin` for the nearest goal not known to be sealed off. */
  private createState(origin: Cell, sealedGoals: readonly Cell[]): State {
    const { belief, goals, heuristic } = this.context;
    const { grid, movement } = belief.graph;
    const sealed = new Set(sealedGoals);
    let line: Line | undefined;
    let leastH = Infinity;
    for (const goal of goals) {
      const [dx, dy] = [grid.x(goal) - grid.x(origin), grid.y(goal) - grid.y(origin)];
      const h = { grid: gridDistance(dx, dy, movement.moves), euclidean: euclideanDistance(dx, dy), zero: 0 }[
        heuristic.name
      ];
      if (h >= leastH || sealed.has(goal)) continue;
      leastH = h;
      line = { origin, goal, dx, dy, length: Math.abs(dx) + Math.abs(dy) };
    }
    return {
      line,
      furthest: -1,
      scanStart: 0,
      wallMoves: 0,
      firstWallMove: -1,
      sampledWallMove: -1,
      sealedGoals,
      from: origin,
      action: 'follows line',
      hasChangedGoal: sealedGoals.length > 0,
    };
  }

  /** Returns the cell to move to, or NO_CELL if the line's goal is sealed off. */
  private chooseMove(line: Line, at: Cell): Cell {
    const { state } = this;
    const { graph } = this.context.belief;
    const { grid } = graph;
    const index = Math.abs(grid.x(at) - grid.x(line.origin)) + Math.abs(grid.y(at) - grid.y(line.origin));
    if (index <= state.furthest || index > line.length || this.cellOfLine(line, index) !== at) {
      state.action = 'follows wall';
      return this.followWall(at);
    }

    state.furthest = index;
    state.action = state.wallMoves > 0 ? 'rejoins line' : 'follows line';
    state.wallMoves = 0;
    for (let ahead = Math.min(index + 2, line.length); ahead > index; ahead--) {
      const cell = this.cellOfLine(line, ahead);
      if (graph.allows(at, cell)) return cell;
    }
    state.action = 'meets wall';
    state.scanStart = this.steps.indexOf(this.cellOfLine(line, index + 1) - at);
    return this.followWall(at);
  }

  private cellOfLine({ origin, dx, dy, length }: Line, index: number): Cell {
    const across = Math.floor((2 * index * Math.abs(dx) + length) / (2 * length));
    return origin + Math.sign(dx) * across + Math.sign(dy) * (index - across) * this.context.belief.graph.grid.stride;
  }

  /** Takes the first legal move clockwise, which keeps the wall on the left. Returns NO_CELL after a full circuit. */
  private followWall(at: Cell): Cell {
    const { state, steps } = this;
    for (let turn = 0; turn < COMPASS.length; turn++) {
      const direction = (state.scanStart + turn) % COMPASS.length;
      if (!this.context.belief.graph.allows(at, at + steps[direction])) continue;
      state.scanStart = (direction + LEFT_TURN) % COMPASS.length;
      return this.repeatsWallMove(at * COMPASS.length + direction) ? NO_CELL : at + steps[direction];
    }
    return NO_CELL;
  }

  /**
   * Records a move along the wall, and returns whether the agent has made it before. If so, it would circle for ever.
   * The circuit usually includes the first move. In case it does not, moves 2, 4, 8 and so on are also kept in turn,
   * which is Brent's method for finding a cycle.
   */
  private repeatsWallMove(move: number): boolean {
    const { state } = this;
    const count = ++state.wallMoves;
    if (count > 1 && (move === state.firstWallMove || move === state.sampledWallMove)) return true;
    if (count === 1) state.firstWallMove = move;
    if ((count & (count - 1)) === 0) state.sampledWallMove = move;
    return false;
  }
}
