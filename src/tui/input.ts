import { StringDecoder } from 'node:string_decoder';
import { keyOfCharacter, keyOfSequence } from './key-forms.js';

export interface Mouse {
  readonly kind: 'mouse';
  readonly action: 'press' | 'drag' | 'release' | 'wheel-up' | 'wheel-down';
  readonly button: 'left' | 'middle' | 'right';
  /** From 0. */
  readonly x: number;
  readonly y: number;
}

/** A key is a character, or a name such as `left`, `shift-up`, `enter`, `f5` or `ctrl-c`. */
export type Input =
  | { readonly kind: 'key'; readonly key: string }
  | Mouse
  | { readonly kind: 'reply' }
  /** Where the cursor is, from 0. */
  | { readonly kind: 'position'; readonly x: number };

const ESC = '\x1b';
/** How long Esc, or Esc and `O`, may be the start of a sequence before they count as keys. */
const ESCAPE_MS = 150;
/** Even after that, the rest of a sequence is recognised for this long, and not taken for letters. */
const STRAGGLER_MS = 3000;
const LONGEST_SEQUENCE = 32;
/** The rest of a sequence, come late. It is in one read, where a person's `O` or `[` comes alone. */
const LATE_AFTER_ESC = /^(\[[\d<[A-Ha-d]|O[A-DFHP-S])/;
const LATE_AFTER_BRACKET = /^[\d<[A-DFHM]/;

/** Bytes to keys and mouse reports, however they are split across reads. blessed's reader loses both when they are. */
export class InputDecoder {
  private readonly decoder = new StringDecoder('utf8');
  /** Bytes that are not yet a whole sequence, one character for each. */
  private pending = '';
  private timer: NodeJS.Timeout | undefined;
  private escaped = false;
  private fedAt = -Infinity;

  constructor(private readonly emit: (input: Input) => void) {}

  feed(bytes: Buffer): void {
    clearTimeout(this.timer);
    // Only typed text is UTF-8. An X10 mouse report holds raw bytes, which are above 127 past column 95.
    const text = this.joined(bytes.toString('latin1'));
    let at = 0;
    while (at < text.length) {
      const used = this.read(text.slice(at, at + LONGEST_SEQUENCE));
      if (used === 0) break;
      at += used;
    }
    this.pending = text.slice(at);
    if (this.pending !== ESC && this.pending !== `${ESC}O`) return;
    this.timer = setTimeout(() => {
      this.escaped = this.pending === ESC;
      this.takeAsTyped();
    }, ESCAPE_MS);
  }

  close(): void {
    clearTimeout(this.timer);
  }

  /** Puts new text after the start of a sequence, if it can be the rest of that. */
  private joined(text: string): string {
    const { escaped, pending } = this;
    const gap = performance.now() - this.fedAt;
    this.fedAt = performance.now();
    this.escaped = false;
    if (escaped && gap < STRAGGLER_MS && LATE_AFTER_ESC.test(text)) return ESC + text;
    if (pending === `${ESC}[` && gap > ESCAPE_MS && !LATE_AFTER_BRACKET.test(text)) this.takeAsTyped();
    return this.pending + text;
  }

  private takeAsTyped(): void {
    const [, letter] = this.pending;
    this.pending = '';
    this.key('escape');
    if (letter) this.key(letter);
  }

  /** Takes one input from the front of the text, and returns its length; 0 if it is not all there yet. */
  private read(text: string): number {
    if (text[0] !== ESC) {
      for (const character of this.decoder.write(Buffer.from(text[0], 'latin1'))) this.key(keyOfCharacter(character));
      return 1;
    }
    // A character that was cut short is dropped.
    this.decoder.end();
    const rest = text.slice(1);
    if (rest.startsWith('[M')) {
      // The X10 mouse report, from terminals that do not know the new one.
      if (rest.length < 5) return 0;
      const [code, x, y] = [2, 3, 4].map((i) => rest.charCodeAt(i) - 32);
      this.mouse(code, x, y, (code & 3) === 3);
      return 6;
    }
    if (text.length < LONGEST_SEQUENCE && /^(\[\[|[[O][0-?]*)?$/.test(rest)) return 0;
    const [whole, opening, parameters, final] = /^(\[\[|[[O])([0-?]*)([@-~$])?/.exec(rest) ?? [];
    const known = final && this.sequence(opening, parameters, final);
    // No terminal sends any other `ESC O`, so a person typed it.
    if (whole && (known || opening !== 'O')) return 1 + whole.length;
    this.key('escape');
    return 1;
  }

  /** Tells whether the sequence means anything. */
  private sequence(opening: string, parameters: string, final: string): boolean {
    const numbers = parameters.replace('<', '').split(';').map(Number);
    if (opening === '[' && parameters.startsWith('<')) this.mouse(numbers[0], numbers[1], numbers[2], final === 'm');
    else if (opening === '[' && final === 'n') this.emit({ kind: 'reply' });
    // A position in the first row looks like F3 with a modifier.
    else if (opening === '[' && final === 'R' && numbers[0] > 1) this.emit({ kind: 'position', x: numbers[1] - 1 });
    else {
      const key = keyOfSequence(opening, numbers, final);
      if (!key) return false;
      this.key(key);
    }
    return true;
  }

  private mouse(code: number, column: number, row: number, released: boolean): void {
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
