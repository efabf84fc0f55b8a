import type { Point } from '../world/grid.js';
import type { Draft } from './draft.js';

/** One stroke of the mouse or of the keyboard's pen: it paints, erases, or carries the start or a goal. */
export class Brush {
  readonly action: 'draw' | 'erase' | 'start' | 'goal';

  /** What lies under the first cell decides what the stroke does. */
  constructor(
    private readonly draft: Draft,
    private at: Point,
    erase = false,
  ) {
    const under = draft.at(at);
    this.action = erase || under === 'wall' ? 'erase' : under === 'floor' ? 'draw' : under;
    draft.endStep();
    this.moveTo(at);
  }

  moveTo(to: Point): void {
    const { draft, action, at } = this;
    if (action === 'start' || action === 'goal') {
      // Carrying something across a wall should not knock the wall down.
      if (draft.at(to) === 'floor' && (action === 'start' ? draft.moveStart(to) : draft.moveGoal(to, at))) this.at = to;
      return;
    }
    // A fast mouse skips cells, and a wall with gaps is no wall.
    const steps = Math.max(1, Math.abs(to[0] - at[0]), Math.abs(to[1] - at[1]));
    for (let i = 1; i <= steps; i++) {
      const along = (axis: 0 | 1): number => Math.round(at[axis] + ((to[axis] - at[axis]) * i) / steps);
      draft.paint([along(0), along(1)], action === 'draw');
    }
    this.at = to;
  }
}
