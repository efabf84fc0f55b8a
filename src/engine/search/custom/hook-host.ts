import type { Cell } from '../../world/grid.js';
import type { AlgorithmParameters } from '../algorithm.js';
import type { PlannerContext } from '../planner.js';
import type { AgentDefinition } from './agent-definition.js';
import { CustomAlgorithmMemory } from './custom-algorithm-memory.js';

export const HOOK_NAMES = [
  'select',
  'learn',
  'nextMove',
  'firstH',
  'expansionOrder',
  'initialState',
  'initialCellState',
] as const satisfies readonly (keyof AgentDefinition)[];

export type HookName = (typeof HOOK_NAMES)[number];

/** Creates the error to throw when a hook throws or returns an invalid value. */
export type HookErrorFactory = (hook: HookName, cause: unknown, context: PlannerContext) => Error;

/** Holds the state of one run of a custom algorithm. Every call to the user's code goes through this class. */
export class HookHost {
  readonly memory: CustomAlgorithmMemory;

  constructor(
    readonly definition: AgentDefinition,
    readonly context: PlannerContext,
    readonly parameters: AlgorithmParameters,
    private readonly createHookError: HookErrorFactory,
  ) {
    this.memory = new CustomAlgorithmMemory(context.seed);
  }

  /**
   * Returns a function that calls a hook with `hookArgument` as its first argument, and passes the result through
   * `check`. If either throws, the error is reported as a failure of that hook.
   */
  bindHook<T>(
    hook: HookName,
    hookArgument: object,
    check: (result: unknown) => T,
  ): (cell?: Cell, g?: number, h?: number) => T {
    const { definition } = this;
    const hookFunction = definition[hook] as (...args: unknown[]) => unknown;
    return (...args) => {
      try {
        const result = hookFunction.call(definition, hookArgument, ...args);
        if (typeof result !== 'object' || !(result instanceof Promise)) return check(result);
        result.catch(() => {});
        throw new Error('a rule cannot be async');
      } catch (error) {
        throw this.createHookError(hook, error, this.context);
      }
    };
  }
}

/** Describes any value briefly, for an error message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40));
  if (typeof value === 'function') return 'a function';
  return Array.isArray(value) ? 'an array' : typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/**
 * Returns `index` if it is an integer from 0 to `count` − 1. Otherwise it throws an error that names the `method` that
 * the hook called.
 */
export function requireIndex(count: number, index: unknown, method: string): number {
  if (typeof index === 'number' && Number.isInteger(index) && index >= 0 && index < count) return index;
  throw new Error(`${method} needs a number from 0 to ${count - 1}, not ${describeValue(index)}`);
}

/** Checks an h from a hook, and rounds it to an integer so that sums and ties stay exact. */
export function validateAndRoundH(h: unknown): number {
  if (typeof h === 'number' && h >= 0) return Math.round(h);
  throw new Error(`setH needs a number of 0 or more, not ${describeValue(h)}`);
}
