import type { KeyHint } from '../view/chrome.js';
import type { Host } from './screen.js';

/** One row of a screen's table of keys. The help box and the bottom row are made from the same table. */
export interface Binding {
  readonly keys: readonly string[];
  readonly help: KeyHint;
  /** Its short form for the bottom row, if it belongs there. */
  readonly hint?: KeyHint;
  readonly run: (key: string) => void;
}

/** A screen that shows another as a part of itself, as a talk does a scene. */
export interface Holder {
  /** Its keys, which come before the other's own. */
  readonly bindings: () => Binding[];
  /** What is done in place of quitting. */
  readonly quit: () => void;
}

/** A key that is in the help box and on the bottom row, in the same words. */
export function hinted(keys: readonly string[], hint: KeyHint, run: Binding['run']): Binding {
  return { keys, help: hint, hint, run };
}

/** The words for a key, or for the mouse, that is dealt with before the table is asked. */
export function told(help: KeyHint, hint?: KeyHint): Binding {
  return { keys: [], help, hint, run() {} };
}

export const HELP_KEY = told(['?', 'this help'], ['?', 'help']);

export function themeKey(host: Host): Binding {
  return { keys: ['T'], help: ['T', 'theme'], run: () => host.switchTheme() };
}

export function quitKey(quit: () => void): Binding {
  return { keys: ['q', 'Q'], help: ['q, Ctrl-C', 'quit'], hint: ['q', 'quit'], run: () => quit() };
}

export function hintsOf(bindings: readonly Binding[]): KeyHint[] {
  return bindings.flatMap(({ hint }) => (hint ? [hint] : []));
}

/** Of two bindings for a key, the first holds. */
export function bindingFor(bindings: readonly Binding[], key: string): Binding | undefined {
  return bindings.find(({ keys }) => keys.includes(key));
}

export function press(bindings: readonly Binding[], key: string): void {
  bindingFor(bindings, key)?.run(key);
}
