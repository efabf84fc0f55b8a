import { InputError, unknownChoiceMessage } from '../../formats/input-error.js';

// Checks for the library's arguments. Callers may use plain JavaScript, so arguments are validated at run time, like
// values from a file.

/** Drops the index and the array that `map` adds to a callback's arguments, so that `names.map(loadLevel)` works. */
export function dropMapCallbackArguments(args: readonly unknown[]): readonly unknown[] {
  return typeof args[1] === 'number' && Array.isArray(args[2]) ? args.slice(0, 1) : args;
}

export function requireString(name: string, value: unknown): string {
  if (typeof value !== 'string') throw new InputError(`${name}: expected a string, not ${describeType(value)}.`);
  return value;
}

/** Checks that `options` is a plain object with no keys other than `keys`. Undefined counts as an empty object. */
export function requireOptions(options: unknown, keys: readonly string[]): Record<string, unknown> {
  if (options === undefined) return {};
  if (!/^\[object (Object|Module)\]$/.test(Object.prototype.toString.call(options))) {
    throw new InputError(`options: expected a plain object, not ${describeType(options)}.`);
  }
  const unknownKey = Object.keys(options as object).find((key) => !keys.includes(key));
  if (unknownKey !== undefined) throw new InputError(unknownChoiceMessage('option', unknownKey, keys));
  return options as Record<string, unknown>;
}

/** Converts an option's value to the text that its command-line flag would take. */
export function toOptionText(value: unknown, separator = ','): string {
  try {
    return Array.isArray(value) ? value.join(separator) : String(value);
  } catch {
    throw new InputError(`expected a string, a number or a list of them, not ${describeType(value)}.`);
  }
}

function describeType(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  const kind = typeof value === 'object' ? value.constructor?.name || 'Object' : typeof value;
  return `${/^[aeio]/i.test(kind) ? 'an' : 'a'} ${kind}`;
}
