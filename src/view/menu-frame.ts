import type { Level } from '../formats/level.js';
import { drawHeader, drawHints, type KeyHint } from './chrome.js';
import { Frame, type Rect, type Size } from './frame.js';
import { drawLevel } from './map.js';
import { clipLines } from './text-layout.js';
import type { Theme } from './theme.js';
import { centredIn, viewportIn, zoomToFit } from './viewport.js';

const LIST_WIDTH = 22;

const HINTS: readonly KeyHint[] = [
  ['↑↓', 'choose'],
  ['Enter', 'play'],
  ['q', 'quit'],
];

export interface MenuFrame {
  readonly frame: Frame;
  /** Where the names are, and the index of the one on its first row. */
  readonly list: Rect;
  readonly first: number;
}

/** A list of levels, with the chosen one drawn beside it and described below. */
export function drawMenu(levels: readonly Level[], chosen: number, size: Size, theme: Theme): MenuFrame {
  const frame = new Frame(size, theme.text);
  const level = levels[chosen];
  drawHeader(frame, 'rtsim', ['choose a level'], '', theme);
  drawHints(frame, HINTS, theme);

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
  for (const [i, { name }] of levels.slice(first, first + list.height).entries()) {
    const look = first + i === chosen ? theme.notice : theme.text;
    frame.fill({ ...list, y: top + i, height: 1 }, ' ', look);
    frame.text(list.x, top + i, `${first + i === chosen ? '▶' : ' '} ${name}`, look, list.width);
  }
  if (roomy) {
    const lines = clipLines(level.about, size.width - 2, aboutRows - 1);
    for (const [i, line] of lines.entries()) frame.text(1, top + list.height + 1 + i, line, theme.text);
  }

  const room = { width: size.width - LIST_WIDTH - 4, height: list.height };
  if (room.width >= 12) {
    const zoom = zoomToFit(level.grid, room);
    const place = centredIn({ x: LIST_WIDTH + 3, y: top, ...room }, level.grid, zoom);
    drawLevel(frame, viewportIn(place, level.grid, zoom, { centre: [0, 0] }), level, theme);
  }
  return { frame, list, first };
}
