import { type Cell, Grid, MAX_MAP_SIDE, type Point } from '../../../engine/world/grid.js';
import type { LevelGeometry } from '../grid/level-grid.js';

/** Everything in a drawing except its walls: the size, the start and the goals. */
interface DrawingLayout extends Omit<LevelGeometry, 'grid'> {
  readonly width: number;
  readonly height: number;
}

/** One undoable change. It stores no copy of the grid, so it is cheap even on a large map. */
interface UndoStep {
  readonly before: DrawingLayout;
  after: DrawingLayout;
  /** The cells that changed between wall and floor, as indices into a grid of the `before` size. */
  readonly toggledCells: Cell[];
}

function getLayout({ grid: { width, height }, start, goals }: LevelGeometry): DrawingLayout {
  return { width, height, start, goals };
}

/** Returns the grid at a new size, with floor added or cells removed at the right and bottom. */
function resizeGrid(grid: Grid, width: number, height: number): Grid {
  if (width === grid.width && height === grid.height) return grid;
  const other = new Grid(width, height);
  for (let y = 0; y < Math.min(height, grid.height); y++) {
    other.walls.set(grid.walls.subarray(grid.cell(0, y), grid.cell(Math.min(width, grid.width), y)), other.cell(0, y));
  }
  return other;
}

function isSamePoint(a: Point | undefined, b: Point): boolean {
  return a?.[0] === b[0] && a[1] === b[1];
}

export function copyDrawing({ grid, start, goals }: LevelGeometry): LevelGeometry {
  return { grid: Grid.withWalls(grid.width, grid.height, grid.walls), start, goals };
}

/**
 * A level that is being edited, with its undo history. Changes are grouped into one undo step until `endUndoStep` is
 * called.
 */
export class LevelDraft {
  drawing: LevelGeometry;
  /** Increases with every change, undo and redo. */
  revision = 0;
  private readonly undoStack: UndoStep[] = [];
  private redoStack: UndoStep[] = [];
  private currentStep: UndoStep | undefined;
  private savedStep: UndoStep | undefined;

  constructor(drawing: LevelGeometry) {
    this.drawing = copyDrawing(drawing);
  }

  get hasUnsavedChanges(): boolean {
    return this.undoStack.at(-1) !== this.savedStep;
  }

  get canUndo(): boolean {
    return this.undoStack.length > 0;
  }

  markSaved(): void {
    this.endUndoStep();
    this.savedStep = this.undoStack.at(-1);
  }

  endUndoStep(): void {
    this.currentStep = undefined;
  }

  contentAt(point: Point): 'start' | 'goal' | 'wall' | 'floor' {
    const { grid, start, goals } = this.drawing;
    if (isSamePoint(start, point)) return 'start';
    if (goals.some((goal) => isSamePoint(goal, point))) return 'goal';
    return grid.isWall(grid.cell(...point)) ? 'wall' : 'floor';
  }

  /** Makes a cell wall or floor. The start and the goals are left unchanged. */
  setWall(point: Point, wall: boolean): void {
    if (this.contentAt(point) === (wall ? 'floor' : 'wall')) this.change({}, point);
  }

  /** Moves the start, and removes any wall at its new cell. Returns false if the start or a goal is already there. */
  moveStart(to: Point): boolean {
    return this.placeMarker(to, { start: to });
  }

  /** Moves the goal at `from`, or else the last goal added. Returns false if the start or a goal is already at `to`. */
  moveGoal(to: Point, from?: Point): boolean {
    const { goals } = this.drawing;
    const index = goals.findIndex((goal) => isSamePoint(from, goal));
    return this.placeMarker(to, { goals: goals.length > 0 ? goals.with(index, to) : [to] });
  }

  /** Adds a goal, or removes the goal at this cell unless it is the only one. Returns whether anything changed. */
  toggleGoal(point: Point): boolean {
    const { goals } = this.drawing;
    if (this.contentAt(point) !== 'goal') return this.placeMarker(point, { goals: [...goals, point] });
    if (goals.length > 1) this.change({ goals: goals.filter((goal) => !isSamePoint(goal, point)) });
    return goals.length > 1;
  }

  /**
   * Resizes the level at the right and bottom. Returns false if the size is out of range, or if the start or a goal
   * would be cut off.
   */
  resize(width: number, height: number): boolean {
    const { grid, start, goals } = this.drawing;
    if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_MAP_SIDE) return false;
    if ([...goals, ...(start ? [start] : [])].some(([x, y]) => x >= width || y >= height)) return false;
    this.endUndoStep();
    // Erase the walls that will be cut off first, so that undo restores them.
    for (let y = 0; y < grid.height; y++) {
      for (let x = y < height ? width : 0; x < grid.width; x++) this.setWall([x, y], false);
    }
    this.change({ grid: resizeGrid(grid, width, height) });
    this.endUndoStep();
    return true;
  }

  undo(): boolean {
    return this.applyHistoryStep(this.undoStack, this.redoStack, 'before');
  }

  redo(): boolean {
    return this.applyHistoryStep(this.redoStack, this.undoStack, 'after');
  }

  /**
   * Applies a change that puts the start or a goal on a cell, and removes any wall there. Returns false if the cell
   * already has one of them.
   */
  private placeMarker(point: Point, change: Partial<LevelGeometry>): boolean {
    const there = this.contentAt(point);
    if (there === 'start' || there === 'goal') return false;
    this.change(change, there === 'wall' ? point : undefined);
    return true;
  }

  private change(change: Partial<LevelGeometry>, cellToToggle?: Point): void {
    if (!this.currentStep) {
      this.currentStep = { before: getLayout(this.drawing), after: getLayout(this.drawing), toggledCells: [] };
      this.undoStack.push(this.currentStep);
      this.redoStack = [];
    }
    this.drawing = { ...this.drawing, ...change };
    this.currentStep.after = getLayout(this.drawing);
    if (cellToToggle) {
      const { grid } = this.drawing;
      grid.walls[grid.cell(...cellToToggle)] ^= 1;
      this.currentStep.toggledCells.push(grid.cell(...cellToToggle));
    }
    this.revision++;
  }

  /** Undoes or redoes one step, and moves it to the other stack. Returns false if there is none. */
  private applyHistoryStep(from: UndoStep[], to: UndoStep[], side: 'before' | 'after'): boolean {
    this.endUndoStep();
    const step = from.pop();
    if (!step) return false;
    to.push(step);
    const grid = resizeGrid(this.drawing.grid, step.before.width, step.before.height);
    for (const cell of step.toggledCells) grid.walls[cell] ^= 1;
    const { width, height, start, goals } = step[side];
    this.drawing = { grid: resizeGrid(grid, width, height), start, goals };
    this.revision++;
    return true;
  }
}
