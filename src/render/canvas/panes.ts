import type { Point } from '../../engine/world/grid.js';
import type { Region } from '../../engine/world/region.js';
import type { LegendUsage } from '../model/legend-usage.js';
import type { RaceModel } from '../model/race-model.js';
import type { FigureCanvas } from './figure-canvas.js';
import { drawCanvasMap } from './map/map.js';
import { fitMap, type MapFit, type MapPlacement } from './map/map-placement.js';
import { drawCanvasRelief, fitRelief, layOutRelief } from './relief/relief.js';
import { type CanvasScoreboardPosition, CanvasScoreboards } from './scoreboards.js';
import type { PixelBox, PixelSize } from './surface.js';

/** Lengths in slide units (see `FigureCanvas`). */
const [GAP_X, GAP_Y, SCOREBOARD_GAP] = [56, 28, 10];
const SCOREBOARD_SCALES = [1.3, 1.15, 1, 0.85, 0.7, 0.55, 0.4, 0.25];

interface Arrangement {
  readonly across: number;
  readonly position: CanvasScoreboardPosition;
  readonly scale: number;
  readonly scoreboard: PixelSize;
  readonly fit: MapFit;
  /** The size of a scoreboard and its map together. */
  readonly pane: PixelSize;
  readonly rating: number;
}

/**
 * Remembers where the panes were last drawn. While `isLocked` is set they stay there, so that a map does not move under
 * a pointer that is editing it.
 */
export class PaneLayoutLock {
  isLocked = false;
  last: { readonly body: PixelBox; readonly arrangement: Arrangement } | undefined;
}

/** Draws each racer's scoreboard and its map or relief, in the arrangement that makes them largest. */
export function drawCanvasPanes(
  canvas: FigureCanvas,
  space: PixelBox,
  model: RaceModel,
  region: Region,
  usage: LegendUsage,
  lock = new PaneLayoutLock(),
): MapPlacement[] {
  const { unit } = canvas;
  const { panes, relief } = model;
  const layout = relief && layOutRelief(relief, region);
  const reliefViews =
    layout &&
    relief.buildViews(
      panes.map(() => layout),
      'whole',
    );
  const fitIn = (available: PixelSize): MapFit =>
    layout ? fitRelief(layout, available, unit) : fitMap(panes[0].map.grid, region, available, unit);
  const scoreboards = new CanvasScoreboards(canvas, model);
  if (!lock.isLocked || !lock.last)
    lock.last = { body: space, arrangement: chooseArrangement(canvas, space, model, fitIn, scoreboards) };
  const { body, arrangement } = lock.last;
  const { across, position, scoreboard, fit, pane } = arrangement;
  // In a locked layout, a scoreboard whose text has grown is drawn smaller.
  const scale = Math.min(arrangement.scale, scoreboard.width / scoreboards.sizeAt(position).width);
  const down = Math.ceil(panes.length / across);
  const gap = (available: number, paneSize: number, count: number, minGap: number): number =>
    Math.max(minGap * unit, Math.min(2 * minGap * unit, (available - count * paneSize) / (count + 1)));
  const [stepX, stepY] = [
    pane.width + gap(body.width, pane.width, across, GAP_X),
    pane.height + gap(body.height, pane.height, down, GAP_Y),
  ];
  const left = body.x + (body.width - (across - 1) * stepX - pane.width) / 2;
  const top = body.y + (body.height - (down - 1) * stepY - pane.height) / 2;

  return panes.map(({ map, score }, i) => {
    const [x, y] = [left + (i % across) * stepX, top + Math.floor(i / across) * stepY];
    const drawAt = (corner: Point): MapPlacement =>
      reliefViews
        ? drawCanvasRelief(canvas, corner, fit, reliefViews[i], usage)
        : drawCanvasMap(canvas, corner, fit, { map, region, scale: model.scale, usage });
    if (position === 'beside') {
      const middle = y + (pane.height + fit.rulerSize - scoreboard.height) / 2;
      scoreboards.draw(
        score,
        {
          ...scoreboard,
          x: x + pane.width - scoreboard.width,
          y: Math.min(middle, y + pane.height - scoreboard.height),
        },
        position,
        scale,
      );
      return drawAt([x, y + (pane.height - fit.height) / 2]);
    }
    const indent = Math.min(fit.rulerSize, pane.width - scoreboard.width);
    scoreboards.draw(
      score,
      { x: x + indent, y, width: pane.width - indent, height: scoreboard.height },
      position,
      scale,
    );
    return drawAt([x + (pane.width - fit.width) / 2, y + pane.height - fit.height]);
  });
}

function chooseArrangement(
  { unit }: FigureCanvas,
  body: PixelSize,
  { panes }: RaceModel,
  fitIn: (available: PixelSize) => MapFit,
  scoreboards: CanvasScoreboards,
): Arrangement {
  const arrangements: Arrangement[] = [];
  for (let across = panes.length; across > 0; across--) {
    const down = Math.ceil(panes.length / across);
    const width = (body.width - (across - 1) * GAP_X * unit) / across;
    const height = (body.height - (down - 1) * GAP_Y * unit) / down;
    for (const position of ['oneLine', 'twoLines', 'beside'] as const) {
      const natural = scoreboards.sizeAt(position);
      const maxScale = Math.min(width / natural.width, height / natural.height);
      for (const scale of SCOREBOARD_SCALES.map((each) => Math.min(each, maxScale))) {
        const scoreboard = { width: natural.width * scale, height: natural.height * scale };
        const [beside, above] =
          position === 'beside' ? [scoreboard.width + 40 * unit, 0] : [0, scoreboard.height + SCOREBOARD_GAP * unit];
        const fit = fitIn({ width: width - beside, height: height - above });
        const pane = {
          width: Math.max(fit.width + beside, scoreboard.width),
          height: Math.max(fit.height + above, scoreboard.height),
        };
        // Scoreboard text that is too small to read from a distance lowers the rating more than larger text raises it.
        const rating = fit.cellSize * scale ** 0.12 * Math.min(1, scale) ** 0.4;
        arrangements.push({ across, position, scale, scoreboard, fit, pane, rating });
      }
    }
  }
  return arrangements.reduce((a, b) => (b.rating > a.rating ? b : a));
}
