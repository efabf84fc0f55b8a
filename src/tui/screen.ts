import type { Frame, Size } from '../view/frame.js';
import type { Theme } from '../view/theme.js';
import type { Mouse } from './input.js';

/** One state of the interface, such as the menu, a playback, a walk or the editor. */
export interface Screen {
  draw(size: Size, theme: Theme): Frame;
  key(key: string): void;
  mouse(mouse: Mouse): void;
  /** Asked before quitting. A screen with unsaved work says no, and asks the person. */
  mayQuit?(): boolean;
  close(): void;
}

/** What a screen may ask of the session that shows it. */
export interface Host {
  redraw(): void;
  /** From dark to light or back, for this terminal alone. */
  switchTheme(): void;
  /** Shows another screen on top of this one. */
  open(make: ScreenMaker): void;
  /** Closes the top screen. With none below it, the session ends. */
  back(): void;
  /** Closes the screens, down to one that will not quit. */
  quit(): void;
  fail(error: unknown): void;
}

export type ScreenMaker = (host: Host) => Screen;
