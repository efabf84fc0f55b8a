import { bytesOf, type Snapshot } from '../search/snapshot.js';
import { CellList } from '../world/cell-list.js';
import type { Cell, Grid } from '../world/grid.js';
import { OFFSETS } from '../world/moves.js';
import { including, type Region, regionAt } from '../world/region.js';

/** How many of the last cells are kept in order. A power of two. */
const RECENT = 256;

/** The way that each bit of a set of links leads. */
export const LINKS = Object.values(OFFSETS);

/** Where an agent has been in one trial. It grows with the cells stood on, not with the moves. */
export class Trail {
  /** Each cell stood on, once. */
  readonly cells = new CellList();
  /** By cell. */
  readonly visits: Uint32Array;
  /** By cell: a bit for each neighbour that the agent has walked to or from. */
  readonly links: Uint8Array;
  /** The walk with every loop taken out: the way from the start to where the agent now is. */
  readonly route = new CellList();
  mostVisits = 0;
  /** Around all of the cells. */
  region!: Region;
  private readonly onRoute: Uint8Array;
  private readonly ring = new Int32Array(RECENT);
  private moves = 0;
  /** The bit of each step, indexed from the most negative. */
  private readonly bits: Uint8Array;

  constructor(
    private readonly grid: Grid,
    start: Cell,
  ) {
    this.visits = new Uint32Array(grid.size);
    this.links = new Uint8Array(grid.size);
    this.onRoute = new Uint8Array(grid.size);
    this.bits = new Uint8Array(2 * grid.stride + 3);
    for (const [i, [dx, dy]] of LINKS.entries()) this.bits[(dy + 1) * grid.stride + dx + 1] = 1 << i;
    this.begin(start);
  }

  begin(start: Cell): void {
    this.clear();
    this.moves = this.mostVisits = 0;
    this.region = regionAt(this.grid.point(start));
    this.enter(start);
  }

  moveTo(cell: Cell): void {
    const { bits, links } = this;
    const from = this.ring[this.moves++ & (RECENT - 1)];
    const middle = this.grid.stride + 1;
    links[from] |= bits[middle + cell - from];
    links[cell] |= bits[middle + from - cell];
    this.enter(cell);
  }

  /** The cells of up to the last `moves` moves, the agent's last. */
  recent(moves: number): Cell[] {
    const count = Math.min(moves, this.moves, RECENT - 1) + 1;
    return Array.from({ length: count }, (_, i) => this.ring[(this.moves + 1 - count + i) & (RECENT - 1)]);
  }

  save(): Snapshot {
    const { moves, mostVisits, region } = this;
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
      Object.assign(this, { moves, mostVisits, region });
    };
    return { bytes: bytesOf(cells, visits, links, route, ring), restore };
  }

  private enter(cell: Cell): void {
    const { route, onRoute } = this;
    const visits = ++this.visits[cell];
    if (visits > this.mostVisits) this.mostVisits = visits;
    if (visits === 1) {
      this.cells.push(cell);
      this.region = including(this.region, this.grid.x(cell), this.grid.y(cell));
    }
    this.ring[this.moves & (RECENT - 1)] = cell;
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
