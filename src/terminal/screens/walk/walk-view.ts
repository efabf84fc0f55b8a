import type { Overlay } from '../../../formats/options/play-options.js';
import type { Scene } from '../../../playback/scene.js';
import type { Walk } from '../../../playback/walk/walk.js';
import { isDiagonal, WALK_KEYS } from '../../../playback/walk/walk-keys.js';
import { describeWalkResult, describeWalkState, nextWalkOverlay } from '../../../render/model/walk/walk-model.js';
import type { Frame, Size, StyledSpan } from '../../../render/text/frame.js';
import { screenToCell } from '../../../render/text/map/viewport.js';
import type { Theme } from '../../../render/text/theme.js';
import { drawWalkFrame } from '../../../render/text/walk/walk-frame.js';
import type { MouseInput } from '../../io/input-decoder.js';
import type { Screen, ScreenHost } from '../../io/screen.js';
import { drawWithinBudget } from '../draw-within-budget.js';
import { HelpOverlay } from '../help-overlay.js';
import {
  collectHints,
  findBinding,
  HELP_BINDING,
  helpOnly,
  type KeyBinding,
  quitBinding,
  themeBinding,
} from '../key-bindings.js';
import { TerminalCamera } from '../terminal-camera.js';

/** The g and q keys are next to movement keys, so both ask for confirmation before ending a walk. */
const CONFIRM_PROMPTS = {
  g: 'Give up? Press g again to confirm, or any other key to cancel.',
  q: 'Quit? Press q again to confirm, or any other key to cancel.',
} as const;

/** What the enclosing screen tells a walk view about how to show and control the walk. */
export interface WalkContext {
  readonly name: string;
  readonly lifted: boolean;
  /** Whether the walk has not started yet, so that moves are ignored. */
  readonly isWaiting?: boolean;
  readonly scene?: Scene;
  /** Whether the relief is shown until the walker switches it. By default, the scene decides. */
  readonly relief?: boolean;
  /** Text for the right side of the header. */
  readonly state?: string;
  /** A message to show instead of the walk's own status line. */
  readonly notice?: string;
  /** A line that stays above the key hints. */
  readonly footnote?: string;
  /** Text to add after the result once the walk has ended. */
  readonly afterResultText?: string;
  /** The enclosing screen's key bindings. They come after the movement keys, and before the walk's other keys. */
  readonly bindings?: readonly KeyBinding[];
  /** Called on quit, instead of asking for confirmation. */
  readonly quit?: () => void;
}

/**
 * Draws a walk, and turns keys and clicks into moves. It is embedded in a screen that decides what comes before and
 * after the walk.
 */
export class TerminalWalkView implements Screen {
  private readonly camera: TerminalCamera;
  private readonly help = new HelpOverlay();
  private overlay: Overlay = 'none';
  private isReliefSwitched = false;
  private confirming: keyof typeof CONFIRM_PROMPTS | undefined;

  constructor(
    private readonly host: ScreenHost,
    readonly walk: Walk,
    private readonly context: () => WalkContext,
  ) {
    this.camera = new TerminalCamera(walk.seenGrid, 'auto');
  }

  draw(size: Size, theme: Theme): Frame {
    const { camera, overlay } = this;
    const context = this.context();
    const { name, lifted, scene, footnote, state = '' } = context;
    const bindings = this.bindings(context);
    const hints = collectHints(bindings);
    const message = this.message(context, theme);
    const relief = (context.relief ?? scene?.display.relief ?? false) !== this.isReliefSwitched;
    const view = { name, lifted, scene, state, overlay, relief, hints, message, footnote, ...camera.viewOptions };
    const drawn = drawWithinBudget(this.host, (budget) => drawWalkFrame(this.walk, { ...view, budget }, size, theme));
    camera.recordFrame(drawn, size);
    this.help.draw(drawn.frame, bindings, theme);
    return drawn.frame;
  }

  handleKey(key: string): void {
    const { confirming, walk } = this;
    this.confirming = undefined;
    if (confirming === key.toLowerCase()) {
      if (confirming === 'g') walk.giveUp();
      else this.host.quit();
      return;
    }
    if (this.help.key(key)) return;
    const context = this.context();
    const command = WALK_KEYS.get(key);
    // A clicker's keys and a talk's `b` are also diagonal moves. The other binding wins, unless the key is a single
    // character and the walk has 8-way moves.
    const prefersBinding = command && isDiagonal(command) && (walk.setup.rules.moves === 4 || key.length > 1);
    const binding = findBinding(this.bindings(context), key);
    if (command && !(prefersBinding && binding) && !walk.ended) {
      if (context.isWaiting) return;
      if (command.repeats) walk.repeatStep(command.offset);
      else walk.step(command.offset);
    } else if (!command || prefersBinding) binding?.run(key);
  }

  handleMouse(mouse: MouseInput): void {
    const { walk, camera } = this;
    if (mouse.action !== 'press') {
      camera.mouse(mouse);
      return;
    }
    this.confirming = undefined;
    const [viewport] = camera.viewports;
    const point = viewport && screenToCell(viewport, walk.seenGrid, mouse.x, mouse.y);
    if (point && !this.context().isWaiting) walk.moveTowards(walk.seenGrid.cell(...point));
  }

  close(): void {}

  private message({ notice, afterResultText = '', lifted }: WalkContext, theme: Theme): StyledSpan {
    const { walk, confirming } = this;
    if (confirming && !walk.ended) return [CONFIRM_PROMPTS[confirming], theme.notice];
    if (notice) return [notice, theme.notice];
    if (walk.ended)
      return [`${describeWalkResult(walk, lifted)} ${afterResultText}`, walk.arrived ? theme.good : theme.bad];
    return [describeWalkState(walk, this.overlay), walk.obstacle ? theme.accent : theme.text];
  }

  private bindings({ bindings = [], isWaiting, quit }: WalkContext): KeyBinding[] {
    const { walk, camera, host } = this;
    const hasDiagonals = walk.setup.rules.moves === 8;
    // These entries are only help text. The moves themselves are in `WALK_KEYS`.
    const moveHelp: KeyBinding[] = [
      helpOnly(['←↓↑→ hjkl', 'move'], ['←↓↑→', 'move']),
      helpOnly(['wasd, keypad', 'move']),
      ...(hasDiagonals ? [helpOnly(['y u b n', '↖ ↗ ↙ ↘ (or 7 9 1 3)'], ['yubn', 'diagonal'])] : []),
      helpOnly(['Shift', 'run until something new'], ['Shift', 'run']),
      helpOnly(['click', 'move towards a cell']),
    ];
    const giveUpBinding: KeyBinding = {
      keys: ['g', 'G'],
      help: ['g', 'give up'],
      hint: ['g', 'give up'],
      run: () => {
        this.confirming = 'g';
      },
    };
    return [
      ...(walk.ended ? [] : moveHelp),
      ...bindings,
      ...(walk.ended || isWaiting ? [] : [giveUpBinding]),
      {
        keys: ['o', 'O'],
        help: ['o', "LRTA*'s Δ, h, neither"],
        hint: ['o', 'Δ and h'],
        run: () => {
          this.overlay = nextWalkOverlay(this.overlay);
        },
      },
      {
        keys: ['v'],
        help: ['v', 'relief: h as height'],
        run: () => {
          this.isReliefSwitched = !this.isReliefSwitched;
        },
      },
      { keys: ['z', 'Z'], help: ['z Z', 'zoom in, out'], run: (key) => camera.stepZoom(key === 'z' ? 1 : -1) },
      { keys: ['m'], help: ['m', 'fit your route, the map'], run: () => camera.cycleOverview() },
      themeBinding(host),
      HELP_BINDING,
      quitBinding(() => {
        if (quit) quit();
        else if (walk.ended || walk.moves === 0) host.quit();
        else this.confirming = 'q';
      }),
    ];
  }
}
