import type { Cell } from '../../world/grid.js';
import type { RankFunction } from '../episode.js';
import type { Lookahead } from '../lookahead/lookahead.js';
import type { CustomEpisode } from './agent-definition.js';
import { CheckedRunContext, describeCellValue } from './hook-contexts.js';
import { describeValue, type HookHost, requireIndex, validateAndRoundH } from './hook-host.js';

/**
 * The episode that is passed to a custom `select` or `learn` hook. It checks every argument, so that a mistake in the
 * hook cannot corrupt the run. Built-in rules use the lookahead directly, without these checks.
 */
export class CheckedEpisode extends CheckedRunContext implements CustomEpisode {
  readonly moveCount: number;
  readonly #search: Lookahead;
  readonly #host: HookHost;

  constructor(host: HookHost, search: Lookahead) {
    super(host);
    this.#host = host;
    this.#search = search;
    this.moveCount = search.moveCount;
  }

  get best(): Cell {
    return this.#search.best;
  }

  get leastF(): number {
    return this.#search.leastF;
  }

  get openCount(): number {
    return this.#search.openCount;
  }

  get closedCount(): number {
    return this.#search.closedCount;
  }

  readonly open = (index: number): Cell => this.#search.open(requireIndex(this.openCount, index, 'open'));
  readonly closed = (index: number): Cell => this.#search.closed(requireIndex(this.closedCount, index, 'closed'));
  readonly isClosed = (cell: Cell): boolean => this.#search.isClosed(cell);
  readonly g = (cell: Cell): number => this.#search.g(this.#requireReached(cell, 'g'));
  readonly f = (cell: Cell): number => this.#search.f(this.#requireReached(cell, 'f'));
  readonly h = (cell: Cell): number => this.#search.h(this.#requireReached(cell, 'h'));
  readonly delta = (cell: Cell): number => this.#search.delta(this.#requireReached(cell, 'delta'));
  readonly cost = (move: number): number => this.#search.cost(requireIndex(this.moveCount, move, 'cost'));

  readonly neighbour = (cell: Cell, move: number): Cell =>
    this.#search.neighbour(this.#requireReached(cell, 'neighbour'), requireIndex(this.moveCount, move, 'neighbour'));

  readonly firstOfLeast = (rank: RankFunction): Cell =>
    this.#search.firstOfLeast((cell, delta) => {
      const answer = rank(cell, delta);
      const value = Number(answer);
      if (!Number.isNaN(value)) return value;
      throw new Error(
        `a rank must be a number, but that of cell ${this.#describeCell(cell)} is ${describeValue(answer)}`,
      );
    }, true);

  readonly setH = (cell: Cell, h: number): void => {
    if (this.#host.context.progress.phase !== 'selected') throw new Error('only a learning rule may call setH');
    const value = validateAndRoundH(h);
    this.#search.setH(this.#requireClosed(cell, 'setH'), value);
  };

  readonly backup = (cell: Cell, weight = 1): number => {
    if (typeof weight !== 'number' || !(weight >= 0))
      throw new Error(`a weight is a number of 0 or more, not ${describeValue(weight)}`);
    return this.#search.backup(this.#requireClosed(cell, 'backup'), weight);
  };

  #requireClosed(cell: Cell, method: string): Cell {
    if (typeof cell === 'number' && this.#search.isClosed(cell)) return cell;
    throw new Error(`${method} needs a cell in Closed, not ${this.#describeCell(cell)}`);
  }

  #requireReached(cell: Cell, method: string): Cell {
    if (typeof cell === 'number' && (this.#search.isClosed(cell) || this.#search.isOpen(cell))) return cell;
    throw new Error(`${method} needs a cell in Open or Closed, not ${this.#describeCell(cell)}`);
  }

  #describeCell(cell: unknown): string {
    return describeCellValue(this.#host.context.belief.graph.grid, cell);
  }
}
