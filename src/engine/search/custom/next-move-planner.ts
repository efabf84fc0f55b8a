import { type Cell, NO_CELL } from '../../world/grid.js';
import { type Direction, tieOrder } from '../../world/moves.js';
import type { Explanation, Planner, PlannerContext } from '../planner.js';
import { combineSnapshots, createSnapshot, type Snapshot } from '../snapshot.js';
import type { Senses } from './agent-definition.js';
import { CheckedRunContext, describeCellValue, requireMapCell } from './hook-contexts.js';
import { describeValue, type HookHost, requireIndex, validateAndRoundH } from './hook-host.js';
import { describeIllegalMove, explainSingleMove } from './single-move.js';

/** Records one call to the `nextMove` hook: what it was told, and which h values it changed. */
interface NextMoveCall {
  readonly from: Cell;
  /** The start and end of the newly sensed cells, as indexes into the belief's list of sensed cells. */
  readonly sensedRange: readonly [number, number];
  /** The h that each cell had before this call first set it. */
  readonly oldH: Map<Cell, number>;
}

/** The `senses` argument of the `nextMove` hook. Its methods check their arguments. */
class CheckedSenses extends CheckedRunContext implements Senses {
  readonly directions: readonly Direction[];
  readonly moveCount: number;
  readonly #context: PlannerContext;
  readonly #currentCall: () => NextMoveCall;

  constructor(host: HookHost, currentCall: () => NextMoveCall) {
    super(host);
    this.#context = host.context;
    this.#currentCall = currentCall;
    this.directions = Object.freeze(tieOrder(host.context.belief.graph.movement));
    this.moveCount = this.directions.length;
    // Stop hooks from storing values on this object. Unlike those in `state`, they would not be restored on rewind.
    Object.preventExtensions(this);
  }

  get sensed(): Senses['sensed'] {
    const { belief } = this.#context;
    return Array.from(belief.sensed.view().subarray(...this.#currentCall().sensedRange), (cell) => ({
      cell,
      wall: belief.isWall(cell),
    }));
  }

  readonly isWall = (cell: Cell): boolean | undefined => {
    const { belief } = this.#context;
    if (cell === NO_CELL) return true;
    return belief.knows(this.#requireCell(cell, 'isWall')) ? belief.isWall(cell) : undefined;
  };

  readonly neighbour = (cell: Cell, move: Direction | number): Cell => {
    const { graph } = this.#context.belief;
    const index = this.#requireMove(move, 'neighbour');
    return ((graph.exits(this.#requireCell(cell, 'neighbour')) >> index) & 1) === 1
      ? cell + graph.steps[index]
      : NO_CELL;
  };

  readonly cost = (move: Direction | number): number =>
    this.#context.belief.graph.costs[this.#requireMove(move, 'cost')];
  readonly h = (cell: Cell): number => this.#context.heuristic.values[this.#requireStoredCell(cell, 'h')];
  readonly delta = (cell: Cell): number => this.#context.heuristic.delta(this.#requireStoredCell(cell, 'delta'));

  readonly setH = (cell: Cell, h: number): void => {
    const { heuristic } = this.#context;
    const { oldH } = this.#currentCall();
    const value = validateAndRoundH(h);
    if (heuristic.isGoal(this.#requireStoredCell(cell, 'setH')) && value > 0) throw new Error("a goal's h must stay 0");
    if (!oldH.has(cell)) oldH.set(cell, heuristic.values[cell]);
    heuristic.values[cell] = value;
  };

  readonly countExpansions = (count: number): void => {
    if (!Number.isSafeInteger(count) || count < 0) {
      throw new Error(`countExpansions needs a whole number of 0 or more, not ${describeValue(count)}`);
    }
    this.#context.progress.expansions += count;
  };

  #requireCell(cell: Cell, method: string): Cell {
    return requireMapCell(this.#context.belief.graph.grid, cell, method);
  }

  #requireStoredCell(cell: Cell, method: string): Cell {
    this.#context.heuristic.store(this.#requireCell(cell, method));
    return cell;
  }

  #requireMove(move: Direction | number, method: string): number {
    const { directions } = this;
    if (typeof move !== 'string') return requireIndex(directions.length, move, method);
    if (directions.includes(move)) return directions.indexOf(move);
    throw new Error(`${method} needs one of ${directions.join(', ')}, not ${describeValue(move)}`);
  }
}

/** A planner that asks a custom `nextMove` hook for each move. Each move counts as one episode. */
export class NextMovePlanner implements Planner {
  private currentCall: NextMoveCall = { from: NO_CELL, sensedRange: [0, 0], oldH: new Map() };
  private readonly senses: Senses;
  private readonly nextMove: () => Cell;

  constructor(private readonly host: HookHost) {
    this.senses = new CheckedSenses(host, () => this.currentCall);
    this.nextMove = host.bindHook('nextMove', this.senses, (result) => this.resolveMove(result));
  }

  plan(): boolean {
    const { host } = this;
    const { progress, belief, route } = host.context;
    this.currentCall = {
      from: progress.at,
      sensedRange: [this.currentCall.sensedRange[1], belief.sensed.length],
      oldH: new Map(),
    };
    host.memory.statedReason = '';
    const next = this.nextMove();
    if (next !== NO_CELL) route.push(next);
    progress.phase = 'chosen';
    return true;
  }

  save(): Snapshot | undefined {
    const { currentCall } = this;
    return combineSnapshots(
      createSnapshot(() => {
        this.currentCall = currentCall;
      }),
      this.host.memory.save(),
    );
  }

  explain(): Explanation {
    const { from, oldH } = this.currentCall;
    return explainSingleMove(this.host.context, from, oldH, this.host.memory.statedReason);
  }

  /** Converts the hook's result to the cell to move to, or to NO_CELL if it gives up. Throws if the move is illegal. */
  private resolveMove(result: unknown): Cell {
    if (result === null) return NO_CELL;
    if (result === NO_CELL) throw new Error('it returned 0, which stands for an illegal move');
    const { belief, progress } = this.host.context;
    const { graph } = belief;
    const { directions } = this.senses;
    const move = directions.findIndex((name, i) => result === name || result === progress.at + graph.steps[i]);
    if (move < 0) {
      if (typeof result === 'number' && directions[result]) {
        throw new Error(`it returned ${result}, which is not a neighbour. For that move, return directions[${result}]`);
      }
      const description = describeCellValue(graph.grid, result);
      throw new Error(`it returned ${description}, which is neither a neighbour nor one of ${directions.join(', ')}`);
    }
    const problem = describeIllegalMove(this.host.context, move);
    if (problem) throw new Error(`the move ${directions[move]} ${problem}`);
    return progress.at + graph.steps[move];
  }
}
