import type { Level } from '../../../formats/levels/level.js';
import { FILL } from '../../model/fills.js';
import { drawBanner, drawHeader, drawKeyHints, type KeyHint } from '../chrome.js';
import { Frame, type Rect, type Size } from '../frame.js';
import { drawLevel } from '../map/map.js';
import { centreMapIn, createViewport, zoomToFit } from '../map/viewport.js';
import { wrapAndTruncate } from '../text-width.js';
import type { Theme } from '../theme.js';

const LIST_WIDTH = 22;

export interface LevelMenuEntry {
  readonly name: string;
  readonly about: string;
  /** The level to preview. An entry without one can only be walked, so its map stays hidden. */
  readonly shown?: Level;
}

export interface LevelMenuFrame {
  readonly frame: Frame;
  /** The rectangle of the list of names, and the index of the entry on its first row. */
  readonly list: Rect;
  readonly first: number;
}

/** Draws a list of levels, with a preview of the selected level beside it and its description below. */
export function drawLevelMenu(
  entries: readonly LevelMenuEntry[],
  selected: number,
  notice: string,
  size: Size,
  theme: Theme,
): LevelMenuFrame {
  const frame = new Frame(size, theme.text);
  const { about, shown: level } = entries[selected];
  const actionHints: KeyHint[] = level
    ? [
        ['Enter', 'play'],
        ['w', 'walk it yourself'],
      ]
    : [['Enter', 'walk']];
  drawHeader(frame, 'rtsim', ['choose a level'], '', theme);
  drawKeyHints(frame, [['↑↓', 'choose'], ...actionHints, ['q', 'quit']], theme);

  const isTall = size.height >= 16;
  const top = isTall ? 2 : 1;
  const aboutRows = isTall ? 4 : 0;
  const list = {
    x: 1,
    y: top,
    width: Math.min(LIST_WIDTH, size.width - 2),
    height: Math.max(1, size.height - top - 1 - aboutRows),
  };
  const first = Math.max(0, selected - list.height + 1);
  for (const [i, { name }] of entries.slice(first, first + list.height).entries()) {
    const style = first + i === selected ? theme.notice : theme.text;
    frame.fill({ ...list, y: top + i, height: 1 }, ' ', style);
    frame.drawText(list.x, top + i, `${first + i === selected ? '▶' : ' '} ${name}`, style, list.width);
  }
  if (isTall) {
    const lines = wrapAndTruncate(about, size.width - 2, aboutRows - 1);
    for (const [i, line] of lines.entries()) frame.drawText(1, top + list.height + 1 + i, line, theme.text);
  }

  const available = { width: size.width - LIST_WIDTH - 4, height: list.height };
  if (available.width >= 12 && !level) drawFogPreview(frame, { x: LIST_WIDTH + 3, y: top, ...available }, theme);
  else if (available.width >= 12 && level) {
    const zoom = zoomToFit(level.grid, available);
    const mapRect = centreMapIn({ x: LIST_WIDTH + 3, y: top, ...available }, level.grid, zoom);
    drawLevel(frame, createViewport(mapRect, level.grid, zoom, { centre: [0, 0] }), level, theme);
  }
  if (notice) drawBanner(frame, size.height - 2, notice, theme.notice);
  return { frame, list, first };
}

/** Draws the agent in fog, instead of the preview of a map that must stay hidden. */
function drawFogPreview(frame: Frame, available: Rect, theme: Theme): void {
  frame.fill(available, theme.textures[FILL.fog], theme.fills[FILL.fog]);
  frame.drawText(
    available.x + ((available.width - 3) >> 1),
    available.y + ((available.height - 1) >> 1),
    ' @ ',
    theme.agent,
  );
}
