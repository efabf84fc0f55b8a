import type { Overlay } from '../formats/play-options.js';
import type { Lane } from '../playback/lane.js';
import type { Race } from '../playback/race.js';
import type { Cell } from '../world/grid.js';
import { inMoves } from '../world/moves.js';
import type { Theme } from './theme.js';

const LEAST_SCALE = 8;

/** The value at the top of the ramp, for all lanes. It doubles and never slides, so few cells change colour. */
export function heatScale({ lanes, setup }: Race, overlay: Overlay): number {
  const { grid } = setup.terrain;
  const corners = [0, grid.height - 1].flatMap((y) => [grid.cell(0, y), grid.cell(grid.width - 1, y)]);
  const greatest = (lane: Lane): number => {
    if (overlay === 'visits') return lane.mostVisits;
    if (overlay !== 'h') return inMoves(lane.tally().delta);
    return inMoves(Math.max(lane.tally().h, ...corners.map((cell) => lane.agent.heuristic.estimate(cell))));
  };
  return Math.max(LEAST_SCALE, 2 ** Math.ceil(Math.log2(Math.max(...lanes.map(greatest)))));
}

/** The number that an overlay shows in a floor cell; 0 shows nothing. */
export function overlayValue({ agent: { heuristic }, visits }: Lane, overlay: Overlay, cell: Cell): number {
  if (overlay === 'delta') return inMoves(heuristic.delta(cell));
  if (overlay === 'visits') return visits[cell];
  return overlay === 'none' ? 0 : inMoves(heuristic.h(cell));
}

/** The step of the ramp for a value above 0. */
export function heatStep(value: number, scale: number, { heat }: Theme): number {
  return Math.min(heat.length, Math.ceil((value / scale) * heat.length)) - 1;
}

/** A value in at most `room` characters, as precisely as they allow; empty if it cannot be done. */
export function fitNumber(value: number, room: number): string {
  if (value === Infinity) return '∞';
  const whole = Math.round(value);
  const tenths = Math.abs(value - whole) < 1e-6 ? String(whole) : value.toFixed(1);
  if (tenths.length <= room) return tenths;
  const rougher = value < 0.95 ? tenths.slice(1) : String(whole);
  if (rougher.length <= room) return rougher;
  const thousands = `${Math.round(value / 1000)}k`;
  return value >= 1000 && thousands.length <= room ? thousands : '';
}
