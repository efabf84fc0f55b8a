import { formatNumber } from '../formats/numbers.js';
import type { Race } from '../playback/race.js';
import type { Frame, Rect } from './frame.js';
import { GLYPH } from './glyphs.js';
import type { Theme } from './theme.js';

/** The bar of the timeline, and the moves that it spans. */
export interface Timeline {
  readonly rect: Rect;
  readonly moves: number;
}

/** Where the race is in its trial, and where it parts. An end that is not known yet is a question mark. */
export function drawTimeline(frame: Frame, y: number, race: Race, theme: Theme): Timeline {
  const { extent, trial, move, parting } = race;
  // Like the heat scale, an open-ended bar doubles.
  const moves = extent.ended ? extent.moves : 2 ** Math.ceil(Math.log2(extent.moves + 2));
  const lead = `${trial > 1 || race.setup.rules.trials !== 1 ? `trial ${trial}  ` : ''}move `;
  const end = ` ${extent.ended ? formatNumber(moves) : '?'}`;
  const here = formatNumber(move).padEnd(formatNumber(moves).length + 1);
  const x = frame.spans(1, y, [
    [lead, theme.dim],
    [here, theme.text],
  ]);
  const rect = { x, y, width: Math.max(0, frame.width - 1 - x - end.length), height: 1 };
  if (rect.width < 2) return { rect, moves };
  const columnOf = (at: number): number => x + Math.round((at / Math.max(1, moves)) * (rect.width - 1));
  frame.fill(rect, '─', theme.dim);
  frame.fill({ ...rect, width: columnOf(move) - x }, '━', theme.accent);
  if (parting?.trial === trial) frame.put(columnOf(parting.move), y, GLYPH.selected, theme.strong);
  frame.put(columnOf(move), y, '●', theme.accent);
  frame.text(x + rect.width, y, end, theme.dim);
  return { rect, moves };
}
