import type { Overlay } from '../formats/play-options.js';
import { overlayAfter, walkSentence, walkVerdict } from '../picture/walk-picture.js';
import type { Scene } from '../playback/scene.js';
import type { Walk } from '../playback/walk.js';
import { isDiagonal, STRIDES } from '../playback/walk-keys.js';
import type { Frame, Size, Span } from '../view/frame.js';
import type { Theme } from '../view/theme.js';
import { pointAt } from '../view/viewport.js';
import { drawWalk } from '../view/walk-frame.js';
import { Camera } from './camera.js';
import { Help } from './help.js';
import type { Mouse } from './input.js';
import { type Binding, bindingFor, HELP_KEY, hintsOf, quitKey, themeKey, told } from './key-table.js';
import { patiently } from './patiently.js';
import type { Host, Screen } from './screen.js';

/** Both keys lie beside those that move, so a slip must not end a walk. */
const QUESTIONS = {
  g: 'Give up? g again does; any other key walks on.',
  q: 'Quit? q again does; any other key walks on.',
} as const;

/** How a walk stands in the screen that holds it. */
export interface Setting {
  readonly name: string;
  readonly lifted: boolean;
  /** Whether moves are not yet taken. */
  readonly waits?: boolean;
  readonly scene?: Scene;
  /** For the right of the header. */
  readonly state?: string;
  /** In place of what the walk has to say. */
  readonly notice?: string;
  /** A line that stays above the key hints. */
  readonly footnote?: string;
  /** Follows the verdict. */
  readonly sequel?: string;
  /** The holder's keys. They come after the moves, and before the walk's other keys. */
  readonly bindings?: readonly Binding[];
  /** In place of the question before quitting. */
  readonly quit?: () => void;
}

/** Shows a walk and turns keys into its moves, for a screen that says what comes before and after. */
export class WalkPad implements Screen {
  private readonly camera: Camera;
  private readonly help = new Help();
  private overlay: Overlay = 'none';
  private asks: keyof typeof QUESTIONS | undefined;

  constructor(
    private readonly host: Host,
    readonly walk: Walk,
    private readonly setting: () => Setting,
  ) {
    this.camera = new Camera(walk.seen, 'auto');
  }

  draw(size: Size, theme: Theme): Frame {
    const { camera, overlay } = this;
    const setting = this.setting();
    const { name, lifted, scene, footnote, state = '' } = setting;
    const bindings = this.bindings(setting);
    const hints = hintsOf(bindings);
    const message = this.message(setting, theme);
    const view = { name, lifted, scene, state, overlay, hints, message, footnote, ...camera.aim };
    const drawn = patiently(this.host, (patience) => drawWalk(this.walk, { ...view, patience }, size, theme));
    camera.settle(drawn, size);
    this.help.draw(drawn.frame, bindings, theme);
    return drawn.frame;
  }

  key(key: string): void {
    const { asks, walk } = this;
    this.asks = undefined;
    if (asks === key.toLowerCase()) {
      if (asks === 'g') walk.giveUp();
      else this.host.quit();
      return;
    }
    if (this.help.key(key)) return;
    const setting = this.setting();
    const stride = STRIDES.get(key);
    // A clicker's keys and a talk's `b` are diagonals too. Only a letter, and only with 8 moves, stays a diagonal.
    const yields = stride && isDiagonal(stride) && (walk.setup.rules.moves === 4 || key.length > 1);
    const binding = bindingFor(this.bindings(setting), key);
    if (stride && !(yields && binding) && !walk.ended) {
      if (setting.waits) return;
      if (stride.runs) walk.run(stride.way);
      else walk.step(stride.way);
    } else if (!stride || yields) binding?.run(key);
  }

  mouse(mouse: Mouse): void {
    const { walk, camera } = this;
    if (mouse.action !== 'press') {
      camera.mouse(mouse);
      return;
    }
    this.asks = undefined;
    const [viewport] = camera.viewports;
    const point = viewport && pointAt(viewport, walk.seen, mouse.x, mouse.y);
    if (point && !this.setting().waits) walk.headFor(walk.seen.cell(...point));
  }

  close(): void {}

  private message({ notice, sequel = '', lifted }: Setting, theme: Theme): Span {
    const { walk, asks } = this;
    if (asks && !walk.ended) return [QUESTIONS[asks], theme.notice];
    if (notice) return [notice, theme.notice];
    if (walk.ended) return [`${walkVerdict(walk, lifted)} ${sequel}`, walk.arrived ? theme.good : theme.bad];
    return [walkSentence(walk, this.overlay), walk.obstacle ? theme.accent : theme.text];
  }

  private bindings({ bindings = [], waits, quit }: Setting): Binding[] {
    const { walk, camera, host } = this;
    const eight = walk.setup.rules.moves === 8;
    // The moves themselves are in STRIDES.
    const moving: Binding[] = [
      told(['←↓↑→ hjkl', 'move'], ['←↓↑→', 'move']),
      told(['wasd, keypad', 'move']),
      ...(eight ? [told(['y u b n', '↖ ↗ ↙ ↘, as do 7 9 1 3'], ['yubn', 'diagonal'])] : []),
      told(['Shift', 'run until something new'], ['Shift', 'run']),
      told(['click', 'head for a cell']),
    ];
    const givingUp: Binding = {
      keys: ['g', 'G'],
      help: ['g', 'give up'],
      hint: ['g', 'give up'],
      run: () => {
        this.asks = 'g';
      },
    };
    return [
      ...(walk.ended ? [] : moving),
      ...bindings,
      ...(walk.ended || waits ? [] : [givingUp]),
      {
        keys: ['o', 'O'],
        help: ['o', "LRTA*'s Δ, h, neither"],
        hint: ['o', 'Δ and h'],
        run: () => {
          this.overlay = overlayAfter(this.overlay);
        },
      },
      { keys: ['z', 'Z'], help: ['z Z', 'zoom in, out'], run: (key) => camera.stepZoom(key === 'z' ? 1 : -1) },
      { keys: ['m'], help: ['m', 'your way, the whole map'], run: () => camera.stepOut() },
      themeKey(host),
      HELP_KEY,
      quitKey(() => {
        if (quit) quit();
        else if (walk.ended || walk.moves === 0) host.quit();
        else this.asks = 'q';
      }),
    ];
  }
}
