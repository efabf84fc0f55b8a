import type { KeyHint } from '../../render/text/chrome.js';
import type { ScreenHost } from '../io/screen.js';

/**
 * One entry in a screen's list of keys. The same list handles key presses, fills the help overlay and provides the
 * hints on the bottom row.
 */
export interface KeyBinding {
  readonly keys: readonly string[];
  readonly help: KeyHint;
  /** A short description for the bottom row. Without one, the key is listed only in the help overlay. */
  readonly hint?: KeyHint;
  readonly run: (key: string) => void;
}

/** The hooks that a screen gives to another screen embedded in it, as a talk does for a scene. */
export interface ParentScreen {
  /** The parent's key bindings, which take precedence over the embedded screen's. */
  readonly bindings: () => KeyBinding[];
  /** Called instead of quitting the session. */
  readonly quit: () => void;
}

/** Creates a binding that has the same text in the help overlay and on the bottom row. */
export function hintedBinding(keys: readonly string[], hint: KeyHint, run: KeyBinding['run']): KeyBinding {
  return { keys, help: hint, hint, run };
}

/** Creates a binding that only provides help text, for a key or mouse action that is handled elsewhere. */
export function helpOnly(help: KeyHint, hint?: KeyHint): KeyBinding {
  return { keys: [], help, hint, run() {} };
}

export const HELP_BINDING = helpOnly(['?', 'this help'], ['?', 'help']);

export function themeBinding(host: ScreenHost): KeyBinding {
  return { keys: ['T'], help: ['T', 'theme'], run: () => host.switchTheme() };
}

export function quitBinding(quit: () => void): KeyBinding {
  return { keys: ['q', 'Q'], help: ['q, Ctrl-C', 'quit'], hint: ['q', 'quit'], run: () => quit() };
}

export function collectHints(bindings: readonly KeyBinding[]): KeyHint[] {
  return bindings.flatMap(({ hint }) => (hint ? [hint] : []));
}

/** Returns the first binding for a key. */
export function findBinding(bindings: readonly KeyBinding[], key: string): KeyBinding | undefined {
  return bindings.find(({ keys }) => keys.includes(key));
}

/** Runs the binding for a key, if there is one. */
export function dispatchKey(bindings: readonly KeyBinding[], key: string): void {
  findBinding(bindings, key)?.run(key);
}
