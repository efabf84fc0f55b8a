import type { IncrementalTask } from '../engine/world/incremental-task.js';

/**
 * Limits how long one frame may spend on slow work, such as a pass over the whole map. Unfinished work continues in the
 * next frame.
 */
export class FrameBudget {
  /**
   * Describes the first task that did not finish in time, such as "Finding the depressions (40%)". It is empty if all
   * finished.
   */
  pendingMessage = '';
  private readonly deadline: number;

  constructor(ms = Infinity) {
    this.deadline = performance.now() + ms;
  }

  get isLimited(): boolean {
    return this.deadline < Infinity;
  }

  /**
   * Runs a task until it finishes or the budget runs out. Returns its result, or undefined if it is unfinished. Each
   * call advances an unfinished task by at least one step.
   */
  run<T>(task: CachedTask<T>): T | undefined {
    while (task.result === undefined) {
      const step = task.steps.next();
      if (step.done) task.result = step.value;
      else if (performance.now() >= this.deadline) {
        this.pendingMessage ||= `${task.name} (${Math.min(99, Math.floor(100 * step.value))}%)`;
        break;
      }
    }
    return task.result;
  }
}

/**
 * An incremental task that is kept between frames, and holds its result once it has finished. `name` is shown in the
 * progress message.
 */
export interface CachedTask<T> {
  readonly name: string;
  readonly steps: IncrementalTask<T>;
  result?: T;
}

/** A budget with no time limit, for exports, which do not have to respond to keys. */
export const UNLIMITED_BUDGET = new FrameBudget();
