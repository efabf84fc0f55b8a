import { InputError, unknown } from '../formats/input-error.js';

// The library's callers may have no compiler, so its arguments are checked as a file's values are.

/** `names.map(loadLevel)` passes an index and the list too, which mean nothing. */
export function withoutIndex(given: readonly unknown[]): readonly unknown[] {
  return typeof given[1] === 'number' && Array.isArray(given[2]) ? given.slice(0, 1) : given;
}

export function textArgument(name: string, value: unknown): string {
  if (typeof value !== 'string') throw new InputError(`${name}: expected a string, not ${kindOf(value)}.`);
  return value;
}

/** An object with no keys but these, or nothing. */
export function optionsArgument(options: unknown, keys: readonly string[]): Record<string, unknown> {
  if (options === undefined) return {};
  if (!/^\[object (Object|Module)\]$/.test(Object.prototype.toString.call(options))) {
    throw new InputError(`options: expected a plain object, not ${kindOf(options)}.`);
  }
  const stranger = Object.keys(options as object).find((key) => !keys.includes(key));
  if (stranger !== undefined) throw new InputError(unknown('option', stranger, keys));
  return options as Record<string, unknown>;
}

/** An option's value as its flag would have it. */
export function spelled(value: unknown, between = ','): string {
  try {
    return Array.isArray(value) ? value.join(between) : String(value);
  } catch {
    throw new InputError(`expected a string, a number or a list of them, not ${kindOf(value)}.`);
  }
}

function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  const kind = typeof value === 'object' ? value.constructor?.name || 'Object' : typeof value;
  return `${/^[aeio]/i.test(kind) ? 'an' : 'a'} ${kind}`;
}
