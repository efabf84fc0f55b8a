// These types are kept apart from the code that writes them, because its CSV library would bring Node's types into the
// web page.

/**
 * `solved-late` is an arrival that is not ranked, because the player joined after others had moved. `left` is a player
 * who went in the middle of a walk and did not come back, and `unfinished` one whom the end of the round stopped.
 */
export type WalkEnding = 'solved' | 'solved-late' | 'gave-up' | 'limit' | 'left' | 'unfinished';

/** The result of one person's walk in a round. It contains no text that a client supplied. */
export interface RoundResult {
  /** When the round began, in ISO 8601 format. */
  readonly began: string;
  readonly round: number;
  readonly level: string;
  readonly player: string;
  readonly status: WalkEnding;
  readonly moves: number;
  readonly cost: number;
  readonly optimal: number;
  /** The time taken, measured from the start of the round, or from when the person joined if that was later. */
  readonly seconds: number;
}
