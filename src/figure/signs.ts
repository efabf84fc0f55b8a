import type { Shown } from '../picture/legend.js';
import type { MapPicture, Sign } from '../picture/map-picture.js';
import type { Colour } from '../picture/palette.js';
import type { Cell, Point } from '../world/grid.js';
import { LEAST_ROOMY, LEAST_SUMMED } from './notes.js';
import type { Placement } from './placement.js';
import type { Sheet } from './sheet.js';

// The agent, the start and the goals, and the ring that points at a cell.

/** In units: a sign is found at once, however small the cells are. */
const LEAST_RADIUS = 21;
const LETTERS = { agent: '@', goal: 'G', start: 'S' };

export function paintSign(sheet: Sheet, kind: Sign['kind'], centre: Point, radius: number, lettered = true): void {
  const { palette, unit } = sheet;
  const [x, y] = centre;
  // The goal is square, so that it differs from the rest in grey too.
  const shape = (reach: number, colour: Colour): void => {
    if (kind !== 'goal') sheet.disc(centre, reach, colour);
    else sheet.fill({ x: x - reach, y: y - reach, width: 2 * reach, height: 2 * reach }, colour, reach * 0.3);
  };
  shape(radius + Math.min(radius * 0.14, 4 * unit), palette.page);
  shape(radius, palette[kind]);
  const type = { size: radius * 1.35, colour: palette.page, bold: true, align: 'centre' } as const;
  if (lettered) sheet.text(LETTERS[kind], x, y - (kind === 'agent' ? radius * 0.13 : 0), type);
}

export function paintSigns(sheet: Sheet, placement: Placement, map: MapPicture, shown: Shown): void {
  const { side, unit } = placement;
  const signs = map.signs.filter(({ cell }) => placement.shows(cell));
  const goals = signs.filter(({ kind }) => kind === 'goal');
  const agent = signs.find(({ kind }) => kind === 'agent');
  for (const { kind, cell } of signs) {
    const isUnder = kind !== 'agent' && cell === agent?.cell;
    const isAtGoal = kind === 'agent' && goals.some((goal) => goal.cell === cell);
    if (isUnder && kind === 'start') continue;
    // Among numbers a sign keeps to the middle, and the start gives way to the arrow.
    const amongSums = map.note(cell).sums !== undefined && side >= LEAST_SUMMED * unit;
    if (amongSums && kind === 'start') continue;
    const least = kind === 'goal' && goals.length > 8 ? 0 : LEAST_RADIUS * unit;
    const radius = amongSums
      ? side * 0.2
      : Math.max(least, side * (kind === 'start' ? 0.24 : side < LEAST_ROOMY * unit ? 0.38 : 0.27), 1);
    const centre = placement.centreOf(cell);
    // Text lies above all shapes in an SVG, so a letter that the agent would cover is left out.
    const [x, y] = agent && kind !== 'agent' ? placement.centreOf(agent.cell) : [Infinity, Infinity];
    const isCovered =
      Math.hypot(x - centre[0], y - centre[1]) < Math.min(1.4 * radius, isUnder ? Infinity : 1.4 * least);
    paintSign(sheet, kind, centre, radius * (isUnder ? 1.22 : isAtGoal ? 0.88 : 1), !isCovered);
    shown.signs.add(kind);
  }
}

/** Points at a cell, in each map that shows it. */
export function paintRing(sheet: Sheet, placements: readonly Placement[], cell: Cell): void {
  const { palette, unit } = sheet;
  for (const placement of placements.filter((each) => each.shows(cell))) {
    const [x, y] = placement.centreOf(cell);
    const side = Math.max(placement.side, 24 * unit);
    for (const [colour, width] of [
      [palette.page, 13],
      [palette.agent, 7],
    ]) {
      sheet.outline({ colour, width: width * unit }, (path) => path.rect(x - side / 2, y - side / 2, side, side));
    }
  }
}
