import { EventEmitter } from 'eventemitter3';
import type { Agent } from '../../engine/search/agent.js';
import { ManualPlanner } from '../../engine/search/planners/manual-planner.js';
import { CellList } from '../../engine/world/cell-list.js';
import { type Cell, Grid, NO_CELL, type Point } from '../../engine/world/grid.js';
import type { Setup } from '../../run/setup.js';
import { Racer } from '../race/racer.js';
import {
  chooseStepTowards,
  findKnownRoute,
  hasSeenSomethingNew,
  hasSideOpening,
  isAlignedWithGoal,
} from './navigation.js';

/** The reason why a move could not be made. */
export type WalkObstacle = 'wall' | 'corner' | 'edge' | 'diagonal';

/** Something that happened to a walker, who stood on the cell `at` after `move` moves. */
export type WalkLogEntry = { readonly move: number; readonly at: Cell } & (
  | { readonly kind: 'blocked'; readonly obstacle: WalkObstacle }
  | { readonly kind: 'sighted'; readonly walls: readonly Cell[] }
);

const MAX_LOG_ENTRIES = 6;

/**
 * One person's attempt at a level. It runs the engine's ordinary agent, with a planner that takes each move from the
 * person's input. Steps are given as [dx, dy] offsets.
 */
export class Walk extends EventEmitter<{ move: [cell: Cell]; change: []; end: [] }> {
  readonly racer: Racer;
  /** Every cell visited, in order, beginning with the start. */
  readonly path = new CellList();
  /** A copy of the map that has only the walls sensed so far. Drawing from it cannot reveal the other walls. */
  readonly seenGrid: Grid;
  /** What blocked the last command, if it made no move at all. */
  obstacle: WalkObstacle | undefined;
  /** The latest obstacles and newly sensed walls, the oldest first. */
  readonly log: WalkLogEntry[] = [];
  private chosenCell = NO_CELL;
  /** How many of the agent's sensed cells have been copied to `seenGrid`. */
  private copiedCount = 0;

  constructor(readonly setup: Setup) {
    super();
    const { grid } = setup.terrain;
    this.racer = new Racer(setup, {
      id: 'you',
      name: 'You',
      fixed: { lookahead: 1 },
      skipsReachabilityCheck: true,
      createPlanner: (situation) => new ManualPlanner(situation, () => this.chosenCell),
    });
    this.seenGrid = setup.rules.known ? grid : new Grid(grid.width, grid.height);
    this.path.push(setup.start);
    this.copySensedWalls();
  }

  get agent(): Agent {
    return this.racer.agent;
  }

  get moves(): number {
    return this.agent.progress.moves;
  }

  get ended(): boolean {
    return this.agent.progress.status !== 'running';
  }

  get arrived(): boolean {
    return this.agent.progress.status === 'solved';
  }

  /** The path so far, as coordinates. */
  get points(): Point[] {
    return Array.from(this.path.view(), (cell) => this.seenGrid.point(cell));
  }

  step(offset: Point): void {
    this.runCommand(() => this.tryStep(offset));
  }

  /** Keeps stepping in one direction until there is something new to see or a choice to make. */
  repeatStep(offset: Point): void {
    const { agent } = this;
    this.runCommand(() => {
      for (let sensed = this.copiedCount; this.tryStep(offset); sensed = this.copiedCount) {
        if (
          hasSeenSomethingNew(agent, offset, sensed) ||
          hasSideOpening(agent, offset) ||
          isAlignedWithGoal(agent, offset)
        )
          return;
      }
    });
  }

  /**
   * Moves to a cell by the shortest known route. If no route is known, it heads straight for the cell until something
   * new is seen.
   */
  moveTowards(target: Cell): void {
    const { agent, seenGrid } = this;
    this.runCommand(() => {
      const route = findKnownRoute(agent, target);
      if (route) {
        for (const cell of route) {
          const { at } = agent.progress;
          this.tryStep([seenGrid.x(cell) - seenGrid.x(at), seenGrid.y(cell) - seenGrid.y(at)]);
        }
        return;
      }
      while (agent.progress.at !== target) {
        const [offset, sensed] = [chooseStepTowards(agent, target), this.copiedCount];
        if (!this.tryStep(offset) || hasSeenSomethingNew(agent, offset, sensed)) return;
      }
    });
  }

  giveUp(): void {
    this.runCommand(() => this.move(NO_CELL));
  }

  private runCommand(work: () => void): void {
    if (this.ended) return;
    const before = this.moves;
    this.obstacle = undefined;
    work();
    if (this.moves > before) this.obstacle = undefined;
    this.logObstacle();
    if (this.ended) this.emit('end');
    this.emit('change');
  }

  /** Makes one move if the agent's belief allows it, and otherwise sets `obstacle`. Returns whether it moved. */
  private tryStep([dx, dy]: Point): boolean {
    if (this.ended) return false;
    const { seenGrid, agent } = this;
    const { at } = agent.progress;
    const [x, y] = [seenGrid.x(at) + dx, seenGrid.y(at) + dy];
    const next = seenGrid.cell(x, y);
    if (dx !== 0 && dy !== 0 && this.setup.rules.moves === 4) this.obstacle = 'diagonal';
    else if (!seenGrid.contains(x, y)) this.obstacle = 'edge';
    else if (!agent.belief.graph.allows(at, next)) this.obstacle = seenGrid.isWall(next) ? 'wall' : 'corner';
    else {
      this.move(next);
      this.path.push(next);
      this.copySensedWalls();
      this.emit('move', next);
      return true;
    }
    return false;
  }

  private move(chosenCell: Cell): void {
    this.chosenCell = chosenCell;
    this.racer.move(Infinity);
  }

  private copySensedWalls(): void {
    const { belief, progress } = this.agent;
    const walls: Cell[] = [];
    for (; this.copiedCount < belief.sensed.length; this.copiedCount++) {
      const cell = belief.sensed.at(this.copiedCount);
      if (!belief.isWall(cell)) continue;
      this.seenGrid.walls[cell] = 1;
      walls.push(cell);
    }
    if (walls.length > 0) this.addToLog({ kind: 'sighted', walls, move: this.moves, at: progress.at });
  }

  /** Logs what blocked the last command. A held key adds only one entry. */
  private logObstacle(): void {
    const { obstacle, moves } = this;
    const last = this.log.at(-1);
    const isRepeat = last?.kind === 'blocked' && last.move === moves && last.obstacle === obstacle;
    if (obstacle && !isRepeat) this.addToLog({ kind: 'blocked', obstacle, move: moves, at: this.agent.progress.at });
  }

  private addToLog(entry: WalkLogEntry): void {
    this.log.push(entry);
    if (this.log.length > MAX_LOG_ENTRIES) this.log.shift();
  }
}
