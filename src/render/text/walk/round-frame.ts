import { formatNumber } from '../../../formats/format-numbers.js';
import type { FrameBudget } from '../../../playback/frame-budget.js';
import type { Round, Seat } from '../../../playback/walk/round.js';
import { buildCostDistribution } from '../../model/walk/cost-distribution.js';
import { describeWalkConditions } from '../../model/walk/walk-model.js';
import { drawBanner, drawHeader, drawKeyHints, type KeyHint } from '../chrome.js';
import { layOutLargestText } from '../fonts/largest-text.js';
import { layOutText, stackLayouts, type TextLayout } from '../fonts/text-layout.js';
import { Frame, type Rect, type Size, type StyledSpan, spansWidth } from '../frame.js';
import type { Style } from '../style.js';
import type { Theme } from '../theme.js';
import { drawCostHistogram, leastSpreadHeight } from './cost-histogram.js';
import { createRoundViewport, drawRoundMap } from './round-map.js';

// The three screens of a round: the way to join it, its progress, and the result.

/** The most columns that one name takes in the list of walkers. */
const NAME_WIDTH = 18;
/** With fewer columns beside the map, the results go above it instead. */
const LEAST_SIDE_WIDTH = 26;
const LEAST_MAP_HEIGHT = 3;
const HOST_KEY_ADVICE = 'If ssh asks a question, answer "yes".';

/** What a walker needs to connect to the server: the command to type, and the fingerprint of the host key. */
export interface JoinInstructions {
  readonly command: string;
  readonly fingerprint: string;
}

export interface RoundView {
  readonly hints: readonly KeyHint[];
  readonly notice?: string;
  /** The viewer's seat, if the viewer is taking part. */
  readonly seat?: Seat;
  readonly budget?: FrameBudget;
}

export interface ProjectorView extends RoundView {
  readonly invitation: JoinInstructions;
}

type DrawBody = (frame: Frame, body: Rect) => void;

function drawRoundFrame(
  round: Round,
  view: RoundView,
  state: string,
  size: Size,
  theme: Theme,
  drawBody: DrawBody,
): Frame {
  const { slide, setup } = round.scene;
  const frame = new Frame(size, theme.text);
  drawBody(frame, { x: 1, y: 1, width: Math.max(1, size.width - 2), height: Math.max(1, size.height - 2) });
  const details = [`round ${round.number}`, ...describeWalkConditions(setup.rules)];
  drawHeader(frame, slide?.title || setup.level.name, details, state, theme);
  frame.fill({ x: 0, y: size.height - 1, width: size.width, height: 1 }, ' ', theme.text);
  drawKeyHints(frame, view.hints, theme);
  const notice = view.notice || view.budget?.pendingMessage;
  if (notice) drawBanner(frame, size.height - 2, notice, theme.notice);
  return frame;
}

function layOutPlainText(spans: readonly StyledSpan[], width: number, theme: Theme, centred = true): TextLayout {
  return layOutText(spans, { width: Math.max(2, width), theme, centred });
}

function drawCentred(frame: Frame, layout: TextLayout, { x, y, width, height }: Rect): void {
  layout.draw(frame, x + Math.max(0, (width - layout.width) >> 1), y + Math.max(0, (height - layout.height) >> 1));
}

/** Draws the command for joining, as large as fits, and the names of those who have joined. */
export function drawRoundInvitation(round: Round, view: ProjectorView, size: Size, theme: Theme): Frame {
  const { command, fingerprint } = view.invitation;
  return drawRoundFrame(round, view, '', size, theme, (frame, body) => {
    const { width, height } = body;
    const count = round.present.length;
    const layOutCentred = (text: string, style: Style): TextLayout => layOutPlainText([[text, style]], width, theme);
    const names = round.present.map(({ name }) => name).reverse();
    const above = layOutCentred(round.scene.caption || 'Find the way yourself. In a terminal, type', theme.strong);
    const countText = count === 0 ? 'Nobody is here yet' : `${formatNumber(count)} ${count === 1 ? 'is' : 'are'} here`;
    const countLayout = layOutCentred(countText, theme.strong);
    const latest = layOutCentred(names.slice(0, Math.floor(width / NAME_WIDTH)).join(' · '), theme.dim);
    const advice = layOutCentred(HOST_KEY_ADVICE, theme.text);
    const hostKey = height >= 12 ? layOutCentred(`Host key: ${fingerprint}`, theme.dim) : stackLayouts([], 0);
    const upper = height - hostKey.height;
    const rest = upper - above.height - advice.height - countLayout.height - latest.height;
    const large = layOutLargestText([[command, theme.accent]], { width, height: rest }, Infinity, theme);
    const gap = Math.max(0, Math.min(2, Math.floor((rest - large.height) / 3)));
    drawCentred(frame, stackLayouts([above, large, advice, stackLayouts([countLayout, latest], 0, true)], gap, true), {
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
  const { solvedResults, countedResults, walkers } = round;
  const latest = solvedResults.at(-1);
  return drawRoundFrame(round, view, latest ? `${latest.player} has arrived` : '', size, theme, (frame, body) => {
    const { width, height } = body;
    const join: StyledSpan[] = [
      ['Join: ', theme.text],
      [view.invitation.command, theme.accent],
    ];
    const command = layOutLargestText(join, { width, height: height / 10 }, height / 10, theme);
    const joinLayout = stackLayouts([command, layOutPlainText([[HOST_KEY_ADVICE, theme.dim]], width, theme)], 0, true);
    // The last row is left for a notice.
    const upper = height - joinLayout.height - 1;
    drawCentred(frame, joinLayout, { ...body, y: body.y + upper, height: joinLayout.height });

    const counts: StyledSpan[] = [
      [formatNumber(solvedResults.length), theme.won],
      [` of ${formatNumber(countedResults.length + walkers.length)} arrived`, theme.strong],
    ];
    // On a short screen, the names come before large type.
    const rows = Math.min(height / 3, (height - 10) / 2);
    const arrivalCount = layOutLargestText(counts, { width, height: rows }, rows, theme);
    const names = listPlayers(round, { width, height: upper - arrivalCount.height - 3 }, theme);
    drawCentred(frame, stackLayouts([arrivalCount, names], 1, true), { ...body, height: upper });
  });
}

/** The names of those who have arrived, the latest first, and of those still walking: as many as fit. */
function listPlayers({ solvedResults, walkers }: Round, available: Size, theme: Theme): TextLayout {
  const groups = [
    { label: 'Arrived', names: solvedResults.map(({ player }) => player).reverse(), look: theme.won },
    { label: 'Walking', names: walkers.map(({ name }) => name), look: theme.text },
  ].filter(({ names }) => names.length > 0);
  for (let most = Math.max(solvedResults.length, walkers.length); most > 0; most = Math.floor(most * 0.8)) {
    const lists = groups.map(({ label, names, look }): StyledSpan[] => [
      [`${label}: `, theme.dim],
      [names.slice(0, most).join(', '), look],
      [names.length > most ? ` and ${formatNumber(names.length - most)} more` : '', theme.dim],
    ]);
    // Laying out hundreds of names is slow, so lists that clearly cannot fit are skipped.
    if (spansWidth(lists.flat()) > (available.width + 1) * available.height) continue;
    const layout = layOutPlainText(joinLines(lists), available.width, theme);
    if (layout.height <= available.height) return layout;
  }
  return stackLayouts([], 0);
}

/** The map with the best route and the main figures, above the spread of costs. On a small screen, the map gives way. */
export function drawRoundResult(round: Round, view: RoundView, size: Size, theme: Theme): Frame {
  const { seat, budget } = view;
  const distribution = buildCostDistribution(round, seat);
  const statisticsLayout = roundStatistics(round, distribution.median, theme);
  const summaries = distribution.summaries.map((text): StyledSpan => [text, theme.text]);
  return drawRoundFrame(round, view, seat?.name ?? '', size, theme, (frame, body) => {
    const layOutPlain = (phrases: readonly StyledSpan[], width: number): TextLayout =>
      layOutPlainText(packPhrases(phrases, width, theme), width, theme, false);
    const drawMapIn = (available: Rect): void =>
      drawRoundMap(frame, createRoundViewport(round, available), round, { theme, budget });
    const drawChartFrom = (row: number): void =>
      drawCostHistogram(frame, { ...body, y: body.y + row, height: body.height - row }, distribution, theme);
    const aboveChart = body.height - leastSpreadHeight(distribution, body.width);

    const gap = Number(body.height >= 16);
    const upper = Math.min(Math.ceil(body.height * 0.46), aboveChart - gap);
    const mapRoom = { ...body, width: Math.max(1, body.width >> 1), height: Math.max(1, upper) };
    const { rect } = createRoundViewport(round, mapRoom);
    const x = Math.max(rect.x + rect.width + 3, body.x + Math.floor(body.width * 0.45));
    const width = Math.max(2, body.x + body.width - x);
    const summaryLayout = layOutPlain(summaries, width);

    if (width >= LEAST_SIDE_WIDTH && statisticsLayout.length + summaryLayout.height <= upper) {
      // Only the figures may be in large letters, so the best walker's name then goes with the plain text.
      const figures = roundStatistics(round, distribution.median, theme, { withName: false });
      const bestWalker: StyledSpan[] = round.best ? [[`Best walker: ${round.best.name}`, theme.accent]] : [];
      const details = layOutPlain([...bestWalker, ...summaries], width);
      const available = { width, height: upper - details.height - 1 };
      const large = layOutLargestText(onSeparateLines(figures), available, Infinity, theme, false);
      const plain = layOutPlainText(onSeparateLines(statisticsLayout), width, theme, false);
      const textLayout =
        large.height > plain.height
          ? stackLayouts([large, details], 1)
          : stackLayouts([plain, summaryLayout], Number(plain.height + summaryLayout.height < upper));
      drawMapIn(mapRoom);
      textLayout.draw(frame, x, body.y + Math.max(0, (upper - textLayout.height) >> 1));
      drawChartFrom(upper + gap);
    } else {
      const textLayout = stackLayouts(
        [layOutPlain(statisticsLayout, body.width), layOutPlain(summaries, body.width)],
        0,
      );
      const spare = Math.min(aboveChart - textLayout.height, body.height >> 1);
      const mapHeight = spare >= LEAST_MAP_HEIGHT ? spare : 0;
      textLayout.draw(frame, body.x, body.y);
      if (mapHeight > 0) drawMapIn({ ...body, y: body.y + textLayout.height, height: mapHeight });
      if (aboveChart >= textLayout.height) drawChartFrom(textLayout.height + mapHeight);
    }
  });
}

/** Puts as many phrases on each line as fit, and breaks lines only between them. */
function packPhrases(phrases: readonly StyledSpan[], width: number, theme: Theme): StyledSpan[] {
  const rows: StyledSpan[][] = [];
  for (const phrase of phrases) {
    const row = rows.at(-1);
    const addition: StyledSpan[] = [[' · ', theme.dim], phrase];
    if (row && spansWidth([...row, ...addition]) <= width) row.push(...addition);
    else rows.push([phrase]);
  }
  return joinLines(rows);
}

function joinLines(all: readonly StyledSpan[][]): StyledSpan[] {
  return all.flatMap((line, i): StyledSpan[] => (i > 0 ? [['\n', line[0][1]], ...line] : line));
}

function onSeparateLines(spans: readonly StyledSpan[]): StyledSpan[] {
  return joinLines(spans.map((span) => [span]));
}

function roundStatistics(
  { solvedResults, countedResults, best }: Round,
  median: number | undefined,
  theme: Theme,
  { withName = true } = {},
): StyledSpan[] {
  const arrived: StyledSpan = [
    `${formatNumber(solvedResults.length)} of ${formatNumber(countedResults.length)} arrived`,
    theme.strong,
  ];
  if (!best || median === undefined) return [arrived];
  return [
    arrived,
    [`Median ${formatNumber(median, 1)}`, theme.strong],
    [`Best ${formatNumber(best.cost, 1)}${withName ? `, ${best.name}` : ''}`, theme.accent],
  ];
}
