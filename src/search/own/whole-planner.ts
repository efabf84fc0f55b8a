import { cellName } from '../../world/cell-names.js';
import { type Cell, NO_CELL } from '../../world/grid.js';
import { type Direction, tieOrder } from '../../world/moves.js';
import type { Account, Planner, Situation, Words } from '../planner.js';
import { fieldsOf, type Snapshot, together } from '../snapshot.js';
import { CheckedRun, cellOfMap, shownAsCell } from './contexts.js';
import type { Senses } from './definition.js';
import { exactH, type Host, indexBelow, shown } from './host.js';

/** What one call was told, and did. */
interface Turn {
  readonly from: Cell;
  /** Where its news begins and ends among the cells sensed. */
  readonly news: readonly [number, number];
  /** The h that each cell had before this call first set it. */
  readonly oldH: Map<Cell, number>;
}

class CheckedSenses extends CheckedRun implements Senses {
  readonly directions: readonly Direction[];
  readonly moveCount: number;
  readonly #situation: Situation;
  readonly #turn: () => Turn;

  constructor(host: Host, turn: () => Turn) {
    super(host);
    this.#situation = host.situation;
    this.#turn = turn;
    this.directions = Object.freeze(tieOrder(host.situation.belief.graph.movement));
    this.moveCount = this.directions.length;
    // A value kept on this object, and not in `state`, would not rewind.
    Object.preventExtensions(this);
  }

  get sensed(): Senses['sensed'] {
    const { belief } = this.#situation;
    return Array.from(belief.sensed.view().subarray(...this.#turn().news), (cell) => ({
      cell,
      wall: belief.isWall(cell),
    }));
  }

  readonly isWall = (cell: Cell): boolean | undefined => {
    const { belief } = this.#situation;
    if (cell === NO_CELL) return true;
    return belief.knows(this.#cell(cell, 'isWall')) ? belief.isWall(cell) : undefined;
  };

  readonly neighbour = (cell: Cell, move: Direction | number): Cell => {
    const { graph } = this.#situation.belief;
    const index = this.#move(move, 'neighbour');
    return ((graph.exits(this.#cell(cell, 'neighbour')) >> index) & 1) === 1 ? cell + graph.steps[index] : NO_CELL;
  };

  readonly cost = (move: Direction | number): number => this.#situation.belief.graph.costs[this.#move(move, 'cost')];
  readonly h = (cell: Cell): number => this.#situation.heuristic.values[this.#stored(cell, 'h')];
  readonly delta = (cell: Cell): number => this.#situation.heuristic.delta(this.#stored(cell, 'delta'));

  readonly setH = (cell: Cell, h: number): void => {
    const { heuristic } = this.#situation;
    const { oldH } = this.#turn();
    const value = exactH(h);
    if (heuristic.isGoal(this.#stored(cell, 'setH')) && value > 0) throw new Error("a goal's h stays 0");
    if (!oldH.has(cell)) oldH.set(cell, heuristic.values[cell]);
    heuristic.values[cell] = value;
  };

  readonly countExpansions = (count: number): void => {
    if (!Number.isSafeInteger(count) || count < 0) {
      throw new Error(`countExpansions needs a whole number from 0 up, not ${shown(count)}`);
    }
    this.#situation.progress.expansions += count;
  };

  #cell(cell: Cell, method: string): Cell {
    return cellOfMap(this.#situation.belief.graph.grid, cell, method);
  }

  #stored(cell: Cell, method: string): Cell {
    this.#situation.heuristic.store(this.#cell(cell, method));
    return cell;
  }

  #move(move: Direction | number, method: string): number {
    const { directions } = this;
    if (typeof move !== 'string') return indexBelow(directions.length, move, method);
    if (directions.includes(move)) return directions.indexOf(move);
    throw new Error(`${method} needs one of ${directions.join(', ')}, not ${shown(move)}`);
  }
}

/** Someone's whole agent: it is told what was sensed, and returns a move. Each move is an episode. */
export class WholePlanner implements Planner {
  private turn: Turn = { from: NO_CELL, news: [0, 0], oldH: new Map() };
  private readonly senses: Senses;
  private readonly nextMove: () => Cell;

  constructor(private readonly host: Host) {
    this.senses = new CheckedSenses(host, () => this.turn);
    this.nextMove = host.caller('nextMove', this.senses, (answer) => this.cellOf(answer));
  }

  plan(): boolean {
    const { host } = this;
    const { progress, belief, route } = host.situation;
    this.turn = { from: progress.at, news: [this.turn.news[1], belief.sensed.length], oldH: new Map() };
    host.memory.said = '';
    const next = this.nextMove();
    if (next !== NO_CELL) route.push(next);
    progress.phase = 'chosen';
    return true;
  }

  save(): Snapshot | undefined {
    return together(fieldsOf(this, { turn: this.turn }), this.host.memory.save());
  }

  account(): Account {
    const { from, oldH } = this.turn;
    const { route, heuristic } = this.host.situation;
    const { said } = this.host.memory;
    const to = route.at(0);
    const changed = [...oldH].filter(([cell, h]) => heuristic.values[cell] !== h);
    const [cell, before] = changed[0] ?? [NO_CELL, 0];
    const [after, count] = [heuristic.values[cell], changed.length];
    const lesson = (words: Words): string => {
      if (count !== 1) return count > 1 ? `h changes in ${words.count(count, 'cell')}.` : '';
      return `h(${words.name(cell)}) ${words.cost(before)}→${words.cost(after)}.`;
    };
    return { from, reason: (words) => said || `its planner takes ${words.cell(to)}.`, lesson };
  }

  /** Where an answer leads; NO_CELL to give up. */
  private cellOf(answer: unknown): Cell {
    if (answer === null) return NO_CELL;
    if (answer === NO_CELL) throw new Error('it returned 0, which stands for an illegal move');
    const { belief, progress } = this.host.situation;
    const { graph } = belief;
    const { directions } = this.senses;
    const move = directions.findIndex((name, i) => answer === name || answer === progress.at + graph.steps[i]);
    if (move < 0) {
      if (typeof answer === 'number' && directions[answer]) {
        throw new Error(`it returned ${answer}, which is no neighbour. For that move, return directions[${answer}]`);
      }
      const given = shownAsCell(graph.grid, answer);
      throw new Error(`it returned ${given}, which is no neighbour, nor one of ${directions.join(', ')}`);
    }
    const next = progress.at + graph.steps[move];
    if (((graph.exits(progress.at) >> move) & 1) === 1) return next;
    const why = !graph.grid.contains(...graph.grid.point(next))
      ? 'leaves the map'
      : belief.isWall(next)
        ? `enters the wall at ${cellName(graph.grid, next)}`
        : 'cuts a corner';
    throw new Error(`the move ${directions[move]} ${why}`);
  }
}
