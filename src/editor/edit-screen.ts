import type { Level } from '../formats/level.js';
import { lookaheadValue } from '../formats/run-options.js';
import { MOST_PANES, sceneOf } from '../playback/scene.js';
import { preparing, type Rules } from '../run/setup.js';
import { STEPS } from '../tui/direction-keys.js';
import { Errand } from '../tui/errand.js';
import { Help } from '../tui/help.js';
import type { Mouse } from '../tui/input.js';
import { hintsOf, press } from '../tui/key-table.js';
import type { Host, Screen } from '../tui/screen.js';
import { sceneScreen } from '../tui/screens.js';
import type { Frame, Size } from '../view/frame.js';
import type { Theme } from '../view/theme.js';
import { clampTo, pointAt, type Viewport } from '../view/viewport.js';
import { cellName } from '../world/cell-names.js';
import type { Point } from '../world/grid.js';
import { Brush } from './brush.js';
import { copyOf, Draft } from './draft.js';
import { drawEditor, type EditView } from './edit-frame.js';
import { bindingsOf, type Controls } from './edit-keys.js';
import { LevelFile, type Rescue } from './level-file.js';
import { LiveCosts } from './live-costs.js';
import { SaveDialog } from './save-dialog.js';

export interface EditOptions {
  readonly rules: Rules;
  /** Hears of the level each time it is saved. */
  readonly onSaved?: (level: Level) => void;
  /** Hears what became of unsaved work, when the editor was ended with no chance to ask. */
  readonly onRescued: (rescue: Rescue) => void;
}

/** The level editor. */
export class EditScreen implements Screen, Controls {
  readonly draft: Draft;
  private readonly file: LevelFile;
  private readonly costs: LiveCosts;
  readonly dialog: SaveDialog;
  private readonly help = new Help();
  cursor: Point;
  private brush: Brush | undefined;
  private viewport: Viewport | undefined;
  private byMouse = false;
  private refusal = '';
  private readonly opening: Errand;

  constructor(
    readonly host: Host,
    private readonly level: Level,
    private readonly options: EditOptions,
  ) {
    this.draft = new Draft(level);
    this.file = new LevelFile(level);
    this.costs = new LiveCosts(this.draft, options.rules, () => host.redraw());
    this.dialog = new SaveDialog(this.draft, this.file, () => options.onSaved?.(this.snapshot()));
    this.opening = new Errand(host);
    this.cursor = level.start ?? [0, 0];
  }

  draw(size: Size, theme: Theme): Frame {
    const { draft, cursor, byMouse } = this;
    const { grid } = draft.drawing;
    const { lookahead, moves } = this.options.rules;
    const bindings = bindingsOf(this);
    const { frame, viewport } = drawEditor(
      {
        title: this.file.path ?? this.level.name,
        details: [
          `${grid.width} × ${grid.height}`,
          `${cellName(grid, grid.cell(...cursor))} ${draft.at(cursor)}`,
          `k=${lookaheadValue(lookahead)}`,
          `${moves}-way moves`,
        ],
        state: `${draft.changed ? '● changed' : 'editing'}${this.brush && !byMouse ? ', pen down' : ''}`,
        drawing: draft.drawing,
        cursor,
        costs: this.costs.statistics,
        hints: hintsOf(bindings),
        message: this.dialog.message ?? this.message,
        viewport: this.viewport,
        pinned: byMouse,
      },
      size,
      theme,
    );
    this.viewport = viewport;
    this.help.draw(frame, bindings, theme);
    return frame;
  }

  key(key: string): void {
    this.refusal = '';
    if (this.opening.cancel() || this.dialog.key(key) || this.help.key(key)) return;
    const { draft } = this;
    const step = STEPS.get(key);
    const penWasDown = this.brush !== undefined && !this.byMouse;
    this.byMouse = false;
    if (!step || !penWasDown) {
      this.brush = undefined;
      draft.endStep();
    }
    if (step) this.moveTo([this.cursor[0] + step[0], this.cursor[1] + step[1]]);
    else if (key === 'd' && !penWasDown) this.brush = new Brush(draft, this.cursor);
    else press(bindingsOf(this), key);
    // The map may have shrunk under the cursor, and the costs may be out of date.
    this.moveTo(this.cursor);
  }

  mouse({ action, button, x, y }: Mouse): void {
    if (this.dialog.isAsking || this.opening.unfinished) return;
    const point = this.viewport && pointAt(this.viewport, this.draft.drawing.grid, x, y);
    if (action === 'release') this.brush = undefined;
    if (!point || (action !== 'press' && action !== 'drag')) return;
    this.byMouse = true;
    if (action === 'press') this.brush = new Brush(this.draft, point, button === 'right');
    this.moveTo(point);
  }

  mayQuit(): boolean {
    this.opening.cancel();
    return this.dialog.mayLeave(() => this.host.quit());
  }

  close(): void {
    this.opening.cancel();
    this.costs.close();
    if (this.draft.changed && !this.dialog.discarded) this.options.onRescued(this.file.rescue(this.draft.drawing));
  }

  refuse(reason: string): void {
    this.refusal = reason;
  }

  play(): void {
    const level = this.snapshot();
    if (!level.start || level.goals.length === 0) {
      this.refuse('Place a start with s and a goal with g first.');
      return;
    }
    const { rules } = this.options;
    const labour = preparing(level, { ...rules, algorithms: rules.algorithms.slice(0, MOST_PANES) });
    this.opening.start({ name: 'Preparing the run', labour }, (setup) => {
      this.host.open(sceneScreen(sceneOf(setup), { below: 'editor' }));
    });
  }

  private get message(): EditView['message'] {
    const { unfinished } = this.opening;
    if (unfinished) return { text: `${unfinished}. Any key goes back to editing.`, look: 'notice' };
    const problem = this.refusal || this.costs.failure;
    return problem ? { text: problem, look: 'bad' } : undefined;
  }

  private moveTo(point: Point): void {
    this.cursor = clampTo(this.draft.drawing.grid, point);
    this.brush?.moveTo(this.cursor);
    this.costs.refresh();
  }

  /** The level as it now stands, on a grid of its own. */
  private snapshot(): Level {
    const { path, source } = this.file;
    const home = path === undefined ? {} : ({ file: path, format: 'level', source } as const);
    // What `about` claims may no longer hold.
    return { ...this.level, ...home, ...copyOf(this.draft.drawing), about: '' };
  }
}
