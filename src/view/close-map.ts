import { depressionsOf } from '../playback/truth.js';
import { isLettered } from '../world/cell-names.js';
import type { Cell } from '../world/grid.js';
import { inMoves } from '../world/moves.js';
import type { Frame } from './frame.js';
import { GLYPH, SHADES } from './glyphs.js';
import { fitNumber, heatStep, overlayValue } from './heat.js';
import { type MapScene, pathAhead, showsLookahead } from './map-scene.js';
import type { Style } from './style.js';
import { drawTiles, type Tile } from './tiles.js';
import type { Viewport } from './viewport.js';

type Role = 'selected' | 'path' | 'closed' | 'open';

/** Draws a lane's map with a tile for each cell. */
export function drawCloseMap(frame: Frame, viewport: Viewport, scene: MapScene, cursor: Cell | undefined): void {
  const { grid } = scene.setup.terrain;
  const tiler = new Tiler(scene, viewport.zoom);
  drawTiles(frame, viewport, (x, y) => {
    const cell = grid.cell(x, y);
    const tile = tiler.tile(cell);
    return cell === cursor ? withCursor(tile, viewport.zoom, scene.theme.cursor) : tile;
  });
}

/** Brackets tell the cursor from the agent where there is no colour. */
export function withCursor({ lines = [], fill = ' ' }: Tile, zoom: number, style: Style): Tile {
  const inner = (lines[0] ?? fill).slice(0, 2 * zoom - 2);
  return { style, lines: [`[${inner.padEnd(Math.min(2, 2 * zoom - 2))}]`, ...lines.slice(1)] };
}

class Tiler {
  private readonly inSight: Set<Cell>;
  private readonly ahead: Set<Cell>;
  private readonly depressionAt: ReturnType<typeof depressionsOf> | undefined;
  private readonly fog: Tile;

  constructor(
    private readonly scene: MapScene,
    private readonly zoom: number,
  ) {
    const { setup, lane, overlay, theme } = scene;
    this.inSight = new Set(setup.terrain.graph.steps.map((step) => lane.agent.progress.at + step));
    this.ahead = pathAhead(lane);
    this.depressionAt = overlay === 'depressions' ? depressionsOf(setup, lane) : undefined;
    this.fog = { style: theme.fog, fill: GLYPH.fog };
  }

  tile(cell: Cell): Tile {
    const { setup, lane, theme, reveal, annotated } = this.scene;
    const { belief, heuristic, progress } = lane.agent;
    const role = this.roleOf(cell);
    if (setup.terrain.grid.isWall(cell)) {
      if (belief.knows(cell)) {
        return { style: this.inSight.has(cell) ? theme.wallInSight : theme.wall, fill: GLYPH.wall };
      }
      // The agent may well plan through a wall that it has not sensed.
      if (reveal) return { style: theme.hiddenWall, fill: GLYPH.hiddenWall, lines: role && [GLYPH[role]] };
      if (!role) return this.fog;
    }
    const sign = cell === progress.at ? 'agent' : heuristic.isGoal(cell) ? 'goal' : undefined;
    if (!sign && !role && !reveal && !belief.knows(cell)) return this.fog;

    const { style, label } = this.ground(cell, role);
    if (annotated && role && this.zoom > 1) {
      return {
        style: theme[sign ?? (role === 'selected' ? 'path' : role)],
        lines: this.annotation(cell, sign ?? role),
      };
    }
    if (sign) return { style: theme[sign], lines: this.zoom > 1 && label ? [GLYPH[sign], label] : [GLYPH[sign]] };
    const glyph = role ? GLYPH[role] : cell === setup.start ? GLYPH.start : '';
    if (!label) return { style, lines: [glyph || (belief.knows(cell) ? GLYPH.floor : '')] };
    if (!glyph) return { style, lines: this.zoom === 2 ? [label, ''] : [label] };
    if (this.zoom > 1) return { style, lines: this.zoom === 2 ? [label, glyph] : ['', label, glyph] };
    return { style, lines: [role ? glyph + (/^▲?(\d)$/.exec(label)?.[1] ?? '') : label] };
  }

  private roleOf(cell: Cell): Role | undefined {
    const { lane } = this.scene;
    if (!showsLookahead(lane)) return undefined;
    const { lookahead, route } = lane.agent;
    if (lookahead.isOpen(cell)) return this.ahead.size > 0 && cell === route.at(0) ? 'selected' : 'open';
    if (lookahead.isClosed(cell)) return this.ahead.has(cell) ? 'path' : 'closed';
    return undefined;
  }

  /** The background of a floor cell, and what the overlay writes on it. */
  private ground(cell: Cell, role: Role | undefined): { style: Style; label: string } {
    const { lane, overlay, scale, theme } = this.scene;
    const value = overlayValue(lane, overlay, cell);
    const mark = lane.agent.heuristic.delta(cell) > 0 ? GLYPH.mark : '';
    const depression = this.depressionAt?.(cell);
    if (depression) {
      const kind = depression === 'ishida' ? 'ishida' : 'costSensitive';
      return {
        style: theme[kind],
        label: GLYPH[kind] + (this.zoom > 2 ? ' ' : '') + fitNumber(value, Math.min(4, 2 * this.zoom - 1)),
      };
    }
    if (value > 0 && !this.depressionAt) {
      const step = heatStep(value, scale, theme);
      return { style: theme.heat[step], label: this.label(cell, value, mark, theme.colours === 0 ? SHADES[step] : '') };
    }
    const label = value > 0 ? this.label(cell, value, mark, '') : mark;
    if (role) return { style: theme[role === 'selected' ? 'path' : role], label };
    if (!lane.agent.belief.knows(cell)) return { style: theme.hiddenFloor, label };
    return { style: this.inSight.has(cell) ? theme.floorInSight : theme.floor, label };
  }

  /** The mark and the number if both fit; else the mark and a shade, or the number where it is not Δ. */
  private label(cell: Cell, value: number, mark: string, shade: string): string {
    const { setup, overlay } = this.scene;
    const { grid } = setup.terrain;
    const width = 2 * this.zoom;
    // A screenful of rounded digits on a large map is only noise.
    if (this.zoom === 1 && !isLettered(grid)) return mark + shade;
    // Numbers that fill their cells would run together, so they take every other one.
    if (this.zoom === 1 && value >= 9.5 && (grid.x(cell) + grid.y(cell)) % 2 === 1) return mark + shade;
    // One column stays free where there is room, to part neighbouring numbers.
    const beside = fitNumber(value, Math.max(2, width - 1) - mark.length) || fitNumber(value, width - mark.length);
    if (beside) return mark + beside;
    return (overlay !== 'delta' && fitNumber(value, width)) || mark + shade;
  }

  /** g, h and f, as the paper's Figure 3 has them; and for a cell of Closed, what it then learned. */
  private annotation(cell: Cell, glyph: Role | 'agent' | 'goal'): string[] {
    const { lookahead, progress } = this.scene.lane.agent;
    const width = 2 * this.zoom;
    const [g, f, h] = [lookahead.g(cell), lookahead.f(cell), lookahead.h(cell)];
    const oldH = f - g;
    const learned = progress.phase === 'learned' && h !== oldH;
    const show = (exact: number, room: number): string => fitNumber(inMoves(exact), room) || '…';
    const both = (a: number, sign: string, b: number, room: number): string | undefined =>
      [4, 2].map((each) => show(a, each) + sign + show(b, each)).find((text) => text.length <= room);
    if (this.zoom === 2) {
      const lines = learned
        ? [`h${show(oldH, 3)}`, `→${show(h, 3)}`]
        : [both(g, '+', oldH, width) ?? `g${show(g, 3)}`, `f${show(f, 2)}`];
      return [lines[0], lines[1].length < width ? GLYPH[glyph] + lines[1] : lines[1]];
    }
    const room = width - 3;
    const hLine = learned ? `h${both(oldH, '→', h, width - 1) ?? `→${show(h, room)}`}` : `h ${show(oldH, room)}`;
    const lines = [`g ${show(g, room)}`, hLine, `f ${show(f, room)}`];
    const padded = lines.map((line) => (line.length < width ? ` ${line}` : line).padEnd(width));
    if (this.zoom > 3) return [GLYPH[glyph], ...padded];
    return [GLYPH[glyph] + padded[0].slice(1), ...padded.slice(1)];
  }
}
