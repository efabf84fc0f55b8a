import { formatNumber } from '../formats/numbers.js';
import { spreadOf } from '../picture/spread.js';
import { walkConditions } from '../picture/walk-picture.js';
import type { Patience } from '../playback/patience.js';
import type { Round, Seat } from '../playback/round.js';
import { drawBanner, drawHeader, drawHints, type KeyHint } from './chrome.js';
import { Frame, type Rect, type Size, type Span, widthOfSpans } from './frame.js';
import { largestText } from './largest-text.js';
import { drawRoundMap, roundViewport } from './round-map.js';
import { drawSpread, leastSpreadHeight } from './spread-chart.js';
import type { Theme } from './theme.js';
import { type Piece, stack } from './typesetting.js';

// The three screens of a round: the way to join it, its progress, and the result.

/** The most that a name takes in a list. */
const NAME_WIDTH = 18;
/** With fewer columns beside the map, the results go above it instead. */
const LEAST_SIDE_WIDTH = 26;
const LEAST_MAP_HEIGHT = 3;
const HOST_KEY_ADVICE = 'If ssh asks a question, answer "yes".';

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
    const count = round.present.length;
    const line = (spans: Span[]): Piece => largestText(spans, { width, height: height / 5 }, height / 8, theme);
    const plain = (text: string): Piece => largestText([[text, theme.dim]], body, 1, theme);
    const names = round.present.map(({ name }) => name).reverse();
    const above = line([[round.scene.caption || 'Find the way yourself. In a terminal, type', theme.text]]);
    const here = line([
      [count === 0 ? 'Nobody is here yet' : `${formatNumber(count)} ${count === 1 ? 'is' : 'are'} here`, theme.strong],
    ]);
    const latest = plain(names.slice(0, Math.floor(width / NAME_WIDTH)).join(' · '));
    const advice = largestText([[HOST_KEY_ADVICE, theme.text]], { width, height: height / 8 }, height / 10, theme);
    const hostKey = height >= 12 ? plain(`Host key: ${fingerprint}`) : stack([], 0);
    const upper = height - hostKey.height;
    const rest = upper - above.height - advice.height - here.height - latest.height;
    const large = largestText([[command, theme.accent]], { width, height: rest }, Infinity, theme);
    const gap = Math.max(0, Math.min(2, Math.floor((rest - large.height) / 3)));
    drawCentred(frame, stack([above, large, advice, stack([here, latest], 0, true)], gap, true), {
      ...body,
      height: upper,
    });
    drawCentred(frame, hostKey, { ...body, y: body.y + upper, height: hostKey.height });
  });
}

/**
 * Who has arrived and who is still walking. The players can see this screen, so it has no map, positions or costs: any
 * of them would give the route away. The command stays up for those who come late.
 */
export function drawProgress(round: Round, view: ProjectorView, size: Size, theme: Theme): Frame {
  const { arrivals, standings, walkers } = round;
  const latest = arrivals.at(-1);
  return framed(round, view, latest ? `${latest.player} has arrived` : '', size, theme, (frame, body) => {
    const { width, height } = body;
    const join: Span[] = [
      ['Join: ', theme.text],
      [view.invitation.command, theme.accent],
    ];
    const command = largestText(join, { width, height: height / 10 }, height / 10, theme);
    const foot = stack([command, largestText([[HOST_KEY_ADVICE, theme.dim]], body, 1, theme)], 0, true);
    // The last row is left for a notice.
    const upper = height - foot.height - 1;
    drawCentred(frame, foot, { ...body, y: body.y + upper, height: foot.height });

    const counts: Span[] = [
      [formatNumber(arrivals.length), theme.won],
      [` of ${formatNumber(standings.length + walkers.length)} arrived`, theme.strong],
    ];
    // On a short screen, the names come before large type.
    const rows = Math.min(height / 3, (height - 10) / 2);
    const tally = largestText(counts, { width, height: rows }, rows, theme);
    const names = listPlayers(round, { width, height: upper - tally.height - 3 }, theme);
    drawCentred(frame, stack([tally, names], 1, true), { ...body, height: upper });
  });
}

/** The names of those who have arrived, the latest first, and of those still walking: as many as fit. */
function listPlayers({ arrivals, walkers }: Round, room: Size, theme: Theme): Piece {
  const groups = [
    { label: 'Arrived', names: arrivals.map(({ player }) => player).reverse(), look: theme.won },
    { label: 'Walking', names: walkers.map(({ name }) => name), look: theme.text },
  ].filter(({ names }) => names.length > 0);
  for (let most = Math.max(arrivals.length, walkers.length); most > 0; most = Math.floor(most * 0.8)) {
    const lists = groups.map(({ label, names, look }): Span[] => [
      [`${label}: `, theme.dim],
      [names.slice(0, most).join(', '), look],
      [names.length > most ? ` and ${formatNumber(names.length - most)} more` : '', theme.dim],
    ]);
    const piece = largestText(lines(lists), room, room.height / 6, theme);
    if (piece.height <= room.height) return piece;
  }
  return stack([], 0);
}

/** The map with the best route and the main figures, above the spread of costs. On a small screen, the map gives way. */
export function drawResult(round: Round, view: RoundView, size: Size, theme: Theme): Frame {
  const { seat, patience } = view;
  const spread = spreadOf(round, seat);
  const figures = figuresOf(round, spread.median, theme);
  const remarks = spread.remarks.map((text): Span => [text, theme.text]);
  return framed(round, view, seat?.name ?? '', size, theme, (frame, body) => {
    const plain = (phrases: readonly Span[], width: number): Piece =>
      largestText(packPhrases(phrases, width, theme), { ...body, width }, 1, theme, false);
    const drawMapIn = (room: Rect): void => drawRoundMap(frame, roundViewport(round, room), round, { theme, patience });
    const drawChartFrom = (row: number): void =>
      drawSpread(frame, { ...body, y: body.y + row, height: body.height - row }, spread, theme);
    const aboveChart = body.height - leastSpreadHeight(spread, body.width, theme);

    const gap = Number(body.height >= 16);
    const upper = Math.min(Math.ceil(body.height * 0.46), aboveChart - gap);
    const mapRoom = { ...body, width: Math.max(1, body.width >> 1), height: Math.max(1, upper) };
    const { rect } = roundViewport(round, mapRoom);
    const x = Math.max(rect.x + rect.width + 3, body.x + Math.floor(body.width * 0.45));
    const width = Math.max(2, body.x + body.width - x);
    const quiet = plain(remarks, width);

    if (width >= LEAST_SIDE_WIDTH && figures.length + quiet.height <= upper) {
      const room = { width, height: upper - quiet.height - 1 };
      const large = largestText(lines(figures.map((span) => [span])), room, Infinity, theme, false);
      const words = stack([large, quiet], Number(large.height <= room.height));
      drawMapIn(mapRoom);
      words.draw(frame, x, body.y + Math.max(0, (upper - words.height) >> 1));
      drawChartFrom(upper + gap);
    } else {
      const words = stack([plain(figures, body.width), plain(remarks, body.width)], 0);
      const spare = Math.min(aboveChart - words.height, body.height >> 1);
      const mapHeight = spare >= LEAST_MAP_HEIGHT ? spare : 0;
      words.draw(frame, body.x, body.y);
      if (mapHeight > 0) drawMapIn({ ...body, y: body.y + words.height, height: mapHeight });
      if (aboveChart >= words.height) drawChartFrom(words.height + mapHeight);
    }
  });
}

/** Puts as many phrases on each line as fit, and breaks lines only between them. */
function packPhrases(phrases: readonly Span[], width: number, theme: Theme): Span[] {
  const rows: Span[][] = [];
  for (const phrase of phrases) {
    const row = rows.at(-1);
    const addition: Span[] = [[' · ', theme.dim], phrase];
    if (row && widthOfSpans([...row, ...addition]) <= width) row.push(...addition);
    else rows.push([phrase]);
  }
  return lines(rows);
}

function lines(all: readonly Span[][]): Span[] {
  return all.flatMap((line, i): Span[] => (i > 0 ? [['\n', line[0][1]], ...line] : line));
}

function figuresOf({ arrivals, standings, best }: Round, median: number | undefined, theme: Theme): Span[] {
  const arrived: Span = [`${formatNumber(arrivals.length)} of ${formatNumber(standings.length)} arrived`, theme.strong];
  if (!best || median === undefined) return [arrived];
  return [
    arrived,
    [`Median ${formatNumber(median, 1)}`, theme.strong],
    [`Best ${formatNumber(best.cost, 1)}, ${best.name}`, theme.accent],
  ];
}
