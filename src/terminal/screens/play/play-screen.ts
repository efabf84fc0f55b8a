import { InputError } from '../../../formats/input-error.js';
import type { Level } from '../../../formats/levels/level.js';
import { parseSeekTarget } from '../../../formats/seek-target.js';
import { RUN_END, RUN_START } from '../../../playback/moment.js';
import type { PlaybackState, Player } from '../../../playback/race/player.js';
import {
  createSceneWithStops,
  type DisplayOptions,
  type SceneFraming,
  startsWithWholeMap,
} from '../../../playback/scene.js';
import { type Frame, rectContains, type Size } from '../../../render/text/frame.js';
import { drawPlayFrame } from '../../../render/text/play/play-frame.js';
import type { TimelineBar } from '../../../render/text/play/timeline.js';
import type { Theme } from '../../../render/text/theme.js';
import { createSetup, type Setup } from '../../../run/setup.js';
import type { MouseInput } from '../../io/input-decoder.js';
import type { Screen, ScreenFactory, ScreenHost } from '../../io/screen.js';
import { CURSOR_KEYS } from '../direction-keys.js';
import { drawWithinBudget } from '../draw-within-budget.js';
import { HelpOverlay } from '../help-overlay.js';
import { collectHints, dispatchKey, type ParentScreen } from '../key-bindings.js';
import { type PresenterCamera, TerminalCamera } from '../terminal-camera.js';
import { createPlayBindings, getLookModeHints, type PlayControls } from './play-bindings.js';

const MAX_DRAW_MS = 10_000;

export interface PlayScreenOptions {
  /** The talk or walk screen that this screen is embedded in. */
  readonly parent?: ParentScreen;
  /** The shared camera of a broadcast. The presenter's screen updates it, and the viewers' screens follow it. */
  readonly presenterCamera?: PresenterCamera;
  /** Whether someone else controls the player. The screen then follows it, and can change only its own view. */
  readonly isAudience?: boolean;
  /** The screen underneath this one, which the user can go back to. */
  readonly returnsTo?: 'menu' | 'editor';
  /** Creates the editor screen. Without this option, the screen has no access to files. */
  readonly edit?: (setup: Setup, onSaved: (level: Level) => void) => ScreenFactory;
  /**
   * Called with the message when a custom algorithm fails, and with undefined if it is then given more time. The screen
   * stays open.
   */
  readonly onFailure?: (message: string | undefined) => void;
  /** Returns extra text for the header, such as the number of viewers. */
  readonly badge?: () => string;
}

/** The screen that shows a run or race. It draws a `Player`, and turns keys into its commands. */
export class PlayScreen implements Screen, PlayControls {
  private view: { setup: Setup; framing: SceneFraming; camera: TerminalCamera } | undefined;
  /** Whether a viewer's camera follows the presenter's. */
  private followsPresenter = true;
  /** Whether the last frame showed the true map instead of fog. */
  isTrueMapShown = false;
  /** A level's warnings are shown until the first key press. */
  private hasPressedKey = false;
  private readonly help = new HelpOverlay();
  private timeline: TimelineBar | undefined;
  /** The text typed at the "Go to move" prompt, or undefined if the prompt is closed. */
  private typedMove: string | undefined;
  /** A viewer's own display options. They apply until the presenter changes the options that they replace. */
  private viewerOverride: { replaces: DisplayOptions; display: DisplayOptions } | undefined;
  private readonly onChange = (): void => this.host.redraw();

  constructor(
    readonly host: ScreenHost,
    readonly player: Player,
    readonly options: PlayScreenOptions = {},
  ) {
    player.on('change', this.onChange);
    if (options.onFailure) player.on('failure', options.onFailure);
    if (!options.isAudience) player.on('error', (error) => host.fail(error));
  }

  /** The current camera. A new one is created for each scene, and at each stop that changes the framing. */
  get camera(): TerminalCamera {
    const [{ setup }, { framing }] = [this.player.scene, this.player.stop];
    if (this.view?.setup !== setup || (this.view.framing !== framing && this.followsPresenter)) {
      this.view = { setup, framing, camera: new TerminalCamera(setup.terrain.grid, framing.zoom) };
    }
    return this.view.camera;
  }

  /** Makes the camera follow the agent again or, for a viewer, the presenter's camera. */
  resumeFollowing(): void {
    this.camera.lookAt(undefined);
    this.followsPresenter = true;
  }

  get display(): DisplayOptions {
    return this.viewerOverride?.replaces === this.player.display ? this.viewerOverride.display : this.player.display;
  }

  updateDisplay(change: Partial<DisplayOptions>): void {
    const display = { ...this.display, ...change };
    if (this.options.isAudience) this.viewerOverride = { replaces: this.player.display, display };
    else this.player.setDisplay(display);
  }

  promptForMove(): void {
    this.typedMove = '';
  }

  edit(): void {
    if (!this.options.edit) return;
    const { player } = this;
    const { setup } = player.race;
    // The scene's stops and captions describe the old run, so they are dropped for the edited level.
    const framing: SceneFraming = { zoom: startsWithWholeMap(player.scene) ? 'whole' : 'auto' };
    const stops = [RUN_START, RUN_END].map((at) => ({ ...player.stop, at, waits: true, caption: '', framing }));
    const reloadLevel = (level: Level): void =>
      player.load({ ...player.scene, ...createSceneWithStops(createSetup(level, setup.rules), stops) });
    player.setPaused(true);
    this.host.open(this.options.edit(setup, reloadLevel));
  }

  draw(size: Size, theme: Theme): Frame {
    // An overlay calls a custom `firstH` for cells that the run never reached. It may never return, so draw under a
    // time limit.
    const customAlgorithm = this.player.race.setup.rules.algorithms.find(({ firstH }) => firstH);
    if (!customAlgorithm?.runWithTimeLimit) return this.drawFrame(size, theme);
    const frames: Frame[] = [];
    customAlgorithm.runWithTimeLimit(MAX_DRAW_MS, () => frames.push(this.drawFrame(size, theme)));
    if (frames.length > 0) return frames[0];
    throw new InputError(
      `${customAlgorithm.id}: firstH took over ${MAX_DRAW_MS / 1000} s for the cells of one screen.`,
    );
  }

  private drawFrame(size: Size, theme: Theme): Frame {
    const { camera, typedMove, player } = this;
    const { presenterCamera, isAudience, badge } = this.options;
    if (isAudience && this.followsPresenter && presenterCamera?.camera) camera.follow(presenterCamera.camera, size);
    const bindings = createPlayBindings(this);
    const hints = camera.cursor ? getLookModeHints(bindings) : collectHints(bindings);
    const prompt = typedMove === undefined ? undefined : `Go to move (or trial:move): ${typedMove}_`;
    const cursor = camera.cursor ?? player.stop.framing.look;
    // Warnings name files, so they are shown only to a user who can edit those files, and never during a talk.
    const showsWarnings = !this.hasPressedKey && this.options.edit && !this.options.parent;
    const note = showsWarnings ? player.scene.setup.level.warnings.join(' ') : '';
    const view = { ...this.display, ...camera.viewOptions, cursor, hints, prompt, warning: note, badge: badge?.() };
    const playback = isAudience ? withoutNotices(player) : player;
    const drawn = drawWithinBudget(this.host, (budget) => drawPlayFrame(playback, { ...view, budget }, size, theme));
    camera.recordFrame(drawn, size);
    if (presenterCamera && !isAudience && presenterCamera.update(camera)) player.emit('change');
    this.isTrueMapShown = drawn.revealed;
    this.timeline = drawn.timeline;
    this.help.draw(drawn.frame, bindings, theme);
    return drawn.frame;
  }

  handleKey(key: string): void {
    this.trackCameraChange(() => this.dispatchKey(key), key !== 'c');
  }

  private dispatchKey(key: string): void {
    const { camera, player } = this;
    this.hasPressedKey = true;
    if (this.typedMove !== undefined && this.handlePromptKey(this.typedMove, key)) return;
    if (this.help.key(key)) return;
    const step = CURSOR_KEYS.get(key);
    if (camera.cursor && step) camera.moveCursor(step);
    else if (key === 'escape' && player.seek && !this.options.isAudience) player.setPaused(true);
    else if (key === 'escape') camera.lookAt(undefined);
    else dispatchKey(createPlayBindings(this), key);
  }

  handleMouse(mouse: MouseInput): void {
    const { timeline, player } = this;
    const isScrubbing = mouse.action === 'press' || mouse.action === 'drag';
    if (timeline && isScrubbing && !this.options.isAudience && rectContains(timeline.rect, mouse.x, mouse.y)) {
      const share = (mouse.x - timeline.rect.x) / Math.max(1, timeline.rect.width - 1);
      player.goTo({ trial: player.race.trial, move: Math.round(share * timeline.moves) });
    } else this.trackCameraChange(() => this.camera.mouse(mouse));
  }

  close(): void {
    this.player.off('change', this.onChange);
    if (!this.options.isAudience) this.player.close();
  }

  /** Runs a command. If it moves a viewer's camera, that camera stops following the presenter's. */
  private trackCameraChange(command: () => void, stopsFollowing = true): void {
    const before = this.camera.stateKey;
    command();
    if (this.options.isAudience && stopsFollowing && this.camera.stateKey !== before) this.followsPresenter = false;
  }

  /**
   * Handles a key at the "Go to move" prompt, and returns whether the prompt used it. Any other key closes the prompt,
   * and is then handled as usual.
   */
  private handlePromptKey(typedMove: string, key: string): boolean {
    const seekTarget = parseSeekTarget(typedMove, this.player.race.trial);
    const extended = typedMove + key;
    if (key === 'backspace') this.typedMove = typedMove.slice(0, -1);
    else if (/^[\d:,]$/.test(key)) this.typedMove = /^([1-9]\d{0,8}:)?\d{0,12}$/.test(extended) ? extended : typedMove;
    else {
      this.typedMove = undefined;
      if (key === 'enter' && seekTarget) this.player.goTo(seekTarget);
      return key === 'enter' || key === 'escape';
    }
    return true;
  }
}

/** Returns the player's state without the notices and seek progress, which only the presenter should see. */
function withoutNotices({ scene, race, display, tickRate, paused, caption, isSteppingPhases }: Player): PlaybackState {
  return { scene, race, display, tickRate, paused, caption, isSteppingPhases, seek: undefined, notice: '' };
}
