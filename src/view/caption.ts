import { InputError } from '../formats/input-error.js';
import type { Playback } from '../playback/player.js';
import { facesUpTo, PLAIN } from './faces.js';
import type { Frame, Size } from './frame.js';
import { clipLines } from './text-layout.js';
import type { Theme } from './theme.js';
import { type Piece, setText, stack } from './typesetting.js';

const ROWS_PER_LINE = 6;
const MOST_WIDTH = 110;
/** Large letters may take this share of the screen, and each line of them that. */
const [LARGE_SHARE, LARGE_LINE] = [1 / 4, 1 / 10];

/** Refuses a caption that 80 × 24 could not show whole. */
export function checkCaption(caption: string): void {
  const [width, lines] = [78, 24 / ROWS_PER_LINE];
  if (clipLines(caption, width, lines + 1).length > lines) {
    throw new InputError(`the caption is longer than ${lines} lines of ${width} characters.`);
  }
}

/** Setting them anew for each frame would take longer than the maps do. */
const lastSet = new WeakMap<Theme, { key: string; pieces: Piece[] }>();

/**
 * Draws the present caption from row `top`, and returns the row after it. All of a scene's captions get one size and
 * the same rows, so that the maps stay where they are. A scene with none shows its title.
 */
export function drawCaption(
  frame: Frame,
  top: number,
  { scene, caption = scene.caption }: Pick<Playback, 'scene' | 'caption'>,
  theme: Theme,
): number {
  const all = [caption, ...scene.stops.map((stop) => stop.caption)].map((each) => each || (scene.slide?.title ?? ''));
  if (all.every((each) => each === '')) return top;
  const key = JSON.stringify([frame.width, frame.height, all]);
  const known = lastSet.get(theme);
  const pieces = known?.key === key ? known.pieces : setCaptions(all, frame, theme);
  lastSet.set(theme, { key, pieces });

  const rows = Math.max(...pieces.map(({ height }) => height));
  const first = top + (frame.height >= 30 ? 1 : 0);
  const [piece] = pieces;
  piece.draw(frame, (frame.width - piece.width) >> 1, first + ((rows - piece.height) >> 1));
  return first + rows + (frame.height >= 40 ? 1 : 0);
}

function setCaptions(captions: readonly string[], { width, height }: Size, theme: Theme): Piece[] {
  for (const face of facesUpTo(height * LARGE_LINE, theme.glyphs).filter(({ large }) => large)) {
    const pieces = captions.map((text) =>
      setText([[text, theme.strong]], { face, width: width - 4, theme, centred: true }),
    );
    if (pieces.every((piece) => piece.height <= height * LARGE_SHARE)) return pieces;
  }
  const setting = { face: PLAIN, width: Math.max(2, Math.min(width - 2, MOST_WIDTH)), theme, centred: true };
  const most = Math.floor(height / ROWS_PER_LINE);
  return captions.map((caption) => {
    const whole = setText([[caption, theme.strong]], setting);
    if (whole.height <= most) return whole;
    const lines = clipLines(caption, setting.width, most);
    return stack(
      lines.map((line) => setText([[line, theme.strong]], setting)),
      0,
    );
  });
}
