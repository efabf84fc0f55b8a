import {
  type AgentConditions,
  type Algorithm,
  applyTuning,
  CONDITION_KEYS,
  type ParameterValue,
} from '../../engine/search/algorithm.js';
import { HEURISTIC_NAMES } from '../../engine/search/heuristic.js';
import { MAX_SIGHT } from '../../engine/world/sight.js';
import { InputError, quote, unknownChoiceMessage, withErrorPrefix } from '../input-error.js';
import { parseBoolean, parseChoice, parseWholeNumber } from '../parse-values.js';

export const MAX_WEIGHT = 1000;

/** One `key=value` pair that follows an algorithm's name, with the value still unparsed. */
export type TuningArgument = readonly [key: string, text: string];

/** The parser for each condition. The same one is used for a flag and for a value after an algorithm's name. */
export const CONDITION_PARSERS: { readonly [Name in keyof AgentConditions]: (text: string) => AgentConditions[Name] } =
  {
    lookahead: (text) => (/^(inf|infinity|∞)$/i.test(text) ? Infinity : parseWholeNumber(text, 1, undefined, 'inf')),
    heuristic: (text) => parseChoice('heuristic', text, HEURISTIC_NAMES),
    sight: (text) => (/^none$/i.test(text) ? 0 : parseWholeNumber(text, 1, MAX_SIGHT, 'none')),
    seed: (text) => parseWholeNumber(text, 0, 2 ** 32 - 1),
  };

/**
 * Splits text such as `wLSS:w=4:k=8` into a name and its `key=value` pairs. The colon in a path such as `C:\mine.mjs`
 * stays in the name.
 */
export function splitTuning(text: string): { name: string; tuningArguments: TuningArgument[] } {
  const parts = text.split(':');
  const tuningArguments: TuningArgument[] = [];
  while (parts.length > 1) {
    const match = /^\s*([\p{L}_][\p{L}\d_-]*)\s*=([^\\/]*)$/u.exec(parts[parts.length - 1]);
    if (!match) break;
    tuningArguments.unshift([match[1], match[2].trim()]);
    parts.pop();
  }
  return { name: tuningArguments.length > 0 ? parts.join(':').trim() : text, tuningArguments };
}

/** Returns the condition that a key such as `k` sets, or undefined if the key is not a condition. */
export function findConditionByKey(key: string): keyof AgentConditions | undefined {
  const names = Object.keys(CONDITION_KEYS) as (keyof AgentConditions)[];
  return names.find((name) => [name, CONDITION_KEYS[name]].some((each) => each === key.toLowerCase()));
}

/**
 * Parses `key=value` pairs, and applies them to an untuned algorithm. Throws an InputError for any that the algorithm
 * does not accept.
 */
export function applyTuningArguments(algorithm: Algorithm, tuningArguments: readonly TuningArgument[]): Algorithm {
  const parameterNames = Object.keys(algorithm.parameters ?? {});
  const parameters: Record<string, ParameterValue> = {};
  const conditions: Record<string, ParameterValue> = {};
  const addArgument = ([key, text]: TuningArgument): void => {
    const condition = findConditionByKey(key);
    const parameter =
      parameterNames.find((each) => each === key) ??
      parameterNames.find((each) => each.toLowerCase() === key.toLowerCase());
    const name = condition ?? parameter ?? (algorithm.isProgram ? key : undefined);
    if (name === undefined)
      throw new InputError(
        unknownChoiceMessage('parameter', key, [...parameterNames, ...adjustableConditionKeys(algorithm)]),
      );
    const values = condition ? conditions : parameters;
    if (Object.hasOwn(values, name)) throw new InputError(`${key} is given twice.`);
    values[name] = withErrorPrefix(key, () =>
      condition ? parseCondition(algorithm, condition, text) : parseParameter(algorithm, name, text),
    );
  };
  withErrorPrefix(algorithm.id, () => tuningArguments.forEach(addArgument));
  return applyTuning(algorithm, { parameters, conditions });
}

/** Returns the keys of the conditions that an algorithm does not fix. */
function adjustableConditionKeys({ fixed = {} }: Algorithm): string[] {
  return Object.entries(CONDITION_KEYS).flatMap(([name, key]) => (name in fixed ? [] : key));
}

function parseCondition({ name, fixed }: Algorithm, condition: keyof AgentConditions, text: string): ParameterValue {
  const value = CONDITION_PARSERS[condition](text);
  if (fixed?.[condition] === undefined || fixed[condition] === value) return value;
  throw new InputError(`${name} has a fixed ${condition}.`);
}

/** Parses a parameter's value as the same type as its default. A program's values get the type that they look like. */
function parseParameter({ parameters, weighted, isProgram }: Algorithm, key: string, text: string): ParameterValue {
  if (key === 'w' && weighted) return parseWholeNumber(text, 1, MAX_WEIGHT);
  const kind = typeof parameters?.[key];
  if (kind === 'boolean') return parseBoolean(text);
  if (kind === 'string') return text;
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
  if (Number.isFinite(value)) return value;
  if (isProgram) return text === 'true' || text === 'false' ? text === 'true' : text;
  if (/^(inf|infinity|∞)$/i.test(text)) return Infinity;
  throw new InputError(`expected a number, not ${quote(text)}.`);
}
