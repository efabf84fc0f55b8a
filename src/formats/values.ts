import { InputError, quote, unknown } from './input-error.js';

export function wholeNumber(text: string, least: number, most: number = Number.MAX_SAFE_INTEGER, or = ''): number {
  const value = /^\+?\d+(\.0*)?$/.test(text.trim()) ? Number(text) : Number.NaN;
  if (value >= least && value <= most) return value;
  const range = most === Number.MAX_SAFE_INTEGER ? `from ${least} up` : `from ${least} to ${most}`;
  throw new InputError(`expected a whole number ${range}${or && `, or ${or}`}, not ${quote(text)}.`);
}

export function decimalNumber(text: string, least: number, most: number, or = ''): number {
  const value = /^(\d+\.?\d*|\.\d+)$/.test(text.trim()) ? Number(text) : Number.NaN;
  if (value >= least && value <= most) return value;
  throw new InputError(`expected a number from ${least} to ${most}${or && `, or ${or}`}, not ${quote(text)}.`);
}

export function yesOrNo(text: string): boolean {
  if (/^(yes|y|true|on|1)$/i.test(text)) return true;
  if (/^(no|n|false|off|0)$/i.test(text)) return false;
  throw new InputError(`expected yes or no, not ${quote(text)}.`);
}

export function oneOf<T extends string>(kind: string, text: string, choices: readonly T[]): T {
  const choice = choices.find((each) => each.toLowerCase() === text.toLowerCase());
  if (choice === undefined) throw new InputError(unknown(kind, text, choices));
  return choice;
}

/** The items of a list with commas between them. */
export function listOf(text: string, separator: RegExp = /,/): string[] {
  const items = text
    .split(separator)
    .map((item) => item.trim())
    .filter((item) => item !== '');
  if (items.length === 0) throw new InputError('expected at least one value.');
  return items;
}

/** `MOVE` or `TRIAL:MOVE`; undefined for anything else. */
export function momentOf(text: string): { trial?: number; move: number } | undefined {
  const match = /^(?:([1-9]\d*):)?(\d+)$/.exec(text);
  return match ? { ...(match[1] && { trial: Number(match[1]) }), move: Number(match[2]) } : undefined;
}

/** `WIDTHxHEIGHT`. */
export function sizeOf(
  text: string,
  least: readonly [number, number],
  most: readonly [number, number],
): [number, number] {
  const match = /^(\d+)\s*[x×]\s*(\d+)$/i.exec(text.trim());
  const size: [number, number] = [Number(match?.[1]), Number(match?.[2])];
  if (size.every((side, i) => side >= least[i] && side <= most[i])) return size;
  throw new InputError(`expected WIDTHxHEIGHT, from ${least.join('x')} to ${most.join('x')}, not ${quote(text)}.`);
}
