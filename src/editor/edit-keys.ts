import { type Binding, HELP_KEY, themeKey, told } from '../tui/key-table.js';
import type { Host } from '../tui/screen.js';
import type { Point } from '../world/grid.js';
import type { Draft } from './draft.js';
import type { SaveDialog } from './save-dialog.js';

const TAKEN = 'The start or a goal is here.';

/** What the editor's keys work on. */
export interface Controls {
  readonly host: Host;
  readonly draft: Draft;
  readonly dialog: SaveDialog;
  readonly cursor: Point;
  /** Says why a key did nothing. */
  refuse(reason: string): void;
  play(): void;
}

/** The editor's keys, the most wanted first. The cursor and the pen are the screen's own. */
export function bindingsOf(screen: Controls): Binding[] {
  const { host, draft, dialog, cursor } = screen;
  const orElse = (done: boolean, reason: string): void => {
    if (!done) screen.refuse(reason);
  };
  const grow = (across: number, down: number): void => {
    const { width, height } = draft.drawing.grid;
    orElse(draft.resize(width + across, height + down), 'The start, a goal or the limit of size is in the way.');
  };
  const leave = (): void => {
    if (dialog.mayLeave(() => host.back())) host.back();
  };
  return [
    told(['←↓↑→ hjkl', 'move the cursor']),
    {
      keys: ['space'],
      help: ['space', 'wall or floor'],
      hint: ['space', 'wall'],
      run: () => draft.paint(cursor, draft.at(cursor) === 'floor'),
    },
    {
      keys: ['s'],
      help: ['s', 'the start here'],
      hint: ['s', 'start'],
      run: () => orElse(draft.moveStart(cursor), TAKEN),
    },
    {
      keys: ['g'],
      help: ['g', 'the goal here'],
      hint: ['g', 'goal'],
      run: () => orElse(draft.moveGoal(cursor), TAKEN),
    },
    {
      keys: ['G'],
      help: ['G', 'add, remove a goal'],
      run: () => orElse(draft.toggleGoal(cursor), 'The start or the only goal is here.'),
    },
    { keys: ['p', 'enter'], help: ['p, Enter', 'play it'], hint: ['p', 'play'], run: () => screen.play() },
    { keys: ['w', 'ctrl-s'], help: ['w, Ctrl-S', 'save'], hint: ['w', 'save'], run: () => dialog.save() },
    { keys: ['W'], help: ['W', 'save as'], run: () => dialog.saveAs() },
    {
      keys: ['u', 'U', 'ctrl-r', 'ctrl-y'],
      help: ['u, U', 'undo, redo'],
      hint: ['u', 'undo'],
      run: (key) => (key === 'u' ? orElse(draft.undo(), 'Nothing to undo.') : orElse(draft.redo(), 'Nothing to redo.')),
    },
    told(['d', 'pen down, up'], ['d', 'pen']),
    told(['drag', 'draw, or carry S or G']),
    told(['right drag', 'erase']),
    {
      keys: ['>', '<'],
      help: ['> <', 'wider, narrower'],
      hint: ['<>+-', 'size'],
      run: (key) => grow(key === '>' ? 1 : -1, 0),
    },
    { keys: ['+', '=', '-'], help: ['+ -', 'taller, shorter'], run: (key) => grow(0, key === '-' ? -1 : 1) },
    themeKey(host),
    HELP_KEY,
    { keys: ['q', 'Q'], help: ['q', 'leave the editor'], hint: ['q', 'quit'], run: leave },
  ];
}
