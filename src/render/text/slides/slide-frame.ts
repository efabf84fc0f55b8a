import type { Picture } from '../../../formats/talks/picture.js';
import type { SlideBlock, TextSlide } from '../../../playback/talk/deck.js';
import { groupBoxes, hideBoxIf } from '../../layout/box.js';
import { fontsUpToHeight, PLAIN_FONT, type TerminalFont } from '../fonts/terminal-font.js';
import { horizontalRule, layOutText, stackLayouts, type TextLayout, UNFITTABLE_LAYOUT } from '../fonts/text-layout.js';
import { drawFooter } from '../footer.js';
import { Frame, type Size } from '../frame.js';
import { drawPlot } from '../plots/plot.js';
import { BOLD, withFlags } from '../style.js';
import type { Theme } from '../theme.js';
import { BLOCK_GAP, type BlockLayoutOptions, layOutBlock } from './slide-blocks.js';
import { layOutSlidePicture } from './slide-picture.js';
import { spellOutSymbols } from './spell-out-symbols.js';

/** The largest fraction of the screen's height that one line of a title may take, on a cover and on other slides. */
const MAX_LINE_FRACTION = { cover: 1 / 3, title: 1 / 6 };
/** The widest line of plain text, in columns. Longer lines are hard to read. */
const MAX_LINE_WIDTH = 96;
const [MIN_PLOT_ROWS, MIN_PICTURE_ROWS] = [10, 6];
const PICTURE_GAP = 2;

interface SlideLayout {
  readonly title: TextLayout;
  readonly blocks: readonly TextLayout[];
  /** The rows between the title and the blocks. */
  readonly titleGap: number;
  /** The number of unused rows. It is negative if the slide does not fit. */
  readonly spareRows: number;
}

function slideMargin({ width }: Size): number {
  return Math.max(1, Math.round(width / 40));
}

/** Returns the rows available for content: all except the footer and the row above it. */
function contentRows({ height }: Size): number {
  return height - 2;
}

/** Whether the whole of a slide can be shown on one screen. */
export function slideFits(slide: TextSlide, size: Size, theme: Theme): boolean {
  const { blocks, spareRows } = layOutSlide(slide, size, theme, true);
  return spareRows >= 0 && blocks.every(({ width }) => width <= size.width - 2 * slideMargin(size));
}

/** Draws a text slide with its title as large as fits. `state` is shown in the bottom right corner. */
export function drawSlideFrame(slide: TextSlide, state: string, size: Size, theme: Theme): Frame {
  const frame = new Frame(size, theme.text);
  const { title, blocks, titleGap, spareRows } = layOutSlide(slide, size, theme);
  const body = stackLayouts(
    blocks.filter(({ height }) => height < Infinity),
    BLOCK_GAP,
    slide.cover,
  );
  const free = Math.max(0, spareRows);
  const centredX = (layout: TextLayout): number => Math.max(slideMargin(size), (size.width - layout.width) >> 1);
  // The title stays in the same place from slide to slide. The body sits a little above the centre of the remaining
  // space.
  const top = slide.cover ? (free + 1) >> 1 : Math.min(free, Math.floor(size.height / 24));
  const bodyOffset = slide.cover ? 0 : Math.floor((free - top) * 0.45);
  title.draw(frame, centredX(title), top);
  body.draw(frame, centredX(body), top + title.height + titleGap + bodyOffset);
  frame.fill({ x: 0, y: size.height - 1, width: size.width, height: 1 }, ' ', theme.text);
  const isCut = spareRows < -1 || body.width > size.width - slideMargin(size);
  drawFooter(
    frame,
    size.height - 1,
    slide.title,
    isCut ? `text is cut off: enlarge the window   ${state}` : state,
    theme,
  );
  return frame;
}

/**
 * Tries layouts from the largest and most spacious down, and returns the first that fits. If none fits, it returns the
 * last, which is the most compact. `lastOnly` skips the others.
 */
function layOutSlide(slide: TextSlide, size: Size, theme: Theme, lastOnly = false): SlideLayout {
  const width = Math.max(4, size.width - 2 * slideMargin(size));
  const fonts = fontsUpToHeight(size.height * MAX_LINE_FRACTION[slide.cover ? 'cover' : 'title'], theme.glyphs);
  const groups = pairPictures(slide.blocks);
  const graphics = groups.filter(([block]) => block.kind === 'plot' || previewOf(block)).length;
  const leastRows = slide.blocks.some(({ kind }) => kind === 'plot') ? MIN_PLOT_ROWS : MIN_PICTURE_ROWS;
  let slideLayout: SlideLayout | undefined;
  for (const { layout: title, font: titleFont } of candidateTitles(slide, lastOnly ? [] : fonts, width, theme)) {
    for (const spacious of lastOnly ? [false] : [true, false]) {
      const line = Math.min(width - (spacious ? 4 : 0), MAX_LINE_WIDTH);
      const options = { width: line, theme, spacious, centred: slide.cover };
      const titleGap =
        title.height > 0 && slide.blocks.length > 0 ? Math.ceil(titleFont.rows / (slide.cover ? 3 : 8)) : 0;
      const minGraphicRows = Math.max(leastRows, Math.floor(size.height * (spacious || titleFont.large ? 0.5 : 0)));
      const layOutBlocks = (rows: number): TextLayout[] =>
        groups.map((group) => layOutGroup(group, options, { width, height: rows }));
      const smallestBlocks = layOutBlocks(minGraphicRows);
      const smallest = stackLayouts(smallestBlocks, BLOCK_GAP);
      const spareRows = contentRows(size) - title.height - titleGap - smallest.height;
      const growth = graphics > 0 && spareRows > 0 ? Math.floor((spareRows - 1) / graphics) : 0;
      const blocks = growth > 0 ? layOutBlocks(minGraphicRows + growth) : smallestBlocks;
      slideLayout = {
        title,
        blocks,
        titleGap,
        spareRows: growth > 0 ? spareRows + smallest.height - stackLayouts(blocks, BLOCK_GAP).height : spareRows,
      };
      if (spareRows >= (spacious ? 1 : 0) && smallest.width <= width) return slideLayout;
    }
  }
  return slideLayout as SlideLayout;
}

function previewOf(block: SlideBlock): Picture['preview'] {
  return block.kind === 'picture' ? block.picture?.preview : undefined;
}

/** Puts each block in a group of its own, except that two pictures in a row share one. */
function pairPictures(blocks: readonly SlideBlock[]): SlideBlock[][] {
  const groups: SlideBlock[][] = [];
  for (const block of blocks) {
    const last = groups.at(-1);
    if (last?.length === 1 && previewOf(last[0]) && previewOf(block)) last.push(block);
    else groups.push([block]);
  }
  return groups;
}

/** Lays out blocks side by side. `available` is the size that their plot or pictures may take together. */
function layOutGroup(group: readonly SlideBlock[], options: BlockLayoutOptions, available: Size): TextLayout {
  const width = Math.floor((available.width + PICTURE_GAP) / group.length) - PICTURE_GAP;
  const [first, second] = group.map((block) =>
    hideBoxIf(block.hidden, layOutBlockOrPlot(block, options, { ...available, width })),
  );
  return second
    ? groupBoxes([
        { box: first, x: 0, y: 0 },
        { box: second, x: first.width + PICTURE_GAP, y: 0 },
      ])
    : first;
}

function layOutBlockOrPlot(block: SlideBlock, options: BlockLayoutOptions, plotSize: Size): TextLayout {
  const preview = previewOf(block);
  if (preview) return layOutSlidePicture(preview, plotSize, options.theme);
  if (block.kind !== 'plot') return layOutBlock(block, options);
  return { ...plotSize, draw: (frame, x, y) => drawPlot(frame, { x, y, ...plotSize }, block.plot, options.theme) };
}

/** Returns the possible layouts of a title, the best first. The last uses the plain font, with a line under it. */
function candidateTitles(
  { title, cover }: TextSlide,
  fonts: readonly TerminalFont[],
  width: number,
  theme: Theme,
): { layout: TextLayout; font: TerminalFont }[] {
  if (title === '') return [{ layout: stackLayouts([], 0), font: PLAIN_FONT }];
  const style = withFlags(cover ? theme.accent : theme.strong, BOLD);
  const layOutIn = (font: TerminalFont): TextLayout =>
    layOutText([[spellOutSymbols(title, theme.glyphs), style]], { font, width, theme, centred: true });
  const large = fonts
    .filter((font) => font.large)
    .map((font) => ({ font, layout: layOutIn(font) }))
    .filter(({ layout }) => layout !== UNFITTABLE_LAYOUT);
  const lineCount = ({ layout, font }: (typeof large)[number]): number => layout.height / font.rows;
  const ordered = cover
    ? large.filter((each) => lineCount(each) <= 4)
    : [1, 2].flatMap((lines) => large.filter((each) => lineCount(each) === lines));
  return [
    ...ordered,
    {
      font: PLAIN_FONT,
      layout: stackLayouts([layOutIn(PLAIN_FONT), horizontalRule(width, '━', theme.accent)], 0, true),
    },
  ];
}
