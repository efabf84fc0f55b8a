import { rgbChannels } from '../../render/model/palette.js';
import { FIRST_TRUE_COLOUR, terminalColourToRgb } from '../../render/text/style.js';

/** The SGR codes that set the text's flags (such as bold) and colours. */
interface TextAttributes {
  flags: string;
  foreground: string;
  background: string;
}

const DEFAULT_ATTRIBUTES: Readonly<TextAttributes> = { flags: '', foreground: '39', background: '49' };
const ESC = '\x1b';

/**
 * Shortens blessed's output. blessed resets and resends both colours at every change, and moves the cursor by way of
 * the start of the row. This class sends only the attributes that differ, and moves the cursor directly.
 */
export class OutputOptimiser {
  /** The terminal's current attributes. */
  private attributes: TextAttributes = { ...DEFAULT_ATTRIBUTES };

  /** Returns the sequence that restores the terminal's default colours. */
  reset(): string {
    this.attributes = { ...DEFAULT_ATTRIBUTES };
    return `${ESC}[m`;
  }

  /** Rewrites the output of one call to blessed's `draw`. */
  shorten(drawn: string): string {
    let output = '';
    let wanted: TextAttributes = DEFAULT_ATTRIBUTES;
    let row = '';
    for (const piece of drawn.split(ESC)) {
      // Drop `ESC 7` and `ESC 8`. There is no need to save and restore a hidden cursor.
      if (piece[0] !== '[') continue;
      let end = 1;
      while (piece[end] >= '0' && piece[end] <= ';') end++;
      const command = piece[end];
      if (command !== 'm' && command !== 'H' && command !== 'C') continue;
      const parameters = piece.slice(1, end);
      const text = piece.slice(end + 1);
      if (command === 'm') wanted = parseAttributes(parameters);
      else if (command === 'H') row = parameters.split(';')[0];
      else {
        output += row ? `${ESC}[${row};${Number(parameters) + 1}H` : `${ESC}[${parameters}C`;
        row = '';
      }
      if (text === '') continue;
      output += (row && `${ESC}[${row}H`) + this.switchAttributes(wanted, text) + text;
      row = '';
    }
    return output;
  }

  /** Returns the shortest SGR sequence that gives `text` the wanted attributes, and records them as current. */
  private switchAttributes(wanted: TextAttributes, text: string): string {
    const codes: string[] = [];
    if (wanted.flags !== this.attributes.flags) {
      for (const flag of this.attributes.flags.match(/\d/g) ?? []) codes.push(flag === '1' ? '22' : `2${flag}`);
      if (wanted.flags !== '') codes.push(wanted.flags);
      this.attributes.flags = wanted.flags;
    }
    const { attributes } = this;
    if (wanted.background !== attributes.background) codes.push(wanted.background);
    attributes.background = wanted.background;
    // The foreground colour does not matter for spaces.
    if (wanted.foreground !== attributes.foreground && text.trim() !== '') {
      codes.push(wanted.foreground);
      attributes.foreground = wanted.foreground;
    }
    return codes.length > 0 ? `${ESC}[${codes.join(';')}m` : '';
  }
}

const attributeCache = new Map<string, TextAttributes>();

function parseAttributes(parameters: string): TextAttributes {
  const cached = attributeCache.get(parameters);
  if (cached) return cached;
  const attributes = { ...DEFAULT_ATTRIBUTES };
  for (const [code] of parameters.matchAll(/[34]8;5;\d+|\d+/g)) {
    if (code.length === 1) attributes.flags += attributes.flags ? `;${code}` : code;
    else if (/^[39]/.test(code)) attributes.foreground = expandTrueColour(code);
    else attributes.background = expandTrueColour(code);
  }
  attributeCache.set(parameters, attributes);
  return attributes;
}

/**
 * blessed has no 24-bit colour, so such colours pass through it as palette numbers above 255. This converts one to a
 * real 24-bit SGR code.
 */
function expandTrueColour(code: string): string {
  const [layer, , colourNumber] = code.split(';').map(Number);
  return colourNumber >= FIRST_TRUE_COLOUR
    ? [layer, 2, ...rgbChannels(terminalColourToRgb(colourNumber))].join(';')
    : code;
}
