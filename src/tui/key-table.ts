import type { KeyHint } from '../view/chrome.js';
import type { Binding } from './play-keys.js';

/** A key that is in the help box and on the bottom row, in the same words. */
export function hinted(keys: readonly string[], hint: KeyHint, run: (key: string) => void): Binding<unknown> {
  return { keys, help: hint, hint, run: (_, key) => run(key) };
}

export function hintsOf(bindings: readonly Binding<unknown>[]): KeyHint[] {
  return bindings.flatMap(({ hint }) => (hint ? [hint] : []));
}

/** Of two bindings for a key, the first holds. */
export function press(bindings: readonly Binding<unknown>[], key: string): void {
  bindings.find(({ keys }) => keys.includes(key))?.run(undefined, key);
}
