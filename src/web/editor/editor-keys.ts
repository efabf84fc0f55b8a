import { cellName } from '../../engine/world/cell-names.js';
import type { Point } from '../../engine/world/grid.js';
import type { RunEditor } from './run-editor.js';

export const CURSOR_HINT = 'Arrows move. Space draws or erases a wall, s and g place the start and goal, Esc ends.';

const CURSOR_STEPS: ReadonlyMap<string, Point> = new Map([
  ['left', [-1, 0]],
  ['right', [1, 0]],
  ['up', [0, -1]],
  ['down', [0, 1]],
]);

/** Opens the editor, and puts the keyboard's cursor on the start. */
export function showCursor(editor: RunEditor): void {
  editor.isOpen = true;
  if (!editor.isMapEditable) return;
  editor.revealMap();
  editor.cursor = editor.draft.drawing.start;
}

/** Handles a key, named as in `PLAYBACK_KEYS`, if the cursor is shown and has a use for it. Returns whether it did. */
export function handleCursorKey(editor: RunEditor, key: string): boolean {
  const { cursor, draft } = editor;
  if (!cursor) return false;
  const step = CURSOR_STEPS.get(key);
  if (key === 'escape' || key === 'e') editor.cursor = undefined;
  else if (step) {
    const next: Point = [cursor[0] + step[0], cursor[1] + step[1]];
    if (draft.drawing.grid.contains(...next)) editor.cursor = next;
  } else if (!['space', 'enter', 's', 'g'].includes(key)) return false;
  else if (editor.isMapHidden) editor.revealMap();
  else if (key === 's') draft.moveStart(cursor);
  else if (key === 'g') draft.moveGoal(cursor);
  else draft.setWall(cursor, draft.contentAt(cursor) === 'floor');
  draft.endUndoStep();
  return true;
}

/** Says where the cursor is and what is there, as in "E3: wall". It is empty if there is no cursor. */
export function describeCursor({ cursor, draft }: RunEditor): string {
  const { grid } = draft.drawing;
  return cursor ? `${cellName(grid, grid.cell(...cursor))}: ${draft.contentAt(cursor)}` : '';
}
