import type { Frame, Size } from '../../render/text/frame.js';
import type { Theme } from '../../render/text/theme.js';
import type { MouseInput } from './input-decoder.js';

/** One full-screen view of the terminal interface, such as the menu, a run, a walk or the editor. */
export interface Screen {
  draw(size: Size, theme: Theme): Frame;
  handleKey(key: string): void;
  handleMouse(mouse: MouseInput): void;
  /** Called before quitting. A screen with unsaved work returns false, and asks the user what to do. */
  mayQuit?(): boolean;
  close(): void;
}

/** The services that a session provides to its screens. */
export interface ScreenHost {
  /** Requests a new frame. */
  redraw(): void;
  /** Switches between the dark and light themes, for this terminal only. */
  switchTheme(): void;
  /** Opens another screen on top of the current one. */
  open(createScreen: ScreenFactory): void;
  /** Closes the top screen. If it was the only one, the session ends. */
  back(): void;
  /** Closes screens from the top down, stopping at any whose `mayQuit` returns false. */
  quit(): void;
  /** Ends the session with an error. */
  fail(error: unknown): void;
}

export type ScreenFactory = (host: ScreenHost) => Screen;
