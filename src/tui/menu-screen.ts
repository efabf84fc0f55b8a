import type { Level } from '../formats/level.js';
import { contains, type Frame, type Size } from '../view/frame.js';
import { drawMenu, type MenuFrame } from '../view/menu-frame.js';
import type { Theme } from '../view/theme.js';
import { STEPS } from './camera.js';
import type { Mouse } from './input.js';
import type { Host, Screen, ScreenMaker } from './screen.js';

/** Offers levels, and opens the chosen one on top of itself. */
export class MenuScreen implements Screen {
  private chosen = 0;
  private last: MenuFrame | undefined;

  constructor(
    private readonly host: Host,
    private readonly levels: readonly Level[],
    private readonly play: (level: Level) => ScreenMaker,
  ) {}

  draw(size: Size, theme: Theme): Frame {
    this.last = drawMenu(this.levels, this.chosen, size, theme);
    return this.last.frame;
  }

  key(key: string): void {
    if (key === 'q' || key === 'Q') this.host.quit();
    else if (key === 'T') this.host.switchTheme();
    else if (key === 'enter' || key === 'space') this.host.open(this.play(this.levels[this.chosen]));
    else this.chosen = (this.chosen + (STEPS.get(key)?.[1] ?? 0) + this.levels.length) % this.levels.length;
  }

  mouse({ action, x, y }: Mouse): void {
    if (action === 'wheel-up' || action === 'wheel-down') this.key(action.replace('wheel-', ''));
    if (action !== 'press' || !this.last || !contains(this.last.list, x, y)) return;
    const index = this.last.first + y - this.last.list.y;
    if (index === this.chosen) this.key('enter');
    else if (index < this.levels.length) this.chosen = index;
  }

  close(): void {}
}
