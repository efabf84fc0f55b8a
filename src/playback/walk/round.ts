import { EventEmitter } from 'eventemitter3';
import type { Cell } from '../../engine/world/grid.js';
import { extendRegion, type Region, singleCellRegion } from '../../engine/world/region.js';
import type { RoundResult, WalkEnding } from '../../formats/results/round-result.js';
import type { Setup } from '../../run/setup.js';
import { Player } from '../race/player.js';
import { createScene, type Scene } from '../scene.js';
import type { WalkedRoute } from './replay.js';
import { Walk } from './walk.js';

/** The move limit for one walk. No person reaches it, but it bounds the memory that a flood of key presses can use. */
export const MAX_WALK_MOVES = 50_000;
/**
 * Only this many of one person's visits to a cell count in the heat map. Otherwise a held key would make every other
 * cell look pale.
 */
const MAX_COUNTED_VISITS = 5;
/** How many walks are kept for players who may come back. It bounds the memory that reconnecting can take. */
export const MOST_ABSENT = 256;
/** A second press that comes sooner than this is a bouncing or held key, and confirms nothing. */
export const KEY_BOUNCE_MS = 300;
/** The algorithms are never rewound, so they need no checkpoints. */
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
  /** The results so far, in the order in which the walks ended. */
  readonly results: RoundResult[] = [];
  /** How many times people have visited each cell. */
  readonly visitCounts = new Map<Cell, number>();
  /** The bounding box of the visited cells. */
  region: Region;
  /** The cheapest ranked route to a goal; of equals, the first. */
  best: (WalkedRoute & { readonly cost: number }) | undefined;
  /** Runs the algorithms for comparison. It works in slices while people walk, so a long run does not block them. */
  readonly algorithmPlayer: Player;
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
    this.setup = { ...setup, rules: { ...rules, maxMoves: Math.min(rules.maxMoves, MAX_WALK_MOVES) } };
    this.region = singleCellRegion(setup.terrain.grid.point(setup.start));
    this.algorithmPlayer = new Player(createScene({ ...setup, rules }), NO_HISTORY);
    this.runRivals();
  }

  /** The players who are connected, in the order in which they came. */
  get present(): Seat[] {
    return [...this.walks.keys()].filter((seat) => !this.absentSince.has(seat));
  }

  /** The results of everyone except those who left before finishing. */
  get countedResults(): RoundResult[] {
    return this.results.filter(({ status }) => status !== 'left');
  }

  /** The results of those who reached a goal, in order of arrival. */
  get solvedResults(): RoundResult[] {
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

  /** Whether anyone has moved or finished yet. */
  get hasBegun(): boolean {
    return this.visitCounts.size > 0 || this.results.length > 0;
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
      if (this.phase === 'walking') this.startWalk(seat, walk);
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
      this.recordResult(seat, walk, 'left');
    }
    this.emit('change');
  }

  start(): void {
    if (this.phase !== 'gathering') return;
    this.phase = 'walking';
    this.began = new Date().toISOString();
    for (const [seat, walk] of this.walks) this.startWalk(seat, walk);
    this.emit('phase');
  }

  /**
   * Handles a press of the presenter's key for ending the round, and returns whether it may end now. While at least
   * half of the players are still walking, it takes a second press.
   */
  requestEnd(): boolean {
    const { walkers, countedResults, endRequestedAt } = this;
    const now = performance.now();
    if (walkers.length === 0 || walkers.length < countedResults.length) return true;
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
    for (const [seat, walk] of this.walks)
      this.recordResult(seat, walk, this.absentSince.has(seat) ? 'left' : 'unfinished');
    this.phase = 'over';
    this.endRequestedAt = undefined;
    this.emit('phase');
  }

  /** Ends the round and stops all its work. Walks that are under way still get their results. */
  close(): void {
    this.removeAllListeners('phase');
    this.end();
    this.algorithmPlayer.close();
    this.removeAllListeners();
  }

  /** Runs the algorithms to their end, or goes on from where `close` stopped them. */
  runRivals(): void {
    this.algorithmPlayer.on('change', () => this.phase === 'over' && !this.algorithmPlayer.seek && this.emit('phase'));
    this.algorithmPlayer.goTo('end');
  }

  private startWalk(seat: Seat, walk: Walk): void {
    const { grid } = this.setup.terrain;
    const solved = this.isLate(seat) ? 'solved-late' : 'solved';
    const finish = (): void =>
      this.recordResult(seat, walk, walk.arrived ? solved : walk.agent.gaveUp ? 'gave-up' : 'limit');
    this.startedAt.set(seat, performance.now());
    walk.on('move', (cell) => {
      if (walk.racer.trail.visits[cell] <= MAX_COUNTED_VISITS) {
        this.visitCounts.set(cell, (this.visitCounts.get(cell) ?? 0) + 1);
        this.region = extendRegion(this.region, grid.x(cell), grid.y(cell));
      }
    });
    if (walk.ended) finish();
    else walk.on('end', finish);
  }

  /** Records a walk's result, at most once. Someone who never moved or gave up gets no result. */
  private recordResult(seat: Seat, walk: Walk, status: WalkEnding): void {
    const { name } = seat;
    const startTime = this.startedAt.get(seat);
    this.startedAt.delete(seat);
    walk.removeAllListeners('move');
    if (startTime === undefined || (walk.moves === 0 && !walk.ended)) return;
    const { began, number: round, setup } = this;
    const [{ moves }, { cost }, { optimal, level }] = [walk, walk.agent, setup];
    const until = this.absentSince.get(seat) ?? performance.now();
    const seconds = Math.round((until - startTime) / 100) / 10;
    const result = { began, round, level: level.name, player: name, status, moves, cost, optimal, seconds };
    this.results.push(result);
    if (status === 'solved' && cost < (this.best?.cost ?? Infinity)) this.best = { name, cost, path: walk.points };
    this.emit('result', result);
    this.emit('change');
  }
}
