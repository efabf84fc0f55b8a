import { StringDecoder } from 'node:string_decoder';

export interface Mouse {
  readonly kind: 'mouse';
  readonly action: 'press' | 'drag' | 'release' | 'wheel-up' | 'wheel-down';
  readonly button: 'left' | 'middle' | 'right';
  /** From 0. */
  readonly x: number;
  readonly y: number;
}

/** A key is a character, or a name such as `left`, `shift-up`, `enter` or `ctrl-c`. */
export type Input = { readonly kind: 'key'; readonly key: string } | Mouse | { readonly kind: 'reply' };

const ESC = '\x1b';
/** How long a lone Esc may be the start of a sequence before it counts as a key. */
const ESCAPE_MS = 150;
/** Even after that, the rest of a sequence is recognised for this long, and not taken for letters. */
const STRAGGLER_MS = 3000;
const LONGEST_SEQUENCE = 32;

const BY_LETTER: Record<string, string> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  H: 'home',
  F: 'end',
  M: 'enter',
};
const BY_NUMBER: Record<string, string> = {
  1: 'home',
  7: 'home',
  4: 'end',
  8: 'end',
  3: 'delete',
  5: 'pageup',
  6: 'pagedown',
};
const BY_CHARACTER: Record<string, string> = {
  '\r': 'enter',
  '\n': 'enter',
  '\t': 'tab',
  '\b': 'backspace',
  '\x7f': 'backspace',
  ' ': 'space',
};

/** Bytes to keys and mouse reports, however they are split across reads. blessed's reader loses both when they are. */
export class InputDecoder {
  private readonly decoder = new StringDecoder('utf8');
  private pending = '';
  private timer: NodeJS.Timeout | undefined;
  private escapedAt = -Infinity;

  constructor(private readonly emit: (input: Input) => void) {}

  feed(bytes: Buffer): void {
    clearTimeout(this.timer);
    let text = this.pending + this.decoder.write(bytes);
    if (performance.now() - this.escapedAt < STRAGGLER_MS && /^[[O]/.test(text)) text = ESC + text;
    this.escapedAt = -Infinity;
    let at = 0;
    while (at < text.length) {
      const used = this.read(text.slice(at, at + LONGEST_SEQUENCE));
      if (used === 0) break;
      at += used;
    }
    this.pending = text.slice(at);
    if (this.pending !== ESC) return;
    this.timer = setTimeout(() => {
      this.pending = '';
      this.escapedAt = performance.now();
      this.key('escape');
    }, ESCAPE_MS);
  }

  close(): void {
    clearTimeout(this.timer);
  }

  /** Takes one input from the front of the text, and returns its length; 0 if it is not all there yet. */
  private read(text: string): number {
    const [first] = text;
    if (first !== ESC) {
      const code = first.charCodeAt(0);
      this.key(BY_CHARACTER[first] ?? (code < 32 ? `ctrl-${String.fromCharCode(code + 96)}` : first));
      return first.length;
    }
    const rest = text.slice(1);
    if (rest.startsWith('[M')) {
      // The old mouse report, from terminals that do not know the new one.
      if (rest.length < 5) return 0;
      const [code, x, y] = [2, 3, 4].map((i) => rest.charCodeAt(i) - 32);
      this.mouse(code, x, y, (code & 3) === 3);
      return 6;
    }
    if (text.length < LONGEST_SEQUENCE && /^(\[\[|[[O][0-?]*)?$/.test(rest)) return 0;
    const match = /^(?:\[\[|[[O])([0-?]*)([@-~$])?/.exec(rest);
    if (!match) this.key('escape');
    else if (match[2] && !rest.startsWith('[[')) this.sequence(match[1], match[2]);
    return 1 + (match?.[0].length ?? 0);
  }

  private sequence(parameters: string, final: string): void {
    const numbers = parameters.replace('<', '').split(';').map(Number);
    if (parameters.startsWith('<')) this.mouse(numbers[0], numbers[1], numbers[2], final === 'm');
    else if (final === 'n') this.emit({ kind: 'reply' });
    else {
      const name = final === '~' ? BY_NUMBER[numbers[0]] : BY_LETTER[final];
      // Terminals keep different modifiers for themselves, so any will do.
      if (name) this.key(numbers[1] > 1 ? `shift-${name}` : name);
    }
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
