import type { Drawing } from '../formats/level-grid.js';
import { type Cell, Grid, MAX_SIDE, type Point } from '../world/grid.js';

/** One thing to undo. Walls are kept as the cells that flipped, so a step costs little on a large map. */
interface Step {
  readonly before: Drawing;
  after: Drawing;
  readonly flips: Cell[];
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
    const resized = new Grid(width, height);
    for (let y = 0; y < Math.min(height, grid.height); y++) {
      resized.walls.set(
        grid.walls.subarray(grid.cell(0, y), grid.cell(Math.min(width, grid.width), y)),
        resized.cell(0, y),
      );
    }
    // A step's flips belong to one grid.
    this.endStep();
    this.change({ grid: resized });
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
      this.open = { before: this.drawing, after: this.drawing, flips: [] };
      this.done.push(this.open);
      this.undone = [];
    }
    this.open.after = this.drawing = { ...this.drawing, ...change };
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
    this.drawing = step[side];
    for (const cell of step.flips) this.drawing.grid.walls[cell] ^= 1;
    this.revision++;
    return true;
  }
}
