import { type CachedTask, FrameBudget } from '../../playback/frame-budget.js';
import { type ScheduledJob, schedule, unschedule } from '../../playback/scheduler.js';
import type { ScreenHost } from '../io/screen.js';
import { FRAME_BUDGET_MS } from './draw-within-budget.js';

/**
 * Runs slow work that a key press started. Quick work finishes at once, and longer work continues in slices, so that
 * keys are still handled.
 */
export class BackgroundTask {
  /** The progress message while a task is running, such as "Preparing the run (40%)". Otherwise it is empty. */
  pendingMessage = '';
  private job: ScheduledJob = () => {};

  constructor(private readonly host: ScreenHost) {}

  start<T>(task: CachedTask<T>, onDone: (result: T) => void): void {
    this.cancel();
    const runSlice = (): void => {
      const budget = new FrameBudget(FRAME_BUDGET_MS);
      const result = budget.run(task);
      this.pendingMessage = budget.pendingMessage;
      if (result === undefined) schedule(this.job);
      else onDone(result);
      this.host.redraw();
    };
    this.job = () => {
      try {
        runSlice();
      } catch (error) {
        this.host.fail(error);
      }
    };
    runSlice();
  }

  /** Cancels the task, and returns whether one was running. */
  cancel(): boolean {
    const wasBusy = this.pendingMessage !== '';
    this.pendingMessage = '';
    unschedule(this.job);
    return wasBusy;
  }
}
