import { Sheet } from '../figure/sheet.js';
import type { Box } from '../figure/surface.js';
import { type Colour, mix } from '../picture/palette.js';
import type { Frame } from '../view/frame.js';
import { armsOf, DOUBLE_LINES, LINES, QUARTERS } from '../view/glyphs.js';
import { BOLD, backgroundOf, colourOf, flagsOf, foregroundOf } from '../view/style.js';
import type { Page } from './stills.js';

const [WIDTH, HEIGHT] = [12, 24];
/** DejaVu Sans Mono advances by 1233/2048 of its size. */
const TYPE_SIZE = (WIDTH * 2048) / 1233;
const SHADES: Readonly<Record<string, number>> = { '█': 1, '▒': 0.5, '░': 0.25 };

/** A screenful of characters as a picture. */
export function photographOf(frame: Frame): Page {
  return {
    width: frame.width * WIDTH,
    height: frame.height * HEIGHT,
    paint: (surface) => {
      const sheet = new Sheet(surface, 'dark');
      paintShapes(sheet, frame);
      for (let y = 0; y < frame.height; y++) paintWords(sheet, frame, y);
    },
  };
}

/** The rectangles of a glyph that must meet its neighbours with no seam, which no font does at every size. */
function shapesOf(glyph: string): Box[] | undefined {
  const box = (x: number, y: number, width: number, height: number): Box => ({ x, y, width, height });
  const [halfX, halfY] = [WIDTH / 2, HEIGHT / 2];
  /** From the middle to each edge, with half widths. */
  const arms = (halves: readonly number[], shift = 0): Box[] => {
    const reach = Math.max(...halves);
    const [x, y] = [halfX + shift, halfY + shift];
    const [up, right, down, left] = halves;
    const all = [
      box(x - up, 0, 2 * up, y + reach),
      box(x - reach, y - right, WIDTH - x + reach, 2 * right),
      box(x - down, y - reach, 2 * down, HEIGHT - y + reach),
      box(0, y - left, x + reach, 2 * left),
    ];
    return all.filter((_, side) => halves[side] > 0);
  };
  if (glyph === ' ' || Object.hasOwn(SHADES, glyph)) return [];
  if (glyph.length !== 1) return undefined;
  const [quarters, line, double] = [QUARTERS.indexOf(glyph), LINES.indexOf(glyph), DOUBLE_LINES.lastIndexOf(glyph)];
  if (quarters >= 0)
    return [0, 1, 2, 3]
      .filter((i) => (quarters >> i) & 1)
      .map((i) => box((i & 1) * halfX, (i >> 1) * halfY, halfX, halfY));
  if (line >= 0) return arms(armsOf(line));
  return double >= 0
    ? [-2, 2].flatMap((shift) =>
        arms(
          [0, 1, 2, 3].map((side) => (double >> side) & 1),
          shift,
        ),
      )
    : undefined;
}

const shapes = new Map<string, Box[] | undefined>();

function cachedShapesOf(glyph: string): Box[] | undefined {
  if (!shapes.has(glyph)) shapes.set(glyph, shapesOf(glyph));
  return shapes.get(glyph);
}

function paintShapes(sheet: Sheet, frame: Frame): void {
  const [papers, inks] = [new Map<Colour, Box[]>(), new Map<Colour, Box[]>()];
  const add = (layers: typeof papers, colour: Colour, box: Box): void => {
    const boxes = layers.get(colour) ?? [];
    const last = boxes.at(-1);
    const joins = last?.y === box.y && last.height === box.height && last.x + last.width >= box.x && last.x <= box.x;
    if (joins) boxes[boxes.length - 1] = { ...last, width: Math.max(last.width, box.x + box.width - last.x) };
    else boxes.push(box);
    layers.set(colour, boxes);
  };
  for (const [i, glyph] of frame.glyphs.entries()) {
    const [x, y] = [(i % frame.width) * WIDTH, Math.floor(i / frame.width) * HEIGHT];
    const [ink, paper] = [foregroundOf, backgroundOf].map((part) => colourOf(part(frame.styles[i])));
    add(papers, Object.hasOwn(SHADES, glyph) ? mix(paper, ink, SHADES[glyph]) : paper, {
      x,
      y,
      width: WIDTH,
      height: HEIGHT,
    });
    for (const box of cachedShapesOf(glyph) ?? []) add(inks, ink, { ...box, x: x + box.x, y: y + box.y });
  }
  const [commonest] = [...papers].reduce((a, b) => (areaOf(b[1]) > areaOf(a[1]) ? b : a));
  sheet.fill({ x: 0, y: 0, width: sheet.width, height: sheet.height }, commonest);
  papers.delete(commonest);
  for (const [colour, boxes] of [...papers, ...inks]) {
    sheet.shape(colour, (path) => {
      for (const { x, y, width, height } of boxes) path.rect(x, y, width, height);
    });
  }
}

function areaOf(boxes: readonly Box[]): number {
  return boxes.reduce((sum, { width, height }) => sum + width * height, 0);
}

/** Each stretch of words in one style is one text, so that it can be searched for. */
function paintWords(sheet: Sheet, frame: Frame, y: number): void {
  const isLetter = (x: number): boolean => x < frame.width && cachedShapesOf(frame.glyphAt(x, y)) === undefined;
  for (let from = 0; from < frame.width; from++) {
    if (!isLetter(from)) continue;
    const look = frame.styleAt(from, y);
    const continues = (x: number): boolean => isLetter(x) && frame.styleAt(x, y) === look;
    let [text, to] = ['', from];
    for (; continues(to) || (frame.glyphAt(to, y) === ' ' && continues(to + 1)); to++) text += frame.glyphAt(to, y);
    const type = {
      size: TYPE_SIZE,
      colour: colourOf(foregroundOf(look)),
      bold: (flagsOf(look) & BOLD) !== 0,
      mono: true,
    };
    sheet.text(text, from * WIDTH, (y + 0.49) * HEIGHT, type, (to - from + 0.5) * WIDTH);
    from = to - 1;
  }
}
