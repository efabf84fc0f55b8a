import type { Point } from '../../engine/world/grid.js';
import type { LevelDraft } from '../../formats/levels/editing/level-draft.js';
import type { ScreenHost } from '../io/screen.js';
import { HELP_BINDING, helpOnly, type KeyBinding, themeBinding } from '../screens/key-bindings.js';
import type { SaveDialog } from './save-dialog.js';

const CELL_OCCUPIED_MESSAGE = 'The start or a goal is here.';

/** The parts of the editor screen that its key bindings use. */
export interface EditorControls {
  readonly host: ScreenHost;
  readonly draft: LevelDraft;
  readonly dialog: SaveDialog;
  readonly cursor: Point;
  /** Shows why a key press had no effect. */
  showError(reason: string): void;
  play(): void;
}

/** Returns the editor's key bindings, the most used first. The screen itself handles the cursor and pen keys. */
export function createEditorBindings(screen: EditorControls): KeyBinding[] {
  const { host, draft, dialog, cursor } = screen;
  const reportIfFailed = (succeeded: boolean, reason: string): void => {
    if (!succeeded) screen.showError(reason);
  };
  const resizeBy = (across: number, down: number): void => {
    const { width, height } = draft.drawing.grid;
    reportIfFailed(
      draft.resize(width + across, height + down),
      'Cannot resize: the start, a goal or the size limit is in the way.',
    );
  };
  const leave = (): void => {
    if (dialog.mayLeave(() => host.back())) host.back();
  };
  return [
    helpOnly(['←↓↑→ hjkl', 'move the cursor']),
    {
      keys: ['space'],
      help: ['space', 'wall or floor'],
      hint: ['space', 'wall'],
      run: () => draft.setWall(cursor, draft.contentAt(cursor) === 'floor'),
    },
    {
      keys: ['s'],
      help: ['s', 'place the start'],
      hint: ['s', 'start'],
      run: () => reportIfFailed(draft.moveStart(cursor), CELL_OCCUPIED_MESSAGE),
    },
    {
      keys: ['g'],
      help: ['g', 'place the goal'],
      hint: ['g', 'goal'],
      run: () => reportIfFailed(draft.moveGoal(cursor), CELL_OCCUPIED_MESSAGE),
    },
    {
      keys: ['G'],
      help: ['G', 'add, remove a goal'],
      run: () => reportIfFailed(draft.toggleGoal(cursor), 'The start or the only goal is here.'),
    },
    { keys: ['p', 'enter'], help: ['p, Enter', 'play it'], hint: ['p', 'play'], run: () => screen.play() },
    { keys: ['w', 'ctrl-s'], help: ['w, Ctrl-S', 'save'], hint: ['w', 'save'], run: () => dialog.save() },
    { keys: ['W'], help: ['W', 'save as'], run: () => dialog.saveAs() },
    {
      keys: ['u', 'U', 'ctrl-r', 'ctrl-y'],
      help: ['u, U', 'undo, redo'],
      hint: ['u', 'undo'],
      run: (key) =>
        key === 'u'
          ? reportIfFailed(draft.undo(), 'Nothing to undo.')
          : reportIfFailed(draft.redo(), 'Nothing to redo.'),
    },
    helpOnly(['d', 'pen down, up'], ['d', 'pen']),
    helpOnly(['drag', 'draw, or move S or G']),
    helpOnly(['right drag', 'erase']),
    {
      keys: ['>', '<'],
      help: ['> <', 'wider, narrower'],
      hint: ['<>+-', 'size'],
      run: (key) => resizeBy(key === '>' ? 1 : -1, 0),
    },
    { keys: ['+', '=', '-'], help: ['+ -', 'taller, shorter'], run: (key) => resizeBy(0, key === '-' ? -1 : 1) },
    themeBinding(host),
    HELP_BINDING,
    { keys: ['q', 'Q'], help: ['q', 'leave the editor'], hint: ['q', 'quit'], run: leave },
  ];
}
