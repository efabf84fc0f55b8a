import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import opentype from 'opentype.js';
import { BANDS, BASELINE, CELL_HEIGHT, CELL_WIDTH, FONT_SIZE } from './cells.js';

/** Ink comes in this many steps above none: enough for smooth letters, few enough for a small GIF. */
export const INK_STEPS = 4;
const SAMPLES = 4;
const CURVE_PIECES = 6;

type Edge = readonly [x0: number, y0: number, x1: number, y1: number];

/** DejaVu Sans Mono, which is installed with rtsim so that a GIF looks the same on every machine. */
export class Font {
  /** The glyphs that it was asked for and does not have. */
  readonly missing = new Set<string>();
  private readonly faces = ['DejaVuSansMono', 'DejaVuSansMono-Bold'].map((name) => {
    const bytes = readFileSync(createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`));
    return opentype.parse(new Uint8Array(bytes).buffer);
  });
  private readonly bitmaps = new Map<string, Uint8Array>();

  /** The ink of each pixel of a cell, row by row. */
  bitmap(glyph: string, bold: boolean): Uint8Array {
    const key = `${Number(bold)}${glyph}`;
    const bitmap = this.bitmaps.get(key) ?? this.draw(glyph, bold);
    this.bitmaps.set(key, bitmap);
    return bitmap;
  }

  private draw(glyph: string, bold: boolean): Uint8Array {
    const band = BANDS.get(glyph);
    if (band) {
      const blank = new Uint8Array(CELL_WIDTH * CELL_HEIGHT);
      return blank.fill(band.ink * INK_STEPS, band.top * CELL_WIDTH, band.bottom * CELL_WIDTH);
    }
    const edges = [...glyph].flatMap((character) => {
      const face = [this.faces[Number(bold)], this.faces[0]].find((each) => each.charToGlyphIndex(character) > 0);
      if (!face) this.missing.add(character);
      return edgesOf((face ?? this.faces[0]).charToGlyph(character).getPath(0, BASELINE, FONT_SIZE));
    });
    return fillOutline(edges);
  }
}

/** An outline as straight edges. TrueType has only lines and quadratic curves. */
function edgesOf({ commands }: opentype.Path): Edge[] {
  const contours: [number, number][][] = [];
  for (const command of commands) {
    if (command.type === 'Z') continue;
    if (command.type === 'M') contours.push([]);
    const points = contours[contours.length - 1];
    if (command.type === 'Q') {
      const [x0, y0] = points[points.length - 1];
      for (let t = 1 / CURVE_PIECES; t < 0.99; t += 1 / CURVE_PIECES) {
        const at = (a: number, b: number, c: number): number => (1 - t) ** 2 * a + 2 * t * (1 - t) * b + t * t * c;
        points.push([at(x0, command.x1, command.x), at(y0, command.y1, command.y)]);
      }
    }
    points.push([command.x, command.y]);
  }
  return contours.flatMap((points) => points.map((point, i): Edge => [...point, ...points[(i + 1) % points.length]]));
}

/** Samples each pixel on a small grid, by the non-zero winding rule. */
function fillOutline(edges: readonly Edge[]): Uint8Array {
  const hits = new Uint8Array(CELL_WIDTH * CELL_HEIGHT);
  for (let row = 0; row < CELL_HEIGHT * SAMPLES; row++) {
    const y = (row + 0.5) / SAMPLES;
    const crossings = edges
      .filter(([, y0, , y1]) => y0 <= y !== y1 <= y)
      .map(([x0, y0, x1, y1]) => ({ x: x0 + ((y - y0) / (y1 - y0)) * (x1 - x0), turn: Math.sign(y1 - y0) }));
    for (let column = 0; column < CELL_WIDTH * SAMPLES; column++) {
      const winding = crossings.reduce((sum, { x, turn }) => (x < (column + 0.5) / SAMPLES ? sum + turn : sum), 0);
      if (winding !== 0) hits[Math.floor(y) * CELL_WIDTH + Math.floor(column / SAMPLES)]++;
    }
  }
  return hits.map((count) => Math.round((count / SAMPLES ** 2) * INK_STEPS));
}
