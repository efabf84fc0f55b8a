import { channelsOf } from '../picture/palette.js';
import { colourOf, FIRST_TRUE_COLOUR } from '../view/style.js';

interface Pen {
  flags: string;
  foreground: string;
  background: string;
}

const DEFAULT_PEN: Readonly<Pen> = { flags: '', foreground: '39', background: '49' };
const ESC = '\x1b';

/**
 * Shortens what blessed draws. blessed resets and restates both colours at each change, and reaches a cell by way
 * of the start of its row; this sends only the colour that differs, and goes straight there.
 */
export class LeanOutput {
  /** What the terminal has. */
  private pen: Pen = { ...DEFAULT_PEN };

  /** Puts the terminal back to its own colours. */
  reset(): string {
    this.pen = { ...DEFAULT_PEN };
    return `${ESC}[m`;
  }

  /** Rewrites the output of one `draw`. */
  shorten(drawn: string): string {
    let output = '';
    let wanted: Pen = DEFAULT_PEN;
    let row = '';
    for (const piece of drawn.split(ESC)) {
      // Saving and restoring a hidden cursor, as `ESC 7` and `ESC 8` do, has no use.
      if (piece[0] !== '[') continue;
      let end = 1;
      while (piece[end] >= '0' && piece[end] <= ';') end++;
      const command = piece[end];
      if (command !== 'm' && command !== 'H' && command !== 'C') continue;
      const parameters = piece.slice(1, end);
      const text = piece.slice(end + 1);
      if (command === 'm') wanted = penOf(parameters);
      else if (command === 'H') row = parameters.split(';')[0];
      else {
        output += row ? `${ESC}[${row};${Number(parameters) + 1}H` : `${ESC}[${parameters}C`;
        row = '';
      }
      if (text === '') continue;
      output += (row && `${ESC}[${row}H`) + this.change(wanted, text) + text;
      row = '';
    }
    return output;
  }

  private change(wanted: Pen, text: string): string {
    const codes: string[] = [];
    if (wanted.flags !== this.pen.flags) {
      for (const flag of this.pen.flags.match(/\d/g) ?? []) codes.push(flag === '1' ? '22' : `2${flag}`);
      if (wanted.flags !== '') codes.push(wanted.flags);
      this.pen.flags = wanted.flags;
    }
    const { pen } = this;
    if (wanted.background !== pen.background) codes.push(wanted.background);
    pen.background = wanted.background;
    // Blanks show no foreground.
    if (wanted.foreground !== pen.foreground && text.trim() !== '') {
      codes.push(wanted.foreground);
      pen.foreground = wanted.foreground;
    }
    return codes.length > 0 ? `${ESC}[${codes.join(';')}m` : '';
  }
}

const pens = new Map<string, Pen>();

function penOf(parameters: string): Pen {
  const known = pens.get(parameters);
  if (known) return known;
  const pen = { ...DEFAULT_PEN };
  for (const [code] of parameters.matchAll(/[34]8;5;\d+|\d+/g)) {
    if (code.length === 1) pen.flags += pen.flags ? `;${code}` : code;
    else if (/^[39]/.test(code)) pen.foreground = spelledOut(code);
    else pen.background = spelledOut(code);
  }
  pens.set(parameters, pen);
  return pen;
}

/** blessed knows of no 24-bit colour, and writes such an ink as a number past the terminal's 256. */
function spelledOut(code: string): string {
  const [layer, , ink] = code.split(';').map(Number);
  return ink >= FIRST_TRUE_COLOUR ? [layer, 2, ...channelsOf(colourOf(ink))].join(';') : code;
}
