import type { Algorithm, AlgorithmParameters, ParameterValue } from '../engine/search/algorithm.js';
import { findBuiltInAlgorithm } from '../engine/search/algorithms.js';
import type { AgentDefinition } from '../engine/search/custom/agent-definition.js';
import { createCustomAlgorithm, usesNextMove } from '../engine/search/custom/custom-algorithm.js';
import { HOOK_NAMES, type HookErrorFactory } from '../engine/search/custom/hook-host.js';
import { PruningPlanner } from '../engine/search/planners/pruning-planner.js';
import { closestMatch, errorMessage, InputError, quote, withErrorPrefix } from '../formats/input-error.js';
import { parseBuiltInAlgorithm } from '../formats/options/run-options.js';
import { findConditionByKey, MAX_WEIGHT } from '../formats/options/tuning.js';
import { parseWholeNumber } from '../formats/parse-values.js';
import { AgentError, describeFailurePosition } from './agent-error.js';

const NON_HOOK_EXPORTS = ['name', 'base', 'parameters'];
/**
 * Maps names that authors are likely to try to the correct names. They differ too much to be caught as misspellings.
 */
const COMMON_WRONG_NAMES = new Map([
  ...['move', 'plan', 'step', 'act'].map((guess) => [guess, 'nextMove'] as const),
  ...['h0', 'heuristic', 'initialh'].map((guess) => [guess, 'firstH'] as const),
  ...['init', 'setup'].map((guess) => [guess, 'initialState'] as const),
  ['update', 'learn'],
  ['choose', 'select'],
  ['params', 'parameters'],
]);

/** Describes where a custom algorithm's definition came from. */
export interface DefinitionSource {
  readonly id: string;
  /** The name to use if the definition has none. */
  readonly name: string;
  /**
   * Present for a module. Returns where in its source an error was thrown, such as ` at line 3`, or an empty string.
   */
  describeErrorLocation?(error: unknown): string;
}

/**
 * Validates a definition from a module or a library caller, and creates an algorithm from it. Problems that are not
 * fatal become the algorithm's warnings.
 */
export function loadAgentDefinition(
  exported: object,
  { id, name: defaultName, describeErrorLocation }: DefinitionSource,
): Algorithm {
  const definition: AgentDefinition = exported;
  const { name, base: baseName = 'LSS', select, learn, nextMove, firstH, expansionOrder } = definition;
  const warnings = findMisnamedExports(exported);
  for (const hook of HOOK_NAMES) {
    if (definition[hook] === undefined || typeof definition[hook] === 'function') continue;
    throw new InputError(`${id}: "${hook}" must be a function.`);
  }
  if (!(select || learn || nextMove || firstH || expansionOrder)) {
    const noHooksMessage = `${id} has neither "learn" nor "select", nor "nextMove", "firstH" or "expansionOrder".`;
    const hints =
      warnings.length > 0
        ? warnings
        : describeErrorLocation
          ? ['Export one, as in "export function select(episode)".']
          : [];
    throw new InputError([noHooksMessage, ...hints].join(' '));
  }
  if (nextMove && !usesNextMove(definition)) {
    warnings.push('"nextMove" is not used: it cannot be combined with "select", "learn" or "expansionOrder".');
  }

  const base = withErrorPrefix(`${id}: base`, () => parseBuiltInAlgorithm(String(baseName)));
  const plannerSpec = findBuiltInAlgorithm((base.tuned?.untuned ?? base).id)?.plannerSpec;
  if (!plannerSpec) throw new InputError(`${id}: base: ${base.name} has no rules to build on.`);
  if (expansionOrder && plannerSpec.PlannerClass === PruningPlanner) {
    throw new InputError(`${id}: ${base.name} expands one cell, so it has no use for "expansionOrder".`);
  }
  const createHookError: HookErrorFactory = (hook, cause, context) => {
    if (cause instanceof AgentError) return cause;
    const message = errorMessage(cause).replace(/(?<![.!?])$/, '.');
    return new AgentError(
      `${id}: ${hook} failed${describeErrorLocation?.(cause) ?? ''}: ${message} ${describeFailurePosition(context)}`,
      {
        cause,
      },
    );
  };
  const algorithm = createCustomAlgorithm({
    id,
    name: typeof name === 'string' && name.trim() ? name : defaultName,
    definition,
    parameters: readDeclaredParameters(definition, warnings),
    base,
    plannerSpec,
    createHookError,
  });
  if (algorithm.weighted)
    withErrorPrefix(`${id}: w`, () => parseWholeNumber(String(algorithm.parameters?.w), 1, MAX_WEIGHT));
  return { ...algorithm, warnings: warnings.map((warning) => `${id}: ${warning}`) };
}

/**
 * Returns a warning for each export that looks like a mistake for a name that is missing. Other exports are ignored,
 * because a module may export its own helpers.
 */
function findMisnamedExports(exported: object): string[] {
  const isMissing = (name: string): boolean => Reflect.get(exported, name) === undefined;
  return Object.entries(exported).flatMap(([key, value]) => {
    if ([...HOOK_NAMES, ...NON_HOOK_EXPORTS, 'default'].includes(key)) return [];
    const names: readonly string[] = (typeof value === 'function' ? HOOK_NAMES : NON_HOOK_EXPORTS).filter(isMissing);
    const intended =
      closestMatch(key, names) ?? names.find((name) => name === COMMON_WRONG_NAMES.get(key.toLowerCase()));
    return intended ? [`${quote(key)} is not used. Did you mean "${intended}"?`] : [];
  });
}

/**
 * Returns the valid parameters of a definition. Invalid ones give only a warning, because a module written for an
 * earlier release may export anything as `parameters`.
 */
function readDeclaredParameters({ parameters = {} }: AgentDefinition, warnings: string[]): AlgorithmParameters {
  if (typeof parameters !== 'object' || parameters === null || Array.isArray(parameters)) {
    warnings.push('"parameters" is not used: it must be an object, such as { w: 2 }.');
    return {};
  }
  const isValid = ([key, value]: [string, ParameterValue]): boolean => {
    const problem = findConditionByKey(key)
      ? 'that name is reserved'
      : !['number', 'string', 'boolean'].includes(typeof value) &&
        'its default must be a number, a string or a boolean';
    if (problem) warnings.push(`the parameter ${quote(key)} is not used: ${problem}.`);
    return !problem;
  };
  return Object.fromEntries(Object.entries(parameters).filter(isValid));
}
