import { FRESH_KINDS, freshLevel } from '../design/fresh.js';
import { InputError } from '../formats/input-error.js';
import type { Level } from '../formats/level.js';
import { contains, type Frame, type Size } from '../view/frame.js';
import { drawMenu, type MenuEntry, type MenuFrame } from '../view/menu-frame.js';
import type { Theme } from '../view/theme.js';
import { STEPS } from './direction-keys.js';
import type { Mouse } from './input.js';
import type { Host, Screen, ScreenMaker } from './screen.js';

/** What can be done with a level. A menu that is only for walking keeps its maps to itself. */
export interface MenuUses {
  readonly play?: (level: Level) => ScreenMaker;
  readonly walk: (level: Level) => ScreenMaker;
}

/** Offers levels, and opens the chosen one on top of itself. */
export class MenuScreen implements Screen {
  private readonly entries: readonly (MenuEntry & { readonly level: () => Level })[];
  private chosen = 0;
  private notice = '';
  private last: MenuFrame | undefined;

  constructor(
    private readonly host: Host,
    levels: readonly Level[],
    private readonly uses: MenuUses,
  ) {
    const about = 'You are the @, in the fog that the agent has. Find G, and then race the algorithms.';
    this.entries = [
      ...levels.map((level) => ({
        name: level.name,
        ...(uses.play ? { about: level.about, shown: level } : { about }),
        level: () => level,
      })),
      ...FRESH_KINDS.map((kind) => ({
        name: kind === 'maze' ? 'Walk a fresh maze' : `Walk fresh ${kind}`,
        about: `A level that nobody has seen. ${about}`,
        level: () => freshLevel(kind),
      })),
    ];
  }

  draw(size: Size, theme: Theme): Frame {
    this.last = drawMenu(this.entries, this.chosen, this.notice, size, theme);
    return this.last.frame;
  }

  key(key: string): void {
    const { entries, uses } = this;
    const entry = entries[this.chosen];
    const opens = key === 'enter' || key === 'space';
    this.notice = '';
    if (key === 'q' || key === 'Q') this.host.quit();
    else if (key === 'T') this.host.switchTheme();
    else if (opens && entry.shown && uses.play) this.host.open(uses.play(entry.shown));
    else if (opens || key === 'w') this.walk(entry.level());
    else this.chosen = (this.chosen + (STEPS.get(key)?.[1] ?? 0) + entries.length) % entries.length;
  }

  mouse({ action, x, y }: Mouse): void {
    if (action === 'wheel-up' || action === 'wheel-down') this.key(action.replace('wheel-', ''));
    if (action !== 'press' || !this.last || !contains(this.last.list, x, y)) return;
    const index = this.last.first + y - this.last.list.y;
    if (index === this.chosen) this.key('enter');
    else if (index < this.entries.length) this.chosen = index;
  }

  close(): void {}

  private walk(level: Level): void {
    try {
      this.host.open(this.uses.walk(level));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // The error may name a file, and this may be a viewer's screen.
      this.notice = 'The start, goal or recorded path that was given does not fit this level.';
    }
  }
}
