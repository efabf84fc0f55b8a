import { StringDecoder } from 'node:string_decoder';
import { characterToKeyName, sequenceToKeyName } from './key-names.js';

export interface MouseInput {
  readonly kind: 'mouse';
  readonly action: 'press' | 'drag' | 'release' | 'wheel-up' | 'wheel-down';
  readonly button: 'left' | 'middle' | 'right';
  /** The column and row, counted from 0. */
  readonly x: number;
  readonly y: number;
}

/**
 * One decoded input: a key, a mouse event, or the terminal's reply to a query. A key is a character, or a name such as
 * `left`, `shift-up`, `enter`, `f5` or `ctrl-c`.
 */
export type TerminalInput =
  | { readonly kind: 'key'; readonly key: string }
  | MouseInput
  | { readonly kind: 'reply' }
  /** The reply to a cursor position query. The column is counted from 0. */
  | { readonly kind: 'position'; readonly x: number };

const ESC = '\x1b';
/** How long to wait for the rest of a sequence after Esc, or Esc and `O`, before treating them as key presses. */
const ESCAPE_TIMEOUT_MS = 150;
/**
 * Even after that timeout, the rest of a sequence is recognised for this long, instead of being read as typed letters.
 */
const LATE_SEQUENCE_MS = 3000;
const MAX_SEQUENCE_LENGTH = 32;
/**
 * Patterns for the rest of a sequence that arrives late. It comes in a single read, whereas a typed `O` or `[` comes
 * alone.
 */
const LATE_AFTER_ESC = /^(\[[\d<[A-Ha-d]|O[A-DFHP-S])/;
const LATE_AFTER_BRACKET = /^[\d<[A-DFHM]/;

/**
 * Decodes terminal input into keys and mouse events, even when a sequence is split across reads. blessed's own reader
 * loses split sequences.
 */
export class InputDecoder {
  private readonly decoder = new StringDecoder('utf8');
  /** Bytes that are not yet a whole sequence, one character for each. */
  private pending = '';
  private timer: NodeJS.Timeout | undefined;
  private escapeTimedOut = false;
  private lastInputAt = -Infinity;

  constructor(private readonly emit: (input: TerminalInput) => void) {}

  feed(bytes: Buffer): void {
    clearTimeout(this.timer);
    // Only typed text is UTF-8. An X10 mouse report holds raw bytes, which are above 127 past column 95.
    const text = this.joinWithPending(bytes.toString('latin1'));
    let at = 0;
    while (at < text.length) {
      const used = this.decodeNext(text.slice(at, at + MAX_SEQUENCE_LENGTH));
      if (used === 0) break;
      at += used;
    }
    this.pending = text.slice(at);
    if (this.pending !== ESC && this.pending !== `${ESC}O`) return;
    this.timer = setTimeout(() => {
      this.escapeTimedOut = this.pending === ESC;
      this.flushPendingAsKeys();
    }, ESCAPE_TIMEOUT_MS);
  }

  close(): void {
    clearTimeout(this.timer);
  }

  /** Returns the text to decode next: the new text, after any earlier start of a sequence that it can continue. */
  private joinWithPending(text: string): string {
    const { escapeTimedOut, pending } = this;
    const gap = performance.now() - this.lastInputAt;
    this.lastInputAt = performance.now();
    this.escapeTimedOut = false;
    if (escapeTimedOut && gap < LATE_SEQUENCE_MS && LATE_AFTER_ESC.test(text)) return ESC + text;
    if (pending === `${ESC}[` && gap > ESCAPE_TIMEOUT_MS && !LATE_AFTER_BRACKET.test(text)) this.flushPendingAsKeys();
    return this.pending + text;
  }

  private flushPendingAsKeys(): void {
    const [, letter] = this.pending;
    this.pending = '';
    this.key('escape');
    if (letter) this.key(letter);
  }

  /**
   * Decodes one input from the start of `text`. Returns the number of characters used, or 0 if the input is incomplete.
   */
  private decodeNext(text: string): number {
    if (text[0] !== ESC) {
      for (const character of this.decoder.write(Buffer.from(text[0], 'latin1')))
        this.key(characterToKeyName(character));
      return 1;
    }
    // A character that was cut short is dropped.
    this.decoder.end();
    const rest = text.slice(1);
    if (rest.startsWith('[M')) {
      // The X10 mouse report, from terminals that do not know the new one.
      if (rest.length < 5) return 0;
      const [code, x, y] = [2, 3, 4].map((i) => rest.charCodeAt(i) - 32);
      this.emitMouse(code, x, y, (code & 3) === 3);
      return 6;
    }
    if (text.length < MAX_SEQUENCE_LENGTH && /^(\[\[|[[O][0-?]*)?$/.test(rest)) return 0;
    const [whole, opening, parameters, final] = /^(\[\[|[[O])([0-?]*)([@-~$])?/.exec(rest) ?? [];
    const known = final && this.decodeSequence(opening, parameters, final);
    // No terminal sends any other `ESC O` sequence, so the user must have typed it.
    if (whole && (known || opening !== 'O')) return 1 + whole.length;
    this.key('escape');
    return 1;
  }

  /** Emits the input for an escape sequence, and returns whether the sequence was recognised. */
  private decodeSequence(opening: string, parameters: string, final: string): boolean {
    const numbers = parameters.replace('<', '').split(';').map(Number);
    if (opening === '[' && parameters.startsWith('<'))
      this.emitMouse(numbers[0], numbers[1], numbers[2], final === 'm');
    else if (opening === '[' && final === 'n') this.emit({ kind: 'reply' });
    // A position report for the first row is ignored, because it looks the same as F3 with a modifier.
    else if (opening === '[' && final === 'R' && numbers[0] > 1) this.emit({ kind: 'position', x: numbers[1] - 1 });
    else {
      const key = sequenceToKeyName(opening, numbers, final);
      if (!key) return false;
      this.key(key);
    }
    return true;
  }

  private emitMouse(code: number, column: number, row: number, released: boolean): void {
    if (!(column > 0 && row > 0) || (code & 66) === 66) return;
    const wheel = code & 1 ? 'wheel-down' : 'wheel-up';
    const action = code & 64 ? wheel : released ? 'release' : code & 32 ? 'drag' : 'press';
    const button = (['left', 'middle', 'right', 'left'] as const)[code & 3];
    this.emit({ kind: 'mouse', action, button, x: column - 1, y: row - 1 });
  }

  private key(key: string): void {
    this.emit({ kind: 'key', key });
  }
}
