import type { Plot } from '../../../formats/results/plot-data.js';
import type { Picture } from '../../../formats/talks/picture.js';
import type { ProseBlock } from '../../../formats/talks/talk-script.js';
import type { SlideBlock, TextSlide } from '../../../playback/talk/deck.js';
import { stackBoxes } from '../../layout/box.js';
import type { FigureCanvas } from '../figure-canvas.js';
import { drawCanvasPlot } from '../plots/plot.js';
import { boxBelow, type PixelBox } from '../surface.js';
import { layOutCanvasPicture } from './picture.js';
import { layOutProse } from './prose-layout.js';
import { type CanvasLayout, layOutPlainText, shrinkToFit } from './rich-text.js';
import { drawSlideTitle, slideContentBox } from './slide-parts.js';

/** Lengths in slide units (see `FigureCanvas`). */
const [BODY_SIZE, BODY_SIZE_WITH_GRAPHICS, COVER_TITLE_SIZE, COVER_BODY_SIZE] = [58, 46, 120, 54];
const [GAP, RULE_WIDTH, RULE_HEIGHT] = [26, 180, 10];
/**
 * Pairs of a larger font size and a gap scale. One is used if the text then fills at most `MAX_SPACIOUS_FRACTION` of
 * the slide's body.
 */
const SPACIOUS_STYLES = [
  [68, 1.7],
  [64, 1.4],
];
const MAX_SPACIOUS_FRACTION = 0.82;
/** Plots and pictures get at least this fraction of a slide's body. */
const MIN_GRAPHICS_FRACTION = 0.62;

/** Draws a slide of text and plots in the `frame` box of a cleared canvas. The font shrinks until everything fits. */
export function drawCanvasTextSlide(canvas: FigureCanvas, frame: PixelBox, slide: TextSlide): void {
  const contentBox = slideContentBox(canvas, frame);
  const margin = contentBox.width > contentBox.height ? 0.06 * contentBox.width : 0;
  if (slide.cover)
    drawCover(canvas, { ...contentBox, x: contentBox.x + margin, width: contentBox.width - 2 * margin }, slide);
  else {
    const body = boxBelow(
      drawSlideTitle(canvas, contentBox, slide.title, slide.richTitle),
      slide.title ? 10 * canvas.unit : 0,
    );
    if (slide.blocks.every((block) => !graphicOf(block)))
      drawProse(canvas, body, slide.blocks.filter(isProse), slide.title === '');
    else drawWithGraphics(canvas, body, slide.blocks);
  }
}

function isProse(block: SlideBlock): block is ProseBlock {
  return block.kind !== 'plot';
}

/** Returns a block's plot or picture, which takes the space that the text leaves. */
function graphicOf(block: SlideBlock): Plot | Picture | undefined {
  return block.kind === 'plot' ? block.plot : block.kind === 'picture' ? block.picture : undefined;
}

function drawGraphic(canvas: FigureCanvas, graphic: Plot | Picture, box: PixelBox): void {
  if ('kind' in graphic) drawCanvasPlot(canvas, graphic, box);
  else {
    const layout = layOutCanvasPicture(graphic, box.width, box.height);
    layout.draw(canvas, box.x + (box.width - layout.width) / 2, box.y + (box.height - layout.height) / 2);
  }
}

function drawCover(canvas: FigureCanvas, box: PixelBox, { title, richTitle, blocks }: TextSlide): void {
  const { unit, palette } = canvas;
  const longestWord = Math.max(
    ...title
      .split(' ')
      .map((word) => canvas.measure(word, { size: COVER_TITLE_SIZE, colour: palette.foreground, bold: true })),
  );
  const layout = shrinkToFit(unit, 0.9 * box.height, (scale) => {
    const size = COVER_TITLE_SIZE * Math.min(scale, Math.max(0.5 * scale, (0.99 * box.width) / longestWord));
    const rule: CanvasLayout = {
      width: box.width,
      height: RULE_HEIGHT * scale,
      draw: (target, x, y) => {
        const [width, height] = [RULE_WIDTH * scale, RULE_HEIGHT * scale];
        target.fillRect({ x: x + (box.width - width) / 2, y, width, height }, palette.agent, height / 2);
      },
    };
    const bodyStyle = { size: COVER_BODY_SIZE * scale, colour: palette.muted, align: 'centre' } as const;
    const parts = [
      layOutPlainText(
        canvas,
        richTitle ?? title,
        { size, colour: palette.foreground, bold: true, align: 'centre' },
        box.width,
      ),
      rule,
      layOutProse(canvas, blocks.filter(isProse), bodyStyle, box.width),
    ];
    return stackBoxes(parts, (i) => (i === 1 ? 40 : 52) * scale);
  });
  layout.draw(canvas, box.x, box.y + 0.5 * (box.height - layout.height));
}

/**
 * Draws a slide's body text. Short text gets a larger font and wider gaps. It sits a little above the centre, or
 * exactly in the centre if the slide has no title.
 */
function drawProse(canvas: FigureCanvas, box: PixelBox, blocks: readonly ProseBlock[], isUntitled: boolean): void {
  const { unit, palette } = canvas;
  const isWide = box.width > box.height;
  const layOut = (size: number, gapScale: number): CanvasLayout =>
    layOutProse(canvas, blocks, { size, colour: palette.foreground }, box.width, { gapScale });
  const prose =
    (isWide ? SPACIOUS_STYLES : [])
      .map(([size, gapScale]) => layOut(size * unit, gapScale))
      .find(({ height }) => height <= MAX_SPACIOUS_FRACTION * box.height) ??
    shrinkToFit(BODY_SIZE * unit, box.height, (size) => layOut(size, 1));
  const spare = Math.max(0, box.height - prose.height);
  if (isUntitled) prose.draw(canvas, box.x + (box.width - prose.width) / 2, box.y + spare / 2);
  else prose.draw(canvas, box.x, box.y + (isWide ? 0.36 * spare : Math.min(0.36 * spare, 0.06 * box.width)));
}

/**
 * Draws a slide's body that contains plots or pictures, which share the space left by the text. On a wide slide,
 * consecutive ones are placed side by side in pairs.
 */
function drawWithGraphics(canvas: FigureCanvas, box: PixelBox, blocks: readonly SlideBlock[]): void {
  const { unit, palette } = canvas;
  const rows: (ProseBlock[] | { graphics: SlideBlock[] })[] = [];
  for (const block of blocks) {
    const last = rows.at(-1);
    if (!graphicOf(block)) {
      if (Array.isArray(last)) last.push(block as ProseBlock);
      else rows.push([block as ProseBlock]);
    } else if (last && 'graphics' in last && last.graphics.length < 2 && box.width > box.height)
      last.graphics.push(block);
    else rows.push({ graphics: [block] });
  }
  const gap = GAP * unit;
  const { layouts, height } = shrinkToFit(
    BODY_SIZE_WITH_GRAPHICS * unit,
    (1 - MIN_GRAPHICS_FRACTION) * box.height,
    (size) => {
      const all = rows.map((row) =>
        Array.isArray(row) ? layOutProse(canvas, row, { size, colour: palette.foreground }, box.width) : row,
      );
      return { layouts: all, height: all.reduce((sum, row) => sum + ('graphics' in row ? 0 : row.height), 0) };
    },
  );
  const spare = box.height - height - (rows.length - 1) * gap;
  // A plot is never taller than the slide is wide. On a phone, it would otherwise be a narrow strip.
  const graphicHeight = Math.min(box.width, spare / rows.filter((row) => 'graphics' in row).length);
  let { y } = box;
  for (const row of layouts) {
    if ('graphics' in row) {
      const width = (box.width + 2 * gap) / row.graphics.length - 2 * gap;
      for (const [i, block] of row.graphics.entries()) {
        const graphic = graphicOf(block);
        if (graphic && !block.hidden)
          drawGraphic(canvas, graphic, { x: box.x + i * (width + 2 * gap), y, width, height: graphicHeight });
      }
    } else row.draw(canvas, box.x, y);
    y += ('graphics' in row ? graphicHeight : row.height) + gap;
  }
}
