import { directionOf } from '../figure/bidi.js';
import { Sheet, SLIDE } from '../figure/sheet.js';
import type { Box, Type } from '../figure/surface.js';
import type { ThemeName } from '../formats/play-options.js';
import { mix, PALETTES } from '../picture/palette.js';
import type { Deck } from '../talk/deck.js';
import { Raster } from './canvas.js';
import { paintStill, type Still } from './slide-pages.js';
import type { Page } from './stills.js';

/** A4, at four pixels to the point. The margins suit US Letter too. */
const PAPER = { width: 2380, height: 3368, scale: 0.25 };
const [MARGIN, TOP, BOTTOM] = [200, 170, 230];
const WIDTH = PAPER.width - 2 * MARGIN;
/** The width of a slide that has its row to itself. Two such slides, with their notes, fill a page. */
const LONE_WIDTH = 1560;
const [GAP, SLIDE_GAP, LINE, LABEL_HEIGHT] = [40, 90, 60, 70];
const { ink, quiet, page: white } = PALETTES.light;
const NOTES: Type = { size: 42, colour: ink };
const LABEL: Type = { size: 36, colour: quiet };

/** What a page's break cannot part. */
interface Row {
  /** Dropped at the top of a page. */
  readonly above: number;
  readonly height: number;
  paint(sheet: Sheet, y: number): void;
}

/** A handout to print and read: each slide, or all the stops of a scene, and then its notes. */
export function notesPages(deck: Deck, stills: readonly (readonly Still[])[], theme: ThemeName): Page[] {
  const ruler = new Sheet(new Raster({ width: 1, height: 1 }), 'light');
  const groups = deck.slides.map(({ notes }, i) => [
    ...pictureRows(stills[i], `Slide ${i + 1}`, theme),
    ...notes.flatMap((note) => noteRows(ruler, note)),
  ]);
  return paginate(groups).map((rows, i, all) => ({
    ...PAPER,
    paint: (surface) => {
      const sheet = new Sheet(surface, 'light', 1);
      for (const [row, y] of rows) row.paint(sheet, y);
      const foot = PAPER.height - BOTTOM / 2 - 20;
      const used = sheet.text(`${i + 1} / ${all.length}`, MARGIN + WIDTH, foot, { ...LABEL, align: 'right' });
      sheet.text(deck.title, MARGIN, foot, LABEL, WIDTH - used - GAP);
    },
  }));
}

function noteRows(ruler: Sheet, note: string): Row[] {
  const direction = directionOf(note);
  const [x, align] = direction === 'rtl' ? ([MARGIN + WIDTH, 'right'] as const) : ([MARGIN, 'left'] as const);
  return ruler.wrap(note, NOTES, 0.995 * WIDTH).map((line, at) => ({
    above: at === 0 ? GAP * 0.7 : 0,
    height: LINE,
    paint: (sheet, y) => sheet.text(line, x, y + LINE / 2, { ...NOTES, align, direction }),
  }));
}

function pictureRows(stills: readonly Still[], label: string, theme: ThemeName): Row[] {
  const across = Math.min(2, stills.length);
  const width = across === 1 ? LONE_WIDTH : (WIDTH - GAP) / 2;
  const height = (width * SLIDE.height) / SLIDE.width;
  return Array.from({ length: Math.ceil(stills.length / across) }, (_, row) => ({
    above: row === 0 ? SLIDE_GAP : GAP,
    height: height + (row === 0 ? LABEL_HEIGHT : 0),
    paint: (sheet, top) => {
      if (row === 0) sheet.text(label, MARGIN, top + LABEL.size / 2, { ...LABEL, bold: true });
      for (const [i, still] of stills.slice(row * across, (row + 1) * across).entries()) {
        const frame: Box = { x: MARGIN + i * (width + GAP), y: top + (row === 0 ? LABEL_HEIGHT : 0), width, height };
        paintStill(sheet.surface, theme, frame, still);
        sheet.outline({ colour: mix(white, quiet, 0.5), width: 2 }, (path) =>
          path.rect(frame.x, frame.y, width, height),
        );
      }
    },
  }));
}

/** Each page's rows, with their tops. A group stays on one page if any page could hold it. */
function paginate(groups: readonly (readonly Row[])[]): [Row, number][][] {
  const bottom = PAPER.height - BOTTOM;
  const pages: [Row, number][][] = [];
  let y = Infinity;
  for (const rows of groups) {
    const whole = rows.reduce((sum, { above, height }) => sum + above + height, 0);
    if (y + whole > bottom && TOP + whole - SLIDE_GAP <= bottom) y = Infinity;
    for (const row of rows) {
      y += row.above;
      if (y + row.height > bottom) {
        pages.push([]);
        y = TOP;
      }
      pages[pages.length - 1].push([row, y]);
      y += row.height;
    }
  }
  return pages;
}
