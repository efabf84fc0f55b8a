import { formatNumber } from '../../../formats/format-numbers.js';
import type { Racer } from '../../../playback/race/racer.js';
import { describeLogEntry } from '../../model/descriptions.js';
import type { Frame, Rect } from '../frame.js';
import type { MapDrawContext } from '../map/map-draw-context.js';
import type { Style } from '../style.js';
import { displayWidth, wrapAndTruncate } from '../text-width.js';
import type { Theme } from '../theme.js';

/** In a log of this width, each older message is cut to one line, so that more of them fit. */
const MIN_ONE_LINE_WIDTH = 60;

/** The text to show in a pane's log. */
export interface MessageLog {
  readonly racer: Racer;
  /** A sentence shown after the log entries, about the inspected cell or the phase being stepped through. */
  readonly currentMessage?: string;
  /** The text to show before the first move. */
  readonly introduction: string;
}

export interface Message {
  readonly text: string;
  readonly style: Style;
  /** The number of the move that the message is about. */
  readonly move?: number;
}

/** Yields the messages of a log, the newest first. Sentences are built only for the messages that are taken. */
function* newestMessages(log: MessageLog, isTooFastToRead: boolean, theme: Theme): Generator<Message> {
  const { racer, currentMessage, introduction } = log;
  const { status, moves } = racer.agent.progress;
  if (currentMessage) yield { text: currentMessage, style: theme.accent };
  if (isTooFastToRead && status === 'running' && moves > 0) {
    if (!currentMessage) yield { text: 'Pause, or slow down, to read the reason for each move.', style: theme.dim };
    return;
  }
  if (status === 'solved') yield { text: 'It reaches the goal.', style: theme.won, move: moves };
  for (const [i, entry] of racer.log.toReversed().entries()) {
    const isNewest = i === 0 && !currentMessage && status === 'running';
    yield { text: describeLogEntry(racer, entry), style: isNewest ? theme.text : theme.dim, move: entry.move };
  }
  if (moves === 0 && introduction && !currentMessage) yield { text: introduction, style: theme.text };
}

/** Draws a racer's log. */
export function drawMessageLog(frame: Frame, rect: Rect, log: MessageLog, context: MapDrawContext): void {
  const { theme, isTooFastToRead = false } = context;
  drawMessages(frame, rect, newestMessages(log, isTooFastToRead, theme), log.racer.agent.progress.moves, theme);
}

/** Draws the latest messages that fit, each after its move number. The newest is at the bottom. */
export function drawMessages(
  frame: Frame,
  rect: Rect,
  newestFirst: Iterable<Message>,
  lastMove: number,
  theme: Theme,
): void {
  const numberWidth = Math.max(2, formatNumber(lastMove).length);
  const shown: (Message & { lines: string[]; indent: number })[] = [];
  let rowsLeft = rect.height;
  for (const message of newestFirst) {
    const indent = message.move === undefined ? 0 : numberWidth + 1;
    const maxLines = shown.length > 0 && rect.width >= MIN_ONE_LINE_WIDTH ? 1 : rowsLeft;
    const fitsOneLine = message.move !== undefined && displayWidth(message.text) <= rect.width - indent;
    const lines = fitsOneLine ? [message.text] : wrapAndTruncate(message.text, rect.width - indent, maxLines);
    shown.unshift({ ...message, lines, indent });
    rowsLeft -= lines.length;
    if (rowsLeft === 0) break;
  }
  let { y } = rect;
  for (const { lines, indent, style, move } of shown) {
    if (move !== undefined) frame.drawText(rect.x, y, formatNumber(move).padStart(numberWidth), theme.dim, rect.width);
    for (const line of lines) frame.drawText(rect.x + indent, y++, line, style, rect.width - indent);
  }
}
