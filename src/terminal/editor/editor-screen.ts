import { cellName } from '../../engine/world/cell-names.js';
import type { Point } from '../../engine/world/grid.js';
import { BrushStroke } from '../../formats/levels/editing/brush-stroke.js';
import { copyDrawing, LevelDraft } from '../../formats/levels/editing/level-draft.js';
import type { Level } from '../../formats/levels/level.js';
import { serializeLookahead } from '../../formats/options/run-options.js';
import { createScene, MAX_RACERS } from '../../playback/scene.js';
import type { Frame, Size } from '../../render/text/frame.js';
import { clampToGrid, screenToCell, type Viewport } from '../../render/text/map/viewport.js';
import type { Theme } from '../../render/text/theme.js';
import { createSetupIncrementally, type RunRules } from '../../run/setup.js';
import type { MouseInput } from '../io/input-decoder.js';
import type { Screen, ScreenHost } from '../io/screen.js';
import { BackgroundTask } from '../screens/background-task.js';
import { CURSOR_KEYS } from '../screens/direction-keys.js';
import { HelpOverlay } from '../screens/help-overlay.js';
import { collectHints, dispatchKey } from '../screens/key-bindings.js';
import { playScreenFactory } from '../screens/screen-factories.js';
import { drawEditor, type EditorView } from './draw-editor.js';
import { EditedFile, type RecoveryCopy } from './edited-file.js';
import { createEditorBindings, type EditorControls } from './editor-bindings.js';
import { LiveCosts } from './live-costs.js';
import { SaveDialog } from './save-dialog.js';

export interface EditorOptions {
  readonly rules: RunRules;
  /** Called with the level each time it is saved. */
  readonly onSaved?: (level: Level) => void;
  /** Called with the recovery copy of unsaved work, if the editor was closed with no chance to ask about saving. */
  readonly onRecoverySaved: (recovery: RecoveryCopy) => void;
}

/**
 * The level editor's screen. It edits a draft with the keyboard and mouse, and shows the algorithms' costs as it
 * changes.
 */
export class EditorScreen implements Screen, EditorControls {
  readonly draft: LevelDraft;
  private readonly file: EditedFile;
  private readonly costs: LiveCosts;
  readonly dialog: SaveDialog;
  private readonly help = new HelpOverlay();
  cursor: Point;
  private stroke: BrushStroke | undefined;
  private viewport: Viewport | undefined;
  private isUsingMouse = false;
  private errorMessage = '';
  private readonly prepareTask: BackgroundTask;

  constructor(
    readonly host: ScreenHost,
    private readonly level: Level,
    private readonly options: EditorOptions,
  ) {
    this.draft = new LevelDraft(level);
    this.file = new EditedFile(level);
    this.costs = new LiveCosts(this.draft, options.rules, () => host.redraw());
    this.dialog = new SaveDialog(this.draft, this.file, () => options.onSaved?.(this.toLevel()));
    this.prepareTask = new BackgroundTask(host);
    this.cursor = level.start ?? [0, 0];
  }

  draw(size: Size, theme: Theme): Frame {
    const { draft, cursor, isUsingMouse } = this;
    const { grid } = draft.drawing;
    const { lookahead, moves } = this.options.rules;
    const bindings = createEditorBindings(this);
    const { frame, viewport } = drawEditor(
      {
        title: this.file.path ?? this.level.name,
        details: [
          `${grid.width} × ${grid.height}`,
          `${cellName(grid, grid.cell(...cursor))} ${draft.contentAt(cursor)}`,
          `k=${serializeLookahead(lookahead)}`,
          `${moves}-way moves`,
        ],
        state: `${draft.hasUnsavedChanges ? '● changed' : 'editing'}${this.stroke && !isUsingMouse ? ', pen down' : ''}`,
        drawing: draft.drawing,
        cursor,
        costs: this.costs.statistics,
        hints: collectHints(bindings),
        message: this.dialog.message ?? this.message,
        viewport: this.viewport,
        keepsViewStill: isUsingMouse,
      },
      size,
      theme,
    );
    this.viewport = viewport;
    this.help.draw(frame, bindings, theme);
    return frame;
  }

  handleKey(key: string): void {
    this.errorMessage = '';
    if (this.prepareTask.cancel() || this.dialog.key(key) || this.help.key(key)) return;
    const { draft } = this;
    const step = CURSOR_KEYS.get(key);
    const penWasDown = this.stroke !== undefined && !this.isUsingMouse;
    this.isUsingMouse = false;
    if (!step || !penWasDown) {
      this.stroke = undefined;
      draft.endUndoStep();
    }
    if (step) this.moveCursorTo([this.cursor[0] + step[0], this.cursor[1] + step[1]]);
    else if (key === 'd' && !penWasDown) this.stroke = new BrushStroke(draft, this.cursor);
    else dispatchKey(createEditorBindings(this), key);
    // Clamp the cursor in case the map has shrunk, and refresh the costs.
    this.moveCursorTo(this.cursor);
  }

  handleMouse({ action, button, x, y }: MouseInput): void {
    if (this.dialog.isOpen || this.prepareTask.pendingMessage) return;
    const point = this.viewport && screenToCell(this.viewport, this.draft.drawing.grid, x, y);
    if (action === 'release') this.stroke = undefined;
    if (!point || (action !== 'press' && action !== 'drag')) return;
    this.isUsingMouse = true;
    if (action === 'press') this.stroke = new BrushStroke(this.draft, point, button === 'right');
    this.moveCursorTo(point);
  }

  mayQuit(): boolean {
    this.prepareTask.cancel();
    return this.dialog.mayLeave(() => this.host.quit());
  }

  close(): void {
    this.prepareTask.cancel();
    this.costs.close();
    if (this.draft.hasUnsavedChanges && !this.dialog.discarded)
      this.options.onRecoverySaved(this.file.saveRecoveryCopy(this.draft.drawing));
  }

  showError(reason: string): void {
    this.errorMessage = reason;
  }

  play(): void {
    const level = this.toLevel();
    if (!level.start || level.goals.length === 0) {
      this.showError('Place a start with s and a goal with g first.');
      return;
    }
    const { rules } = this.options;
    const steps = createSetupIncrementally(level, { ...rules, algorithms: rules.algorithms.slice(0, MAX_RACERS) });
    this.prepareTask.start({ name: 'Preparing the run', steps }, (setup) => {
      this.host.open(playScreenFactory(createScene(setup), { returnsTo: 'editor' }));
    });
  }

  private get message(): EditorView['message'] {
    const { pendingMessage } = this.prepareTask;
    if (pendingMessage) return { text: `${pendingMessage}. Press any key to keep editing.`, tone: 'notice' };
    const problem = this.errorMessage || this.costs.failure;
    return problem ? { text: problem, tone: 'bad' } : undefined;
  }

  private moveCursorTo(point: Point): void {
    this.cursor = clampToGrid(this.draft.drawing.grid, point);
    this.stroke?.moveTo(this.cursor);
    this.costs.refresh();
  }

  /** Returns the draft as a level, with its own copy of the grid. */
  private toLevel(): Level {
    const { path, source } = this.file;
    const fileFields = path === undefined ? {} : ({ file: path, format: 'level', source } as const);
    // The description in `about` may not be true of the edited level.
    return { ...this.level, ...fileFields, ...copyDrawing(this.draft.drawing), about: '' };
  }
}
