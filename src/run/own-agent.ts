import { InputError, messageOf, nearest, quote, within } from '../formats/input-error.js';
import { builtInAlgorithm } from '../formats/run-options.js';
import { conditionNamed, MAX_WEIGHT } from '../formats/tuning.js';
import { wholeNumber } from '../formats/values.js';
import type { Algorithm, Parameters, Value } from '../search/algorithm.js';
import { findAlgorithm } from '../search/algorithms.js';
import type { AgentDefinition } from '../search/own/definition.js';
import { type Blame, HOOKS } from '../search/own/host.js';
import { isWholePlanner, ownAlgorithm } from '../search/own/own-algorithm.js';
import { PruningPlanner } from '../search/planners/pruning.js';
import { AgentFault, momentOfFault } from './fault.js';

const SETTINGS = ['name', 'base', 'parameters'];
/** Names that are no slip of the finger, but a fair guess. */
const GUESSES = new Map([
  ...['move', 'plan', 'step', 'act'].map((guess) => [guess, 'nextMove'] as const),
  ...['h0', 'heuristic', 'initialh'].map((guess) => [guess, 'firstH'] as const),
  ...['init', 'setup'].map((guess) => [guess, 'initialState'] as const),
  ['update', 'learn'],
  ['choose', 'select'],
  ['params', 'parameters'],
]);

/** Where someone's agent came from. */
export interface Origin {
  readonly id: string;
  /** For one that gives no name. */
  readonly name: string;
  /** Of a module: where in its source an error arose, as ` at line 3`; or nothing. */
  placeOf?(error: unknown): string;
}

/** Checks what a module exports, or the library is given, and makes an algorithm of it. Doubts become its notes. */
export function readOwnAgent(given: object, { id, name: unnamed, placeOf }: Origin): Algorithm {
  const definition: AgentDefinition = given;
  const { name, base: baseName = 'LSS', select, learn, nextMove, firstH, expansionOrder } = definition;
  const notes = slipsIn(given);
  for (const hook of HOOKS) {
    if (definition[hook] === undefined || typeof definition[hook] === 'function') continue;
    throw new InputError(`${id}: "${hook}" must be a function.`);
  }
  if (!(select || learn || nextMove || firstH || expansionOrder)) {
    const none = `${id} has neither "learn" nor "select", nor "nextMove", "firstH" or "expansionOrder".`;
    const hints = notes.length > 0 ? notes : placeOf ? ['Export one, as in "export function select(episode)".'] : [];
    throw new InputError([none, ...hints].join(' '));
  }
  if (nextMove && !isWholePlanner(definition)) {
    notes.push('"nextMove" is not used: a whole planner cannot go with "select", "learn" or "expansionOrder".');
  }

  const base = within(`${id}: base`, () => builtInAlgorithm(String(baseName)));
  const recipe = findAlgorithm((base.tuned?.plain ?? base).id)?.recipe;
  if (!recipe) throw new InputError(`${id}: base: ${base.name} has no rules to build on.`);
  if (expansionOrder && recipe.Kind === PruningPlanner) {
    throw new InputError(`${id}: ${base.name} expands one cell, so it has no use for "expansionOrder".`);
  }
  const blame: Blame = (hook, cause, situation) => {
    if (cause instanceof AgentFault) return cause;
    const what = messageOf(cause).replace(/(?<![.!?])$/, '.');
    return new AgentFault(`${id}: ${hook} failed${placeOf?.(cause) ?? ''}: ${what} ${momentOfFault(situation)}`, {
      cause,
    });
  };
  const algorithm = ownAlgorithm({
    id,
    name: typeof name === 'string' && name.trim() ? name : unnamed,
    definition,
    parameters: parametersIn(definition, notes),
    base,
    recipe,
    blame,
  });
  if (algorithm.weighted) within(`${id}: w`, () => wholeNumber(String(algorithm.parameters?.w), 1, MAX_WEIGHT));
  return { ...algorithm, notes: notes.map((note) => `${id}: ${note}`) };
}

/** A module may export helpers of its own, so only a name that is close to a missing one is worth a word. */
function slipsIn(given: object): string[] {
  const isMissing = (name: string): boolean => Reflect.get(given, name) === undefined;
  return Object.entries(given).flatMap(([key, value]) => {
    if ([...HOOKS, ...SETTINGS, 'default'].includes(key)) return [];
    const names: readonly string[] = (typeof value === 'function' ? HOOKS : SETTINGS).filter(isMissing);
    const meant = nearest(key, names) ?? names.find((name) => name === GUESSES.get(key.toLowerCase()));
    return meant ? [`${quote(key)} is not used. Did you mean "${meant}"?`] : [];
  });
}

/** Modules of an earlier release may export anything under this name, so what does not fit is only noted. */
function parametersIn({ parameters = {} }: AgentDefinition, notes: string[]): Parameters {
  if (typeof parameters !== 'object' || parameters === null || Array.isArray(parameters)) {
    notes.push('"parameters" is not used: it must be an object, such as { w: 2 }.');
    return {};
  }
  const fits = ([key, value]: [string, Value]): boolean => {
    const flaw = conditionNamed(key)
      ? 'every agent has one of that name'
      : !['number', 'string', 'boolean'].includes(typeof value) &&
        'its default must be a number, a string or a boolean';
    if (flaw) notes.push(`the parameter ${quote(key)} is not used: ${flaw}.`);
    return !flaw;
  };
  return Object.fromEntries(Object.entries(parameters).filter(fits));
}
