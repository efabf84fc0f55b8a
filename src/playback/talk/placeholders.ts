import type { Algorithm } from '../../engine/search/algorithm.js';
import { cellName } from '../../engine/world/cell-names.js';
import { formatFactor, formatNumber } from '../../formats/format-numbers.js';
import { closestMatch, InputError, quote, unknownChoiceMessage } from '../../formats/input-error.js';
import { splitAtFormulas } from '../../formats/talks/formula-syntax.js';
import { type Moment, RUN_END } from '../moment.js';
import type { Racer } from '../race/racer.js';
import type { Rehearsal } from './rehearsal.js';

// Fills in caption placeholders such as {aLSS.moves}. The values come from the run itself, so they cannot go out of
// date.

type PlaceholderValue = number | string;

/** A placeholder is a name in braces, or the ratio of two names. Doubled braces produce literal braces. */
const NAME_PATTERN = '[\\p{L}\\d][\\p{L}\\d_.:=*+-]*';
const PLACEHOLDER = new RegExp(
  `\\{(\\{)?\\s*(?=[^{}]{0,9}\\p{L})(${NAME_PATTERN})(?:\\s*/\\s*(${NAME_PATTERN}))?\\s*\\}(\\})?`,
  'gu',
);

const FORMULA_PLACEHOLDER = new RegExp(`\\{(${NAME_PATTERN})(?:\\s*/\\s*${NAME_PATTERN})?\\}`, 'gu');
/** Matches TeX after which braces hold an argument. */
const TAKES_ARGUMENT = /([_^]\s*|\\[a-z]*\*?|\})$/i;

interface PlaceholderContext {
  readonly rehearsal: Rehearsal;
  /** The moment at which the caption is first shown. */
  readonly at: Moment;
}

const RUN_PLACEHOLDERS = new Map<string, (context: PlaceholderContext) => PlaceholderValue>([
  ['optimal', ({ rehearsal }) => getOptimalCost(rehearsal)],
  ['move', ({ rehearsal, at }) => rehearsal.at(at).move],
  ['trial', ({ rehearsal, at }) => rehearsal.at(at).trial],
  ['trials', ({ rehearsal }) => rehearsal.at(RUN_END).trial],
]);

function getOptimalCost({ setup }: Rehearsal): number {
  if (setup.optimal === Infinity)
    throw new InputError('{optimal} has no value: no path leads from the start to a goal.');
  return setup.optimal;
}

const afterTrial =
  (read: (racer: Racer) => number) =>
  ({ rehearsal, at }: PlaceholderContext, racer: number): number =>
    read(rehearsal.afterTrial(at.trial).racers[racer]);

const AGENT_PLACEHOLDERS = new Map<string, (context: PlaceholderContext, racer: number) => PlaceholderValue>([
  ['moves', afterTrial(({ agent }) => agent.progress.moves)],
  ['cost', afterTrial(({ agent }) => agent.cost)],
  ['episodes', afterTrial(({ agent }) => agent.progress.episodes)],
  ['expansions', afterTrial(({ agent }) => agent.progress.expansions)],
  ['marked', afterTrial((racer) => racer.stats().marked)],
  [
    'at',
    ({ rehearsal, at }, racer) =>
      cellName(rehearsal.setup.terrain.grid, rehearsal.at(at).racers[racer].agent.progress.at),
  ],
  ['k', ({ rehearsal, at }, racer) => rehearsal.at(at).racers[racer].agent.k],
  ['name', ({ rehearsal }, racer) => rehearsal.setup.rules.algorithms[racer].name],
]);

class UnknownPlaceholderError extends InputError {}

/**
 * Replaces the placeholders in a text with their values, and throws for an unknown name. If `onWarning` is given, an
 * unknown name that does not look like a mistyped placeholder is reported to it and left unchanged. A dollar sign
 * that is not part of a formula comes back escaped, ready for `typesetPlainText`.
 */
export function fillPlaceholders(
  text: string,
  context: PlaceholderContext,
  onWarning?: (warning: string) => void,
): string {
  const filled = splitAtFormulas(text).map((part) =>
    typeof part === 'string'
      ? fillText(part, context, onWarning).replaceAll('$', '\\$')
      : fillFormula(part.source, context),
  );
  return filled.join('');
}

/**
 * Fills the placeholders in a formula, where most braces belong to TeX. Unknown names are left alone, and so are
 * arguments, as in `x_{k}` and `\text{moves}`, unless they name an agent, as in `\frac{LSS.moves}{aLSS.moves}`.
 */
function fillFormula(source: string, context: PlaceholderContext): string {
  return source.replace(FORMULA_PLACEHOLDER, (whole, name: string, offset: number) => {
    const isArgument = TAKES_ARGUMENT.test(source.slice(0, offset));
    const [agent, field] = splitPlaceholder(name);
    const isKnown = AGENT_PLACEHOLDERS.has(field) || RUN_PLACEHOLDERS.has(field);
    const namesAgent = agent !== undefined && looksLikePlaceholder(name, context) && /^\p{L}+$/u.test(field);
    if (!namesAgent && (isArgument || agent !== undefined || !isKnown)) return whole;
    const value = fillText(whole, context);
    return `{\\text{${value.replace(/[\\{}$%#&_^]/g, '\\$&')}}}`;
  });
}

function fillText(text: string, context: PlaceholderContext, onWarning?: (warning: string) => void): string {
  return text.replace(PLACEHOLDER, (whole, before = '', name: string, divisor: string | undefined, after = '') => {
    try {
      if (before && after) return onWarning && !looksLikePlaceholder(name, context) ? whole : whole.slice(1, -1);
      const value = evaluatePlaceholder(name, context);
      if (divisor) return before + formatRatio(value, evaluatePlaceholder(divisor, context), whole) + after;
      return before + (typeof value === 'number' ? formatNumber(value) : value) + after;
    } catch (error) {
      if (!(error instanceof UnknownPlaceholderError)) throw error;
      if (!onWarning || looksLikePlaceholder(name, context)) {
        throw new InputError(`${error.message} To show the braces, double them: {${whole}}.`);
      }
      onWarning(`${quote(whole)} is not a known placeholder, so it is shown as written.`);
      return whole;
    }
  });
}

/** Whether a name is close enough to a real placeholder that it was probably meant as one. */
function looksLikePlaceholder(name: string, { rehearsal }: PlaceholderContext): boolean {
  const [agent, field] = splitPlaceholder(name);
  if (agent === undefined) return name.length > 4 && closestMatch(name, [...RUN_PLACEHOLDERS.keys()]) !== undefined;
  return (
    (field.length > 2 && AGENT_PLACEHOLDERS.has(field)) ||
    findRacersByName(agent, rehearsal.setup.rules.algorithms).length > 0
  );
}

function splitPlaceholder(name: string): [agent: string | undefined, figure: string] {
  const dot = name.lastIndexOf('.');
  return [dot < 0 ? undefined : name.slice(0, dot), name.slice(dot + 1).toLowerCase()];
}

function formatRatio(value: PlaceholderValue, divisor: PlaceholderValue, whole: string): string {
  const ratio = typeof value === 'number' && typeof divisor === 'number' ? value / divisor : Number.NaN;
  if (!Number.isFinite(ratio)) throw new InputError(`${whole} has no value: it is ${value} divided by ${divisor}.`);
  return formatFactor(ratio);
}

function evaluatePlaceholder(name: string, context: PlaceholderContext): PlaceholderValue {
  const { algorithms } = context.rehearsal.setup.rules;
  const [agent, field] = splitPlaceholder(name);
  const readRunValue = agent === undefined && RUN_PLACEHOLDERS.get(field);
  if (readRunValue) return readRunValue(context);
  const readAgentValue = AGENT_PLACEHOLDERS.get(field);
  const agents = algorithms.map(({ id }) => shortId(id));
  if (!readAgentValue) {
    const names = [...(agent === undefined ? RUN_PLACEHOLDERS.keys() : []), ...AGENT_PLACEHOLDERS.keys()];
    throw new UnknownPlaceholderError(unknownChoiceMessage('figure', name.slice(name.length - field.length), names));
  }
  const racers = agent === undefined ? [...algorithms.keys()] : findRacersByName(agent, algorithms);
  if (racers.length === 0)
    throw new UnknownPlaceholderError(`in this scene, ${unknownChoiceMessage('algorithm', agent ?? '', agents)}`);
  const values = new Set(racers.map((racer) => readAgentValue(context, racer)));
  if (values.size === 1) return [...values][0];
  const example = agent === undefined ? agents[0] : racers[0] + 1;
  throw new UnknownPlaceholderError(
    `{${name}} differs between the agents. Name the agent, as in {${example}.${field}}.`,
  );
}

/** Removes the folder and extension from the id of an algorithm that comes from a file. */
function shortId(id: string): string {
  return id.replace(/^.*[\\/]|\.([cm]?[jt]s|jsonl?)(?=:|$)/g, '');
}

/** Whether `word` is a name for this algorithm. Case, spaces, hyphens and asterisks are ignored. */
export function matchesAlgorithmName({ id, name }: Algorithm, word: string): boolean {
  const normalise = (text: string): string => text.toLowerCase().replace(/[\s*-]/g, '');
  return [shortId(id).split(':')[0], shortId(id), name].some((each) => normalise(each) === normalise(shortId(word)));
}

/**
 * Returns the indices of the racers that `word` refers to. It tries the pane number, then the exact id, then any
 * matching name.
 */
function findRacersByName(word: string, algorithms: readonly Algorithm[]): number[] {
  const tests = [
    (_: Algorithm, racer: number) => word === String(racer + 1),
    ({ id }: Algorithm) => shortId(id).toLowerCase() === word.toLowerCase(),
    (algorithm: Algorithm) =>
      matchesAlgorithmName(algorithm, word) || matchesAlgorithmName(algorithm.tuned?.untuned ?? algorithm, word),
  ];
  const found = tests.map((test) => algorithms.flatMap((algorithm, racer) => (test(algorithm, racer) ? racer : [])));
  return found.find((racers) => racers.length > 0) ?? [];
}
