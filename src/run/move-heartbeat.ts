import type { TrialProgress } from '../engine/search/trial-progress.js';

const [BEATS, MOVE, TRIAL, LABEL_LENGTH] = [0, 1, 2, 3];
const NUMBERS = 4;
const HEADER_BYTES = NUMBERS * Float64Array.BYTES_PER_ELEMENT;
const MAX_LABEL_LENGTH = 2048;

/** The move that an agent is choosing. */
export interface PendingMove {
  /** Differs from one move to the next, even between runs. */
  readonly beat: number;
  readonly agent: string;
  /** The level or case, as a message names it. */
  readonly where: string;
  readonly move: number;
  readonly trial: number;
}

/**
 * Shared memory in which one thread records each move before it asks an agent for it. Another thread can then tell
 * which move is taking long, even while the first is stuck in the agent's code.
 */
export class MoveHeartbeat {
  private readonly numbers: Float64Array;
  private readonly label: Uint16Array;

  constructor(readonly buffer = new SharedArrayBuffer(HEADER_BYTES + 2 * MAX_LABEL_LENGTH)) {
    this.numbers = new Float64Array(buffer, 0, NUMBERS);
    this.label = new Uint16Array(buffer, HEADER_BYTES);
  }

  beginRun(agent: string, where: string): void {
    const text = `${agent}\0${where}`.slice(0, MAX_LABEL_LENGTH);
    for (let i = 0; i < text.length; i++) this.label[i] = text.charCodeAt(i);
    this.numbers[LABEL_LENGTH] = text.length;
  }

  beginMove({ moves, trial }: TrialProgress): void {
    this.numbers[BEATS]++;
    this.numbers[MOVE] = moves + 1;
    this.numbers[TRIAL] = trial;
  }

  /** Records that no move is in progress. */
  clear(): void {
    this.numbers[MOVE] = 0;
  }

  get pending(): PendingMove | undefined {
    const [beat, move, trial, length] = this.numbers;
    if (move === 0) return undefined;
    const [agent, where = ''] = String.fromCharCode(...this.label.subarray(0, length)).split('\0');
    return { beat, agent, where, move, trial };
  }
}
