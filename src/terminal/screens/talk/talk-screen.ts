import type { Talk } from '../../../playback/talk/talk.js';
import type { WalkStage } from '../../../playback/talk/walk-stage.js';
import { drawBanner } from '../../../render/text/chrome.js';
import { Frame, type Size } from '../../../render/text/frame.js';
import { drawSlideFrame } from '../../../render/text/slides/slide-frame.js';
import { createStyle } from '../../../render/text/style.js';
import { type Theme, withLook } from '../../../render/text/theme.js';
import type { MouseInput } from '../../io/input-decoder.js';
import type { Screen, ScreenHost } from '../../io/screen.js';
import { HelpOverlay } from '../help-overlay.js';
import { dispatchKey, type KeyBinding, quitBinding, themeBinding } from '../key-bindings.js';
import { PlayScreen, type PlayScreenOptions } from '../play/play-screen.js';
import type { HostedRoom } from '../walk/room-screen.js';
import { SlideList } from './slide-list.js';
import { createWalkStageScreen } from './walk-stage-screen.js';

/** A clicker's "start slide show" button sends these keys and Esc alternately. */
const IGNORED_KEYS = ['f5', 'shift-f5'];
const QUIT_PROMPT = 'Quit the talk? Press y to confirm, or any other key to cancel.';

export interface TalkScreenOptions extends Omit<PlayScreenOptions, 'parent' | 'returnsTo'> {
  /** Returns the error from reloading the talk's files, or an empty string. */
  readonly loadError?: () => string;
  /** The room whose viewers walk. It is given only to the presenter of a broadcast. */
  readonly hostedRoom?: HostedRoom;
}

/**
 * Shows a talk one slide at a time, and turns a clicker's keys into its commands. Scenes and walks are shown by
 * embedded screens.
 */
export class TalkScreen implements Screen {
  private cachedPlayScreen: PlayScreen | undefined;
  private cachedWalkScreen: { walkStage: WalkStage; screen: Screen | undefined } | undefined;
  private list: SlideList | undefined;
  private isConfirmingQuit = false;
  /** The load error that the presenter has dismissed with Esc. */
  private dismissedError = '';
  private readonly help = new HelpOverlay();
  private readonly onChange = (): void => this.host.redraw();

  constructor(
    private readonly host: ScreenHost,
    private readonly talk: Talk,
    private readonly options: TalkScreenOptions = {},
  ) {
    talk.on('change', this.onChange);
    if (!options.isAudience) talk.on('error', (error) => host.fail(error));
  }

  draw(size: Size, terminalTheme: Theme): Frame {
    const theme = withLook(terminalTheme, 'bold');
    const { talk, options } = this;
    if (this.list) return this.list.draw(size, theme);
    const frame = talk.blank ? blankFrame(size, theme) : this.drawSlide(size, theme);
    if (options.isAudience) return frame;
    const loadError = options.loadError?.() ?? '';
    if (loadError !== this.dismissedError) this.dismissedError = '';
    const bottom = size.height - 1;
    if (this.isConfirmingQuit) drawBanner(frame, bottom, QUIT_PROMPT, theme.notice);
    else if (talk.blank) return frame;
    else if (loadError !== this.dismissedError)
      drawBanner(frame, bottom, loadError, theme.bad, Math.max(1, size.height >> 2));
    else if (talk.notice) drawBanner(frame, bottom, talk.notice, theme.notice);
    return frame;
  }

  handleKey(key: string): void {
    const { talk, sceneScreen } = this;
    const isPresenter = !this.options.isAudience;
    if (IGNORED_KEYS.includes(key)) return;
    if (isPresenter && talk.notice) talk.setNotice('');
    if (key === 'escape') this.dismissedError = this.options.loadError?.() ?? '';
    if (this.isConfirmingQuit) {
      this.isConfirmingQuit = false;
      if (key === 'y' || key === 'Y') this.host.quit();
    } else if (this.list) this.list.handleKey(key);
    else if (talk.blank && isPresenter) {
      if (key === 'q' || key === 'Q') this.quit();
      else if (key === 'tab') this.openList();
      else if (key !== 'escape') talk.setBlank(false);
    } else if (sceneScreen) sceneScreen.handleKey(key);
    else if (!this.help.key(key)) dispatchKey(this.textSlideBindings(), key);
  }

  handleMouse(mouse: MouseInput): void {
    if (!this.talk.blank || this.list) (this.list ?? this.sceneScreen)?.handleMouse(mouse);
  }

  close(): void {
    this.talk.off('change', this.onChange);
    this.cachedPlayScreen?.close();
    this.cachedWalkScreen?.screen?.close();
    if (!this.options.isAudience) this.talk.close();
  }

  private get sceneScreen(): Screen | undefined {
    // Read both getters, because each closes its screen if that is out of date.
    const { walkScreen, playScreen } = this;
    return walkScreen ?? playScreen;
  }

  private get walkScreen(): Screen | undefined {
    const { talk, host, options } = this;
    const { walkStage } = talk;
    if (this.cachedWalkScreen?.walkStage !== walkStage) {
      this.cachedWalkScreen?.screen?.close();
      const keys = {
        bindings: () => this.bindings(),
        forward: () => talk.forward(),
        walkAgain: () => talk.walkAgain(),
        quit: () => this.quit(),
      };
      this.cachedWalkScreen = walkStage && {
        walkStage,
        screen: createWalkStageScreen(host, walkStage, keys, options.hostedRoom),
      };
    }
    return this.cachedWalkScreen?.screen;
  }

  private get playScreen(): PlayScreen | undefined {
    const { player, slide } = this.talk;
    if (this.cachedPlayScreen?.player === player) return this.cachedPlayScreen;
    this.cachedPlayScreen?.close();
    // A level drawn inside the talk cannot be edited, because saving it would overwrite the talk's file.
    const edit = slide.kind === 'scene' && !slide.hasInlineLevel ? this.options.edit : undefined;
    const parent = { bindings: () => this.bindings(), quit: () => this.quit() };
    this.cachedPlayScreen = player && new PlayScreen(this.host, player, { ...this.options, edit, parent });
    return this.cachedPlayScreen;
  }

  private drawSlide(size: Size, theme: Theme): Frame {
    const { slide, step, index, deck } = this.talk;
    const { sceneScreen, options } = this;
    if (sceneScreen || slide.kind === 'scene') return (sceneScreen as Screen).draw(size, theme);
    const hint = index === 0 && !options.isAudience && 'PgDn go on   ? help';
    const screen = slide.screens && `screen ${step.screen + 1} of ${slide.screens.length}`;
    const state = [hint, screen, options.badge?.(), `${index + 1}/${deck.slides.length}`].filter(Boolean).join('   ');
    const frame = drawSlideFrame({ ...slide, blocks: step.blocks }, state, size, theme);
    this.help.draw(frame, this.textSlideBindings(), theme);
    return frame;
  }

  /**
   * Asks the presenter to confirm quitting. A viewer of a broadcast is not asked, because they can reconnect at the
   * same place.
   */
  private quit(): void {
    if (this.options.isAudience) this.host.quit();
    else this.isConfirmingQuit = true;
  }

  private openList(): SlideList {
    this.list = new SlideList(this.talk, () => {
      this.list = undefined;
    });
    return this.list;
  }

  /** The key bindings that work on every slide. */
  private bindings(): KeyBinding[] {
    const { talk } = this;
    if (this.options.isAudience) return [];
    const { kind } = talk.forwardAction;
    const forwardLabel = kind === 'slide' ? 'next' : kind === 'step' || talk.player?.paused ? 'go on' : 'skip ahead';
    return [
      {
        keys: ['pagedown', 'down'],
        help: ['PgDn or ↓', 'go on'],
        hint: ['PgDn', forwardLabel],
        run: () => talk.forward(),
      },
      { keys: ['pageup', 'up'], help: ['PgUp or ↑', 'go back'], run: () => talk.back() },
      { keys: ['>', '<'], help: ['> <', 'next, previous slide'], run: (key) => talk.changeSlide(key === '>' ? 1 : -1) },
      { keys: ['b', 'B'], help: ['b', 'blank the screen'], run: () => talk.setBlank(true) },
      {
        keys: ['tab', ...'123456789'],
        help: ['Tab, 1-9', 'go to any slide'],
        run: (key) => this.openList().handleKey(key === 'tab' ? '' : key),
      },
    ];
  }

  /**
   * The key bindings for a text slide. It has no run to control, so Space and the arrows change slide, as in other
   * presentation programs.
   */
  private textSlideBindings(): KeyBinding[] {
    const { talk, host } = this;
    const navigationBindings: KeyBinding[] = [
      { keys: ['space', 'right', 'enter'], help: ['space or →', 'go on'], run: () => talk.forward() },
      { keys: ['left', 'backspace'], help: ['←', 'go back'], run: () => talk.back() },
      { keys: ['.'], help: ['.', 'blank the screen'], run: () => talk.setBlank(true) },
    ];
    return [
      ...this.bindings(),
      ...(this.options.isAudience ? [] : navigationBindings),
      themeBinding(host),
      quitBinding(() => this.quit()),
    ];
  }
}

/** Returns a frame that is black in both themes, so that a projector goes dark. */
function blankFrame(size: Size, { colours, text }: Theme): Frame {
  const black = colours > 16 ? 16 : 0;
  return new Frame(size, colours === 0 ? text : createStyle(black, black));
}
