import type { RacerScore, RacerStatistic } from '../../model/racer-score.js';
import { type Frame, type Rect, type StyledSpan, spansWidth } from '../frame.js';
import { BOLD, withFlags } from '../style.js';
import { displayWidth, truncateText } from '../text-width.js';
import type { Theme } from '../theme.js';

const GAP = 2;
const MIN_NAME_WIDTH = 6;
const RESERVED_VALUE_WIDTH = 5;

export interface ScoreLine {
  readonly score: RacerScore;
  readonly optimalLabel: string;
  readonly statistics: readonly RacerStatistic[];
}

/** Shortens a name such as "Repeated A* k=inf". The conditions at its end are kept, unless there is very little space. */
function shortenName(name: string, width: number): string {
  const conditions = /( \w+=\S+)+$/.exec(name)?.[0] ?? '';
  const available = width - displayWidth(conditions);
  if (available < MIN_NAME_WIDTH) return name;
  return truncateText(name.slice(0, name.length - conditions.length), available) + conditions;
}

/**
 * Draws a racer's score on one row: its name, its cost and its outcome, and then the optimal cost and the statistics as
 * far as they fit. In a narrow pane the name is shortened, so that the cost is always shown.
 */
export function drawScoreLine(frame: Frame, { x, y, width, height }: Rect, line: ScoreLine, theme: Theme): void {
  if (height === 0) return;
  const { score, optimalLabel, statistics } = line;
  const { name, costText, unit, status, outcome } = score;
  const right = x + width;
  const nameWidth = Math.max(1, width - costText.length - GAP);
  const costX = frame.drawText(x, y, shortenName(name, nameWidth), withFlags(theme.accent, BOLD), nameWidth) + GAP;
  let column = frame.drawText(costX, y, costText, status === 'won' ? theme.won : theme.strong, right - costX);

  const badge = status === 'won' ? theme.good : status === 'arrived' ? theme.dim : theme.bad;
  const outcomeSpans: StyledSpan[] = outcome ? [[` ${outcome} `, badge]] : [];
  const draw = (spans: readonly StyledSpan[], gap: number, reserved = 0): boolean => {
    const fits = column + gap + spansWidth(spans) + reserved <= right;
    if (fits && spans.length > 0) column = frame.drawSpans(column + gap, y, spans);
    return fits;
  };
  draw([[unit, theme.dim]], 1, status === 'won' ? spansWidth(outcomeSpans) + 1 : 0);
  draw(outcomeSpans, 1);
  if (optimalLabel) draw([[optimalLabel, theme.dim]], GAP);
  for (const [label, value] of statistics) {
    // A short value reserves space, so that its statistic does not come and go as the value's length changes.
    if (!draw([[`${label} ${value}`, theme.dim]], GAP, Math.max(0, RESERVED_VALUE_WIDTH - value.length))) return;
  }
}
