import { type Algorithm, CONDITION_KEYS, type Conditions, tune, type Value } from '../search/algorithm.js';
import { HEURISTICS } from '../search/heuristic.js';
import { MAX_SIGHT } from '../world/sight.js';
import { InputError, quote, unknown, within } from './input-error.js';
import { oneOf, wholeNumber, yesOrNo } from './values.js';

export const MAX_WEIGHT = 1000;

/** A key and the text of its value. */
export type Setting = readonly [key: string, text: string];

/** A condition reads the same after a name as in a flag. */
export const CONDITION_READERS: { readonly [Name in keyof Conditions]: (text: string) => Conditions[Name] } = {
  lookahead: (text) => (/^(inf|infinity|∞)$/i.test(text) ? Infinity : wholeNumber(text, 1, undefined, 'inf')),
  heuristic: (text) => oneOf('heuristic', text, HEURISTICS),
  sight: (text) => (/^none$/i.test(text) ? 0 : wholeNumber(text, 1, MAX_SIGHT, 'none')),
  seed: (text) => wholeNumber(text, 0, 2 ** 32 - 1),
};

/** Parts `wLSS:w=4:k=8` into a name and what follows it. The colon of `C:\mine.mjs` stays in the name. */
export function splitTuning(text: string): { name: string; settings: Setting[] } {
  const parts = text.split(':');
  const settings: Setting[] = [];
  while (parts.length > 1) {
    const match = /^\s*([\p{L}_][\p{L}\d_-]*)\s*=([^\\/]*)$/u.exec(parts[parts.length - 1]);
    if (!match) break;
    settings.unshift([match[1], match[2].trim()]);
    parts.pop();
  }
  return { name: settings.length > 0 ? parts.join(':').trim() : text, settings };
}

/** The condition that a key after a name sets, if it is one. */
export function conditionNamed(key: string): keyof Conditions | undefined {
  const names = Object.keys(CONDITION_KEYS) as (keyof Conditions)[];
  return names.find((name) => [name, CONDITION_KEYS[name]].some((each) => each === key.toLowerCase()));
}

/** A plain algorithm with these settings. Each must be one that it has a use for. */
export function withTuning(algorithm: Algorithm, settings: readonly Setting[]): Algorithm {
  const own = Object.keys(algorithm.parameters ?? {});
  const parameters: Record<string, Value> = {};
  const conditions: Record<string, Value> = {};
  const read = ([key, text]: Setting): void => {
    const condition = conditionNamed(key);
    const parameter = own.find((each) => each === key) ?? own.find((each) => each.toLowerCase() === key.toLowerCase());
    const name = condition ?? parameter;
    if (name === undefined) throw new InputError(unknown('parameter', key, [...own, ...openKeys(algorithm)]));
    const values = condition ? conditions : parameters;
    if (Object.hasOwn(values, name)) throw new InputError(`${key} is given twice.`);
    values[name] = within(key, () =>
      condition ? readCondition(algorithm, condition, text) : readParameter(algorithm, name, text),
    );
  };
  within(algorithm.id, () => settings.forEach(read));
  return tune(algorithm, { parameters, conditions });
}

/** The keys of the conditions that an algorithm leaves open. */
function openKeys({ fixed = {} }: Algorithm): string[] {
  return Object.entries(CONDITION_KEYS).flatMap(([name, key]) => (name in fixed ? [] : key));
}

function readCondition({ name, fixed }: Algorithm, condition: keyof Conditions, text: string): Value {
  const value = CONDITION_READERS[condition](text);
  if (fixed?.[condition] === undefined || fixed[condition] === value) return value;
  throw new InputError(`${name} has a fixed ${condition}.`);
}

/** A value has the type of its default. */
function readParameter({ parameters, weighted }: Algorithm, key: string, text: string): Value {
  if (key === 'w' && weighted) return wholeNumber(text, 1, MAX_WEIGHT);
  const kind = typeof parameters?.[key];
  if (kind === 'boolean') return yesOrNo(text);
  if (kind === 'string') return text;
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
  if (/^(inf|infinity|∞)$/i.test(text)) return Infinity;
  if (Number.isFinite(value)) return value;
  throw new InputError(`expected a number, not ${quote(text)}.`);
}
