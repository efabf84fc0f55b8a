import type { Prose, Text } from '../formats/talk-script.js';
import type { Span } from './frame.js';
import { BOLD, type Style, UNDERLINE, withFlags } from './style.js';
import { widthOf } from './text-layout.js';
import type { Theme } from './theme.js';
import { type Piece, rule, type Setting, setText, stack, TOO_LARGE } from './typesetting.js';

export interface BlockSetting extends Setting {
  /** Whether the items of lists and the rows of tables stand apart. */
  readonly airy: boolean;
}

type Of<Kind> = Extract<Prose, { kind: Kind }>;

/** The rows between two blocks. */
export function gapOf({ face, airy }: Pick<BlockSetting, 'face' | 'airy'>): number {
  return face.large ? Math.ceil(face.rows / (airy ? 2 : 4)) : 1;
}

export function setBlock(block: Prose, setting: BlockSetting, depth = 0): Piece {
  const { theme } = setting;
  switch (block.kind) {
    case 'heading':
      return setText(spansOf(block.text, setting, withFlags(theme.accent, BOLD)), setting);
    case 'paragraph':
      return setText(spansOf(block.text, setting), setting);
    case 'list':
      return setList(block, setting, depth);
    case 'quote':
      return setQuote(block, setting, depth);
    case 'code':
      return setCode(block, setting);
    case 'table':
      return setTable(block, setting);
  }
}

/** Large letters have one weight and one slant, so only colour is left for emphasis. */
function spansOf(text: Text, { face, theme }: Setting, base: Style = theme.text): Span[] {
  return text.map(({ text: words, bold, italic, code }): Span => {
    if (code) return [theme.colours === 0 && !face.large ? `\`${words}\`` : words, codeStyle(theme)];
    if (face.large) return [words, bold || italic ? theme.accent : base];
    return [words, withFlags(bold ? theme.accent : base, (bold ? BOLD : 0) | (italic ? UNDERLINE : 0))];
  });
}

function codeStyle(theme: Theme): Style {
  return theme.colours === 0 ? theme.text : theme.won;
}

/** A piece, with something in the margin at its left. */
function indented(piece: Piece, by: number, margin: Piece['draw']): Piece {
  return {
    width: piece.width + by,
    height: piece.height,
    draw(frame, x, y) {
      margin(frame, x, y);
      piece.draw(frame, x + by, y);
    },
  };
}

function setList({ first, items }: Of<'list'>, setting: BlockSetting, depth: number): Piece {
  const { face, theme, airy } = setting;
  const bullet = depth % 2 === 0 ? '•' : '–';
  const marks = items.map((_, i) => (first === undefined ? bullet : `${first + i}.`));
  const indent = Math.ceil(face.measure(`${marks[marks.length - 1]} `));
  const inner = { ...setting, width: setting.width - indent };
  if (inner.width < 4) return TOO_LARGE;
  const pieces = items.map((blocks, i) => {
    const item = stack(
      blocks.map((block) => setBlock(block, inner, depth + 1)),
      0,
    );
    const piece = { ...item, height: Math.max(item.height, face.rows) };
    return indented(piece, indent, (frame, x, y) => face.draw(frame, x, y, marks[i], theme.accent, theme));
  });
  return stack(pieces, airy && depth === 0 ? gapOf(setting) : 0);
}

function setQuote({ blocks }: Of<'quote'>, setting: BlockSetting, depth: number): Piece {
  const indent = 1 + setting.face.rows;
  const inner = { ...setting, width: setting.width - indent };
  if (inner.width < 4) return TOO_LARGE;
  const piece = stack(
    blocks.map((block) => setBlock(block, inner, depth)),
    gapOf(setting),
  );
  return indented(piece, indent, (frame, x, y) =>
    frame.fill({ x, y, width: 1, height: piece.height }, '┃', setting.theme.accent),
  );
}

/** Large letters differ in width, so they suit only code in which nothing but the indents line up. */
function setCode({ lines }: Of<'code'>, { face, theme }: BlockSetting): Piece {
  if (face.large && lines.some((line) => /\S {2}|^[^\p{L}\d]{4,}$/u.test(line.trim()))) return TOO_LARGE;
  const shown = face.large ? lines.map((line) => line.replace(/^ +/, '$&$&')) : lines;
  const width = shown.reduce((most, line) => Math.max(most, Math.ceil(face.measure(line))), 0);
  const indent = 1 + face.rows;
  const height = lines.length * face.rows;
  const text: Piece = {
    width,
    height,
    draw(frame, x, y) {
      for (const [i, line] of shown.entries()) face.draw(frame, x, y + i * face.rows, line, codeStyle(theme), theme);
    },
  };
  return indented(text, indent, (frame, x, y) => frame.fill({ x, y, width: 1, height }, '│', theme.dim));
}

function setTable({ align, rows }: Of<'table'>, setting: BlockSetting): Piece {
  const { face, theme, airy } = setting;
  const gutter = 2 + face.rows;
  const spans = rows.map((row, y) => row.map((cell) => spansOf(cell, setting, y === 0 ? theme.strong : theme.text)));
  const widest = (x: number, parts: (text: string) => string[]): number =>
    Math.ceil(
      spans
        .flatMap((row) => parts(row[x].map(([text]) => text).join('')))
        .reduce((most, part) => Math.max(most, face.measure(part)), 0),
    );
  const widths = align.map((_, x) => widest(x, (text) => [text]));
  // A word is kept whole, unless it is as long as a sentence in a script with no spaces.
  const least = align.map((_, x) =>
    widest(x, (text) => text.split(' ').filter((word) => face.large || widthOf(word) < 30)),
  );
  const total = (): number => widths.reduce((sum, width) => sum + width + gutter, -gutter);
  if (total() === Infinity) return TOO_LARGE;
  while (total() > setting.width) {
    const slack = widths.map((width, x) => (width > Math.max(2, least[x]) ? width : 0));
    if (Math.max(...slack) === 0) break;
    widths[slack.indexOf(Math.max(...slack))]--;
  }

  const width = total();
  const [head, ...body] = spans.map((row): Piece => {
    const cells = row.map((cell, x) => setText(cell, { face, theme, width: widths[x] }));
    return {
      width,
      height: Math.max(...cells.map(({ height }) => height)),
      draw(frame, left, y) {
        let from = left;
        for (const [x, cell] of cells.entries()) {
          const spare = widths[x] - cell.width;
          cell.draw(frame, from + { left: 0, centre: spare >> 1, right: spare }[align[x]], y);
          from += widths[x] + gutter;
        }
      },
    };
  });
  return stack([head, rule(width, '─', theme.dim), stack(body, airy ? 1 : 0)], 0);
}
