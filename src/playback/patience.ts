import type { Labour } from '../world/labour.js';

/** How long one picture may wait for work that passes over the map. What is left is taken up again for the next. */
export class Patience {
  /** What was not finished in time, such as "Finding the depressions (40%)". */
  unfinished = '';
  private readonly deadline: number;

  constructor(ms = Infinity) {
    this.deadline = performance.now() + ms;
  }

  get isLimited(): boolean {
    return this.deadline < Infinity;
  }

  /** The result of a chore, if it can be had in time. It always gets a little further. */
  wait<T>(chore: Chore<T>): T | undefined {
    while (chore.result === undefined) {
      const step = chore.labour.next();
      if (step.done) chore.result = step.value;
      else if (performance.now() >= this.deadline) {
        this.unfinished ||= `${chore.name} (${Math.min(99, Math.floor(100 * step.value))}%)`;
        break;
      }
    }
    return chore.result;
  }
}

/** A labour that is kept, with its result once it has one. */
export interface Chore<T> {
  readonly name: string;
  readonly labour: Labour<T>;
  result?: T;
}

/** For an export, which no key waits on. */
export const ENDLESS = new Patience();
