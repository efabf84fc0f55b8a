import type { ThemeName } from '../../formats/options/play-options.js';
import type { Deck } from '../../playback/talk/deck.js';
import { detectTextDirection } from '../../render/canvas/bidi.js';
import { FigureCanvas, SLIDE_SIZE } from '../../render/canvas/figure-canvas.js';
import type { PixelBox, TextStyle } from '../../render/canvas/surface.js';
import { mixColours, PALETTES } from '../../render/model/palette.js';
import type { DrawablePage } from '../images/encode-image.js';
import { RasterSurface } from '../images/skia-surface.js';
import { drawScaledSlide, type SlideDrawer } from './slide-pages.js';

/** A4, at four pixels per point. The margins also suit US Letter. */
const PAGE_SIZE = { width: 2380, height: 3368, scale: 0.25 };
const [MARGIN, TOP, BOTTOM] = [200, 170, 230];
const CONTENT_WIDTH = PAGE_SIZE.width - 2 * MARGIN;
/** The width of a slide that is alone in its row. Two such slides, with their notes, fill a page. */
const SINGLE_SLIDE_WIDTH = 1560;
const [GAP, SLIDE_GAP, LINE_HEIGHT, LABEL_HEIGHT] = [40, 90, 60, 70];
const { foreground, muted, background: white } = PALETTES.light;
const NOTES_STYLE: TextStyle = { size: 42, colour: foreground };
const LABEL_STYLE: TextStyle = { size: 36, colour: muted };

/** A piece of content that cannot be split across pages. */
interface Row {
  /** The space above the row. It is left out at the top of a page. */
  readonly spaceAbove: number;
  readonly height: number;
  draw(canvas: FigureCanvas, y: number): void;
}

/** Lays out a printable handout: each slide, or all the stops of a scene, followed by its speaker's notes. */
export function buildNotesPages(
  deck: Deck,
  drawers: readonly (readonly SlideDrawer[])[],
  theme: ThemeName,
): DrawablePage[] {
  const measuringCanvas = new FigureCanvas(new RasterSurface({ width: 1, height: 1 }), 'light');
  const groups = deck.slides.map(({ notes }, i) => [
    ...buildSlideRows(drawers[i], `Slide ${i + 1}`, theme),
    ...notes.flatMap((note) => noteRows(measuringCanvas, note)),
  ]);
  return paginate(groups).map((rows, i, all) => ({
    ...PAGE_SIZE,
    draw: (surface) => {
      const canvas = new FigureCanvas(surface, 'light', 1);
      for (const [row, y] of rows) row.draw(canvas, y);
      const footerY = PAGE_SIZE.height - BOTTOM / 2 - 20;
      const pageNumberWidth = canvas.drawText(`${i + 1} / ${all.length}`, MARGIN + CONTENT_WIDTH, footerY, {
        ...LABEL_STYLE,
        align: 'right',
      });
      canvas.drawText(deck.title, MARGIN, footerY, LABEL_STYLE, CONTENT_WIDTH - pageNumberWidth - GAP);
    },
  }));
}

function noteRows(measuringCanvas: FigureCanvas, note: string): Row[] {
  const direction = detectTextDirection(note);
  const [x, align] = direction === 'rtl' ? ([MARGIN + CONTENT_WIDTH, 'right'] as const) : ([MARGIN, 'left'] as const);
  return measuringCanvas.wrap(note, NOTES_STYLE, 0.995 * CONTENT_WIDTH).map((line, lineIndex) => ({
    spaceAbove: lineIndex === 0 ? GAP * 0.7 : 0,
    height: LINE_HEIGHT,
    draw: (canvas, y) => canvas.drawText(line, x, y + LINE_HEIGHT / 2, { ...NOTES_STYLE, align, direction }),
  }));
}

function buildSlideRows(drawers: readonly SlideDrawer[], label: string, theme: ThemeName): Row[] {
  const columns = Math.min(2, drawers.length);
  const width = columns === 1 ? SINGLE_SLIDE_WIDTH : (CONTENT_WIDTH - GAP) / 2;
  const height = (width * SLIDE_SIZE.height) / SLIDE_SIZE.width;
  return Array.from({ length: Math.ceil(drawers.length / columns) }, (_, row) => ({
    spaceAbove: row === 0 ? SLIDE_GAP : GAP,
    height: height + (row === 0 ? LABEL_HEIGHT : 0),
    draw: (canvas, top) => {
      if (row === 0) canvas.drawText(label, MARGIN, top + LABEL_STYLE.size / 2, { ...LABEL_STYLE, bold: true });
      for (const [i, drawSlide] of drawers.slice(row * columns, (row + 1) * columns).entries()) {
        const frame: PixelBox = {
          x: MARGIN + i * (width + GAP),
          y: top + (row === 0 ? LABEL_HEIGHT : 0),
          width,
          height,
        };
        drawScaledSlide(canvas.surface, theme, frame, drawSlide);
        canvas.strokePath({ colour: mixColours(white, muted, 0.5), width: 2 }, (path) =>
          path.rect(frame.x, frame.y, width, height),
        );
      }
    },
  }));
}

/**
 * Divides rows into pages, and gives each row its y position. A group is kept on one page unless it is too tall for any
 * page.
 */
function paginate(groups: readonly (readonly Row[])[]): [Row, number][][] {
  const bottom = PAGE_SIZE.height - BOTTOM;
  const pages: [Row, number][][] = [];
  let y = Infinity;
  for (const rows of groups) {
    const groupHeight = rows.reduce((sum, { spaceAbove, height }) => sum + spaceAbove + height, 0);
    if (y + groupHeight > bottom && TOP + groupHeight - SLIDE_GAP <= bottom) y = Infinity;
    for (const row of rows) {
      y += row.spaceAbove;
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
