import type { ProseBlock } from '../../../formats/talks/talk-script.js';
import type { Scene } from '../../../playback/scene.js';
import { stackLayouts, type TextLayout } from '../fonts/text-layout.js';
import { Frame, type Rect, type Size } from '../frame.js';
import type { Theme } from '../theme.js';
import { drawCaption } from './caption.js';
import { BLOCK_GAP, layOutBlock } from './slide-blocks.js';

// Draws the text that shares a slide with a scene. A few lines go above the maps, and more go in a column on the left.

/** The most that text above the maps may take, as a fraction of the height that it shares with them. */
const MAX_HEIGHT_ABOVE = 1 / 5;
/** The widths to try for a column, as fractions of the width that it shares with the maps. */
const COLUMN_WIDTHS = [0.38, 0.5];
const [MAX_LINE_WIDTH, GUTTER] = [96, 3];

interface SideText {
  readonly layout: TextLayout;
  readonly isAbove: boolean;
}

function layOutSideText(blocks: readonly ProseBlock[], available: Size, theme: Theme): SideText {
  const layOut = (width: number): TextLayout => {
    const options = { width: Math.max(4, Math.min(width, MAX_LINE_WIDTH)), theme, spacious: false };
    const layouts = blocks.map((block) => layOutBlock(block, options));
    return stackLayouts(layouts, BLOCK_GAP);
  };
  const wide = layOut(available.width);
  if (wide.height <= MAX_HEIGHT_ABOVE * available.height) return { layout: wide, isAbove: true };
  const [narrow, wider] = COLUMN_WIDTHS.map((fraction) => layOut(Math.floor(fraction * available.width) - GUTTER));
  const isNarrowEnough = narrow.height <= Math.min(available.height, 1.2 * wider.height);
  return { layout: isNarrowEnough ? narrow : wider, isAbove: false };
}

/** Divides `area` between a scene's text and its maps. Returns the maps' part, and a function that draws the text. */
export function placeSceneSideText(
  area: Rect,
  { slide }: Scene,
  theme: Theme,
): { mapArea: Rect; drawSideText?: (frame: Frame) => void } {
  const blocks = slide?.text;
  if (!blocks?.length) return { mapArea: area };
  const { layout, isAbove } = layOutSideText(blocks, area, theme);
  if (layout.height === Infinity) return { mapArea: area };
  const width = Math.min(layout.width, isAbove ? area.width : area.width >> 1);
  const height = Math.min(layout.height, area.height);
  const x = area.x + (isAbove ? (area.width - width) >> 1 : 1);
  const y = area.y + (isAbove ? 1 : (area.height - height + 1) >> 1);
  const drawSideText = (frame: Frame): void => {
    // The text is drawn on a frame of its own, which cuts off whatever would cover the maps or the footer.
    const panel = new Frame({ width, height }, theme.text);
    layout.draw(panel, 0, 0);
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++)
        frame.put(x + column, y + row, panel.glyphAt(column, row), panel.styleAt(column, row));
    }
  };
  const mapArea = isAbove
    ? { ...area, y: area.y + height + 2, height: Math.max(1, area.height - height - 2) }
    : { ...area, x: area.x + width + GUTTER, width: Math.max(1, area.width - width - GUTTER) };
  return { mapArea, drawSideText };
}

/** Whether all of some text can be shown with a scene, between its caption and its footer. */
export function sceneTextFits(scene: Scene, blocks: readonly ProseBlock[], size: Size, theme: Theme): boolean {
  if (blocks.length === 0) return true;
  const top = drawCaption(new Frame(size, theme.text), 0, { scene, caption: scene.caption }, theme);
  // A scene that is not clean also has a header, a legend, a timeline and a row for messages.
  const otherRows = scene.stops.every(({ display }) => display.clean) ? 1 : 5;
  const available = { width: size.width - 2, height: size.height - top - otherRows };
  const { layout, isAbove } = layOutSideText(blocks, available, theme);
  return layout.height <= available.height && layout.width <= (isAbove ? available.width : available.width >> 1);
}
