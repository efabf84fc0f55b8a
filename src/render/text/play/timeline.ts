import { formatNumber } from '../../../formats/format-numbers.js';
import type { Race } from '../../../playback/race/race.js';
import type { Frame, Rect } from '../frame.js';
import { GLYPH } from '../glyphs.js';
import type { Theme } from '../theme.js';

/** The rectangle of the timeline's bar, and the number of moves that it spans. */
export interface TimelineBar {
  readonly rect: Rect;
  readonly moves: number;
}

/**
 * Draws the race's progress through its trial, and the move at which the racers diverge. A question mark stands for an
 * end that is not known yet.
 */
export function drawTimeline(frame: Frame, y: number, race: Race, theme: Theme): TimelineBar {
  const { trialLength, trial, move, divergence } = race;
  // While the end is unknown, the bar's range grows by doubling, as the heat scale's does.
  const moves = trialLength.ended ? trialLength.moves : 2 ** Math.ceil(Math.log2(trialLength.moves + 2));
  const prefix = `${trial > 1 || race.setup.rules.trials !== 1 ? `trial ${trial}  ` : ''}move `;
  const end = ` ${trialLength.ended ? formatNumber(moves) : '?'}`;
  const currentMove = formatNumber(move).padEnd(formatNumber(moves).length + 1);
  const x = frame.drawSpans(1, y, [
    [prefix, theme.dim],
    [currentMove, theme.text],
  ]);
  const rect = { x, y, width: Math.max(0, frame.width - 1 - x - end.length), height: 1 };
  if (rect.width < 2) return { rect, moves };
  const columnOf = (at: number): number => x + Math.round((at / Math.max(1, moves)) * (rect.width - 1));
  frame.fill(rect, '─', theme.faint);
  frame.fill({ ...rect, width: columnOf(move) - x }, '━', theme.accent);
  if (divergence?.trial === trial) frame.put(columnOf(divergence.move), y, GLYPH.selected, theme.strong);
  frame.put(columnOf(move), y, '●', theme.accent);
  frame.drawText(x + rect.width, y, end, theme.dim);
  return { rect, moves };
}
