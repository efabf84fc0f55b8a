import { quote } from '../../formats/input-error.js';
import type { ProcessUser, ProgramPool } from './program-pool.js';
import type { ProgramProcess } from './program-process.js';
import { ProgramFault, strayOutputFault } from './protocol.js';
import type { ExitReport } from './supervisor-channels.js';

const DEFAULT_TIME_LIMIT_SECONDS = 10;
/** The extra time for the first reply of a process, which has to start up. */
const START_UP_SECONDS = 3;
const MAX_REPLY_MEGABYTES = 16;
/** The limits on what is recorded of one run. */
const [MAX_RECORDED_MOVES, MAX_RECORDED_CHARACTERS] = [200_000, 32_000_000];
/** A single wait that took longer than this was suspended, as by Ctrl-Z. The rest is not counted. */
const MAX_WAIT_MS = 200;
/** A run that has not looked for its reply for this long has been paused or closed. */
const ABANDONED_MS = 1000;

const startedProcesses = new WeakSet<ProgramProcess>();

/**
 * The conversation of one run with a program, as numbered requests and replies. A program's state cannot be copied, so
 * the conversation is recorded instead. After a rewind, replies come from the record. A process that is not at the
 * right point of the run, because it is new or was used by another run, is first sent the recorded requests again.
 */
export class ProgramSession implements ProcessUser {
  timeLimitSeconds: number | undefined;
  private readonly requests: string[] = [];
  private readonly replies: string[] = [];
  private recordedCharacters = 0;
  private process: ProgramProcess | undefined;
  /** The number of this run's requests that the process has answered. */
  private answered = 0;
  /** How long the unanswered request has been waited for, or undefined if there is none. */
  private waitedMs: number | undefined;
  private lastWaitBegan = 0;

  constructor(
    private readonly pool: ProgramPool,
    private readonly getRunState: () => 'running' | 'between trials' | 'replaced',
  ) {}

  get isFinished(): boolean {
    const state = this.getRunState();
    return state === 'replaced' || (state === 'between trials' && this.canGiveUpProcess);
  }

  get canGiveUpProcess(): boolean {
    const isWaiting = this.waitedMs !== undefined && performance.now() - this.lastWaitBegan < ABANDONED_MS;
    return this.answered <= this.recordedMoves && !isWaiting;
  }

  get recordedMoves(): number {
    return this.replies.length;
  }

  giveUpProcess(): ProgramProcess | undefined {
    if (this.waitedMs !== undefined) this.stop();
    const { process } = this;
    this.process = undefined;
    return process;
  }

  /**
   * Works towards the reply to request number `index`, and returns it if it has arrived. Each call blocks for at most
   * one tick of the supervisor. Throws a ProgramFault if the program fails.
   */
  poll(index: number, request: string): string | undefined {
    if (index < this.recordedMoves) return this.replies[index];
    if (!this.process) {
      this.process = this.pool.acquire(this);
      this.answered = 0;
    }
    const { process } = this;
    const expected = this.answered;
    if (expected > index) {
      // The run was rewound from beyond the end of the record, so the program has to start it again.
      if (this.waitedMs === undefined) this.answered = 0;
      else this.stop();
      return undefined;
    }
    if (this.waitedMs === undefined) {
      if (process.unreadBytes > 0) throw strayOutputFault(process.unreadText.split('\n')[0]);
      process.send(expected < index ? this.requests[expected] : request);
      this.waitedMs = 0;
    }
    const reply = this.waitForReply(process, this.waitedMs);
    if (reply === undefined) return undefined;
    if (this.answered++ === 0) startedProcesses.add(process);
    this.waitedMs = undefined;
    if (expected < index) return undefined;
    this.record(index, request, reply);
    return reply;
  }

  /** Ends the process, and forgets the replies from number `index` on, so that another attempt asks for them again. */
  abort(index: number): ExitReport | undefined {
    this.requests.length = this.replies.length = Math.min(index, this.recordedMoves);
    return this.stop();
  }

  private stop(): ExitReport | undefined {
    const report = this.process?.stop();
    this.pool.remove(this);
    this.process = this.waitedMs = undefined;
    return report;
  }

  private record(index: number, request: string, reply: string): void {
    const isFull = index >= MAX_RECORDED_MOVES || this.recordedCharacters > MAX_RECORDED_CHARACTERS;
    if (isFull || index > this.recordedMoves) return;
    this.requests.push(request);
    this.replies.push(reply);
    this.recordedCharacters += request.length + reply.length;
  }

  private waitForReply(process: ProgramProcess, waitedMs: number): string | undefined {
    this.lastWaitBegan = performance.now();
    process.wait();
    const reply = process.takeLine();
    if (reply !== undefined) return reply;
    if (process.exitReport) throw new ProgramFault(describeExit(process.exitReport, this.pool.command));
    if (process.unreadBytes > MAX_REPLY_MEGABYTES * 2 ** 20) {
      throw new ProgramFault(
        `wrote over ${MAX_REPLY_MEGABYTES} MB without ending the line, beginning ${quote(process.unreadText)}.`,
      );
    }
    this.waitedMs = waitedMs + Math.min(performance.now() - this.lastWaitBegan, MAX_WAIT_MS);
    const limit = this.timeLimitSeconds ?? DEFAULT_TIME_LIMIT_SECONDS;
    if (this.waitedMs < 1000 * (limit + (startedProcesses.has(process) ? 0 : START_UP_SECONDS))) return undefined;
    throw new ProgramFault(`timed out after ${limit} s.${diagnoseSilence(process)}`, true);
  }
}

function describeExit({ status, signal, startError }: ExitReport, command: readonly string[]): string {
  if (startError === 'ENOENT') {
    const missing = command.length > 1 ? command[0] : 'the file, or the interpreter that it names,';
    return `could not be started, because ${missing} was not found.`;
  }
  if (startError) return `could not be started (${startError}).`;
  if (status === 0) return 'exited without answering. It must keep reading messages until its input closes.';
  return typeof status === 'number' ? `exited with status ${status}.` : `was ended by ${signal ?? 'a signal'}.`;
}

/** Stops a program that has not answered. If it had an answer in its output buffer, that arrives as it exits. */
function diagnoseSilence(process: ProgramProcess): string {
  if (process.unreadBytes > 0) return ` It wrote ${quote(process.unreadText)}, but did not end the line.`;
  process.stop();
  return process.unreadBytes > 0
    ? ' Its answer came only when its input was closed. Unless it is just slow, flush the output after each answer (flush=True in Python, std::endl in C++), and read the input one line at a time.'
    : '';
}
