import type { Cell } from '../../../engine/world/grid.js';
import { forEachVisibleCell } from '../../../engine/world/sight.js';
import { FILL, type Fill } from '../../model/fills.js';
import type { MapModel } from '../../model/map/map-model.js';
import type { Style } from '../style.js';
import type { Theme } from '../theme.js';

/** How many cells the light reaches if the agent senses only its neighbours, in cells of one row and in larger ones. */
const [SMALL_CELL_RADIUS, LARGE_CELL_RADIUS] = [3, 2];

/** The fills of floor that has been sensed and has no overlay. */
export const FLOOR_FILLS: readonly Fill[] = [FILL.floor, FILL.adjacent, FILL.inView, FILL.edgeOfView];

/**
 * Returns the styles of the cells that are lit by the agent. Walls cast shadows, and an agent with sight lights exactly
 * what it sees. Fog stays dark, and overlays keep the colours that the legend gives them. The light has only a few
 * steps, because every cell that changes step must be sent again at each move.
 */
export function litCellStyles(map: MapModel, cellHeight: number, { light }: Theme): ReadonlyMap<Cell, Style> {
  const styles = new Map<Cell, Style>();
  const agent = map.markers.find(({ kind }) => kind === 'agent');
  if (!agent || light.length === 0) return styles;
  const { grid } = map;
  const [x, y] = grid.point(agent.cell);
  const radius = map.sight || (cellHeight === 1 ? SMALL_CELL_RADIUS : LARGE_CELL_RADIUS);
  // Without sight, each step is one cell wide.
  const stepWidth = map.sight ? map.sight / light.length : 1;
  const lightCell = (cell: Cell): void => {
    const distance = Math.hypot(grid.x(cell) - x, grid.y(cell) - y);
    const step = light[Math.max(0, Math.min(light.length - 1, Math.floor((distance - 0.5) / stepWidth)))];
    const fill = map.fill(cell);
    if (fill === FILL.wall) styles.set(cell, step.wall);
    else if (FLOOR_FILLS.includes(fill)) styles.set(cell, step.floor);
  };
  lightCell(agent.cell);
  forEachVisibleCell(grid, agent.cell, radius, lightCell);
  return styles;
}
