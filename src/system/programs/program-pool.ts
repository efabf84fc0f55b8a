import { ProgramProcess } from './program-process.js';

/** With this many processes, a new run takes one from a paused run instead of starting another. */
const MAX_PROCESSES = 8;

/** A run that uses a process. */
export interface ProcessUser {
  /** Whether the run's trial is over, or its agent has begun another run. */
  readonly isFinished: boolean;
  /** Whether the run could continue in another process. */
  readonly canGiveUpProcess: boolean;
  /** Takes the process away from the run. Returns it, unless it is in the middle of a reply and had to be stopped. */
  giveUpProcess(): ProgramProcess | undefined;
}

/**
 * Shares the processes of one program between the runs in a thread. Runs that follow each other use the same process,
 * and runs that overlap, as in a race, get one each. A run is never told that it has been abandoned, so it keeps its
 * process until another run needs it.
 */
export class ProgramPool {
  /** The runs that hold a process, in the order in which they got it. */
  private readonly users: ProcessUser[] = [];

  constructor(readonly command: readonly string[]) {}

  acquire(user: ProcessUser): ProgramProcess {
    const { users } = this;
    const previous =
      users.find(({ isFinished }) => isFinished) ??
      (users.length >= MAX_PROCESSES ? users.find(({ canGiveUpProcess }) => canGiveUpProcess) : undefined);
    if (previous) this.remove(previous);
    const process = previous?.giveUpProcess() ?? new ProgramProcess(this.command);
    users.push(user);
    return process;
  }

  /** Forgets a run that no longer holds a process. */
  remove(user: ProcessUser): void {
    const index = this.users.indexOf(user);
    if (index >= 0) this.users.splice(index, 1);
  }
}
