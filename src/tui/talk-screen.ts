import type { Talk } from '../talk/talk.js';
import type { Walking } from '../talk/walking.js';
import { drawBanner } from '../view/chrome.js';
import { Frame, type Size } from '../view/frame.js';
import { drawSlide } from '../view/slide-frame.js';
import { style } from '../view/style.js';
import type { Theme } from '../view/theme.js';
import { Help } from './help.js';
import type { Mouse } from './input.js';
import { type Binding, press, quitKey, themeKey } from './key-table.js';
import { PlayScreen, type PlayScreenOptions } from './play-screen.js';
import type { Hall } from './room-screen.js';
import type { Host, Screen } from './screen.js';
import { SlideList } from './slide-list.js';
import { talkWalkScreen } from './talk-walk.js';

/** A clicker's "start the show" button sends these and Esc in turn. */
const HARMLESS = ['f5', 'shift-f5'];
const QUESTION = 'Quit the talk? y quits; any other key stays.';

export interface TalkScreenOptions extends Omit<PlayScreenOptions, 'holder' | 'below'> {
  /** What is wrong with the talk's files as they now are. */
  readonly mistake?: () => string;
  /** Of a broadcast's presenter: the room that walks. */
  readonly hall?: Hall;
}

/** Shows a talk, slide by slide, and turns a clicker's keys into its commands. A scene has a screen of its own. */
export class TalkScreen implements Screen {
  private played: PlayScreen | undefined;
  private walked: { walking: Walking; screen: Screen | undefined } | undefined;
  private list: SlideList | undefined;
  private asks = false;
  /** The mistake that Esc has put away. */
  private dismissed = '';
  private readonly help = new Help();
  private readonly onChange = (): void => this.host.redraw();

  constructor(
    private readonly host: Host,
    private readonly talk: Talk,
    private readonly options: TalkScreenOptions = {},
  ) {
    talk.on('change', this.onChange);
    if (!options.audience) talk.on('error', (error) => host.fail(error));
  }

  draw(size: Size, theme: Theme): Frame {
    const { talk, options } = this;
    if (this.list) return this.list.draw(size, theme);
    const frame = talk.blank ? blankFrame(size, theme) : this.drawSlide(size, theme);
    if (options.audience) return frame;
    const mistake = options.mistake?.() ?? '';
    if (mistake !== this.dismissed) this.dismissed = '';
    const bottom = size.height - 1;
    if (this.asks) drawBanner(frame, bottom, QUESTION, theme.notice);
    else if (talk.blank) return frame;
    else if (mistake !== this.dismissed) drawBanner(frame, bottom, mistake, theme.bad, Math.max(1, size.height >> 2));
    else if (talk.notice) drawBanner(frame, bottom, talk.notice, theme.notice);
    return frame;
  }

  key(key: string): void {
    const { talk, scene } = this;
    const steers = !this.options.audience;
    if (HARMLESS.includes(key)) return;
    if (steers && talk.notice) talk.tell('');
    if (key === 'escape') this.dismissed = this.options.mistake?.() ?? '';
    if (this.asks) {
      this.asks = false;
      if (key === 'y' || key === 'Y') this.host.quit();
    } else if (this.list) this.list.key(key);
    else if (talk.blank && steers) {
      if (key === 'q' || key === 'Q') this.quit();
      else if (key === 'tab') this.openList();
      else if (key !== 'escape') talk.setBlank(false);
    } else if (scene) scene.key(key);
    else if (!this.help.key(key)) press(this.slideBindings(), key);
  }

  mouse(mouse: Mouse): void {
    if (!this.talk.blank || this.list) (this.list ?? this.scene)?.mouse(mouse);
  }

  close(): void {
    this.talk.off('change', this.onChange);
    this.played?.close();
    this.walked?.screen?.close();
    if (!this.options.audience) this.talk.close();
  }

  private get scene(): Screen | undefined {
    // Each closes its screen if that is out of date.
    const { walkScreen, playScreen } = this;
    return walkScreen ?? playScreen;
  }

  private get walkScreen(): Screen | undefined {
    const { talk, host, options } = this;
    const { walking } = talk;
    if (this.walked?.walking !== walking) {
      this.walked?.screen?.close();
      const keys = {
        bindings: () => this.bindings(),
        forward: () => talk.forward(),
        walkAgain: () => talk.walkAgain(),
        quit: () => this.quit(),
      };
      this.walked = walking && { walking, screen: talkWalkScreen(host, walking, keys, options.hall) };
    }
    return this.walked?.screen;
  }

  private get playScreen(): PlayScreen | undefined {
    const { player, slide } = this.talk;
    if (this.played?.player === player) return this.played;
    this.played?.close();
    // The editor would save a drawn level over the talk.
    const edit = slide.kind === 'scene' && !slide.drawn ? this.options.edit : undefined;
    const holder = { bindings: () => this.bindings(), quit: () => this.quit() };
    this.played = player && new PlayScreen(this.host, player, { ...this.options, edit, holder });
    return this.played;
  }

  private drawSlide(size: Size, theme: Theme): Frame {
    const { slide, index, deck } = this.talk;
    const { scene, options } = this;
    if (scene || slide.kind === 'scene') return (scene as Screen).draw(size, theme);
    const hint = index === 0 && !options.audience && 'PgDn go on   ? help';
    const state = [hint, options.badge?.(), `${index + 1}/${deck.slides.length}`].filter(Boolean).join('   ');
    const frame = drawSlide(slide, state, size, theme);
    this.help.draw(frame, this.slideBindings(), theme);
    return frame;
  }

  /** A viewer of a broadcast can come back to the same place, so is not asked. */
  private quit(): void {
    if (this.options.audience) this.host.quit();
    else this.asks = true;
  }

  private openList(): SlideList {
    this.list = new SlideList(this.talk, () => {
      this.list = undefined;
    });
    return this.list;
  }

  /** The keys that work on any slide. */
  private bindings(): Binding[] {
    const { talk } = this;
    if (this.options.audience) return [];
    const onward = talk.next.kind === 'slide' ? 'next' : talk.player?.paused ? 'go on' : 'skip ahead';
    return [
      { keys: ['pagedown', 'down'], help: ['PgDn or ↓', 'go on'], hint: ['PgDn', onward], run: () => talk.forward() },
      { keys: ['pageup', 'up'], help: ['PgUp or ↑', 'go back'], run: () => talk.back() },
      { keys: ['>', '<'], help: ['> <', 'next, previous slide'], run: (key) => talk.turn(key === '>' ? 1 : -1) },
      { keys: ['b', 'B'], help: ['b', 'blank the screen'], run: () => talk.setBlank(true) },
      {
        keys: ['tab', ...'123456789'],
        help: ['Tab, 1-9', 'go to any slide'],
        run: (key) => this.openList().key(key === 'tab' ? '' : key),
      },
    ];
  }

  /** Where there is no run, its keys are free to do what they do in other programs. */
  private slideBindings(): Binding[] {
    const { talk, host } = this;
    const turning: Binding[] = [
      { keys: ['space', 'right', 'enter'], help: ['space or →', 'go on'], run: () => talk.forward() },
      { keys: ['left', 'backspace'], help: ['←', 'go back'], run: () => talk.back() },
      { keys: ['.'], help: ['.', 'blank the screen'], run: () => talk.setBlank(true) },
    ];
    return [...this.bindings(), ...(this.options.audience ? [] : turning), themeKey(host), quitKey(() => this.quit())];
  }
}

/** Black in either theme, so that a projector goes dark. */
function blankFrame(size: Size, { colours, text }: Theme): Frame {
  const black = colours > 16 ? 16 : 0;
  return new Frame(size, colours === 0 ? text : style(black, black));
}
