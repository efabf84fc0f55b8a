import type { Algorithm } from './algorithms.js';
import type { Episode, LearningRule, Rank, SelectionRule } from './episode.js';
import type { Lookahead } from './lookahead.js';

export interface CustomRules {
  readonly id: string;
  readonly name: string;
  /** Where a rule that is left out comes from. */
  readonly base: Algorithm;
  readonly learn?: LearningRule;
  readonly select?: SelectionRule;
  /** Makes the error for a rule that went wrong. */
  readonly blame: (rule: 'learn' | 'select', cause: unknown) => Error;
}

/** Someone's own rules as an algorithm. They are checked at each call, so a mistake cannot corrupt a run. */
export function customAlgorithm({ id, name, base, learn, select, blame }: CustomRules): Algorithm {
  const checked =
    <T>(rule: 'learn' | 'select', call: (episode: CheckedEpisode) => T) =>
    (episode: Episode): T => {
      try {
        return call(new CheckedEpisode(episode as Lookahead, rule === 'learn'));
      } catch (error) {
        throw blame(rule, error);
      }
    };
  return {
    ...base,
    id,
    name,
    learn: learn ? checked('learn', (episode) => void settled(learn(episode))) : base.learn,
    select: select ? checked('select', (episode) => episode.inOpen(settled(select(episode)))) : base.select,
  };
}

function settled<T>(result: T): T {
  if (!(result instanceof Promise)) return result;
  result.catch(() => {});
  throw new Error('a rule cannot be async');
}

/** The engine's episode behind checks that the built-in rules have no need of. */
class CheckedEpisode implements Episode {
  readonly unit: number;
  readonly current: number;
  readonly best: number;
  readonly closedCount: number;
  readonly moveCount: number;
  readonly #episode: Lookahead;
  readonly #learning: boolean;

  constructor(episode: Lookahead, learning: boolean) {
    this.#episode = episode;
    this.#learning = learning;
    this.unit = episode.unit;
    this.current = episode.current;
    this.best = episode.best;
    this.closedCount = episode.closedCount;
    this.moveCount = episode.moveCount;
  }

  get openCount(): number {
    return this.#episode.openCount;
  }

  open(index: number): number {
    return this.#episode.open(below(this.openCount, index, 'open'));
  }

  closed(index: number): number {
    return this.#episode.closed(below(this.closedCount, index, 'closed'));
  }

  firstOfLeast(rank: Rank): number {
    return this.#episode.firstOfLeast((cell, delta) => {
      const value = Number(rank(cell, delta));
      if (Number.isNaN(value)) throw new Error('a rank must be a number');
      return value;
    });
  }

  isClosed(cell: number): boolean {
    return this.#episode.isClosed(cell);
  }

  g(cell: number): number {
    return this.#episode.g(this.#reached(cell, 'g'));
  }

  f(cell: number): number {
    return this.#episode.f(this.#reached(cell, 'f'));
  }

  h(cell: number): number {
    return this.#episode.h(this.#reached(cell, 'h'));
  }

  delta(cell: number): number {
    return this.#episode.delta(this.#reached(cell, 'delta'));
  }

  setH(cell: number, h: number): void {
    if (!this.#learning) throw new Error('only a learning rule may call setH');
    if (typeof h !== 'number' || !(h >= 0)) throw new Error(`setH needs a number from 0 up, not ${String(h)}`);
    // Whole numbers keep sums, and so ties, exact.
    this.#episode.setH(this.#inClosed(cell, 'setH'), Math.round(h));
  }

  neighbour(cell: number, move: number): number {
    return this.#episode.neighbour(this.#reached(cell, 'neighbour'), below(this.moveCount, move, 'neighbour'));
  }

  cost(move: number): number {
    return this.#episode.cost(below(this.moveCount, move, 'cost'));
  }

  backup(cell: number): number {
    return this.#episode.backup(this.#inClosed(cell, 'backup'));
  }

  inOpen(cell: unknown): number {
    if (typeof cell === 'number' && this.#episode.isOpen(cell)) return cell;
    throw new Error(`it returned ${String(cell)}, which is not a cell in Open`);
  }

  #inClosed(cell: number, method: string): number {
    if (typeof cell === 'number' && this.isClosed(cell)) return cell;
    throw new Error(`${method} needs a cell in Closed, not ${String(cell)}`);
  }

  #reached(cell: number, method: string): number {
    if (typeof cell === 'number' && (this.isClosed(cell) || this.#episode.isOpen(cell))) return cell;
    throw new Error(`${method} needs a cell in Open or Closed, not ${String(cell)}`);
  }
}

function below(count: number, index: number, method: string): number {
  if (Number.isInteger(index) && index >= 0 && index < count) return index;
  throw new Error(`${method} needs a number from 0 to ${count - 1}, not ${String(index)}`);
}
