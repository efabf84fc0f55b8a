import type { Level } from '../formats/level.js';
import { formatFactor, formatNumber } from '../formats/numbers.js';
import { lookaheadValue } from '../formats/run-options.js';
import type { Statistic } from '../picture/score.js';
import { MOST_PANES, sceneOf } from '../playback/scene.js';
import { prepare, type Rules } from '../run/setup.js';
import { STEPS } from '../tui/camera.js';
import { Help } from '../tui/help.js';
import type { Mouse } from '../tui/input.js';
import type { Host, Screen } from '../tui/screen.js';
import { sceneScreen } from '../tui/screens.js';
import type { KeyHint } from '../view/chrome.js';
import type { Frame, Size } from '../view/frame.js';
import type { Theme } from '../view/theme.js';
import { clampTo, pointAt, type Viewport } from '../view/viewport.js';
import { cellName } from '../world/cell-names.js';
import { Grid, type Point } from '../world/grid.js';
import { Brush } from './brush.js';
import { Draft } from './draft.js';
import { drawEditor } from './edit-frame.js';
import { LevelFile, type Rescue } from './level-file.js';
import { LiveCosts } from './live-costs.js';
import { SaveDialog } from './save-dialog.js';

const HELP: readonly KeyHint[] = [
  ['←↓↑→ hjkl', 'move the cursor'],
  ['space', 'wall or floor'],
  ['d', 'pen down, up'],
  ['s, g', 'start, goal here'],
  ['G', 'add, remove a goal'],
  ['> <', 'wider, narrower'],
  ['+ -', 'taller, shorter'],
  ['u, U', 'undo, redo'],
  ['drag', 'draw, or carry S or G'],
  ['right drag', 'erase'],
  ['p, Enter', 'play it'],
  ['w, Ctrl-S', 'save'],
  ['W', 'save as'],
  ['T', 'dark or light'],
  ['q', 'leave the editor'],
];

const HINTS: readonly KeyHint[] = [
  ['space', 'wall'],
  ['s', 'start'],
  ['g', 'goal'],
  ['p', 'play'],
  ['w', 'save'],
  ['u', 'undo'],
  ['d', 'pen'],
  ['<>+-', 'size'],
  ['?', 'help'],
  ['q', 'quit'],
];

const GROWTH: ReadonlyMap<string, Point> = new Map([
  ['>', [1, 0]],
  ['<', [-1, 0]],
  ['+', [0, 1]],
  ['=', [0, 1]],
  ['-', [0, -1]],
]);

export interface EditOptions {
  readonly rules: Rules;
  /** Hears of the level each time it is saved. */
  readonly onSaved?: (level: Level) => void;
  /** Hears what became of unsaved work, when the editor was ended with no chance to ask. */
  readonly onRescued: (rescue: Rescue) => void;
}

/** The level editor. */
export class EditScreen implements Screen {
  private readonly draft: Draft;
  private readonly file: LevelFile;
  private readonly costs: LiveCosts;
  private readonly dialog: SaveDialog;
  private readonly help = new Help();
  private cursor: Point;
  private brush: Brush | undefined;
  private viewport: Viewport | undefined;
  private byMouse = false;
  private refusal = '';

  constructor(
    private readonly host: Host,
    private readonly level: Level,
    private readonly options: EditOptions,
  ) {
    this.draft = new Draft(level);
    this.file = new LevelFile(level);
    this.costs = new LiveCosts(this.draft, options.rules, () => host.redraw());
    this.dialog = new SaveDialog(this.draft, this.file, () => options.onSaved?.(this.snapshot()));
    this.cursor = level.start ?? [0, 0];
  }

  draw(size: Size, theme: Theme): Frame {
    const { draft, cursor, byMouse } = this;
    const { grid } = draft.drawing;
    const { lookahead, moves } = this.options.rules;
    const problem = this.refusal || this.costs.failure;
    const { frame, viewport } = drawEditor(
      {
        title: this.file.path ?? this.level.name,
        details: [
          `${grid.width} × ${grid.height}`,
          `${cellName(grid, grid.cell(...cursor))} ${draft.at(cursor)}`,
          `k=${lookaheadValue(lookahead)}`,
          `${moves} moves`,
        ],
        state: `${draft.changed ? '● changed' : 'editing'}${this.brush && !byMouse ? ', pen down' : ''}`,
        drawing: draft.drawing,
        cursor,
        costs: this.statistics(),
        hints: HINTS,
        message: this.dialog.message ?? (problem ? { text: problem, look: 'bad' } : undefined),
        viewport: this.viewport,
        pinned: byMouse,
      },
      size,
      theme,
    );
    this.viewport = viewport;
    this.help.draw(frame, () => HELP, theme);
    return frame;
  }

  key(key: string): void {
    this.refusal = '';
    if (this.dialog.key(key) || this.help.key(key)) return;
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
    else this.refusal = this.command(key) || '';
    this.moveTo(this.cursor);
  }

  mouse({ action, button, x, y }: Mouse): void {
    if (this.dialog.isAsking) return;
    const point = this.viewport && pointAt(this.viewport, this.draft.drawing.grid, x, y);
    if (action === 'release') this.brush = undefined;
    if (!point || (action !== 'press' && action !== 'drag')) return;
    this.byMouse = true;
    if (action === 'press') this.brush = new Brush(this.draft, point, button === 'right');
    this.moveTo(point);
  }

  mayQuit(): boolean {
    return this.dialog.mayLeave(() => this.host.quit());
  }

  close(): void {
    this.costs.close();
    if (this.draft.changed && !this.dialog.discarded) this.options.onRescued(this.file.rescue(this.draft.drawing));
  }

  /** Returns why it could not be done, if it could not. */
  private command(key: string): string | false {
    const { draft, cursor, dialog } = this;
    const { width, height } = draft.drawing.grid;
    const growth = GROWTH.get(key);
    const taken = 'The start or a goal is here.';
    if (growth) {
      return (
        !draft.resize(width + growth[0], height + growth[1]) && 'The start, a goal or the limit of size is in the way.'
      );
    }
    if (key === 's') return !draft.moveStart(cursor) && taken;
    if (key === 'g') return !draft.moveGoal(cursor) && taken;
    if (key === 'G') return !draft.toggleGoal(cursor) && 'The start or the only goal is here.';
    if (key === 'u') return !draft.undo() && 'Nothing to undo.';
    if (['U', 'ctrl-r', 'ctrl-y'].includes(key)) return !draft.redo() && 'Nothing to redo.';
    if (key === 'p' || key === 'enter') return this.play();
    if (key === 'space') draft.paint(cursor, draft.at(cursor) === 'floor');
    else if (key === 'w' || key === 'ctrl-s') dialog.save();
    else if (key === 'T') this.host.switchTheme();
    else if (key === 'W') dialog.saveAs();
    else if (key === 'q' && dialog.mayLeave(() => this.host.back())) this.host.back();
    return false;
  }

  private moveTo(point: Point): void {
    this.cursor = clampTo(this.draft.drawing.grid, point);
    this.brush?.moveTo(this.cursor);
    this.costs.refresh();
  }

  private play(): string | false {
    const level = this.snapshot();
    if (!level.start || level.goals.length === 0) return 'Place a start with s and a goal with g first.';
    const { rules } = this.options;
    const setup = prepare(level, { ...rules, algorithms: rules.algorithms.slice(0, MOST_PANES) });
    this.host.open(sceneScreen(sceneOf(setup), { below: 'editor' }));
    return false;
  }

  /** The level as it now stands, on a grid of its own. */
  private snapshot(): Level {
    const { grid, start, goals } = this.draft.drawing;
    const { path, source } = this.file;
    const home = path === undefined ? {} : ({ file: path, format: 'level', source } as const);
    // What `about` claims may no longer hold.
    return {
      ...this.level,
      ...home,
      about: '',
      grid: Grid.withWalls(grid.width, grid.height, grid.walls),
      start,
      goals,
    };
  }

  private statistics(): Statistic[] {
    const { start, goals } = this.draft.drawing;
    if (!start || goals.length === 0) return [['needs', start ? 'a goal: press g' : 'a start: press s']];
    const { costs } = this.costs;
    if (costs[0] === 'unreachable') return [['the goal is', 'unreachable']];
    const names = ['optimal', ...this.options.rules.algorithms.map(({ name }) => name)];
    return names.map((name, i) => {
      const [cost, optimal] = [costs[i] ?? '…', costs[0]];
      if (typeof cost !== 'number') return [name, cost === 'limit' ? 'no end' : cost];
      return [
        name,
        formatNumber(cost, 1) + (i > 0 && typeof optimal === 'number' ? ` (${formatFactor(cost / optimal)}×)` : ''),
      ];
    });
  }
}
