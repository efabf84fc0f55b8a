import type { RacerScore } from '../../model/racer-score.js';
import { drawLargeNumber, largestNumberScale, measureLargeNumber } from '../fonts/large-digits.js';
import type { Frame, Rect, StyledSpan } from '../frame.js';
import type { Style } from '../style.js';
import { displayWidth } from '../text-width.js';
import type { Theme } from '../theme.js';
import { drawScoreLine, type ScoreLine } from './score-line.js';

/** The fewest columns needed for the labels beside a large cost, including the gap before them. */
export const MIN_SCORE_LABEL_WIDTH = 14;

/** The contents of a racer's scoreboard: its name, its cost, and the smaller labels. */
export interface Scoreboard extends ScoreLine {
  /** The large cost is sized to fit this text, so that the digits keep their size as the cost grows. */
  readonly longestCostText: string;
}

function badgeStyle({ status }: RacerScore, theme: Theme): Style {
  if (status === 'won') return theme.good;
  return status === 'stopped' || status === 'unreachable' ? theme.bad : theme.barStrong;
}

function costStyle({ status }: RacerScore, theme: Theme): Style {
  return status === 'won' ? theme.won : theme.strong;
}

/** Draws the racer's name on a coloured badge, with the outcome if there is space. Returns the column after it. */
function drawNameBadge(frame: Frame, { x, y, width }: Rect, score: RacerScore, theme: Theme): number {
  const { name, status, outcome } = score;
  const whole = status === 'arrived' || !outcome ? name : `${name}${status === 'won' ? '' : ':'} ${outcome}`;
  const text = [` ${whole} `, whole, ` ${name} `].find((each) => displayWidth(each) <= width) ?? name;
  return frame.drawText(x, y, text, badgeStyle(score, theme), width);
}

/** Draws the unit of the cost, followed by the optimal cost and the outcome as far as they fit. */
function drawUnit(frame: Frame, { x, y, width }: Rect, { score, optimalLabel }: Scoreboard, theme: Theme): void {
  const suffix = (text: string): StyledSpan[][] => (text ? [[[` · ${text}`, theme.dim]]] : []);
  const arrived = suffix(score.status === 'arrived' ? score.outcome : '');
  frame.drawGroups(x, y, [[[score.unit, theme.text]], ...suffix(optimalLabel), ...arrived], width, 0);
}

/** If a name is wider than `width`, moves its parameters, such as "k=16", to after the unit, provided they fit there. */
function fitParameters(score: RacerScore, width: number): RacerScore {
  const index = score.name.search(/ \S+=/);
  if (index < 0 || displayWidth(score.name) <= width) return score;
  const unit = `${score.unit} ·${score.name.slice(index)}`;
  return displayWidth(unit) <= width ? { ...score, name: score.name.slice(0, index), unit } : score;
}

/** Draws a scoreboard above its map, with the cost on the left and the labels to its right. */
export function drawScoreboardAbove(frame: Frame, rect: Rect, scoreboard: Scoreboard, theme: Theme): void {
  const { score, longestCostText } = scoreboard;
  const { x, y, width, height } = rect;
  if (height === 0) return;
  const scale = largestNumberScale(longestCostText, { width: width - MIN_SCORE_LABEL_WIDTH, height }, theme.glyphs);
  const size = measureLargeNumber(longestCostText, scale);
  if (scale === 0 && largestNumberScale(longestCostText, { width, height: height - 1 }, theme.glyphs) > 0) {
    const after = drawNameBadge(frame, rect, score, theme) + 1;
    drawUnit(frame, { ...rect, x: after, width: x + width - after }, scoreboard, theme);
    drawLargeNumber(frame, { ...rect, y: y + 1 }, score.costText, 1, costStyle(score, theme), theme.glyphs);
    return;
  }
  if (scale === 0) {
    drawScoreLine(frame, { ...rect, y: y + height - 1 }, scoreboard, theme);
    return;
  }
  const top = y + height - size.height;
  const left = x + size.width - measureLargeNumber(score.costText, scale).width;
  drawLargeNumber(frame, { ...rect, x: left, y: top }, score.costText, scale, costStyle(score, theme), theme.glyphs);
  const labelRect = {
    x: x + size.width + 2,
    y: top + ((size.height - 2) >> 1),
    width: width - size.width - 2,
    height: 1,
  };
  const fittedScore = fitParameters(score, labelRect.width);
  drawNameBadge(frame, labelRect, fittedScore, theme);
  drawUnit(frame, { ...labelRect, y: labelRect.y + 1 }, { ...scoreboard, score: fittedScore }, theme);
}

/** Draws a scoreboard beside its map, with the name above the cost and the unit below it. */
export function drawScoreboardBeside(frame: Frame, rect: Rect, scoreboard: Scoreboard, theme: Theme): void {
  const { score, longestCostText } = scoreboard;
  const { width, height: rows } = rect;
  const maxHeight = Math.max(3, rows - 4);
  const scale = largestNumberScale(
    longestCostText,
    { width, height: Math.min(rect.height - 2, maxHeight) },
    theme.glyphs,
  );
  const { height } = measureLargeNumber(longestCostText, scale);
  const gap = Number(rows >= height + 4);
  // At an odd scale the digits start half a row down, so they need no gap above them.
  const above = scale % 2 === 0 ? gap : 0;
  const used = 1 + above + height + gap + 1;
  const top = rect.y + Math.max(0, (rows - used + 1) >> 1);
  drawNameBadge(frame, { ...rect, y: top }, score, theme);
  drawLargeNumber(frame, { ...rect, y: top + 1 + above }, score.costText, scale, costStyle(score, theme), theme.glyphs);
  drawUnit(frame, { ...rect, y: top + used - 1 }, scoreboard, theme);
}
