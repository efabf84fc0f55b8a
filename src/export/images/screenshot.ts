import { FigureCanvas } from '../../render/canvas/figure-canvas.js';
import type { PixelBox } from '../../render/canvas/surface.js';
import { type Colour, mixColours } from '../../render/model/palette.js';
import type { Frame } from '../../render/text/frame.js';
import { armWeights, BOX_LINES, DOUBLE_BOX_LINES, QUADRANT_BLOCKS } from '../../render/text/glyphs.js';
import { BOLD, styleBackground, styleFlags, styleForeground, terminalColourToRgb } from '../../render/text/style.js';
import type { DrawablePage } from './encode-image.js';

const [CELL_WIDTH, CELL_HEIGHT] = [12, 24];
/** The font size at which characters are one cell wide. DejaVu Sans Mono advances by 1233/2048 of its size. */
const FONT_SIZE = (CELL_WIDTH * 2048) / 1233;
const SHADES: Readonly<Record<string, number>> = { '█': 1, '▒': 0.5, '░': 0.25 };

/** Draws a terminal frame as an image. */
export function buildScreenshot(frame: Frame): DrawablePage {
  return {
    width: frame.width * CELL_WIDTH,
    height: frame.height * CELL_HEIGHT,
    draw: (surface) => {
      const canvas = new FigureCanvas(surface, 'dark');
      drawBackgroundsAndBoxes(canvas, frame);
      for (let y = 0; y < frame.height; y++) drawTextRow(canvas, frame, y);
    },
  };
}

/**
 * Returns the rectangles that make up a block or line glyph, or undefined for ordinary text. These glyphs must join
 * their neighbours without gaps, which no font achieves at every size.
 */
function glyphToBoxes(glyph: string): PixelBox[] | undefined {
  const box = (x: number, y: number, width: number, height: number): PixelBox => ({ x, y, width, height });
  const [halfX, halfY] = [CELL_WIDTH / 2, CELL_HEIGHT / 2];
  /**
   * Returns lines from the centre of the cell to its top, right, bottom and left edges, given half the width of each.
   */
  const arms = (halfWidths: readonly number[], shift = 0): PixelBox[] => {
    const reach = Math.max(...halfWidths);
    const [x, y] = [halfX + shift, halfY + shift];
    const [up, right, down, left] = halfWidths;
    const all = [
      box(x - up, 0, 2 * up, y + reach),
      box(x - reach, y - right, CELL_WIDTH - x + reach, 2 * right),
      box(x - down, y - reach, 2 * down, CELL_HEIGHT - y + reach),
      box(0, y - left, x + reach, 2 * left),
    ];
    return all.filter((_, side) => halfWidths[side] > 0);
  };
  if (glyph === ' ' || Object.hasOwn(SHADES, glyph)) return [];
  if (glyph.length !== 1) return undefined;
  const [quarters, line, double] = [
    QUADRANT_BLOCKS.indexOf(glyph),
    BOX_LINES.indexOf(glyph),
    DOUBLE_BOX_LINES.lastIndexOf(glyph),
  ];
  if (quarters >= 0)
    return [0, 1, 2, 3]
      .filter((i) => (quarters >> i) & 1)
      .map((i) => box((i & 1) * halfX, (i >> 1) * halfY, halfX, halfY));
  if (line >= 0) return arms(armWeights(line));
  return double >= 0
    ? [-2, 2].flatMap((shift) =>
        arms(
          [0, 1, 2, 3].map((side) => (double >> side) & 1),
          shift,
        ),
      )
    : undefined;
}

const boxCache = new Map<string, PixelBox[] | undefined>();

function cachedGlyphBoxes(glyph: string): PixelBox[] | undefined {
  if (!boxCache.has(glyph)) boxCache.set(glyph, glyphToBoxes(glyph));
  return boxCache.get(glyph);
}

function drawBackgroundsAndBoxes(canvas: FigureCanvas, frame: Frame): void {
  const [backgrounds, foregrounds] = [new Map<Colour, PixelBox[]>(), new Map<Colour, PixelBox[]>()];
  const add = (layers: typeof backgrounds, colour: Colour, box: PixelBox): void => {
    const boxes = layers.get(colour) ?? [];
    const last = boxes.at(-1);
    const extendsLast =
      last?.y === box.y && last.height === box.height && last.x + last.width >= box.x && last.x <= box.x;
    if (extendsLast) boxes[boxes.length - 1] = { ...last, width: Math.max(last.width, box.x + box.width - last.x) };
    else boxes.push(box);
    layers.set(colour, boxes);
  };
  for (const [i, glyph] of frame.glyphs.entries()) {
    const [x, y] = [(i % frame.width) * CELL_WIDTH, Math.floor(i / frame.width) * CELL_HEIGHT];
    const [foreground, background] = [styleForeground, styleBackground].map((part) =>
      terminalColourToRgb(part(frame.styles[i])),
    );
    add(backgrounds, Object.hasOwn(SHADES, glyph) ? mixColours(background, foreground, SHADES[glyph]) : background, {
      x,
      y,
      width: CELL_WIDTH,
      height: CELL_HEIGHT,
    });
    for (const box of cachedGlyphBoxes(glyph) ?? [])
      add(foregrounds, foreground, { ...box, x: x + box.x, y: y + box.y });
  }
  const [commonest] = [...backgrounds].reduce((a, b) => (totalArea(b[1]) > totalArea(a[1]) ? b : a));
  canvas.fillRect({ x: 0, y: 0, width: canvas.width, height: canvas.height }, commonest);
  backgrounds.delete(commonest);
  for (const [colour, boxes] of [...backgrounds, ...foregrounds]) {
    canvas.fillPath(colour, (path) => {
      for (const { x, y, width, height } of boxes) path.rect(x, y, width, height);
    });
  }
}

function totalArea(boxes: readonly PixelBox[]): number {
  return boxes.reduce((sum, { width, height }) => sum + width * height, 0);
}

/** Draws each stretch of text in one style as a single string, so that it can be searched for in a PDF or SVG. */
function drawTextRow(canvas: FigureCanvas, frame: Frame, y: number): void {
  const isText = (x: number): boolean => x < frame.width && cachedGlyphBoxes(frame.glyphAt(x, y)) === undefined;
  for (let from = 0; from < frame.width; from++) {
    if (!isText(from)) continue;
    const style = frame.styleAt(from, y);
    const continues = (x: number): boolean => isText(x) && frame.styleAt(x, y) === style;
    let [text, to] = ['', from];
    for (; continues(to) || (frame.glyphAt(to, y) === ' ' && continues(to + 1)); to++) text += frame.glyphAt(to, y);
    const textStyle = {
      size: FONT_SIZE,
      colour: terminalColourToRgb(styleForeground(style)),
      bold: (styleFlags(style) & BOLD) !== 0,
      mono: true,
    };
    canvas.drawText(text, from * CELL_WIDTH, (y + 0.49) * CELL_HEIGHT, textStyle, (to - from + 0.5) * CELL_WIDTH);
    from = to - 1;
  }
}
