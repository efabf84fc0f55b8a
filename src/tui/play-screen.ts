import type { Level } from '../formats/level.js';
import { momentOf } from '../formats/values.js';
import type { Player } from '../playback/player.js';
import type { Scene, Showing } from '../playback/scene.js';
import type { Talk } from '../playback/talk.js';
import { prepare, type Setup } from '../run/setup.js';
import type { KeyHint } from '../view/chrome.js';
import { contains, type Frame, type Size } from '../view/frame.js';
import { drawPlay } from '../view/play-frame.js';
import type { Theme } from '../view/theme.js';
import type { Timeline } from '../view/timeline.js';
import { Camera, STEPS } from './camera.js';
import { Help } from './help.js';
import type { Mouse } from './input.js';
import { bindingsOf } from './play-keys.js';
import type { Host, Screen, ScreenMaker } from './screen.js';

const LOOK_HINTS: readonly KeyHint[] = [
  ['←↓↑→ hjkl', 'move the cursor'],
  [', .', 'step'],
  ['x', 'stop looking'],
  ['q', 'quit'],
];

export interface PlayScreenOptions {
  readonly talk?: Talk;
  /** The player is someone else's: this screen follows it, and changes only its own view. */
  readonly audience?: boolean;
  /** The screen below this one, to go back to. */
  readonly below?: 'menu' | 'editor';
  /** Opens the editor. Without it there is no way from this screen to a file. */
  readonly edit?: (setup: Setup, onSaved: (level: Level) => void) => ScreenMaker;
  /** Hears when someone's own agent goes wrong. The screen stays, at that move. */
  readonly onFault?: (message: string) => void;
  /** Words for the header. */
  readonly badge?: () => string;
}

/** Shows a player, and turns keys into its commands. */
export class PlayScreen implements Screen {
  private view: { scene: Scene; camera: Camera } | undefined;
  /** Whether the last frame showed the true map. */
  revealed = false;
  private readonly help = new Help();
  private timeline: Timeline | undefined;
  /** What has been typed after `g`. */
  private typed: string | undefined;
  /** The audience's own choice holds until the presenter makes a new one. */
  private own: { instead: Showing; showing: Showing } | undefined;
  private readonly onChange = (): void => this.host.redraw();

  constructor(
    readonly host: Host,
    readonly player: Player,
    readonly options: PlayScreenOptions = {},
  ) {
    player.on('change', this.onChange);
    if (options.onFault) player.on('fault', options.onFault);
    if (!options.audience) player.on('error', (error) => host.fail(error));
  }

  get talk(): Talk | undefined {
    return this.options.talk;
  }

  /** Each scene starts with a camera of its own. */
  get camera(): Camera {
    const { scene } = this.player;
    if (this.view?.scene !== scene) {
      this.view = { scene, camera: new Camera(scene.setup.terrain.grid, scene.wholeMap ? 'whole' : 'auto') };
    }
    return this.view.camera;
  }

  get showing(): Showing {
    return this.own?.instead === this.player.showing ? this.own.showing : this.player.showing;
  }

  show(change: Partial<Showing>): void {
    const showing = { ...this.showing, ...change };
    if (this.options.audience) this.own = { instead: this.player.showing, showing };
    else this.player.show(showing);
  }

  askForMove(): void {
    this.typed = '';
  }

  edit(): void {
    if (!this.options.edit) return;
    const { player } = this;
    const { setup } = player.race;
    const replay = (level: Level): void =>
      player.load({ ...player.scene, setup: prepare(level, setup.rules), pauses: [0] });
    player.setPaused(true);
    this.host.open(this.options.edit(setup, replay));
  }

  draw(size: Size, theme: Theme): Frame {
    const { camera, typed } = this;
    const { zoom, centre, cursor, viewports } = camera;
    const bindings = bindingsOf(this);
    const hints = cursor ? LOOK_HINTS : bindings.flatMap(({ hint }) => (hint ? [hint] : []));
    const prompt = typed === undefined ? undefined : `Go to move (or trial:move): ${typed}_`;
    const view = { ...this.showing, zoom, centre, cursor, viewports, hints, prompt, badge: this.options.badge?.() };
    const drawn = drawPlay(this.player, view, size, theme);
    camera.viewports = drawn.viewports;
    camera.wholeZoom = drawn.wholeZoom;
    camera.runZoom = drawn.runZoom;
    this.revealed = drawn.revealed;
    this.timeline = drawn.timeline;
    this.help.draw(drawn.frame, () => bindings.map(({ help }) => help), theme);
    return drawn.frame;
  }

  key(key: string): void {
    const { camera, player } = this;
    if (this.typed !== undefined && this.answer(this.typed, key)) return;
    if (this.help.key(key)) return;
    const step = STEPS.get(key);
    if (camera.cursor && step) camera.moveCursor(step);
    else if (key === 'escape' && player.seek && !this.options.audience) player.setPaused(true);
    else if (key === 'escape') camera.lookAt(undefined);
    else {
      const binding = bindingsOf(this).find(({ keys }) => keys.includes(key));
      binding?.run(this, key);
    }
  }

  mouse(mouse: Mouse): void {
    const { timeline, player } = this;
    const scrubs = mouse.action === 'press' || mouse.action === 'drag';
    if (timeline && scrubs && !this.options.audience && contains(timeline.rect, mouse.x, mouse.y)) {
      const share = (mouse.x - timeline.rect.x) / Math.max(1, timeline.rect.width - 1);
      player.goTo({ trial: player.race.trial, move: Math.round(share * timeline.moves) });
    } else this.camera.mouse(mouse);
  }

  close(): void {
    this.player.off('change', this.onChange);
    if (this.options.audience) return;
    this.talk?.close();
    this.player.close();
  }

  /** Tells whether the key belongs to the answer. Any other drops the question, and does what it always does. */
  private answer(typed: string, key: string): boolean {
    const moment = momentOf(typed);
    const extended = typed + key;
    if (key === 'backspace') this.typed = typed.slice(0, -1);
    else if (/^[\d:,]$/.test(key)) this.typed = /^([1-9]\d{0,8}:)?\d{0,12}$/.test(extended) ? extended : typed;
    else {
      this.typed = undefined;
      if (key === 'enter' && moment) this.player.goTo({ trial: this.player.race.trial, ...moment });
      return key === 'enter' || key === 'escape';
    }
    return true;
  }
}
