import { fitNumber } from '../formats/numbers.js';
import type { Mark, Shown } from '../picture/legend.js';
import type { MapPicture, Sign, Sums } from '../picture/map-picture.js';
import { type Colour, inkOn, mix } from '../picture/palette.js';
import type { Point } from '../world/grid.js';
import type { Placement } from './placement.js';
import type { Sheet } from './sheet.js';
import type { Box, Type } from './surface.js';

// What is written on a map: numbers, marks and signs.

/** In units: the least side of a cell that has sums in it, a number, or a mark. */
const LEAST_SUMMED = 46;
const LEAST_NUMBERED = 64;
const LEAST_MARKED = 18;
/** In units: a cell this large has room for a sign and a number. */
const LEAST_ROOMY = 150;
/** In units: a sign is found at once, however small the cells are. */
const LEAST_RADIUS = 21;
const LETTERS = { agent: '@', goal: 'G', start: 'S' };

export function paintMark(sheet: Sheet, mark: Mark, [x, y]: Point, radius: number, colour: Colour): void {
  const around = (...corners: Point[]): Point[] => corners.map(([dx, dy]) => [x + dx * radius, y + dy * radius]);
  const pen = { colour, width: Math.max(1, radius * 0.32) };
  if (mark === 'marked') sheet.polygon(around([0, -0.95], [1, 0.85], [-1, 0.85]), colour);
  else if (mark === 'selected') sheet.polygon(around([0, -1.3], [1.3, 0], [0, 1.3], [-1.3, 0]), colour);
  else if (mark === 'path') sheet.disc([x, y], radius * 0.8, colour);
  else if (mark === 'open') sheet.outline(pen, (path) => path.arc(x, y, radius * 0.85, 0, 2 * Math.PI));
  else if (mark === 'pointer') paintArrow(sheet, [x, y], [1, 0], radius * 1.2, colour);
  else if (mark === 'dropped') {
    sheet.outline(pen, (path) => path.arc(x, y, radius, 0, 2 * Math.PI));
    sheet.lines([around([0.7, -0.7], [-0.7, 0.7])], pen);
  } else sheet.lines([around([-0.7, -0.7], [0.7, 0.7]), around([0.7, -0.7], [-0.7, 0.7])], pen);
}

/** An arrow through a point, that reaches `radius` to either side of it. */
function paintArrow(sheet: Sheet, [x, y]: Point, [dx, dy]: Point, radius: number, colour: Colour): void {
  const scale = radius / Math.hypot(dx, dy);
  const at = (along: number, aside: number): Point => [
    x + (along * dx - aside * dy) * scale,
    y + (along * dy + aside * dx) * scale,
  ];
  const half = [
    [-1, 0.13],
    [0.15, 0.13],
    [0.15, 0.5],
  ];
  const outline = [...half, [1, 0], ...half.map(([along, aside]) => [along, -aside]).reverse()];
  sheet.polygon(
    outline.map(([along, aside]) => at(along, aside)),
    colour,
  );
}

/** `heatIsDelta`: a marked cell then has heat, so a small one does without its mark. */
export function paintNotes(
  sheet: Sheet,
  placement: Placement,
  map: MapPicture,
  heatIsDelta: boolean,
  shown: Shown,
): void {
  const { side, unit } = placement;
  if (side < LEAST_MARKED * unit) return;
  // h is asked for to be read, so it is written wherever it can be.
  const numbered = side >= (map.overlaysAll ? LEAST_SUMMED : LEAST_NUMBERED) * unit;
  const signed = new Set(
    map.signs.filter(({ kind }) => side < (kind === 'start' ? 90 : LEAST_ROOMY) * unit).map(({ cell }) => cell),
  );
  for (const cell of placement.cells()) {
    const { value, marked, dropped, pointer, role, sums } = map.note(cell);
    const box = placement.boxOf(cell);
    const paper = sheet.palette.fills[map.fill(cell)];
    const colour = mix(inkOn(paper), paper, sums ? 0 : 0.15);
    const mark = (kind: Mark, across: number, down: number, radius: number): void => {
      paintMark(sheet, kind, [box.x + side * across, box.y + side * down], side * radius, colour);
      shown.marks.add(kind);
    };
    if (sums && side >= LEAST_SUMMED * unit) {
      paintSums(sheet, box, sums, colour);
      if (marked) mark('marked', 0.17, 0.63, 0.055);
      continue;
    }
    if (signed.has(cell)) continue;
    if (pointer) {
      // The ideal pointers are quiet, so that the mended ones stand out.
      const [radius, ink] = pointer.mended ? [0.34, inkOn(paper)] : [0.22, mix(inkOn(paper), paper, 0.6)];
      paintArrow(sheet, placement.centreOf(cell), pointer.way, side * radius, ink);
      shown.marks.add('pointer');
    }
    if (role && !pointer?.mended) mark(role, pointer ? 0.82 : 0.5, pointer ? 0.82 : 0.5, pointer ? 0.1 : 0.15);
    if (dropped) mark('dropped', 0.8, value > 0 ? 0.8 : 0.2, 0.11);
    if (map.choice && marked) mark('marked', 0.17, 0.63, 0.055);
    if (map.choice) continue;
    const showsMark = marked && (numbered || !heatIsDelta);
    if (showsMark) mark('marked', numbered ? 0.13 : 0.2, 0.19, numbered ? 0.08 : 0.12);
    if (numbered && value > 0) {
      const [type, indent] = [{ size: Math.min(side * 0.3, 56 * unit), colour }, showsMark ? 0.22 : 0.06];
      sheet.text(fitNumber(value, 4), box.x + side * indent, box.y + side * 0.19, type, side * (0.95 - indent));
      shown.numbers = true;
    }
  }
}

/** The corners of the paper's Figure 3: g and f above, h and the new h below. */
export function paintSums(
  sheet: Sheet,
  { x, y, width }: Box,
  sums: Sums | Record<keyof Sums, string>,
  colour: Colour,
): void {
  // The frame keeps the numbers of two cells apart.
  sheet.outline({ colour: sheet.palette.ink, width: Math.max(1, width / 50) }, (path) => path.rect(x, y, width, width));
  const corner = (value: number | string | undefined, across: number, down: number, type: Partial<Type>): void => {
    const text = typeof value === 'number' ? fitNumber(value, 4) : (value ?? '');
    const align = across < 0.5 ? 'left' : 'right';
    sheet.text(
      text,
      x + width * across,
      y + width * down,
      { size: width * 0.26, colour, align, ...type },
      width * 0.38,
    );
  };
  corner(sums.g, 0.09, 0.19, {});
  corner(sums.f, 0.91, 0.19, {});
  corner(sums.h, 0.09, 0.82, {});
  corner(sums.newH, 0.91, 0.82, { bold: true });
}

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
