import type { Drawing } from '../formats/level-grid.js';
import { type Cell, Grid, MAX_SIDE, type Point } from '../world/grid.js';

/** All of a drawing but its walls. */
interface Outline extends Omit<Drawing, 'grid'> {
  readonly width: number;
  readonly height: number;
}

/** One thing to undo. It keeps no grid, so a step costs little on a large map. */
interface Step {
  readonly before: Outline;
  after: Outline;
  /** The cells that changed, as the grid `before` numbers them. */
  readonly flips: Cell[];
}

function outlineOf({ grid: { width, height }, start, goals }: Drawing): Outline {
  return { width, height, start, goals };
}

/** A grid with floor added, or cells cut, at the right and bottom. */
function resized(grid: Grid, width: number, height: number): Grid {
  if (width === grid.width && height === grid.height) return grid;
  const other = new Grid(width, height);
  for (let y = 0; y < Math.min(height, grid.height); y++) {
    other.walls.set(grid.walls.subarray(grid.cell(0, y), grid.cell(Math.min(width, grid.width), y)), other.cell(0, y));
  }
  return other;
}

function same(a: Point | undefined, b: Point): boolean {
  return a?.[0] === b[0] && a[1] === b[1];
}

export function copyOf({ grid, start, goals }: Drawing): Drawing {
  return { grid: Grid.withWalls(grid.width, grid.height, grid.walls), start, goals };
}

/** A level that is being edited. Changes add up to one step of undo until `endStep`. */
export class Draft {
  drawing: Drawing;
  /** Goes up with each change, undo and redo. */
  revision = 0;
  private readonly done: Step[] = [];
  private undone: Step[] = [];
  private open: Step | undefined;
  private saved: Step | undefined;

  constructor(drawing: Drawing) {
    this.drawing = copyOf(drawing);
  }

  get changed(): boolean {
    return this.done.at(-1) !== this.saved;
  }

  markSaved(): void {
    this.endStep();
    this.saved = this.done.at(-1);
  }

  endStep(): void {
    this.open = undefined;
  }

  at(point: Point): 'start' | 'goal' | 'wall' | 'floor' {
    const { grid, start, goals } = this.drawing;
    if (same(start, point)) return 'start';
    if (goals.some((goal) => same(goal, point))) return 'goal';
    return grid.isWall(grid.cell(...point)) ? 'wall' : 'floor';
  }

  /** The start and goals are not painted over. */
  paint(point: Point, wall: boolean): void {
    if (this.at(point) === (wall ? 'floor' : 'wall')) this.change({}, point);
  }

  /** Tells whether the cell was free for it. A wall there goes. */
  moveStart(to: Point): boolean {
    return this.place(to, { start: to });
  }

  /** Moves the goal at `from`, or else the newest. */
  moveGoal(to: Point, from?: Point): boolean {
    const { goals } = this.drawing;
    const index = goals.findIndex((goal) => same(from, goal));
    return this.place(to, { goals: goals.length > 0 ? goals.with(index, to) : [to] });
  }

  /** Adds a goal, or takes one away unless it is the last. */
  toggleGoal(point: Point): boolean {
    const { goals } = this.drawing;
    if (this.at(point) !== 'goal') return this.place(point, { goals: [...goals, point] });
    if (goals.length > 1) this.change({ goals: goals.filter((goal) => !same(goal, point)) });
    return goals.length > 1;
  }

  /** Adds or cuts at the right and bottom. It refuses to cut off the start or a goal. */
  resize(width: number, height: number): boolean {
    const { grid, start, goals } = this.drawing;
    if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE) return false;
    if ([...goals, ...(start ? [start] : [])].some(([x, y]) => x >= width || y >= height)) return false;
    this.endStep();
    // The walls that are cut off are erased first, so that undo brings them back.
    for (let y = 0; y < grid.height; y++) {
      for (let x = y < height ? width : 0; x < grid.width; x++) this.paint([x, y], false);
    }
    this.change({ grid: resized(grid, width, height) });
    this.endStep();
    return true;
  }

  undo(): boolean {
    return this.travel(this.done, this.undone, 'before');
  }

  redo(): boolean {
    return this.travel(this.undone, this.done, 'after');
  }

  private place(point: Point, change: Partial<Drawing>): boolean {
    const there = this.at(point);
    if (there === 'start' || there === 'goal') return false;
    this.change(change, there === 'wall' ? point : undefined);
    return true;
  }

  private change(change: Partial<Drawing>, flip?: Point): void {
    if (!this.open) {
      this.open = { before: outlineOf(this.drawing), after: outlineOf(this.drawing), flips: [] };
      this.done.push(this.open);
      this.undone = [];
    }
    this.drawing = { ...this.drawing, ...change };
    this.open.after = outlineOf(this.drawing);
    if (flip) {
      const { grid } = this.drawing;
      grid.walls[grid.cell(...flip)] ^= 1;
      this.open.flips.push(grid.cell(...flip));
    }
    this.revision++;
  }

  private travel(from: Step[], to: Step[], side: 'before' | 'after'): boolean {
    this.endStep();
    const step = from.pop();
    if (!step) return false;
    to.push(step);
    const grid = resized(this.drawing.grid, step.before.width, step.before.height);
    for (const cell of step.flips) grid.walls[cell] ^= 1;
    const { width, height, start, goals } = step[side];
    this.drawing = { grid: resized(grid, width, height), start, goals };
    this.revision++;
    return true;
  }
}
