import type { Cell } from '../../world/grid.js';
import type { Parameters } from '../algorithm.js';
import type { Situation } from '../planner.js';
import type { AgentDefinition } from './definition.js';
import { Memory } from './memory.js';

export const HOOKS = [
  'select',
  'learn',
  'nextMove',
  'firstH',
  'expansionOrder',
  'initialState',
  'initialCellState',
] as const satisfies readonly (keyof AgentDefinition)[];

export type Hook = (typeof HOOKS)[number];

/** Makes the error for a hook that went wrong. */
export type Blame = (hook: Hook, cause: unknown, situation: Situation) => Error;

/** One run of someone's own agent. Every call to their code goes through here. */
export class Host {
  readonly memory: Memory;

  constructor(
    readonly definition: AgentDefinition,
    readonly situation: Situation,
    readonly parameters: Parameters,
    private readonly blame: Blame,
  ) {
    this.memory = new Memory(situation.seed);
  }

  /** What calls a hook, and gives what `check` makes of its answer. If either throws, the hook is blamed. */
  caller<T>(hook: Hook, context: object, check: (answer: unknown) => T): (cell?: Cell, g?: number, h?: number) => T {
    const { definition } = this;
    const code = definition[hook] as (...given: unknown[]) => unknown;
    return (...given) => {
      try {
        const answer = code.call(definition, context, ...given);
        if (typeof answer !== 'object' || !(answer instanceof Promise)) return check(answer);
        answer.catch(() => {});
        throw new Error('a rule cannot be async');
      } catch (error) {
        throw this.blame(hook, error, this.situation);
      }
    };
  }
}

/** Any value, for a message. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40));
  if (typeof value === 'function') return 'a function';
  return Array.isArray(value) ? 'an array' : typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function indexBelow(count: number, index: unknown, method: string): number {
  if (typeof index === 'number' && Number.isInteger(index) && index >= 0 && index < count) return index;
  throw new Error(`${method} needs a number from 0 to ${count - 1}, not ${shown(index)}`);
}

/** Whole numbers keep sums, and so ties, exact. */
export function exactH(h: unknown): number {
  if (typeof h === 'number' && h >= 0) return Math.round(h);
  throw new Error(`setH needs a number from 0 up, not ${shown(h)}`);
}
