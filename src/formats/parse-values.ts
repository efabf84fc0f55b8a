import { InputError, quote, unknownChoiceMessage } from './input-error.js';

/**
 * Parses an integer from `min` to `max`. `alternative` is a word that the caller also accepts, to be mentioned in the
 * error message.
 */
export function parseWholeNumber(
  text: string,
  min: number,
  max: number = Number.MAX_SAFE_INTEGER,
  alternative = '',
): number {
  const value = /^\+?\d+(\.0*)?$/.test(text.trim()) ? Number(text) : Number.NaN;
  if (value >= min && value <= max) return value;
  const range = max === Number.MAX_SAFE_INTEGER ? `of ${min} or more` : `from ${min} to ${max}`;
  throw new InputError(`expected a whole number ${range}${alternative && `, or ${alternative}`}, not ${quote(text)}.`);
}

export function parseDecimalNumber(text: string, min: number, max: number, alternative = ''): number {
  const value = /^(\d+\.?\d*|\.\d+)$/.test(text.trim()) ? Number(text) : Number.NaN;
  if (value >= min && value <= max) return value;
  throw new InputError(
    `expected a number from ${min} to ${max}${alternative && `, or ${alternative}`}, not ${quote(text)}.`,
  );
}

export function parseBoolean(text: string): boolean {
  if (/^(yes|y|true|on|1)$/i.test(text)) return true;
  if (/^(no|n|false|off|0)$/i.test(text)) return false;
  throw new InputError(`expected yes or no, not ${quote(text)}.`);
}

/** Returns the choice that matches the text, ignoring case. `kind` names the choices in the error message. */
export function parseChoice<T extends string>(kind: string, text: string, choices: readonly T[]): T {
  const choice = choices.find((each) => each.toLowerCase() === text.toLowerCase());
  if (choice === undefined) throw new InputError(unknownChoiceMessage(kind, text, choices));
  return choice;
}

/** Splits a list, by default at commas, and trims its items. Throws an InputError if there are none. */
export function parseList(text: string, separator: RegExp = /,/): string[] {
  const items = text
    .split(separator)
    .map((item) => item.trim())
    .filter((item) => item !== '');
  if (items.length === 0) throw new InputError('expected at least one value.');
  return items;
}

/** Parses `WIDTHxHEIGHT`, and checks it against the smallest and largest sizes allowed. */
export function parseDimensions(
  text: string,
  min: readonly [number, number],
  max: readonly [number, number],
): [number, number] {
  const match = /^(\d+)\s*[x×]\s*(\d+)$/i.exec(text.trim());
  const size: [number, number] = [Number(match?.[1]), Number(match?.[2])];
  if (size.every((side, i) => side >= min[i] && side <= max[i])) return size;
  throw new InputError(`expected WIDTHxHEIGHT, from ${min.join('x')} to ${max.join('x')}, not ${quote(text)}.`);
}
