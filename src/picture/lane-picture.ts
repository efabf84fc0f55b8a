import type { Lane } from '../playback/lane.js';
import type { Patience } from '../playback/patience.js';
import { depressionsOf } from '../playback/truth.js';
import type { Setup } from '../run/setup.js';
import type { Search } from '../search/planner.js';
import { type Cell, type Grid, NO_CELL } from '../world/grid.js';
import { inMoves } from '../world/moves.js';
import { castSight } from '../world/sight.js';
import { FILL, FIRST_HEAT, type Fill } from './fills.js';
import { type HeatScale, overlayValue } from './heat.js';
import {
  type Cells,
  endSigns,
  type Line,
  type MapPicture,
  NO_NOTE,
  type Note,
  type Pointer,
  type Role,
  type Sign,
  type Sums,
} from './map-picture.js';

/** A cell that was stood on more often than this is left to its heat. */
const MOST_CLEAR_VISITS = 3;
const LEAST_RECENT_MOVES = 6;
/** Beyond this share of the agent's sight, the light is fainter. */
const BRIGHT_SHARE = 0.65;

export interface MapOptions {
  readonly scale: HeatScale;
  readonly reveal: boolean;
  readonly trail: boolean;
  readonly optimal: boolean;
  readonly patience: Patience;
  /** Whether Open and Closed are shown, and whether with their numbers. */
  readonly lookahead: 'hidden' | 'shown' | 'explained';
  /** Whether the picture explains an episode, even if this agent has none to show. */
  readonly explained?: boolean;
  /** The map with only the sensed walls, to be drawn in place of the true one. */
  readonly seen?: Grid;
  /** Whether the marks are left out. */
  readonly unmarked?: boolean;
}

/** One agent's map: what it has sensed and learned, where it has been, and what it means to do. */
export class LanePicture implements MapPicture {
  readonly grid: Grid;
  readonly edition: number;
  readonly revealed: boolean;
  readonly signs: readonly Sign[];
  readonly lines: Line[] = [];
  readonly explained: boolean | undefined;
  readonly choice: Cells | undefined;
  readonly sensed: Cells | undefined;
  readonly overlaysAll: boolean;
  readonly showsLookahead: boolean;
  /** The fill of each cell that the agent can see from where it stands. */
  private readonly light: ReadonlyMap<Cell, Fill>;
  /** The last search, where it is shown. */
  private readonly search: Search | undefined;
  private readonly ahead: Set<Cell>;
  private readonly depressionAt: ReturnType<typeof depressionsOf> | undefined;

  constructor(
    setup: Setup,
    private readonly lane: Lane,
    private readonly options: MapOptions,
  ) {
    const grid = options.seen ?? setup.terrain.grid;
    const { progress, route, belief, planner } = lane.agent;
    const { overlay } = options.scale;
    const running = progress.status === 'running';
    this.grid = grid;
    this.edition = options.seen ? belief.wallsFound : 0;
    this.revealed = options.reveal;
    this.explained = options.explained;
    this.sensed = belief.known ? undefined : belief.sensed.view();
    this.overlaysAll = overlay === 'h' || overlay === 'depressions';
    this.light = running ? lightAround(lane, grid) : new Map();
    // At the end of a trial a lookahead would only hide the result.
    this.showsLookahead = options.lookahead !== 'hidden' && progress.phase !== 'ready' && running;
    this.search = this.showsLookahead ? planner.search : undefined;
    const ahead = route.view().subarray(0, progress.ahead);
    this.ahead = new Set(this.showsLookahead ? ahead : []);
    this.choice = this.showsSums && ahead.length > 0 ? [progress.at, ...ahead.toReversed()] : undefined;
    this.depressionAt = overlay === 'depressions' ? depressionsOf(setup, lane, options.patience) : undefined;

    if (options.trail) {
      this.lines.push({ stroke: 'route', cells: lane.trail.route.view() });
      const moves = Math.max(LEAST_RECENT_MOVES, Math.max(grid.width, grid.height) >> 2);
      this.lines.push({ stroke: 'recent', cells: lane.trail.recent(moves) });
    }
    if (options.optimal) this.lines.push({ stroke: 'optimal', cells: setup.optimalPath });
    this.signs = [...endSigns(setup), { kind: 'agent', cell: progress.at }];
  }

  get touched(): Cells[] {
    const { agent, trail } = this.lane;
    const { search } = this;
    const mended = agent.planner.pointers?.mended.cells.view() ?? [];
    // A search that stores no h has cells of its own.
    const searched = search && !search.f ? cellsOf(search) : [];
    const lit = [...this.light.keys()].filter((cell) => !this.grid.isWall(cell));
    return [agent.heuristic.stored.view(), trail.cells.view(), mended, searched, lit];
  }

  private get showsSums(): boolean {
    return this.showsLookahead && this.options.lookahead === 'explained';
  }

  fill(cell: Cell): Fill {
    const { lane, options } = this;
    const { belief, k, planner } = lane.agent;
    const known = belief.knows(cell);
    if (this.grid.isWall(cell) && (known || options.reveal)) return known ? FILL.wall : FILL.hiddenWall;
    // From here on an unsensed wall is floor, as the agent takes it to be.
    const depression = this.depressionAt?.(cell);
    if (depression) return depression === 'ishida' ? FILL.ishida : FILL.costSensitive;
    // An overlay that was asked for keeps its heat, but all dropped cells have some Δ.
    if (planner.dropped?.has(cell) && ['delta', 'none'].includes(options.scale.overlay)) return FILL.dropped;
    const value = this.depressionAt ? 0 : this.valueAt(cell);
    if (value > 0) return options.scale.fill(value);
    // A search that is under way lies over the pointers that earlier ones set.
    if (planner.pointers?.mended.has(cell) && !(lane.agent.progress.planning && this.roleOf(cell))) return FILL.mended;
    // At k = 1, Open is just the neighbours.
    const role = k > 1 || this.showsSums ? this.roleOf(cell) : undefined;
    if (role && this.search?.isOpen(cell)) return FILL.open;
    if (role && this.search?.isClosed(cell)) return FILL.closed;
    return !known ? FILL.fog : (this.light.get(cell) ?? FILL.floor);
  }

  note(cell: Cell): Note {
    const { belief, heuristic, planner } = this.lane.agent;
    const role = this.roleOf(cell);
    const sums = role && this.showsSums ? this.sumsOf(cell, role) : undefined;
    // The agent may well plan through a wall that it has not sensed.
    if (this.grid.isWall(cell) && (belief.knows(cell) || this.revealed)) {
      return belief.knows(cell) ? NO_NOTE : { ...NO_NOTE, role, sums };
    }
    const dropped = planner.dropped?.has(cell);
    const value = dropped && this.options.scale.overlay === 'delta' ? 0 : this.valueAt(cell);
    const marked = !dropped && !this.options.unmarked && heuristic.delta(cell) > 0;
    return { value, marked, dropped, pointer: this.pointerAt(cell), role, sums };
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

  private pointerAt(cell: Cell): Pointer | undefined {
    const { grid } = this;
    const { pointers } = this.lane.agent.planner;
    const target = pointers?.target(cell) ?? NO_CELL;
    if (!pointers || target === NO_CELL) return undefined;
    return { way: [grid.x(target) - grid.x(cell), grid.y(target) - grid.y(cell)], mended: pointers.mended.has(cell) };
  }

  private roleOf(cell: Cell): Role | undefined {
    const { search, ahead } = this;
    if (search?.isOpen(cell)) return ahead.size > 0 && cell === this.lane.agent.route.at(0) ? 'selected' : 'open';
    if (search?.isClosed(cell)) return ahead.has(cell) ? 'path' : 'closed';
    return ahead.has(cell) ? 'selected' : undefined;
  }

  private sumsOf(cell: Cell, role: Role): Sums | undefined {
    const { heuristic, progress } = this.lane.agent;
    const [g, f] = [this.search?.g?.(cell), this.search?.f?.(cell)];
    if (g === undefined || f === undefined) return undefined;
    const learned = (role === 'closed' || role === 'path') && ['learned', 'moved'].includes(progress.phase);
    return { g: inMoves(g), f: inMoves(f), h: inMoves(f - g), newH: learned ? inMoves(heuristic.h(cell)) : undefined };
  }
}

function cellsOf(search: Search): Cell[] {
  const closed = Array.from({ length: search.closedCount }, (_, i) => search.closed(i));
  return closed.concat(Array.from({ length: search.openCount }, (_, i) => search.open(i)));
}

/** The neighbours; or under `--sight`, the field of view, with light that falls off. */
function lightAround({ agent: { belief, conditions, progress } }: Lane, grid: Grid): Map<Cell, Fill> {
  const { graph } = belief;
  const { sight } = conditions;
  if (sight === 0 || belief.known) return new Map(Array.from(graph.steps, (step) => [progress.at + step, FILL.lit]));
  const light = new Map<Cell, Fill>();
  const [x, y] = grid.point(progress.at);
  castSight(grid, progress.at, sight, (cell) => {
    const isNear = Math.hypot(grid.x(cell) - x, grid.y(cell) - y) <= Math.max(1.5, BRIGHT_SHARE * (sight + 0.5));
    light.set(cell, isNear ? FILL.inView : FILL.edgeOfView);
  });
  return light;
}
