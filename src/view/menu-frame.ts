import type { Level } from '../formats/level.js';
import { FILL } from '../picture/fills.js';
import { drawSign } from './big-type.js';
import { drawBanner, drawHeader, drawHints, type KeyHint } from './chrome.js';
import { Frame, type Rect, type Size } from './frame.js';
import { drawLevel } from './map.js';
import { clipLines } from './text-layout.js';
import type { Theme } from './theme.js';
import { centredIn, viewportIn, zoomToFit } from './viewport.js';

const LIST_WIDTH = 22;

export interface MenuEntry {
  readonly name: string;
  readonly about: string;
  /** The map to draw. An entry without one can only be walked. */
  readonly shown?: Level;
}

export interface MenuFrame {
  readonly frame: Frame;
  /** Where the names are, and the index of the one on its first row. */
  readonly list: Rect;
  readonly first: number;
}

/** A list of levels, with the chosen one drawn beside it and described below. */
export function drawMenu(
  entries: readonly MenuEntry[],
  chosen: number,
  notice: string,
  size: Size,
  theme: Theme,
): MenuFrame {
  const frame = new Frame(size, theme.text);
  const { about, shown: level } = entries[chosen];
  const uses: KeyHint[] = level
    ? [
        ['Enter', 'play'],
        ['w', 'walk it yourself'],
      ]
    : [['Enter', 'walk']];
  drawHeader(frame, 'rtsim', ['choose a level'], '', theme);
  drawHints(frame, [['↑↓', 'choose'], ...uses, ['q', 'quit']], theme);

  const roomy = size.height >= 16;
  const top = roomy ? 2 : 1;
  const aboutRows = roomy ? 4 : 0;
  const list = {
    x: 1,
    y: top,
    width: Math.min(LIST_WIDTH, size.width - 2),
    height: Math.max(1, size.height - top - 1 - aboutRows),
  };
  const first = Math.max(0, chosen - list.height + 1);
  for (const [i, { name }] of entries.slice(first, first + list.height).entries()) {
    const look = first + i === chosen ? theme.notice : theme.text;
    frame.fill({ ...list, y: top + i, height: 1 }, ' ', look);
    frame.text(list.x, top + i, `${first + i === chosen ? '▶' : ' '} ${name}`, look, list.width);
  }
  if (roomy) {
    const lines = clipLines(about, size.width - 2, aboutRows - 1);
    for (const [i, line] of lines.entries()) frame.text(1, top + list.height + 1 + i, line, theme.text);
  }

  const room = { width: size.width - LIST_WIDTH - 4, height: list.height };
  if (room.width >= 12 && !level) drawFog(frame, { x: LIST_WIDTH + 3, y: top, ...room }, theme);
  else if (room.width >= 12 && level) {
    const zoom = zoomToFit(level.grid, room);
    const place = centredIn({ x: LIST_WIDTH + 3, y: top, ...room }, level.grid, zoom);
    drawLevel(frame, viewportIn(place, level.grid, zoom, { centre: [0, 0] }), level, theme);
  }
  if (notice) drawBanner(frame, size.height - 2, notice, theme.notice);
  return { frame, list, first };
}

/** In place of a map that is to be walked. */
function drawFog(frame: Frame, room: Rect, theme: Theme): void {
  const height = room.height >= 20 ? 5 : room.height >= 7 ? 3 : 1;
  const width = 2 * height + 1;
  const middle = { x: room.x + ((room.width - width) >> 1), y: room.y + ((room.height - height) >> 1), width, height };
  frame.fill(room, theme.textures[FILL.fog], theme.fills[FILL.fog]);
  drawSign(frame, middle, '@', theme.agent, theme.glyphs);
}
