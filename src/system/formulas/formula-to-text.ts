import type { AbstractMmlTokenNode, MmlNode } from 'mathjax-full/js/core/MmlTree/MmlNode.js';
import { sanitizeText } from '../../formats/text.js';
import { displayWidth } from '../../render/text/text-width.js';

// Writes MathJax's MathML tree as Unicode text, such as "h(s) ≤ h*(s)".

const characterMap = (from: string, to: string): Map<string, string> =>
  new Map([...from].map((character, i) => [character, [...to][i]]));

/** Only the characters that common terminal fonts have. */
const SUBSCRIPTS = characterMap('0123456789+-=()aehijklmnoprstuvx', '₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ');
const SUPERSCRIPTS = characterMap('0123456789+-=()inkT*′″†', '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱⁿᵏᵀ*′″†');
const DOUBLE_STRUCK = characterMap('CNPQRZ', 'ℂℕℙℚℝℤ');
const COMBINING_ACCENTS = characterMap(
  '^ˆ~˜¯‾―˙¨ˇ´`˘→',
  '\u0302\u0302\u0303\u0303\u0304\u0304\u0304\u0307\u0308\u030c\u0301\u0300\u0306\u20d7',
);
const ACCENT_NAMES = new Map([
  ['\u0302', 'hat'],
  ['\u0303', 'tilde'],
  ['\u0304', 'bar'],
  ['\u20d7', 'vec'],
]);
const PLAINER_CHARACTERS = characterMap('∗−∣∥⋅\u00a0⟵⟶⟹⟸⟺', '*-|‖· ←→⇒⇐⇔');

/** MathJax's numbers for TeX's classes of symbols, which decide the spacing. */
const [OPERATOR, BINARY, RELATION, OPENING, CLOSING, PUNCTUATION] = [1, 2, 3, 4, 5, 6];
/** A table is written with these between its cells and rows, until it is known whether it can have several lines. */
const [CELL_BREAK, ROW_BREAK, TABLE_EDGE] = ['\u001f', '\u001e', '\u001d'];

/** Returns one line, or for a display formula with one table, a line for each row. */
export function formulaToText(root: MmlNode, display: boolean): string[] {
  const text = write(root, false).replace(/ +/g, ' ').replaceAll(': =', ':=').trim();
  const pieces = text.split(TABLE_EDGE);
  const lines = display && pieces.length === 3 && pieces[1].includes(ROW_BREAK) ? alignRows(pieces) : [joinRows(text)];
  return lines.map((line) => sanitizeText(line.trimEnd().normalize()));
}

function joinRows(text: string): string {
  const joined = text.replaceAll(TABLE_EDGE, '').replaceAll(CELL_BREAK, ' ').replaceAll(ROW_BREAK, '; ');
  return joined.replace(/ +/g, ' ').replaceAll(' ;', ';').trim();
}

/** Lines up the columns of a table. A bracket next to the table is repeated on every row. */
function alignRows([before, table, after]: readonly string[]): string[] {
  const rows = table.split(ROW_BREAK).map((row) => row.split(CELL_BREAK).map((cell) => cell.trim()));
  const widthOf = (column: number): number => Math.max(...rows.map((row) => displayWidth(row[column] ?? '')));
  const columns = Array.from({ length: Math.max(...rows.map((row) => row.length)) }, (_, i) => i).filter(widthOf);
  const [opening = '', closing = ''] = [/[([{|‖]$/.exec(before)?.[0], /^[)\]}|‖]/.exec(after)?.[0]];
  return rows.map((row, i) => {
    const cells = columns.map((column) => {
      const cell = row[column] ?? '';
      return cell + ' '.repeat(widthOf(column) - displayWidth(cell));
    });
    const isMiddle = i === (rows.length - 1) >> 1;
    const left = isMiddle ? before : opening.padStart(displayWidth(before));
    return `${left}${opening && ' '}${cells.join(opening ? '  ' : ' ')}${closing && ' '}${isMiddle ? after : closing}`;
  });
}

/** `isScript` leaves out the spaces around operators, as TeX does in a subscript or a superscript. */
function write(node: MmlNode, isScript: boolean): string {
  if (node.isToken && node.kind !== 'mspace') return writeToken(node as AbstractMmlTokenNode);
  const children = node.childNodes as MmlNode[];
  const part = (i: number): string => (children[i] ? write(children[i], isScript).trim() : '');
  const script = (i: number): string => (children[i] ? write(children[i], true).trim() : '');
  switch (node.kind) {
    case 'mspace':
      return Number.parseFloat(String(node.attributes.get('width'))) > 0 ? ' ' : '';
    case 'mphantom':
      return '';
    case 'msub':
      return part(0) + lowered(script(1));
    case 'msup':
      return group(part(0)) + raised(script(1));
    case 'msubsup':
    case 'munderover':
      return part(0) + writeBothScripts(script(1), script(2));
    case 'munder':
      return /^[_―‾⏟]$/.test(script(1)) ? group(part(0)) : part(0) + lowered(script(1));
    case 'mover':
      return writeOver(part(0), script(1));
    case 'mfrac':
      if (Number.parseFloat(String(node.attributes.get('linethickness'))) === 0) return `${part(0)} choose ${part(1)}`;
      return `${group(part(0))}/${writeDenominator(part(1))}`;
    case 'msqrt':
      return `√${bracket(part(0))}`;
    case 'mroot':
      return ` ${raised(script(1))}√${bracket(part(0))}`;
    case 'mtable':
      return TABLE_EDGE + children.map((_, i) => part(i)).join(ROW_BREAK) + TABLE_EDGE;
    case 'mtr':
      return children.map((_, i) => part(i)).join(CELL_BREAK);
    default:
      return writeRow(children, isScript);
  }
}

function writeToken(token: AbstractMmlTokenNode): string {
  const isDoubleStruck = token.attributes.get('mathvariant') === 'double-struck';
  // The characters from U+2061 to U+2064 are invisible operators.
  return [...token.getText().replace(/[\u2061-\u2064]/g, '')]
    .map((each) => (isDoubleStruck ? DOUBLE_STRUCK : PLAINER_CHARACTERS).get(each) ?? each)
    .join('');
}

function writeRow(nodes: readonly MmlNode[], isScript: boolean): string {
  const items = nodes.map((node) => ({ node, text: write(node, isScript) })).filter(({ text }) => text !== '');
  // In an aligned equation, an empty symbol comes before a leading operator, to show that it is not a sign.
  const continuesRow = nodes[0]?.kind === 'mi' && items[0]?.node !== nodes[0];
  const written = items.map(({ node, text }, i) => {
    const [previous, next] = [items[i - 1], items[i + 1]];
    const symbolClass = classOf(node);
    const followsOperand = previous
      ? ![OPERATOR, BINARY, RELATION, OPENING, PUNCTUATION].includes(classOf(previous.node))
      : continuesRow;
    const startsOperand = next !== undefined && ![RELATION, CLOSING, PUNCTUATION].includes(classOf(next.node));
    if (symbolClass === OPERATOR) {
      const isCall = next?.text.startsWith('(') && /^\p{L}+$/u.test(text);
      return `${followsOperand ? ' ' : ''}${text}${startsOperand && !isCall ? ' ' : ''}`;
    }
    if (isScript) return text;
    if (symbolClass === RELATION || (symbolClass === BINARY && followsOperand && text !== '/')) return ` ${text} `;
    if (symbolClass === PUNCTUATION) return `${text} `;
    // Without these, "1/2 x" and "h_old x" would run together.
    if (node.kind === 'mfrac' && /^[\p{L}\d]/u.test(previous?.text ?? '') && followsOperand) return ` (${text})`;
    if (node.kind === 'mfrac' && startsOperand && classOf(next.node) !== BINARY) return `(${text})`;
    return /[_^][\p{L}\d]+$/u.test(text) && /^[\p{L}\d]/u.test(next?.text ?? '') ? `${text} ` : text;
  });
  return written.join('');
}

function classOf(node: MmlNode): number {
  const hasScripts = /^m(sub|sup|under|over)/.test(node.kind);
  if (hasScripts) return classOf(node.childNodes[0] as MmlNode);
  // A bar may open, close or divide, and gets spaces only when it is written as \mid.
  if (node.kind === 'mo' && /^[|‖]$/.test((node as AbstractMmlTokenNode).getText())) return 0;
  return node.kind === 'mrow' ? 0 : (node.texClass ?? 0);
}

/** Puts brackets around anything but a single symbol or number. */
function bracket(text: string): string {
  return /^√?([\d.]+|.\p{M}*|\([^()]*\))$/u.test(text) ? text : `(${text})`;
}

/** A single term, such as "n²" or "h(s)", needs no brackets. A product does, because "1/2√x" means "(1/2)√x". */
function writeDenominator(text: string): string {
  const isProduct = /.[√|‖⌊⌈]|^[\d.]+\(|\)[\p{L}\d(]/u.test(text);
  return !isProduct && /^([\d.]+|\p{L})(?![\p{L}\d.])\S*$/u.test(text) ? group(text) : bracket(text);
}

/** Puts brackets around text that has a space or an operator outside its own brackets. */
function group(text: string): string {
  let outside = text;
  while (/\([^()]*\)/.test(outside)) outside = outside.replace(/\([^()]*\)/g, '');
  return /[ /+·×]|.-/.test(outside) ? `(${text})` : text;
}

function convertScript(text: string, characters: Map<string, string>, sign: string): string {
  const converted = [...text].map((character) => characters.get(character));
  // A word is easier to read at full size.
  if (!converted.includes(undefined) && !/\p{L}{3}/u.test(text)) return converted.join('');
  return sign + (/^[\p{L}\d]+$/u.test(text) ? text : bracket(text));
}

function lowered(text: string): string {
  return convertScript(text, SUBSCRIPTS, '_');
}

function raised(text: string): string {
  return text === '∘' ? '°' : convertScript(text, SUPERSCRIPTS, '^');
}

/** A star or a prime is part of the name, so it comes before the subscript. */
function writeBothScripts(below: string, above: string): string {
  return /^[*′″]+$/.test(above) ? above + lowered(below) : lowered(below) + raised(above);
}

function writeOver(base: string, above: string): string {
  if (above === '⏞') return group(base);
  const accent = COMBINING_ACCENTS.get(above);
  if (!accent) return base + raised(above);
  // Few terminals can draw an arrow above a letter.
  return [...base].length === 1 && above !== '→' ? base + accent : `${ACCENT_NAMES.get(accent) ?? above}(${base})`;
}
