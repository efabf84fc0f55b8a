import type { Prose } from '../formats/talk-script.js';
import { startSideOf } from './bidi.js';
import { setTable } from './prose-table.js';
import { LEADING, type Setting, stack, Typesetter, tintOf, wordsOf } from './rich-text.js';
import type { Sheet } from './sheet.js';
import type { Type } from './surface.js';

/** In sizes of type. */
const [BLOCK_GAP, ITEM_GAP, INNER_GAP] = [0.7, 0.5, 0.22];
const [BULLET_INDENT, QUOTE_INDENT] = [0.95, 0.8];
const [CODE_SIZE, LEAST_CODE_SIZE, CODE_PADDING] = [0.88, 0.55, 0.6];
const INNER_SIZE = 0.88;

interface Spacing {
  /** How many lists the blocks are in. */
  readonly depth?: number;
  /** How much wider the outermost gaps are. */
  readonly air?: number;
}

/** Blocks one below the other, no wider than `room`. In a right-to-left language they begin at the right of it. */
export function setProse(
  sheet: Sheet,
  blocks: readonly Prose[],
  type: Type,
  room: number,
  spacing: Spacing = {},
): Setting {
  const { depth = 0, air = 1 } = spacing;
  const gapAbove = (i: number): number => {
    if (depth > 0 || blocks[i - 1].kind === 'heading') return INNER_GAP * type.size;
    return (blocks[i].kind === 'heading' ? 1.3 : 1) * air * BLOCK_GAP * type.size;
  };
  // However deep the lists go, some room is left.
  const width = Math.max(room, 2 * type.size);
  const align = type.align ?? startSideOf(wordsIn(blocks));
  const setting = stack(
    blocks.map((block) => setBlock(sheet, block, { ...type, align }, width, { depth, air })),
    gapAbove,
  );
  return align === 'right' ? { ...setting, width } : setting;
}

/** All the words of some blocks, less their code. */
export function wordsIn(blocks: readonly Prose[]): string {
  const words = blocks.map((block) => {
    if (block.kind === 'list') return wordsIn(block.items.flat());
    if (block.kind === 'quote') return wordsIn(block.blocks);
    if (block.kind === 'table') return block.rows.flat().map(wordsOf).join(' ');
    return block.kind === 'code' ? '' : wordsOf(block.text);
  });
  return words.join(' ');
}

function setBlock(sheet: Sheet, block: Prose, type: Type, room: number, spacing: Required<Spacing>): Setting {
  switch (block.kind) {
    case 'heading': {
      const size = type.size * (block.level <= 2 ? 1.15 : 1.03);
      return new Typesetter(sheet, { ...type, size, bold: true }).set(block.text, room);
    }
    case 'paragraph':
      return new Typesetter(sheet, type).set(block.text, room);
    case 'list':
      return setList(
        sheet,
        block,
        spacing.depth === 1 ? { ...type, size: type.size * INNER_SIZE } : type,
        room,
        spacing,
      );
    case 'quote':
      return setQuote(sheet, block.blocks, type, room);
    case 'code':
      return setCode(sheet, block.lines, type, room);
    case 'table':
      return setTable(sheet, block, { ...type, size: type.size * 0.94 }, room);
  }
}

function setList(
  sheet: Sheet,
  { items, first }: Extract<Prose, { kind: 'list' }>,
  type: Type,
  room: number,
  { depth, air }: Required<Spacing>,
): Setting {
  const { size } = type;
  const colour = depth === 0 ? sheet.palette.agent : sheet.palette.quiet;
  const isMirrored = type.align === 'right';
  const numbers: Type = {
    size,
    colour,
    bold: true,
    align: isMirrored ? 'left' : 'right',
    direction: isMirrored ? 'rtl' : 'ltr',
  };
  const indent =
    first === undefined ? BULLET_INDENT * size : sheet.measure(`${first + items.length - 1}.`, numbers) + 0.45 * size;
  const settings = items.map((blocks, i): Setting => {
    const body = setProse(sheet, blocks, type, room - indent, { depth: depth + 1 });
    const paint = (x: number, y: number): void => {
      const middle = y + (LEADING / 2) * size;
      const inset = (length: number): number => x + (isMirrored ? room - length : length);
      const dash = {
        x: inset(isMirrored ? 0.45 * size : 0),
        y: middle + 0.03 * size,
        width: 0.45 * size,
        height: 0.09 * size,
      };
      if (first !== undefined) sheet.text(`${first + i}.`, inset(indent - 0.45 * size), middle, numbers);
      else if (depth === 0) sheet.disc([inset(0.22 * size), middle + 0.07 * size], 0.17 * size, colour);
      else sheet.fill(dash, colour);
      body.paint(isMirrored ? x : x + indent, y);
    };
    return { width: indent + body.width, height: Math.max(body.height, LEADING * size), paint };
  });
  return stack(settings, () => (depth === 0 ? air * ITEM_GAP : INNER_GAP) * size);
}

function setQuote(sheet: Sheet, blocks: readonly Prose[], type: Type, room: number): Setting {
  const indent = QUOTE_INDENT * type.size;
  const body = setProse(sheet, blocks, { ...type, italic: true }, room - indent);
  const paint = (x: number, y: number): void => {
    const bar = 0.16 * type.size;
    const [barX, bodyX] = type.align === 'right' ? [x + room - bar, x] : [x, x + indent];
    sheet.fill({ x: barX, y, width: bar, height: body.height }, sheet.palette.agent);
    body.paint(bodyX, y);
  };
  return { width: indent + body.width, height: body.height, paint };
}

/** Code keeps its lines as long as it can be read, and only then breaks them. */
function setCode(sheet: Sheet, lines: readonly string[], words: Type, room: number): Setting {
  const wanted = { size: words.size * CODE_SIZE, colour: words.colour, mono: true, direction: 'ltr' } as const;
  const longest = lines.reduce((most, line) => Math.max(most, sheet.measure(line, wanted)), 0);
  const fitting = (0.995 * wanted.size * room) / (longest + 2 * CODE_PADDING * wanted.size);
  const type = { ...wanted, size: Math.min(wanted.size, Math.max(fitting, words.size * LEAST_CODE_SIZE)) };
  const padding = CODE_PADDING * type.size;
  const rows = lines.map((line): Setting => {
    const fits = sheet.measure(line, type) <= room - 2 * padding;
    // What is carried over hangs further in than its line began.
    const indent = Math.min(sheet.measure(line.slice(0, line.length - line.trimStart().length), type), room / 3);
    const hang = indent + 1.8 * type.size;
    const [first = ''] = fits ? [line.trim()] : sheet.wrap(line, type, room - 2 * padding - indent);
    const rest = fits ? [] : sheet.wrap(line.trimStart().slice(first.length), type, room - 2 * padding - hang);
    const paint = (x: number, y: number): void => {
      const middleOf = (row: number): number => y + (row + 0.5) * LEADING * type.size;
      sheet.text(fits ? line : first, fits ? x : x + indent, middleOf(0), type);
      for (const [i, more] of rest.entries()) sheet.text(more, x + hang, middleOf(i + 1), type);
    };
    return { width: room, height: (1 + rest.length) * LEADING * type.size, paint };
  });
  const body = stack(rows, () => 0);
  const height = body.height + 1.6 * padding;
  const paint = (x: number, y: number): void => {
    sheet.fill({ x, y, width: room, height }, tintOf(sheet), 0.3 * type.size);
    body.paint(x + padding, y + 0.8 * padding);
  };
  return { width: room, height, paint };
}
