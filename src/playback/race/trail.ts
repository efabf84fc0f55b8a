import { type Snapshot, totalByteLength } from '../../engine/search/snapshot.js';
import { CellList } from '../../engine/world/cell-list.js';
import type { Cell, Grid } from '../../engine/world/grid.js';
import { DIRECTION_OFFSETS } from '../../engine/world/moves.js';
import { extendRegion, type Region, singleCellRegion } from '../../engine/world/region.js';

/** How many of the most recently visited cells are kept in order. It must be a power of two. */
const RING_SIZE = 256;

/** The [dx, dy] offset that each bit of `Trail.links` stands for. */
export const TRAIL_LINK_OFFSETS = Object.values(DIRECTION_OFFSETS);

/** Records where an agent has been in one trial. Its size depends on the cells visited, not on the number of moves. */
export class Trail {
  /** Each visited cell, listed once. */
  readonly cells = new CellList();
  /** The number of visits, indexed by cell. */
  readonly visits: Uint32Array;
  /** Indexed by cell: one bit for each neighbour that the agent has moved to or from. */
  readonly links: Uint8Array;
  /** The path from the start to the agent's current cell, with all loops removed. */
  readonly route = new CellList();
  maxVisits = 0;
  /** The bounding box of the visited cells. */
  region!: Region;
  private readonly onRoute: Uint8Array;
  private readonly ring = new Int32Array(RING_SIZE);
  private moves = 0;
  /**
   * The link bit for each difference between neighbouring cell indices, shifted so that the most negative difference is
   * at index 0.
   */
  private readonly linkBitByStep: Uint8Array;

  constructor(
    private readonly grid: Grid,
    start: Cell,
  ) {
    this.visits = new Uint32Array(grid.size);
    this.links = new Uint8Array(grid.size);
    this.onRoute = new Uint8Array(grid.size);
    this.linkBitByStep = new Uint8Array(2 * grid.stride + 3);
    for (const [i, [dx, dy]] of TRAIL_LINK_OFFSETS.entries())
      this.linkBitByStep[(dy + 1) * grid.stride + dx + 1] = 1 << i;
    this.reset(start);
  }

  reset(start: Cell): void {
    this.clear();
    this.moves = this.maxVisits = 0;
    this.region = singleCellRegion(this.grid.point(start));
    this.visit(start);
  }

  moveTo(cell: Cell): void {
    const { linkBitByStep, links } = this;
    const from = this.ring[this.moves++ & (RING_SIZE - 1)];
    const middle = this.grid.stride + 1;
    links[from] |= linkBitByStep[middle + cell - from];
    links[cell] |= linkBitByStep[middle + from - cell];
    this.visit(cell);
  }

  /**
   * Returns the cells visited in the last `moves` moves, as far as they are kept, ending with the agent's current cell.
   */
  recent(moves: number): Cell[] {
    const count = Math.min(moves, this.moves, RING_SIZE - 1) + 1;
    return Array.from({ length: count }, (_, i) => this.ring[(this.moves + 1 - count + i) & (RING_SIZE - 1)]);
  }

  save(): Snapshot {
    const { moves, maxVisits, region } = this;
    const [cells, route, ring] = [this.cells.view().slice(), this.route.view().slice(), this.ring.slice()];
    const visits = new Uint32Array(cells.length);
    const links = new Uint8Array(cells.length);
    for (let i = 0; i < cells.length; i++) {
      visits[i] = this.visits[cells[i]];
      links[i] = this.links[cells[i]];
    }
    const restore = (): void => {
      this.clear();
      this.cells.assign(cells);
      this.route.assign(route);
      this.ring.set(ring);
      for (let i = 0; i < cells.length; i++) {
        this.visits[cells[i]] = visits[i];
        this.links[cells[i]] = links[i];
      }
      for (let i = 0; i < route.length; i++) this.onRoute[route[i]] = 1;
      this.moves = moves;
      this.maxVisits = maxVisits;
      this.region = region;
    };
    return { bytes: totalByteLength(cells, visits, links, route, ring), restore };
  }

  private visit(cell: Cell): void {
    const { route, onRoute } = this;
    const visits = ++this.visits[cell];
    if (visits > this.maxVisits) this.maxVisits = visits;
    if (visits === 1) {
      this.cells.push(cell);
      this.region = extendRegion(this.region, this.grid.x(cell), this.grid.y(cell));
    }
    this.ring[this.moves & (RING_SIZE - 1)] = cell;
    if (onRoute[cell] === 0) route.push(cell);
    else while (route.at(route.length - 1) !== cell) onRoute[route.at(--route.length)] = 0;
    onRoute[cell] = 1;
  }

  private clear(): void {
    const { cells, visits, links, onRoute } = this;
    for (let i = 0; i < cells.length; i++) visits[cells.at(i)] = links[cells.at(i)] = onRoute[cells.at(i)] = 0;
    cells.clear();
    this.route.clear();
  }
}
