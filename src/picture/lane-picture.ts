import type { Lane } from '../playback/lane.js';
import { depressionsOf } from '../playback/truth.js';
import type { Setup } from '../run/setup.js';
import type { Cell, Grid } from '../world/grid.js';
import { inMoves } from '../world/moves.js';
import { FILL, FIRST_HEAT, type Fill } from './fills.js';
import { type HeatScale, overlayValue } from './heat.js';
import {
  type Cells,
  type Line,
  type MapPicture,
  NO_NOTE,
  type Note,
  type Role,
  type Sign,
  type Sums,
} from './map-picture.js';

/** A cell that was stood on more often than this is left to its heat. */
const MOST_CLEAR_VISITS = 3;
const LEAST_RECENT_MOVES = 6;

export interface MapOptions {
  readonly scale: HeatScale;
  readonly reveal: boolean;
  readonly trail: boolean;
  readonly optimal: boolean;
  /** Whether Open and Closed are shown, and whether with their numbers. */
  readonly lookahead: 'hidden' | 'shown' | 'explained';
}

/** One agent's map: what it has sensed and learned, where it has been, and what it means to do. */
export class LanePicture implements MapPicture {
  readonly grid: Grid;
  readonly revealed: boolean;
  readonly signs: readonly Sign[];
  readonly lines: Line[] = [];
  readonly choice: Cells | undefined;
  readonly sensed: Cells | undefined;
  readonly overlaysAll: boolean;
  readonly showsLookahead: boolean;
  private readonly inSight: Set<Cell>;
  private readonly ahead: Set<Cell>;
  private readonly depressionAt: ReturnType<typeof depressionsOf> | undefined;

  constructor(
    setup: Setup,
    private readonly lane: Lane,
    private readonly options: MapOptions,
  ) {
    const { grid, graph } = setup.terrain;
    const { progress, route, belief } = lane.agent;
    const { overlay } = options.scale;
    const running = progress.status === 'running';
    this.grid = grid;
    this.revealed = options.reveal;
    this.sensed = belief.known ? undefined : belief.sensed.view();
    this.overlaysAll = overlay === 'h' || overlay === 'depressions';
    this.inSight = new Set(running ? graph.steps.map((step) => progress.at + step) : []);
    // At the end of a trial a lookahead would only hide the result.
    this.showsLookahead = options.lookahead !== 'hidden' && progress.phase !== 'ready' && running;
    const ahead = route.view().subarray(0, progress.ahead);
    this.ahead = new Set(this.showsLookahead ? ahead : []);
    this.choice = this.isExplained && ahead.length > 0 ? [progress.at, ...ahead.toReversed()] : undefined;
    this.depressionAt = overlay === 'depressions' ? depressionsOf(setup, lane) : undefined;

    if (options.trail) {
      this.lines.push({ stroke: 'route', cells: lane.trail.route.view() });
      const moves = Math.max(LEAST_RECENT_MOVES, Math.max(grid.width, grid.height) >> 2);
      this.lines.push({ stroke: 'recent', cells: lane.trail.recent(moves) });
    }
    if (options.optimal) this.lines.push({ stroke: 'optimal', cells: setup.optimalPath });
    this.signs = [
      { kind: 'start', cell: setup.start },
      ...setup.goals.map((cell): Sign => ({ kind: 'goal', cell })),
      { kind: 'agent', cell: progress.at },
    ];
  }

  get touched(): Cells[] {
    const { agent, trail } = this.lane;
    return [agent.heuristic.stored.view(), trail.cells.view()];
  }

  private get isExplained(): boolean {
    return this.showsLookahead && this.options.lookahead === 'explained';
  }

  fill(cell: Cell): Fill {
    const { lane, options } = this;
    const { belief, k } = lane.agent;
    const known = belief.knows(cell);
    if (this.grid.isWall(cell) && (known || options.reveal)) return known ? FILL.wall : FILL.hiddenWall;
    // From here on an unsensed wall is floor, as the agent takes it to be.
    const depression = this.depressionAt?.(cell);
    if (depression) return depression === 'ishida' ? FILL.ishida : FILL.costSensitive;
    const value = this.depressionAt ? 0 : this.valueAt(cell);
    if (value > 0) return options.scale.fill(value);
    // At k = 1, Open is just the neighbours.
    const role = k > 1 || this.isExplained ? this.roleOf(cell) : undefined;
    if (role) return role === 'open' || role === 'selected' ? FILL.open : FILL.closed;
    return !known ? FILL.fog : this.inSight.has(cell) ? FILL.lit : FILL.floor;
  }

  note(cell: Cell): Note {
    const { belief, heuristic } = this.lane.agent;
    const role = this.roleOf(cell);
    const sums = role && this.isExplained ? this.sumsOf(cell, role) : undefined;
    // The agent may well plan through a wall that it has not sensed.
    if (this.grid.isWall(cell) && (belief.knows(cell) || this.revealed)) {
      return belief.knows(cell) ? NO_NOTE : { ...NO_NOTE, role, sums };
    }
    return { value: this.valueAt(cell), marked: heuristic.delta(cell) > 0, role, sums };
  }

  links(cell: Cell): number {
    return this.options.trail ? this.lane.trail.links[cell] : 0;
  }

  isWorn(cell: Cell): boolean {
    return this.lane.trail.visits[cell] > MOST_CLEAR_VISITS && this.fill(cell) >= FIRST_HEAT;
  }

  private valueAt(cell: Cell): number {
    const { lane, options } = this;
    const { belief, heuristic } = lane.agent;
    const shown = options.reveal || belief.knows(cell) || heuristic.delta(cell) > 0;
    return shown ? overlayValue(lane, options.scale.overlay, cell) : 0;
  }

  private roleOf(cell: Cell): Role | undefined {
    if (!this.showsLookahead) return undefined;
    const { lookahead, route } = this.lane.agent;
    if (lookahead.isOpen(cell)) return this.ahead.size > 0 && cell === route.at(0) ? 'selected' : 'open';
    if (lookahead.isClosed(cell)) return this.ahead.has(cell) ? 'path' : 'closed';
    return undefined;
  }

  private sumsOf(cell: Cell, role: Role): Sums {
    const { lookahead, progress } = this.lane.agent;
    const [g, f] = [lookahead.g(cell), lookahead.f(cell)];
    const learned = (role === 'closed' || role === 'path') && ['learned', 'moved'].includes(progress.phase);
    return { g: inMoves(g), f: inMoves(f), h: inMoves(f - g), newH: learned ? inMoves(lookahead.h(cell)) : undefined };
  }
}
