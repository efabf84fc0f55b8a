import { formatNumber } from '../formats/numbers.js';
import { spreadOf } from '../picture/spread.js';
import { walkConditions } from '../picture/walk-picture.js';
import type { Patience } from '../playback/patience.js';
import type { Round, Seat } from '../playback/round.js';
import { drawBanner, drawHeader, drawHints, type KeyHint } from './chrome.js';
import { Frame, type Rect, type Size, type Span } from './frame.js';
import { largestText } from './largest-text.js';
import { drawRoundMap, roundViewport } from './round-map.js';
import { drawSpread } from './spread-chart.js';
import { widthOf } from './text-layout.js';
import type { Theme } from './theme.js';
import { type Piece, stack } from './typesetting.js';

// The three screens of a round: the way to join it, the room on one map, and the result.

/** The most that a name takes in a list. */
const NAME_WIDTH = 18;

/** How to reach a server. */
export interface Invitation {
  readonly command: string;
  readonly fingerprint: string;
}

export interface RoundView {
  readonly hints: readonly KeyHint[];
  readonly notice?: string;
  /** The one who is looking, if that is a player. */
  readonly seat?: Seat;
  readonly patience?: Patience;
}

export interface ProjectorView extends RoundView {
  readonly invitation: Invitation;
}

type Painter = (frame: Frame, body: Rect) => void;

function framed(round: Round, view: RoundView, state: string, size: Size, theme: Theme, paint: Painter): Frame {
  const { slide, setup } = round.scene;
  const frame = new Frame(size, theme.text);
  paint(frame, { x: 1, y: 1, width: Math.max(1, size.width - 2), height: Math.max(1, size.height - 2) });
  const details = [`round ${round.number}`, ...walkConditions(setup.rules)];
  drawHeader(frame, slide?.title || setup.level.name, details, state, theme);
  frame.fill({ x: 0, y: size.height - 1, width: size.width, height: 1 }, ' ', theme.text);
  drawHints(frame, view.hints, theme);
  const notice = view.notice || view.patience?.unfinished;
  if (notice) drawBanner(frame, size.height - 2, notice, theme.notice);
  return frame;
}

function drawCentred(frame: Frame, piece: Piece, { x, y, width, height }: Rect): void {
  piece.draw(frame, x + Math.max(0, (width - piece.width) >> 1), y + Math.max(0, (height - piece.height) >> 1));
}

/** The command as large as fits, and who has come. */
export function drawInvitation(round: Round, view: ProjectorView, size: Size, theme: Theme): Frame {
  const { command, fingerprint } = view.invitation;
  return framed(round, view, '', size, theme, (frame, body) => {
    const { width, height } = body;
    const count = round.walks.size;
    const line = (spans: Span[]): Piece => largestText(spans, { width, height: height / 5 }, height / 8, theme);
    const plain = (text: string): Piece => largestText([[text, theme.dim]], body, 1, theme);
    const names = [...round.walks.keys()].map(({ name }) => name).reverse();
    const above = line([[round.scene.caption || 'Find the way yourself. In a terminal, type', theme.text]]);
    const here = line([
      [count === 0 ? 'Nobody is here yet' : `${formatNumber(count)} ${count === 1 ? 'is' : 'are'} here`, theme.strong],
    ]);
    const latest = plain(names.slice(0, Math.floor(width / NAME_WIDTH)).join(' · '));
    const rest = height - above.height - here.height - 2;
    const large = largestText([[command, theme.accent]], { width, height: rest }, Infinity, theme);
    const gap = Math.max(0, Math.min(2, (rest - large.height) >> 1));
    drawCentred(frame, stack([above, large, stack([here, latest], 0, true)], gap, true), {
      ...body,
      height: height - 1,
    });
    if (height >= 12)
      drawCentred(frame, plain(`Host key: ${fingerprint}`), { ...body, y: body.y + height - 1, height: 1 });
  });
}

/** The room as it walks. The command stays up for those who come late. */
export function drawCrowd(round: Round, view: ProjectorView, size: Size, theme: Theme): Frame {
  const { arrivals, standings, running } = round;
  const latest = arrivals.at(-1);
  return framed(round, view, latest ? `${latest.player} has arrived` : '', size, theme, (frame, body) => {
    const { width, height } = body;
    const all = formatNumber(standings.length + running.length);
    const tally = (arrived: string): Span[] => [
      [arrived, theme.won],
      [` of ${all} arrived`, theme.strong],
    ];
    // Sized for its longest, so that the map stays where it is.
    const rows = largestText(tally(all), { width, height: height / 5 }, height / 5, theme).height;
    drawCentred(frame, largestText(tally(formatNumber(arrivals.length)), { width, height: rows }, rows, theme), {
      ...body,
      height: rows,
    });
    const join: Span[] = [
      ['Join: ', theme.text],
      [view.invitation.command, theme.accent],
    ];
    const foot = largestText(join, { width, height: height / 10 }, height / 10, theme);
    const legendRow = body.y + height - 1;
    drawCentred(frame, foot, { ...body, y: legendRow - foot.height, height: foot.height });
    const room = { ...body, y: body.y + rows, height: Math.max(1, height - rows - foot.height - 1) };
    drawRoundMap(frame, roundViewport(round, room), round, { theme, patience: view.patience }, legendRow);
  });
}

/** The map with the best route and the main figures, above the spread of costs. */
export function drawResult(round: Round, view: RoundView, size: Size, theme: Theme): Frame {
  const { seat } = view;
  const spread = spreadOf(round, seat);
  return framed(round, view, seat?.name ?? '', size, theme, (frame, body) => {
    const upper = Math.ceil(body.height * 0.46);
    const viewport = roundViewport(round, { ...body, width: Math.max(1, body.width >> 1), height: upper });
    drawRoundMap(frame, viewport, round, { theme, patience: view.patience });

    const x = Math.max(viewport.rect.x + viewport.rect.width + 3, body.x + Math.floor(body.width * 0.45));
    const side = { x, y: body.y, width: Math.max(2, body.x + body.width - x), height: upper };
    const { remarks } = spread;
    const apart = widthOf(remarks.join(' · ')) > side.width && remarks.length + 5 <= upper;
    const quiet = largestText(
      apart ? lines(remarks.map((text) => [[text, theme.text]])) : [[remarks.join(' · '), theme.text]],
      side,
      1,
      theme,
      false,
    );
    const room = { width: side.width, height: upper - quiet.height - 1 };
    const figures = largestText(lines(figuresOf(round, spread.median, theme)), room, Infinity, theme, false);
    const words = stack([figures, quiet], 1);
    words.draw(frame, x, side.y + Math.max(0, (upper - words.height) >> 1));

    const gap = Number(body.height >= 16);
    drawSpread(frame, { ...body, y: body.y + upper + gap, height: body.height - upper - gap }, spread, theme);
  });
}

function lines(all: readonly Span[][]): Span[] {
  return all.flatMap((line, i): Span[] => (i > 0 ? [['\n', line[0][1]], ...line] : line));
}

function figuresOf({ arrivals, standings, best }: Round, median: number | undefined, theme: Theme): Span[][] {
  const arrived: Span[] = [
    [`${formatNumber(arrivals.length)} of ${formatNumber(standings.length)} arrived`, theme.strong],
  ];
  if (!best || median === undefined) return [arrived];
  return [
    arrived,
    [[`Median ${formatNumber(median, 1)}`, theme.strong]],
    [[`Best ${formatNumber(best.cost, 1)}, ${best.name}`, theme.accent]],
  ];
}
