import type { Score, Statistic } from '../picture/score.js';
import { drawNumber, numberSize, scaleToFit } from './big-type.js';
import { type Face, facesUpTo } from './faces.js';
import type { Frame, Rect, Size, Span } from './frame.js';
import { drawStatisticColumn, drawStatisticRows } from './statistics.js';
import type { Style } from './style.js';
import { widthOf } from './text-layout.js';
import type { Theme } from './theme.js';

/** The least columns that the words beside a large number take, with the gap before them. */
export const ROOM_FOR_WORDS = 14;
const MOST_NAME_ROWS = 4;

/** An agent's name and number, and the quieter words that go with them. */
export interface Board {
  readonly score: Score;
  /** The number is sized for this one, so that it keeps its size as it grows. */
  readonly longest: string;
  /** The names of all in the race, where a name may be large. Then all are, or none. */
  readonly names?: readonly string[];
  readonly yardstick: string;
  readonly statistics: readonly Statistic[];
}

function chipStyle({ standing }: Score, theme: Theme): Style {
  if (standing === 'won') return theme.good;
  return standing === 'stopped' || standing === 'unreachable' ? theme.bad : theme.barStrong;
}

function numberStyle({ standing }: Score, theme: Theme): Style {
  return standing === 'won' ? theme.won : theme.strong;
}

/** The name, with the outcome if there is room. Returns the column after it. */
function drawChip(frame: Frame, { x, y, width }: Rect, score: Score, theme: Theme): number {
  const { name, standing, outcome } = score;
  const whole = standing === 'arrived' || !outcome ? name : `${name}${standing === 'won' ? '' : ':'} ${outcome}`;
  const text = [` ${whole} `, whole, ` ${name} `].find((each) => widthOf(each) <= width) ?? name;
  return frame.text(x, y, text, chipStyle(score, theme), width);
}

/** "moves · 4 would do", as far as there is room. */
function drawUnit(frame: Frame, { x, y, width }: Rect, { score, yardstick }: Board, theme: Theme): void {
  const more = (text: string): Span[][] => (text ? [[[` · ${text}`, theme.dim]]] : []);
  const arrived = more(score.standing === 'arrived' ? score.outcome : '');
  frame.groups(x, y, [[[score.unit, theme.text]], ...more(yardstick), ...arrived], width, 0);
}

/** Letters of blocks, if the room has them for every name. */
function nameFace({ names }: Board, room: Size, theme: Theme): Face | undefined {
  const fits = (face: Face): boolean => face.large && names?.every((name) => face.measure(name) <= room.width) === true;
  return facesUpTo(Math.min(room.height, MOST_NAME_ROWS), theme.glyphs).find(fits);
}

/** Under a large name, the outcome goes with the unit. */
function drawOutcome(frame: Frame, rect: Rect, board: Board, theme: Theme): void {
  const { score } = board;
  const isNews = score.outcome !== '' && score.standing !== 'arrived';
  const x = isNews ? frame.text(rect.x, rect.y, ` ${score.outcome} `, chipStyle(score, theme), rect.width) + 1 : rect.x;
  drawUnit(frame, { ...rect, x, width: rect.x + rect.width - x }, board, theme);
}

/** A board above its map: the number, and the words to its right. */
export function drawBoardAbove(frame: Frame, rect: Rect, board: Board, theme: Theme): void {
  const { score, longest, statistics } = board;
  const { x, y, width, height } = rect;
  if (height === 0) return;
  const scale = scaleToFit(longest, { width: width - ROOM_FOR_WORDS, height }, theme.glyphs);
  const size = numberSize(longest, scale);
  if (scale === 0 && scaleToFit(longest, { width, height: height - 1 }, theme.glyphs) > 0) {
    const after = drawChip(frame, rect, score, theme) + 1;
    drawUnit(frame, { ...rect, x: after, width: x + width - after }, board, theme);
    drawNumber(frame, { ...rect, y: y + 1 }, score.number, 1, numberStyle(score, theme), theme.glyphs);
    return;
  }
  if (scale === 0) {
    const row = y + height - 1;
    const after = drawChip(
      frame,
      { ...rect, y: row, width: Math.max(1, width - score.number.length - 1) },
      score,
      theme,
    );
    const end = frame.text(after + 1, row, score.number, numberStyle(score, theme), x + width - after - 1);
    drawUnit(frame, { x: end + 1, y: row, width: x + width - end - 1, height }, board, theme);
    return;
  }
  const top = y + height - size.height;
  const left = x + size.width - numberSize(score.number, scale).width;
  drawNumber(frame, { ...rect, x: left, y: top }, score.number, scale, numberStyle(score, theme), theme.glyphs);
  const rows = statistics.length > 0 ? Math.min(size.height, 4) : 2;
  const words = {
    x: x + size.width + 2,
    y: top + ((size.height - rows) >> 1),
    width: width - size.width - 2,
    height: 1,
  };
  const face = nameFace(board, { width: words.width - 1, height: size.height - 1 }, theme);
  if (face) {
    const first = top + ((size.height - face.rows - 1) >> 1);
    face.draw(frame, words.x + 1, first, score.name, numberStyle(score, theme), theme);
    drawOutcome(frame, { ...words, x: words.x + 1, y: first + face.rows, width: words.width - 1 }, board, theme);
    return;
  }
  drawChip(frame, words, score, theme);
  drawUnit(frame, { ...words, y: words.y + 1 }, board, theme);
  drawStatisticRows(frame, { ...words, y: words.y + 2, height: rows - 2 }, statistics, theme, theme.dim);
}

/** A board beside its map, from the top down. It leaves the last `keep` rows, and returns the row after it. */
export function drawBoardBeside(frame: Frame, rect: Rect, board: Board, keep: number, theme: Theme): number {
  const { score, longest, statistics } = board;
  const { x, width } = rect;
  const rows = rect.height - keep;
  const most = Math.max(3, statistics.length > 0 ? (rows >> 1) - 1 : rows - 4);
  const scale = scaleToFit(longest, { width, height: Math.min(rect.height - 2, most) }, theme.glyphs);
  const { height } = numberSize(longest, scale);
  const gap = Number(rows >= height + 4);
  // At an odd scale, the digits begin half a row down.
  const above = scale % 2 === 0 ? gap : 0;
  const face = nameFace(board, { width, height: rows - height - 1 - gap - above }, theme);
  const nameRows = face?.rows ?? 1;
  const used = nameRows + above + height + gap + 1;
  const top = rect.y + (statistics.length > 0 ? Number(rows > used) : Math.max(0, (rows - used + 1) >> 1));
  if (face) face.draw(frame, x, top, score.name, numberStyle(score, theme), theme);
  else drawChip(frame, { ...rect, y: top }, score, theme);
  drawNumber(
    frame,
    { ...rect, y: top + nameRows + above },
    score.number,
    scale,
    numberStyle(score, theme),
    theme.glyphs,
  );
  (face ? drawOutcome : drawUnit)(frame, { ...rect, y: top + used - 1 }, board, theme);
  const below = {
    x,
    y: top + used + 1,
    width: Math.min(width, 26),
    height: Math.max(0, rect.y + rows - top - used - 1),
  };
  drawStatisticColumn(frame, below, statistics, theme, theme.dim);
  return top + used + (below.height > 0 ? Math.min(below.height, statistics.length) + 1 : 0);
}
