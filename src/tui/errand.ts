import { type Chore, Patience } from '../playback/patience.js';
import { type Job, schedule, unschedule } from '../playback/scheduler.js';
import { PATIENCE_MS } from './patiently.js';
import type { Host } from './screen.js';

/** Long work that a key asked for. It is done at once if that is quick, and otherwise in slices, between keys. */
export class Errand {
  /** While it lasts, such as "Preparing the run (40%)". */
  unfinished = '';
  private job: Job = () => {};

  constructor(private readonly host: Host) {}

  start<T>(chore: Chore<T>, then: (result: T) => void): void {
    this.cancel();
    const work = (): void => {
      const patience = new Patience(PATIENCE_MS);
      const result = patience.wait(chore);
      this.unfinished = patience.unfinished;
      if (result === undefined) schedule(this.job);
      else then(result);
      this.host.redraw();
    };
    this.job = () => {
      try {
        work();
      } catch (error) {
        this.host.fail(error);
      }
    };
    work();
  }

  /** Tells whether there was any work to give up. */
  cancel(): boolean {
    const wasBusy = this.unfinished !== '';
    this.unfinished = '';
    unschedule(this.job);
    return wasBusy;
  }
}
