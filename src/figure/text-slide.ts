import type { Prose } from '../formats/talk-script.js';
import type { Plot } from '../picture/plot.js';
import type { Block, TextSlide } from '../talk/deck.js';
import { paintPlot } from './plot.js';
import { setProse } from './prose.js';
import { largestFitting, type Setting, setWords, stack } from './rich-text.js';
import type { Sheet } from './sheet.js';
import { insideOf, paintTitle } from './slide-frame.js';
import { type Box, below } from './surface.js';

/** In units. */
const [BODY, BESIDE_PLOT, COVER_TITLE, COVER_BODY] = [58, 46, 120, 54];
const [GAP, RULE_WIDTH, RULE_HEIGHT] = [26, 180, 10];
/** Sizes, and how much wider the gaps are, for words that then fill no more than a share of the slide. */
const ROOMY = [
  [68, 1.7],
  [64, 1.4],
];
const ROOMY_SHARE = 0.82;
/** Of a slide's body, plots get at least this share. */
const PLOTS_SHARE = 0.62;

/** Paints a slide of words and plots over a frame of a cleared sheet. Its type shrinks until all of it fits. */
export function paintTextSlide(sheet: Sheet, frame: Box, slide: TextSlide): void {
  const inside = insideOf(sheet, frame);
  const margin = inside.width > inside.height ? 0.06 * inside.width : 0;
  if (slide.cover) paintCover(sheet, { ...inside, x: inside.x + margin, width: inside.width - 2 * margin }, slide);
  else {
    const body = below(paintTitle(sheet, inside, slide.title), slide.title ? 10 * sheet.unit : 0);
    if (slide.blocks.every(isProse)) paintProse(sheet, body, slide.blocks, slide.title === '');
    else paintWithPlots(sheet, body, slide.blocks);
  }
}

function isProse(block: Block): block is Prose {
  return block.kind !== 'plot';
}

function paintCover(sheet: Sheet, box: Box, { title, blocks }: TextSlide): void {
  const { unit, palette } = sheet;
  const longestWord = Math.max(
    ...title.split(' ').map((word) => sheet.measure(word, { size: COVER_TITLE, colour: palette.ink, bold: true })),
  );
  const whole = largestFitting(unit, 0.9 * box.height, (scale) => {
    const size = COVER_TITLE * Math.min(scale, Math.max(0.5 * scale, (0.99 * box.width) / longestWord));
    const rule: Setting = {
      width: box.width,
      height: RULE_HEIGHT * scale,
      paint: (x, y) => {
        const [width, height] = [RULE_WIDTH * scale, RULE_HEIGHT * scale];
        sheet.fill({ x: x + (box.width - width) / 2, y, width, height }, palette.agent, height / 2);
      },
    };
    const words = { size: COVER_BODY * scale, colour: palette.quiet, align: 'centre' } as const;
    const parts = [
      setWords(sheet, title, { size, colour: palette.ink, bold: true, align: 'centre' }, box.width),
      rule,
      setProse(sheet, blocks.filter(isProse), words, box.width),
    ];
    return stack(parts, (i) => (i === 1 ? 40 : 52) * scale);
  });
  whole.paint(box.x, box.y + 0.5 * (box.height - whole.height));
}

/** A few words are set larger and further apart. They stand a little above the middle; with no title, in it. */
function paintProse(sheet: Sheet, box: Box, blocks: readonly Prose[], isAlone: boolean): void {
  const { unit, palette } = sheet;
  const isWide = box.width > box.height;
  const set = (size: number, air: number): Setting =>
    setProse(sheet, blocks, { size, colour: palette.ink }, box.width, { air });
  const prose =
    (isWide ? ROOMY : [])
      .map(([size, air]) => set(size * unit, air))
      .find(({ height }) => height <= ROOMY_SHARE * box.height) ??
    largestFitting(BODY * unit, box.height, (size) => set(size, 1));
  const spare = Math.max(0, box.height - prose.height);
  if (isAlone) prose.paint(box.x + (box.width - prose.width) / 2, box.y + spare / 2);
  else prose.paint(box.x, box.y + (isWide ? 0.36 * spare : Math.min(0.36 * spare, 0.06 * box.width)));
}

/** The plots share what the words leave. Those that follow one another stand side by side, if the slide is wide. */
function paintWithPlots(sheet: Sheet, box: Box, blocks: readonly Block[]): void {
  const { unit, palette } = sheet;
  const rows: (Prose[] | { plots: Plot[] })[] = [];
  for (const block of blocks) {
    const last = rows.at(-1);
    if (isProse(block)) {
      if (Array.isArray(last)) last.push(block);
      else rows.push([block]);
    } else if (last && 'plots' in last && last.plots.length < 2 && box.width > box.height) last.plots.push(block.plot);
    else rows.push({ plots: [block.plot] });
  }
  const gap = GAP * unit;
  const { settings, height } = largestFitting(BESIDE_PLOT * unit, (1 - PLOTS_SHARE) * box.height, (size) => {
    const all = rows.map((row) =>
      Array.isArray(row) ? setProse(sheet, row, { size, colour: palette.ink }, box.width) : row,
    );
    return { settings: all, height: all.reduce((sum, row) => sum + ('plots' in row ? 0 : row.height), 0) };
  });
  const spare = box.height - height - (rows.length - 1) * gap;
  // On a phone, a plot as tall as the screen would be a sliver.
  const plotHeight = Math.min(box.width, spare / rows.filter((row) => 'plots' in row).length);
  let { y } = box;
  for (const row of settings) {
    if ('plots' in row) {
      const width = (box.width + 2 * gap) / row.plots.length - 2 * gap;
      for (const [i, plot] of row.plots.entries()) {
        paintPlot(sheet, plot, { x: box.x + i * (width + 2 * gap), y, width, height: plotHeight });
      }
    } else row.paint(box.x, y);
    y += ('plots' in row ? plotHeight : row.height) + gap;
  }
}
