import { depressionsOf } from '../playback/truth.js';
import { type Cell, NO_CELL } from '../world/grid.js';
import { contains, type Frame } from './frame.js';
import { GLYPH, SHADES } from './glyphs.js';
import { heatStep, overlayValue } from './heat.js';
import { type MapScene, pathAhead, showsLookahead } from './map-scene.js';
import { backgroundOf, type Style, style } from './style.js';
import type { Theme } from './theme.js';
import { characterOf, type Viewport } from './viewport.js';

/** Half a character. Where a terminal cannot colour the halves apart, the one of higher rank is shown. */
interface Pixel {
  readonly style: Style;
  readonly glyph: string;
  readonly rank: number;
}

const WALL_RANK = 5;

/** What each block of cells holds. */
interface Blocks {
  readonly sensedWalls: Uint32Array;
  readonly walls: Uint32Array;
  readonly sensedFloor: Uint8Array;
  /** The floor cell with the greatest Δ or visits, to stand for the block; else NO_CELL. */
  readonly sample: Int32Array;
}

/** Draws a lane's map with half a character for each square block of cells. */
export function drawFarMap(frame: Frame, viewport: Viewport, scene: MapScene, cursor: Cell | undefined): void {
  const { rect } = viewport;
  const { setup, lane, theme } = scene;
  const pixels = pixelsOf(viewport, scene);
  for (let y = 0; y < rect.height; y++) {
    for (let x = 0; x < rect.width; x++) {
      const [glyph, both] = join(pixels[2 * y * rect.width + x], pixels[(2 * y + 1) * rect.width + x], theme);
      frame.put(rect.x + x, rect.y + y, glyph, both);
    }
  }
  const sign = (cell: Cell, glyph: string, look: Style): void => {
    const [x, y] = characterOf(viewport, setup.terrain.grid.point(cell));
    if (contains(rect, x, y)) frame.put(x, y, glyph, look);
  };
  sign(setup.start, GLYPH.start, theme.floorInSight);
  for (const goal of setup.goals) sign(goal, GLYPH.goal, theme.goal);
  sign(lane.agent.progress.at, GLYPH.agent, theme.agent);
  if (cursor !== undefined) sign(cursor, '+', theme.cursor);
}

function join(top: Pixel, bottom: Pixel, theme: Theme): [string, Style] {
  if (theme.colours === 256 && theme.glyphs !== 'ascii') {
    const [upper, lower] = [backgroundOf(top.style), backgroundOf(bottom.style)];
    if (upper !== lower) return ['▀', style(upper, lower)];
    return top.glyph === GLYPH.wall ? [GLYPH.wall, top.style] : [' ', style(lower, lower)];
  }
  const shown = top.rank >= bottom.rank ? top : bottom;
  if (shown.rank !== WALL_RANK || top.rank === bottom.rank) return [shown.glyph, shown.style];
  return [shown === top ? '▀' : '▄', theme.text];
}

function pixelsOf(viewport: Viewport, scene: MapScene): Pixel[] {
  const { setup, lane, overlay, reveal, scale, theme } = scene;
  const { grid } = setup.terrain;
  const side = -viewport.zoom;
  const pixel = (role: keyof Theme & keyof typeof GLYPH, rank: number): Pixel => ({
    style: theme[role],
    glyph: GLYPH[role],
    rank,
  });
  const outside = { style: theme.text, glyph: ' ', rank: 0 };
  const [fog, floor, hiddenWall, wall] = [
    pixel('fog', 1),
    pixel('floor', 2),
    pixel('hiddenWall', 4),
    pixel('wall', WALL_RANK),
  ];
  const hiddenFloor = { ...outside, style: theme.hiddenFloor };
  const thinWall = { ...wall, style: theme.thinWall };
  const thinHiddenWall = { ...hiddenWall, style: theme.thinHiddenWall };
  const heat = theme.heat.map((look, step) => ({
    style: look,
    glyph: SHADES[((step * 4) / theme.heat.length) | 0],
    rank: 3 + step / 10,
  }));
  const depressed = { ishida: pixel('ishida', 3.5), 'cost-sensitive': pixel('costSensitive', 3) };
  const depressionAt = overlay === 'depressions' ? depressionsOf(setup, lane) : undefined;

  const overlaid = (cell: Cell, shown: boolean): Pixel | undefined => {
    if (cell === NO_CELL) return undefined;
    const depression = depressionAt?.(cell);
    if (depressionAt) return depression && depressed[depression];
    const value = shown || lane.agent.heuristic.delta(cell) > 0 ? overlayValue(lane, overlay, cell) : 0;
    return value > 0 ? heat[heatStep(value, scale, theme)] : undefined;
  };

  const { sensedWalls, walls, sensedFloor, sample } = survey(viewport, scene);
  const across = viewport.rect.width;
  const isClear = (i: number): boolean => sample[i] > NO_CELL && walls[i] === 0;
  // A wall that crosses a block is drawn over its heat. But where there is no clear block nearby, the corridors
  // are narrower than a block, and that would hide all of the heat.
  const wallWins = (i: number): boolean =>
    (reveal ? walls[i] : sensedWalls[i]) >= side / 2 && [i - 1, i + 1, i - across, i + across].some(isClear);
  const isMostly = (cells: number): boolean => cells * 3 > side * side * 2;

  const pixels = Array.from(sample, (cell, i) => {
    if (cell === NO_CELL && walls[i] === 0) return outside;
    const over = overlaid(cell, reveal || sensedFloor[i] === 1);
    if (over && !wallWins(i)) return over;
    if (sensedWalls[i] > 0) return isMostly(sensedWalls[i]) ? wall : thinWall;
    if (walls[i] > 0 && reveal) return isMostly(walls[i]) ? hiddenWall : thinHiddenWall;
    return sensedFloor[i] === 1 ? floor : reveal ? hiddenFloor : fog;
  });

  if (!showsLookahead(lane)) return pixels;
  const { lookahead } = lane.agent;
  const paint = (cell: Cell, look: Pixel, covers: (under: Pixel) => boolean): void => {
    const x = Math.floor((grid.x(cell) - viewport.left) / side);
    const i = Math.floor((grid.y(cell) - viewport.top) / side) * viewport.rect.width + x;
    if (x >= 0 && x < viewport.rect.width && pixels[i] && covers(pixels[i])) pixels[i] = look;
  };
  const [closed, open, path] = [pixel('closed', 2.1), pixel('open', 2.2), pixel('path', 4.5)];
  for (let i = 0; i < lookahead.closedCount; i++) paint(lookahead.closed(i), closed, ({ rank }) => rank <= floor.rank);
  for (let i = 0; i < lookahead.openCount; i++) paint(lookahead.open(i), open, ({ rank }) => rank <= closed.rank);
  for (const cell of pathAhead(lane)) paint(cell, path, ({ rank }) => rank < WALL_RANK);
  return pixels;
}

/** One pass over the cells in view. It runs for every frame, on up to the whole map, so it is kept tight. */
function survey({ rect, zoom, left, top, columns, rows }: Viewport, { setup, lane, overlay }: MapScene): Blocks {
  const { grid } = setup.terrain;
  const { belief, heuristic } = lane.agent;
  const { values, initial } = heuristic;
  const { visits } = lane;
  const side = -zoom;
  const count = rect.width * rect.height * 2;
  const sensedWalls = new Uint32Array(count);
  const walls = new Uint32Array(count);
  const sensedFloor = new Uint8Array(count);
  const sample = new Int32Array(count);
  const greatest = new Float64Array(count).fill(-1);
  const byVisits = overlay === 'visits';
  const right = Math.min(left + columns, grid.width);
  for (let y = top; y < Math.min(top + rows, grid.height); y++) {
    let block = Math.floor((y - top) / side) * rect.width;
    const end = grid.cell(right, y);
    for (let cell = grid.cell(left, y); cell < end; block++) {
      for (const next = Math.min(cell + side, end); cell < next; cell++) {
        const known = belief.knows(cell);
        if (grid.walls[cell] === 1) {
          walls[block]++;
          if (known) sensedWalls[block]++;
          continue;
        }
        if (known) sensedFloor[block] = 1;
        const value = byVisits ? visits[cell] : values[cell] - initial[cell];
        if (value <= greatest[block]) continue;
        greatest[block] = value;
        sample[block] = cell;
      }
    }
  }
  return { sensedWalls, walls, sensedFloor, sample };
}
