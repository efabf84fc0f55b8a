import { EventEmitter } from 'eventemitter3';
import type { Ending, RoundResult } from '../formats/round-result.js';
import type { Setup } from '../run/setup.js';
import type { Cell } from '../world/grid.js';
import { including, type Region, regionAt } from '../world/region.js';
import { Player } from './player.js';
import type { Route } from './replay.js';
import { type Scene, sceneOf } from './scene.js';
import { Walk } from './walk.js';

/** No person makes this many. It bounds what a flood of keys can make the server keep. */
export const MOST_MOVES = 50_000;
/** Of one person's visits to a cell, only so many add to its heat, or a held key would pale all the rest. */
const MOST_VISITS = 5;
/** The algorithms are only played forward. */
const NO_HISTORY = { bytes: 0, spacing: Infinity };

/** One person in a room, from joining to leaving. */
export interface Seat {
  readonly name: string;
}

/**
 * A room walks one level at once. `change` is for the projector, and comes with every move; `phase` is all that those
 * who walk need to hear of, so one person's keys never redraw another's screen.
 */
export class Round extends EventEmitter<{ change: []; phase: []; result: [RoundResult] }> {
  phase: 'gathering' | 'walking' | 'over' = 'gathering';
  /** Of those who are here. */
  readonly walks = new Map<Seat, Walk>();
  /** In the order in which they came. */
  readonly results: RoundResult[] = [];
  /** How often people have stood on each cell. */
  readonly crowd = new Map<Cell, number>();
  /** Around all of those cells. */
  region: Region;
  /** The cheapest route to a goal; of equals, the first. */
  best: (Route & { readonly cost: number }) | undefined;
  /** The algorithms' runs. They are made in slices while people walk, so a long one holds up nobody. */
  readonly rivals: Player;
  private readonly setup: Setup;
  private readonly startedAt = new Map<Walk, number>();
  private began = '';

  constructor(
    readonly number: number,
    readonly scene: Scene,
  ) {
    super();
    const { setup } = scene;
    const rules = { ...setup.rules, trials: 1 };
    this.setup = { ...setup, rules: { ...rules, maxMoves: Math.min(rules.maxMoves, MOST_MOVES) } };
    this.region = regionAt(setup.terrain.grid.point(setup.start));
    this.rivals = new Player(sceneOf({ ...setup, rules }), NO_HISTORY);
    this.rivals.on('change', () => this.phase === 'over' && !this.rivals.seek && this.emit('phase'));
    this.rivals.goTo('end');
  }

  /** The results that count: those of all who stayed, or had finished when they went. */
  get standings(): RoundResult[] {
    return this.results.filter(({ status }) => status !== 'left');
  }

  /** In the order in which they came. */
  get arrivals(): RoundResult[] {
    return this.results.filter(({ status }) => status === 'solved');
  }

  /** The walks that have no result yet. */
  get running(): Walk[] {
    return [...this.startedAt.keys()];
  }

  get hasBegun(): boolean {
    return this.crowd.size > 0 || this.results.length > 0;
  }

  /** One who comes after the end has no walk, and sees the result. */
  join(seat: Seat): void {
    if (this.phase === 'over') return;
    const walk = new Walk(this.setup);
    this.walks.set(seat, walk);
    if (this.phase === 'walking') this.setOff(seat, walk);
    this.emit('change');
  }

  leave(seat: Seat): void {
    const walk = this.walks.get(seat);
    this.walks.delete(seat);
    if (walk) this.record(seat, walk, 'left');
    this.emit('change');
  }

  start(): void {
    if (this.phase !== 'gathering') return;
    this.phase = 'walking';
    this.began = new Date().toISOString();
    for (const [seat, walk] of this.walks) this.setOff(seat, walk);
    this.emit('phase');
  }

  end(): void {
    if (this.phase === 'over') return;
    for (const [seat, walk] of this.walks) this.record(seat, walk, 'unfinished');
    this.phase = 'over';
    this.emit('phase');
  }

  /** Stops for good. Walks that are under way still get their results. */
  close(): void {
    this.removeAllListeners('phase');
    this.end();
    this.rivals.close();
  }

  private setOff(seat: Seat, walk: Walk): void {
    const { grid } = this.setup.terrain;
    const finish = (): void =>
      this.record(seat, walk, walk.arrived ? 'solved' : walk.agent.gaveUp ? 'gave-up' : 'limit');
    this.startedAt.set(walk, performance.now());
    walk.on('move', (cell) => {
      if (walk.lane.trail.visits[cell] <= MOST_VISITS) {
        this.crowd.set(cell, (this.crowd.get(cell) ?? 0) + 1);
        this.region = including(this.region, grid.x(cell), grid.y(cell));
      }
      this.emit('change');
    });
    if (walk.ended) finish();
    else walk.on('end', finish);
  }

  /** Each walk has at most one result, and one who only looked on has none. */
  private record({ name }: Seat, walk: Walk, status: Ending): void {
    const since = this.startedAt.get(walk);
    this.startedAt.delete(walk);
    walk.removeAllListeners('move');
    if (since === undefined || (walk.moves === 0 && !walk.ended)) return;
    const { began, number: round, setup } = this;
    const [{ moves }, { cost }, { optimal, level }] = [walk, walk.agent, setup];
    const seconds = Math.round((performance.now() - since) / 100) / 10;
    const result = { began, round, level: level.name, player: name, status, moves, cost, optimal, seconds };
    this.results.push(result);
    if (status === 'solved' && cost < (this.best?.cost ?? Infinity)) this.best = { name, cost, path: walk.points };
    this.emit('result', result);
    this.emit('change');
  }
}
