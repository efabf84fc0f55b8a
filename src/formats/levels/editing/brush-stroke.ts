import type { Point } from '../../../engine/world/grid.js';
import type { LevelDraft } from './level-draft.js';

/** One stroke made with the mouse or the keyboard pen. It draws walls, erases them, or drags the start or a goal. */
export class BrushStroke {
  readonly action: 'draw' | 'erase' | 'start' | 'goal';

  /** The contents of the first cell decide what the stroke does. */
  constructor(
    private readonly draft: LevelDraft,
    private at: Point,
    erase = false,
  ) {
    const under = draft.contentAt(at);
    this.action = erase || under === 'wall' ? 'erase' : under === 'floor' ? 'draw' : under;
    draft.endUndoStep();
    this.moveTo(at);
  }

  moveTo(to: Point): void {
    const { draft, action, at } = this;
    if (action === 'start' || action === 'goal') {
      // Move only onto floor, so that dragging the start or a goal across a wall does not erase the wall.
      if (draft.contentAt(to) === 'floor' && (action === 'start' ? draft.moveStart(to) : draft.moveGoal(to, at)))
        this.at = to;
      return;
    }
    // A fast mouse skips cells, so fill in the line between the two positions.
    const steps = Math.max(1, Math.abs(to[0] - at[0]), Math.abs(to[1] - at[1]));
    for (let i = 1; i <= steps; i++) {
      const along = (axis: 0 | 1): number => Math.round(at[axis] + ((to[axis] - at[axis]) * i) / steps);
      draft.setWall([along(0), along(1)], action === 'draw');
    }
    this.at = to;
  }
}
