import { EventEmitter } from 'eventemitter3';
import type { Setup } from '../run/setup.js';
import type { Agent } from '../search/agent.js';
import { Steered } from '../search/planners/steered.js';
import { CellList } from '../world/cell-list.js';
import { type Cell, Grid, NO_CELL, type Point } from '../world/grid.js';
import { Lane } from './lane.js';
import { isFork, isLevelWithGoal, isNews, knownRoute, wayTowards } from './walk-ways.js';

/** Why a move was not made. */
export type Obstacle = 'wall' | 'corner' | 'edge' | 'diagonal';

/** A person's trial: the engine's own walk, with their keys for a planner. A way is a step as [dx, dy]. */
export class Walk extends EventEmitter<{ move: [cell: Cell]; change: []; end: [] }> {
  readonly lane: Lane;
  /** Every cell stood on, the start first. */
  readonly path = new CellList();
  /** The map with only the walls that have been sensed. What is drawn from it cannot give the others away. */
  readonly seen: Grid;
  /** What stopped the last command from making any move. */
  obstacle: Obstacle | undefined;
  private choice = NO_CELL;
  private copied = 0;

  constructor(readonly setup: Setup) {
    super();
    const { grid } = setup.terrain;
    this.lane = new Lane(setup, {
      id: 'you',
      name: 'You',
      fixed: { lookahead: 1 },
      untold: true,
      planner: (situation) => new Steered(situation, () => this.choice),
    });
    this.seen = setup.rules.known ? grid : new Grid(grid.width, grid.height);
    this.path.push(setup.start);
    this.copyWalls();
  }

  get agent(): Agent {
    return this.lane.agent;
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

  get points(): Point[] {
    return Array.from(this.path.view(), (cell) => this.seen.point(cell));
  }

  step(way: Point): void {
    this.command(() => this.take(way));
  }

  /** Goes on in one direction until there is something new to see or to decide. */
  run(way: Point): void {
    const { agent } = this;
    this.command(() => {
      for (let sensed = this.copied; this.take(way); sensed = this.copied) {
        if (isNews(agent, way, sensed) || isFork(agent, way) || isLevelWithGoal(agent, way)) return;
      }
    });
  }

  /** To a cell by the shortest way that is known; where none is, straight at it until something new is seen. */
  headFor(target: Cell): void {
    const { agent, seen } = this;
    this.command(() => {
      const route = knownRoute(agent, target);
      if (route) {
        for (const cell of route) {
          const { at } = agent.progress;
          this.take([seen.x(cell) - seen.x(at), seen.y(cell) - seen.y(at)]);
        }
        return;
      }
      while (agent.progress.at !== target) {
        const [way, sensed] = [wayTowards(agent, target), this.copied];
        if (!this.take(way) || isNews(agent, way, sensed)) return;
      }
    });
  }

  giveUp(): void {
    this.command(() => this.move(NO_CELL));
  }

  private command(work: () => void): void {
    if (this.ended) return;
    const before = this.moves;
    this.obstacle = undefined;
    work();
    if (this.moves > before) this.obstacle = undefined;
    if (this.ended) this.emit('end');
    this.emit('change');
  }

  /** Makes one move, if the agent's own graph has it. */
  private take([dx, dy]: Point): boolean {
    if (this.ended) return false;
    const { seen, agent } = this;
    const { at } = agent.progress;
    const [x, y] = [seen.x(at) + dx, seen.y(at) + dy];
    const next = seen.cell(x, y);
    if (dx !== 0 && dy !== 0 && this.setup.rules.moves === 4) this.obstacle = 'diagonal';
    else if (!seen.contains(x, y)) this.obstacle = 'edge';
    else if (!agent.belief.graph.allows(at, next)) this.obstacle = seen.isWall(next) ? 'wall' : 'corner';
    else {
      this.move(next);
      this.path.push(next);
      this.copyWalls();
      this.emit('move', next);
      return true;
    }
    return false;
  }

  private move(choice: Cell): void {
    this.choice = choice;
    this.lane.move(Infinity);
  }

  private copyWalls(): void {
    const { belief } = this.agent;
    for (; this.copied < belief.sensed.length; this.copied++) {
      const cell = belief.sensed.at(this.copied);
      if (belief.isWall(cell)) this.seen.walls[cell] = 1;
    }
  }
}
