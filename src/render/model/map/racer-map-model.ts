import type { SearchState } from '../../../engine/search/planner.js';
import { type Cell, type Grid, NO_CELL } from '../../../engine/world/grid.js';
import { toMoveUnits } from '../../../engine/world/moves.js';
import { forEachVisibleCell } from '../../../engine/world/sight.js';
import type { FrameBudget } from '../../../playback/frame-budget.js';
import { createDepressionLookup } from '../../../playback/race/ground-truth.js';
import type { Racer } from '../../../playback/race/racer.js';
import type { Setup } from '../../../run/setup.js';
import { FILL, FIRST_HEAT_FILL, type Fill } from '../fills.js';
import type { HeatScale } from './heat-scale.js';
import {
  type CellLabel,
  type CellPointer,
  type CellSequence,
  EMPTY_LABEL,
  type LookaheadRole,
  type MapLine,
  type MapMarker,
  type MapModel,
  type SearchValues,
  startAndGoalMarkers,
} from './map-model.js';

/** If a cell has been visited more often than this, its trail is left out so that its heat colour stays visible. */
const MAX_VISITS_WITH_TRAIL = 3;
const MIN_RECENT_MOVES = 6;
/** Cells beyond this fraction of the agent's sight radius are drawn dimmer. */
const BRIGHT_FRACTION = 0.65;

export interface RacerMapOptions {
  readonly scale: HeatScale;
  readonly reveal: boolean;
  readonly trail: boolean;
  readonly optimal: boolean;
  readonly budget: FrameBudget;
  /** Whether Open and Closed are hidden, shown, or shown with their g, h and f values. */
  readonly lookahead: 'hidden' | 'shown' | 'explained';
  /** Whether the picture explains an episode, even if this agent has none to show. */
  readonly explained?: boolean;
  /** A grid with only the sensed walls, to be drawn instead of the true map. */
  readonly seen?: Grid;
  /** Whether to leave out the symbol on marked cells. */
  readonly hideMarks?: boolean;
}

/**
 * The map model of one racer: what its agent has sensed and learned, where it has been, and the path that it plans to
 * follow.
 */
export class RacerMapModel implements MapModel {
  readonly grid: Grid;
  readonly revision: number;
  readonly revealed: boolean;
  readonly markers: readonly MapMarker[];
  readonly lines: MapLine[] = [];
  readonly sight: number;
  readonly explained: boolean | undefined;
  readonly selectedPath: CellSequence | undefined;
  readonly sensed: CellSequence | undefined;
  readonly overlayCoversMap: boolean;
  readonly showsLookahead: boolean;
  /** The fill of each cell that the agent can see from where it stands. */
  private readonly visibleFills: ReadonlyMap<Cell, Fill>;
  /** The latest search, or undefined if the lookahead is not shown. */
  private readonly search: SearchState | undefined;
  /** The cells of the planned path that the agent has yet to enter. */
  private readonly ahead: Set<Cell>;
  private readonly depressionAt: ReturnType<typeof createDepressionLookup> | undefined;

  constructor(
    setup: Setup,
    private readonly racer: Racer,
    private readonly options: RacerMapOptions,
  ) {
    const grid = options.seen ?? setup.terrain.grid;
    const { progress, route, belief, planner } = racer.agent;
    const { overlay } = options.scale;
    const running = progress.status === 'running';
    this.grid = grid;
    this.revision = options.seen ? belief.wallsFound : 0;
    this.revealed = options.reveal;
    this.sight = belief.known ? 0 : racer.agent.conditions.sight;
    this.explained = options.explained;
    this.sensed = belief.known ? undefined : belief.sensed.view();
    this.overlayCoversMap = overlay.coversMap ?? false;
    this.visibleFills = running ? visibleCellFills(racer, grid) : new Map();
    // Once the trial has ended, the lookahead is hidden because it would only cover the result.
    this.showsLookahead = options.lookahead !== 'hidden' && progress.phase !== 'ready' && running;
    this.search = this.showsLookahead ? planner.search : undefined;
    const ahead = route.view().subarray(0, progress.routeRemaining);
    this.ahead = new Set(this.showsLookahead ? ahead : []);
    this.selectedPath = this.showsSums && ahead.length > 0 ? [progress.at, ...ahead.toReversed()] : undefined;
    this.depressionAt = overlay.showsDepressions ? createDepressionLookup(setup, racer, options.budget) : undefined;

    if (options.trail) {
      this.lines.push({ stroke: 'route', cells: racer.trail.route.view() });
      const moves = Math.max(MIN_RECENT_MOVES, Math.max(grid.width, grid.height) >> 2);
      this.lines.push({ stroke: 'recent', cells: racer.trail.recent(moves) });
    }
    if (options.optimal) this.lines.push({ stroke: 'optimal', cells: setup.optimalPath });
    this.markers = [...startAndGoalMarkers(setup), { kind: 'agent', cell: progress.at }];
  }

  get touched(): CellSequence[] {
    const { agent, trail } = this.racer;
    const { search } = this;
    const repaired = agent.planner.pointers?.repaired.cells.view() ?? [];
    // A search without f values stores no h, so its cells are not among the heuristic's stored cells and must be added.
    const searched = search && !search.f ? searchedCells(search) : [];
    const visible = [...this.visibleFills.keys()].filter((cell) => !this.grid.isWall(cell));
    return [agent.heuristic.stored.view(), trail.cells.view(), repaired, searched, visible];
  }

  private get showsSums(): boolean {
    return this.showsLookahead && this.options.lookahead === 'explained';
  }

  fill(cell: Cell): Fill {
    const { racer, options } = this;
    const { belief, k, planner } = racer.agent;
    const known = belief.knows(cell);
    if (this.grid.isWall(cell) && (known || options.reveal)) return known ? FILL.wall : FILL.hiddenWall;
    // From here on, an unsensed wall is treated as floor, just as the agent treats it.
    const depression = this.depressionAt?.(cell);
    if (depression) return depression === 'ishida' ? FILL.ishida : FILL.costSensitive;
    if (planner.dropped?.has(cell) && options.scale.overlay.showsDroppedCells) return FILL.dropped;
    const value = options.scale.overlay.heatMap ? this.valueAt(cell) : 0;
    if (value > 0) return options.scale.fill(value);
    // A search in progress is drawn on top of the pointers that earlier searches repaired.
    if (planner.pointers?.repaired.has(cell) && !(racer.agent.progress.planning && this.roleAt(cell)))
      return FILL.repaired;
    // At k = 1, Open is only the agent's neighbours, so it is shown only while an episode is being explained.
    const role = k > 1 || this.showsSums ? this.roleAt(cell) : undefined;
    if (role && this.search?.isOpen(cell)) return FILL.open;
    if (role && this.search?.isClosed(cell)) return FILL.closed;
    return !known ? FILL.fog : (this.visibleFills.get(cell) ?? FILL.floor);
  }

  label(cell: Cell): CellLabel {
    const { belief, heuristic, planner } = this.racer.agent;
    const role = this.roleAt(cell);
    const searchValues = role && this.showsSums ? this.searchValuesAt(cell, role) : undefined;
    // An unsensed wall keeps its role and values, because the agent may plan a path through it.
    if (this.grid.isWall(cell) && (belief.knows(cell) || this.revealed)) {
      return belief.knows(cell) ? EMPTY_LABEL : { ...EMPTY_LABEL, role, searchValues };
    }
    const dropped = planner.dropped?.has(cell);
    const value = dropped && this.options.scale.overlay.showsLearning ? 0 : this.valueAt(cell);
    const marked = !dropped && !this.options.hideMarks && heuristic.delta(cell) > 0;
    return { value, marked, dropped, pointer: this.pointerAt(cell), role, searchValues };
  }

  links(cell: Cell): number {
    return this.options.trail ? this.racer.trail.links[cell] : 0;
  }

  isHeavilyVisited(cell: Cell): boolean {
    return this.racer.trail.visits[cell] > MAX_VISITS_WITH_TRAIL && this.fill(cell) >= FIRST_HEAT_FILL;
  }

  private valueAt(cell: Cell): number {
    const { racer, options } = this;
    const { belief, heuristic } = racer.agent;
    const shown = options.reveal || belief.knows(cell) || heuristic.delta(cell) > 0;
    return shown ? options.scale.overlay.value(racer, cell) : 0;
  }

  private pointerAt(cell: Cell): CellPointer | undefined {
    const { grid } = this;
    const { pointers } = this.racer.agent.planner;
    const target = pointers?.target(cell) ?? NO_CELL;
    if (!pointers || target === NO_CELL) return undefined;
    return {
      direction: [grid.x(target) - grid.x(cell), grid.y(target) - grid.y(cell)],
      repaired: pointers.repaired.has(cell),
    };
  }

  private roleAt(cell: Cell): LookaheadRole | undefined {
    const { search, ahead } = this;
    if (search?.isOpen(cell)) return ahead.size > 0 && cell === this.racer.agent.route.at(0) ? 'selected' : 'open';
    if (search?.isClosed(cell)) return ahead.has(cell) ? 'path' : 'closed';
    return ahead.has(cell) ? 'selected' : undefined;
  }

  private searchValuesAt(cell: Cell, role: LookaheadRole): SearchValues | undefined {
    const { heuristic, progress } = this.racer.agent;
    const [g, f] = [this.search?.g?.(cell), this.search?.f?.(cell)];
    if (g === undefined || f === undefined) return undefined;
    const learned = (role === 'closed' || role === 'path') && ['learned', 'moved'].includes(progress.phase);
    return {
      g: toMoveUnits(g),
      f: toMoveUnits(f),
      h: toMoveUnits(f - g),
      newH: learned ? toMoveUnits(heuristic.h(cell)) : undefined,
    };
  }
}

function searchedCells(search: SearchState): Cell[] {
  const closed = Array.from({ length: search.closedCount }, (_, i) => search.closed(i));
  return closed.concat(Array.from({ length: search.openCount }, (_, i) => search.open(i)));
}

/**
 * Returns the fills of the cells that the agent can see: its neighbours or, with `--sight`, its field of view, which is
 * dimmer towards the edge.
 */
function visibleCellFills({ agent: { belief, conditions, progress } }: Racer, grid: Grid): Map<Cell, Fill> {
  const { graph } = belief;
  const { sight } = conditions;
  if (sight === 0 || belief.known)
    return new Map(Array.from(graph.steps, (step) => [progress.at + step, FILL.adjacent]));
  const visibleFills = new Map<Cell, Fill>();
  const [x, y] = grid.point(progress.at);
  forEachVisibleCell(grid, progress.at, sight, (cell) => {
    const isNear = Math.hypot(grid.x(cell) - x, grid.y(cell) - y) <= Math.max(1.5, BRIGHT_FRACTION * (sight + 0.5));
    visibleFills.set(cell, isNear ? FILL.inView : FILL.edgeOfView);
  });
  return visibleFills;
}
