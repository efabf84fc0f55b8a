// Apart from its writer, whose CSV library would bring Node's types into the page.

/**
 * `solved-late` is an arrival that is not ranked, because the player joined after others had moved. `left` is a player
 * who went in the middle of a walk and did not come back, and `unfinished` one whom the end of the round stopped.
 */
export type Ending = 'solved' | 'solved-late' | 'gave-up' | 'limit' | 'left' | 'unfinished';

/** How one person's walk in a round came out. Nothing in it is a client's own text. */
export interface RoundResult {
  /** When the round began, as ISO 8601. */
  readonly began: string;
  readonly round: number;
  readonly level: string;
  readonly player: string;
  readonly status: Ending;
  readonly moves: number;
  readonly cost: number;
  readonly optimal: number;
  /** From the round's start, or from joining it late. */
  readonly seconds: number;
}
