import { formatCount } from '../../../formats/format-numbers.js';
import { InputError } from '../../../formats/input-error.js';
import type { SlideBlock, TextSlide } from '../../../playback/talk/deck.js';
import { fontsUpToHeight, PLAIN_FONT, type TerminalFont } from '../fonts/terminal-font.js';
import { horizontalRule, layOutText, stackLayouts, type TextLayout, UNFITTABLE_LAYOUT } from '../fonts/text-layout.js';
import { drawFooter } from '../footer.js';
import { Frame, type Size } from '../frame.js';
import { drawPlot } from '../plots/plot.js';
import { BOLD, withFlags } from '../style.js';
import { createTheme, type Theme } from '../theme.js';
import { BLOCK_GAP, type BlockLayoutOptions, layOutBlock } from './slide-blocks.js';
import { layOutSlidePicture } from './slide-picture.js';
import { spellOutSymbols } from './spell-out-symbols.js';

/** The smallest screen that every slide must fit on. */
const MIN_SCREEN: Size = { width: 80, height: 24 };
/** The largest fraction of the screen's height that one line of a title may take, on a cover and on other slides. */
const MAX_LINE_FRACTION = { cover: 1 / 3, title: 1 / 6 };
/** The widest line of plain text, in columns. Longer lines are hard to read. */
const MAX_LINE_WIDTH = 96;
const MIN_PLOT_ROWS = 10;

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

/**
 * Throws an InputError if a slide would not fit on an 80 × 24 screen. The error points to the first block that does not
 * fit.
 */
export function checkSlideFits(slide: TextSlide): void {
  // Check without colours, which is the worst case, because inline code then gets a pair of backticks.
  const { title, blocks, titleGap, spareRows } = layOutSlide(
    slide,
    MIN_SCREEN,
    createTheme({ colours: 0, glyphs: 'ascii' }),
  );
  const available = MIN_SCREEN.width - 2 * slideMargin(MIN_SCREEN);
  let bottom = title.height + titleGap;
  const size = `${MIN_SCREEN.width} x ${MIN_SCREEN.height}`;
  for (const [i, { width, height }] of blocks.entries()) {
    const { place, kind } = slide.blocks[i];
    if (width > available) {
      const excess = width < Infinity ? `${formatCount(width - available, 'column')} too wide` : 'nested too deeply';
      throw new InputError(
        `${place}: this ${kind === 'code' ? 'block of code' : kind} is ${excess} for a screen of ${size}.`,
      );
    }
    bottom += height + (i > 0 ? BLOCK_GAP : 0);
    if (bottom <= contentRows(MIN_SCREEN) || spareRows === -Infinity) continue;
    const excess = formatCount(-spareRows, 'row');
    throw new InputError(
      `${place}: the slide is ${excess} too long for a screen of ${size}. Shorten it, or split it with "---".`,
    );
  }
  if (spareRows < 0) throw new InputError(`${slide.place}: the title is too long for a screen of ${size}.`);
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
 * last.
 */
function layOutSlide(slide: TextSlide, size: Size, theme: Theme): SlideLayout {
  const width = Math.max(4, size.width - 2 * slideMargin(size));
  const fonts = fontsUpToHeight(size.height * MAX_LINE_FRACTION[slide.cover ? 'cover' : 'title'], theme.glyphs);
  const plots = slide.blocks.filter(
    (block) => block.kind === 'plot' || (block.kind === 'picture' && block.picture),
  ).length;
  let slideLayout: SlideLayout | undefined;
  for (const { layout: title, font: titleFont } of candidateTitles(slide, fonts, width, theme)) {
    for (const spacious of [true, false]) {
      const line = Math.min(width - (spacious ? 4 : 0), MAX_LINE_WIDTH);
      const options = { width: line, theme, spacious, centred: slide.cover };
      const titleGap =
        title.height > 0 && slide.blocks.length > 0 ? Math.ceil(titleFont.rows / (slide.cover ? 3 : 8)) : 0;
      const minPlotRows = Math.max(MIN_PLOT_ROWS, Math.floor(size.height * (spacious || titleFont.large ? 0.5 : 0)));
      const layOutBlocks = (rows: number): TextLayout[] =>
        slide.blocks.map((block) => layOutBlockOrPlot(block, options, { width, height: rows }));
      const smallest = stackLayouts(layOutBlocks(minPlotRows), BLOCK_GAP);
      const spareRows = contentRows(size) - title.height - titleGap - smallest.height;
      const growth = plots > 0 && spareRows > 0 ? Math.floor((spareRows - 1) / plots) : 0;
      slideLayout = {
        title,
        blocks: layOutBlocks(minPlotRows + growth),
        titleGap,
        spareRows: spareRows - growth * plots,
      };
      if (spareRows >= (spacious ? 1 : 0) && smallest.width <= width) return slideLayout;
    }
  }
  return slideLayout as SlideLayout;
}

function layOutBlockOrPlot(block: SlideBlock, options: BlockLayoutOptions, plotSize: Size): TextLayout {
  if (block.kind === 'picture' && block.picture?.preview)
    return layOutSlidePicture(block.picture.preview, plotSize, options.theme);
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
