import type { Shown } from '../picture/legend.js';
import type { Picture } from '../picture/picture.js';
import type { Region } from '../world/region.js';
import { Boards, type Place } from './board.js';
import { paintMap } from './map.js';
import { type Fit, fitOf, type Placement } from './placement.js';
import type { Sheet } from './sheet.js';
import type { Box, Extent } from './surface.js';

/** In units. */
const [GAP_ACROSS, GAP_DOWN, GAP_BOARD] = [56, 28, 10];
const SCALES = [1.3, 1.15, 1, 0.85, 0.7, 0.55, 0.4, 0.25];

interface Arrangement {
  readonly across: number;
  readonly place: Place;
  readonly scale: number;
  readonly board: Extent;
  readonly fit: Fit;
  /** A board and its map together. */
  readonly pane: Extent;
  readonly merit: number;
}

/** Paints each agent's board and map, in the arrangement that makes them largest. */
export function paintPanes(sheet: Sheet, body: Box, picture: Picture, region: Region, shown: Shown): Placement[] {
  const { unit } = sheet;
  const { panes } = picture;
  const boards = new Boards(sheet, picture);
  const { across, place, scale, board, fit, pane } = arrange(sheet, body, picture, region, boards);
  const down = Math.ceil(panes.length / across);
  const gap = (room: number, side: number, count: number, least: number): number =>
    Math.max(least * unit, Math.min(2 * least * unit, (room - count * side) / (count + 1)));
  const [stepX, stepY] = [
    pane.width + gap(body.width, pane.width, across, GAP_ACROSS),
    pane.height + gap(body.height, pane.height, down, GAP_DOWN),
  ];
  const left = body.x + (body.width - (across - 1) * stepX - pane.width) / 2;
  const top = body.y + (body.height - (down - 1) * stepY - pane.height) / 2;

  return panes.map(({ map, score }, i) => {
    const [x, y] = [left + (i % across) * stepX, top + Math.floor(i / across) * stepY];
    const view = { map, region, scale: picture.scale, shown };
    if (place === 'beside') {
      const middle = y + (pane.height + fit.ruler - board.height) / 2;
      boards.paint(
        score,
        { ...board, x: x + pane.width - board.width, y: Math.min(middle, y + pane.height - board.height) },
        place,
        scale,
      );
      return paintMap(sheet, [x, y + (pane.height - fit.height) / 2], fit, view);
    }
    const indent = Math.min(fit.ruler, pane.width - board.width);
    boards.paint(score, { x: x + indent, y, width: pane.width - indent, height: board.height }, place, scale);
    return paintMap(sheet, [x + (pane.width - fit.width) / 2, y + pane.height - fit.height], fit, view);
  });
}

function arrange({ unit }: Sheet, body: Extent, { panes }: Picture, region: Region, boards: Boards): Arrangement {
  const arrangements: Arrangement[] = [];
  for (let across = panes.length; across > 0; across--) {
    const down = Math.ceil(panes.length / across);
    const width = (body.width - (across - 1) * GAP_ACROSS * unit) / across;
    const height = (body.height - (down - 1) * GAP_DOWN * unit) / down;
    for (const place of ['line', 'stack', 'beside'] as const) {
      const natural = boards.extentAt(place);
      const most = Math.min(width / natural.width, height / natural.height);
      for (const scale of SCALES.map((each) => Math.min(each, most))) {
        const board = { width: natural.width * scale, height: natural.height * scale };
        const [beside, above] =
          place === 'beside' ? [board.width + 40 * unit, 0] : [0, board.height + GAP_BOARD * unit];
        const fit = fitOf(panes[0].map.grid, region, { width: width - beside, height: height - above }, unit);
        const pane = {
          width: Math.max(fit.width + beside, board.width),
          height: Math.max(fit.height + above, board.height),
        };
        // Type that is too small to read from afar costs more than larger type gains.
        const merit = fit.side * scale ** 0.12 * Math.min(1, scale) ** 0.4;
        arrangements.push({ across, place, scale, board, fit, pane, merit });
      }
    }
  }
  return arrangements.reduce((a, b) => (b.merit > a.merit ? b : a));
}
