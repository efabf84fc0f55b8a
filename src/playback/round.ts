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
/** How many walks are kept for players who may come back. It bounds the memory that reconnecting can take. */
export const MOST_ABSENT = 256;
/** A second press that comes sooner than this is a bouncing or held key, and confirms nothing. */
export const KEY_BOUNCE_MS = 300;
/** The algorithms are only played forward. */
const NO_HISTORY = { bytes: 0, spacing: Infinity };

/** One player in a room. They keep their seat when they reconnect with its resume code. */
export interface Seat {
  readonly name: string;
}

/**
 * A room walks one level at once. `change` is for the projector, and comes when a player joins, leaves or finishes.
 * Players listen only to `phase`, so one person's keys never redraw another's screen.
 */
export class Round extends EventEmitter<{ change: []; phase: []; result: [RoundResult] }> {
  phase: 'gathering' | 'walking' | 'over' = 'gathering';
  /** Includes the walks of absent players, who may resume them. */
  readonly walks = new Map<Seat, Walk>();
  /** In the order in which they came. */
  readonly results: RoundResult[] = [];
  /** How often people have stood on each cell. */
  readonly crowd = new Map<Cell, number>();
  /** Around all of those cells. */
  region: Region;
  /** The cheapest ranked route to a goal; of equals, the first. */
  best: (Route & { readonly cost: number }) | undefined;
  /** The algorithms' runs. They are made in slices while people walk, so a long one holds up nobody. */
  readonly rivals: Player;
  private readonly setup: Setup;
  private readonly startedAt = new Map<Seat, number>();
  /** When each player who is not connected left. */
  private readonly absentSince = new Map<Seat, number>();
  private readonly latecomers = new Set<Seat>();
  /** When the presenter last asked to end the round, while that waits to be confirmed. */
  private endRequestedAt: number | undefined;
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
    this.runRivals();
  }

  /** The players who are connected, in the order in which they came. */
  get present(): Seat[] {
    return [...this.walks.keys()].filter((seat) => !this.absentSince.has(seat));
  }

  /** The results that count: those of all who stayed, or had finished when they went. */
  get standings(): RoundResult[] {
    return this.results.filter(({ status }) => status !== 'left');
  }

  /** In the order in which they came. */
  get arrivals(): RoundResult[] {
    return this.results.filter(({ status }) => status === 'solved' || status === 'solved-late');
  }

  /** The connected players who have no result yet. */
  get walkers(): Seat[] {
    return this.present.filter((seat) => this.startedAt.has(seat));
  }

  /** Whether a request to end the round is waiting to be confirmed. */
  get isEndRequested(): boolean {
    return this.endRequestedAt !== undefined;
  }

  get hasBegun(): boolean {
    return this.crowd.size > 0 || this.results.length > 0;
  }

  /** Someone who joins after the first move may be a player who has already seen the level, so is not ranked. */
  isLate(seat: Seat): boolean {
    return this.latecomers.has(seat);
  }

  /** A player who comes back resumes their walk. One who comes after the end has no walk, and sees the result. */
  join(seat: Seat): void {
    this.absentSince.delete(seat);
    if (this.phase !== 'over' && !this.walks.has(seat)) {
      const walk = new Walk(this.setup);
      this.walks.set(seat, walk);
      if (this.hasBegun) this.latecomers.add(seat);
      if (this.phase === 'walking') this.setOff(seat, walk);
    }
    this.emit('change');
  }

  /** The player is no longer counted, but their walk is kept in case they come back. */
  leave(seat: Seat): void {
    const walk = this.walks.get(seat);
    if (!walk || this.absentSince.has(seat)) return;
    if (this.absentSince.size < MOST_ABSENT) this.absentSince.set(seat, performance.now());
    else {
      this.walks.delete(seat);
      this.record(seat, walk, 'left');
    }
    this.emit('change');
  }

  start(): void {
    if (this.phase !== 'gathering') return;
    this.phase = 'walking';
    this.began = new Date().toISOString();
    for (const [seat, walk] of this.walks) this.setOff(seat, walk);
    this.emit('phase');
  }

  /**
   * Handles a press of the presenter's key for ending the round, and returns whether it may end now. While at least
   * half of the players are still walking, it takes a second press.
   */
  requestEnd(): boolean {
    const { walkers, standings, endRequestedAt } = this;
    const now = performance.now();
    if (walkers.length === 0 || walkers.length < standings.length) return true;
    if (endRequestedAt !== undefined && now - endRequestedAt >= KEY_BOUNCE_MS) return true;
    this.endRequestedAt = now;
    this.emit('change');
    return false;
  }

  cancelEndRequest(): void {
    this.endRequestedAt = undefined;
    this.emit('change');
  }

  end(): void {
    if (this.phase === 'over') return;
    for (const [seat, walk] of this.walks) this.record(seat, walk, this.absentSince.has(seat) ? 'left' : 'unfinished');
    this.phase = 'over';
    this.endRequestedAt = undefined;
    this.emit('phase');
  }

  /** Ends the round and stops all its work. Walks that are under way still get their results. */
  close(): void {
    this.removeAllListeners('phase');
    this.end();
    this.rivals.close();
    this.removeAllListeners();
  }

  /** Runs the algorithms to their end, or goes on from where `close` stopped them. */
  runRivals(): void {
    this.rivals.on('change', () => this.phase === 'over' && !this.rivals.seek && this.emit('phase'));
    this.rivals.goTo('end');
  }

  private setOff(seat: Seat, walk: Walk): void {
    const { grid } = this.setup.terrain;
    const solved = this.isLate(seat) ? 'solved-late' : 'solved';
    const finish = (): void => this.record(seat, walk, walk.arrived ? solved : walk.agent.gaveUp ? 'gave-up' : 'limit');
    this.startedAt.set(seat, performance.now());
    walk.on('move', (cell) => {
      if (walk.lane.trail.visits[cell] <= MOST_VISITS) {
        this.crowd.set(cell, (this.crowd.get(cell) ?? 0) + 1);
        this.region = including(this.region, grid.x(cell), grid.y(cell));
      }
    });
    if (walk.ended) finish();
    else walk.on('end', finish);
  }

  /** Each walk has at most one result, and one who only looked on has none. */
  private record(seat: Seat, walk: Walk, status: Ending): void {
    const { name } = seat;
    const since = this.startedAt.get(seat);
    this.startedAt.delete(seat);
    walk.removeAllListeners('move');
    if (since === undefined || (walk.moves === 0 && !walk.ended)) return;
    const { began, number: round, setup } = this;
    const [{ moves }, { cost }, { optimal, level }] = [walk, walk.agent, setup];
    const until = this.absentSince.get(seat) ?? performance.now();
    const seconds = Math.round((until - since) / 100) / 10;
    const result = { began, round, level: level.name, player: name, status, moves, cost, optimal, seconds };
    this.results.push(result);
    if (status === 'solved' && cost < (this.best?.cost ?? Infinity)) this.best = { name, cost, path: walk.points };
    this.emit('result', result);
    this.emit('change');
  }
}
