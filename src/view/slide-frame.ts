import { InputError } from '../formats/input-error.js';
import { counted } from '../formats/numbers.js';
import type { Block, TextSlide } from '../talk/deck.js';
import { type Face, facesUpTo, PLAIN } from './faces.js';
import { drawFooter } from './footer.js';
import { Frame, type Size } from './frame.js';
import { type BlockSetting, gapOf, setBlock } from './slide-blocks.js';
import { setPlot } from './slide-plot.js';
import { BOLD, withFlags } from './style.js';
import { type Theme, themeFor } from './theme.js';
import { type Piece, rule, setText, stack, TOO_LARGE } from './typesetting.js';

/** Every slide must fit this. */
const LEAST: Size = { width: 80, height: 24 };
/** The most that a line of each may take of the screen's height. */
const SHARE = { cover: 1 / 3, title: 1 / 6, body: 1 / 11 };
/** Longer lines of the terminal's own letters are hard to follow. */
const MOST_LINE = 96;
const LEAST_PLOT_ROWS = 10;

interface Layout {
  readonly title: Piece;
  readonly blocks: readonly Piece[];
  readonly gap: number;
  /** The rows between the title and the blocks. */
  readonly lead: number;
  /** The rows that are left over; below 0 if it does not fit. */
  readonly spare: number;
}

function marginOf({ width }: Size): number {
  return Math.max(1, Math.round(width / 40));
}

/** All but the footer, and the row above that. */
function rowsOf({ height }: Size): number {
  return height - 2;
}

/** Refuses a slide that 80 × 24 could not show whole, at the block that is too much. */
export function checkSlide(slide: TextSlide): void {
  // With no colours, code takes two columns more.
  const { title, blocks, gap, lead, spare } = layOut(slide, LEAST, themeFor({ colours: 0, glyphs: 'ascii' }));
  const room = LEAST.width - 2 * marginOf(LEAST);
  let bottom = title.height + lead;
  const size = `${LEAST.width} x ${LEAST.height}`;
  for (const [i, { width, height }] of blocks.entries()) {
    const { place, kind } = slide.blocks[i];
    if (width > room) {
      const by = width < Infinity ? `${counted(width - room, 'column')} too wide` : 'nested too deeply';
      throw new InputError(
        `${place}: this ${kind === 'code' ? 'block of code' : kind} is ${by} for a screen of ${size}.`,
      );
    }
    bottom += height + (i > 0 ? gap : 0);
    if (bottom <= rowsOf(LEAST) || spare === -Infinity) continue;
    const by = counted(-spare, 'row');
    throw new InputError(
      `${place}: the slide is ${by} too long for a screen of ${size}. Shorten it, or part it with "---".`,
    );
  }
  if (spare < 0) throw new InputError(`${slide.place}: the title is too long for a screen of ${size}.`);
}

/** A slide of text, in the largest letters that fit. `state` is for the corner. */
export function drawSlide(slide: TextSlide, state: string, size: Size, theme: Theme): Frame {
  const frame = new Frame(size, theme.text);
  const { title, blocks, gap, lead, spare } = layOut(slide, size, theme);
  const body = stack(
    blocks.filter(({ height }) => height < Infinity),
    gap,
    slide.cover,
  );
  const free = Math.max(0, spare);
  const centred = (piece: Piece): number => Math.max(marginOf(size), (size.width - piece.width) >> 1);
  // A title keeps its place from slide to slide, and the rest sits a little above the middle of what is left.
  const top = slide.cover ? (free + 1) >> 1 : Math.min(free, Math.floor(size.height / 24));
  const drop = slide.cover ? 0 : Math.floor((free - top) * 0.45);
  title.draw(frame, centred(title), top);
  body.draw(frame, centred(body), top + title.height + lead + drop);
  frame.fill({ x: 0, y: size.height - 1, width: size.width, height: 1 }, ' ', theme.text);
  const isCut = spare < -1 || body.width > size.width - marginOf(size);
  drawFooter(frame, size.height - 1, slide.title, isCut ? `cut short: enlarge the window   ${state}` : state, theme);
  return frame;
}

/** The first that fits, from the most generous down; or else the last. */
function layOut(slide: TextSlide, size: Size, theme: Theme): Layout {
  const width = Math.max(4, size.width - 2 * marginOf(size));
  const faces = (share: number): Face[] => facesUpTo(size.height * share, theme.glyphs);
  const plots = slide.blocks.filter(({ kind }) => kind === 'plot').length;
  let layout: Layout | undefined;
  for (const face of faces(SHARE.body)) {
    // The words come first, but never in letters larger than the title's.
    const titles = titlesOf(slide, faces(slide.cover ? SHARE.cover : SHARE.title), width, theme);
    for (const { piece: title, face: titleFace } of titles.filter((each) => each.face.rows >= face.rows)) {
      for (const airy of [true, false]) {
        const line = face.large ? width : Math.min(width - (airy ? 4 : 0), MOST_LINE);
        const setting = { face, width: line, theme, airy, centred: slide.cover };
        const gap = gapOf(setting);
        const lead =
          title.height > 0 && slide.blocks.length > 0 ? Math.ceil(titleFace.rows / (slide.cover ? 3 : 8)) : 0;
        const leastPlot = Math.max(LEAST_PLOT_ROWS, Math.floor(size.height * (airy || titleFace.large ? 0.5 : 0)));
        const set = (rows: number): Piece[] =>
          slide.blocks.map((block) => setAny(block, setting, { width, height: rows }));
        const least = stack(set(leastPlot), gap);
        const spare = rowsOf(size) - title.height - lead - least.height;
        const growth = plots > 0 && spare > 0 ? Math.floor((spare - 1) / plots) : 0;
        layout = { title, blocks: set(leastPlot + growth), gap, lead, spare: spare - growth * plots };
        if (spare >= (airy ? 1 : 0) && least.width <= width) return layout;
      }
    }
  }
  return layout as Layout;
}

function setAny(block: Block, setting: BlockSetting, forPlot: Size): Piece {
  return block.kind === 'plot' ? setPlot(block.plot, forPlot, setting) : setBlock(block, setting);
}

/** The ways to set a title, the best first. The last is in the terminal's own letters, over a rule. */
function titlesOf(
  { title, cover }: TextSlide,
  faces: readonly Face[],
  width: number,
  theme: Theme,
): { piece: Piece; face: Face }[] {
  if (title === '') return [{ piece: stack([], 0), face: faces[0] }];
  const look = withFlags(cover ? theme.accent : theme.strong, BOLD);
  const set = (face: Face): Piece => setText([[title, look]], { face, width, theme, centred: true });
  const large = faces
    .filter((face) => face.large)
    .map((face) => ({ face, piece: set(face) }))
    .filter(({ piece }) => piece !== TOO_LARGE);
  const linesIn = ({ piece, face }: (typeof large)[number]): number => piece.height / face.rows;
  const ordered = cover
    ? large.filter((each) => linesIn(each) <= 4)
    : [1, 2].flatMap((lines) => large.filter((each) => linesIn(each) === lines));
  return [...ordered, { face: PLAIN, piece: stack([set(PLAIN), rule(width, '━', theme.accent)], 0, true) }];
}
