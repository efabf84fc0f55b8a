import type { HeuristicName, InitialHFunction } from './heuristic.js';
import type { Planner, PlannerContext } from './planner.js';

/** The options of a run that can differ between the agents of a race. */
export interface AgentConditions {
  readonly lookahead: number;
  readonly heuristic: HeuristicName;
  /** How many cells away the agent can see. 0 means that it senses only its neighbours. */
  readonly sight: number;
  readonly seed: number;
}

export const DEFAULT_CONDITIONS: AgentConditions = { lookahead: 1, heuristic: 'grid', sight: 0, seed: 1 };

export type ParameterValue = number | string | boolean;

/** The parameters that belong to a particular algorithm, such as the weight w. */
export type AlgorithmParameters = Readonly<Record<string, ParameterValue>>;

/**
 * The values that may follow an algorithm's name, as in `wLSS:w=4:k=8`. Here w is a parameter, and k is a condition.
 */
export interface Tuning {
  readonly parameters: AlgorithmParameters;
  readonly conditions: Partial<AgentConditions>;
}

/** Describes a search algorithm, with its parameters, and creates the planner that runs it. */
export interface Algorithm {
  /**
   * The text that `--algo` accepts and that results record. It is canonical: different spellings of the same algorithm
   * and values give the same id.
   */
  readonly id: string;
  /** The name that is shown on screen. */
  readonly name: string;
  /** The value of each parameter, including defaults. */
  readonly parameters?: AlgorithmParameters;
  /** Whether the parameter w is the weight of a built-in learning rule. */
  readonly weighted?: boolean;
  /** Conditions that override the run's options. */
  readonly fixed?: Partial<AgentConditions>;
  /** Whether learned h values are valid for only one trial, so that each trial starts from the initial h again. */
  readonly forgetsBetweenTrials?: boolean;
  /** Present if values followed the algorithm's name. It holds those values, and the algorithm without them. */
  readonly tuned?: Tuning & { readonly untuned: Algorithm };
  createPlanner(context: PlannerContext, parameters: AlgorithmParameters): Planner;

  // The remaining members are only for algorithms that are not built in.

  /**
   * Whether the algorithm runs a user's code. Such an agent may be slow, may fail, and may never reach a goal, so
   * callers watch it more closely. A recorded path runs no code, so it is not custom.
   */
  readonly isCustom?: boolean;
  /** Whether that code is a separate program, and not a module. A program declares no parameters, and accepts any. */
  readonly isProgram?: boolean;
  /** Creates a custom function for the initial h, which replaces the run's heuristic. */
  firstH?(context: PlannerContext, parameters: AlgorithmParameters): InitialHFunction;
  /** For a recorded path, the number of trials that it holds. */
  readonly recordedTrials?: number;
  /**
   * Whether the trial starts even if no goal can be reached. This is set for a person's walk, where reporting that
   * would give the map away.
   */
  readonly skipsReachabilityCheck?: boolean;
  /** Warnings to show to the algorithm's author. */
  readonly warnings?: readonly string[];
  /** Whether the algorithm has been seen to produce two different runs for the same task. */
  readonly unrepeatable?: boolean;
  /**
   * Present if the algorithm's code can be interrupted. It runs `work`, stops it after `ms`, and returns whether it
   * finished in time. To find out whether an algorithm runs a user's code, read `isCustom` instead.
   */
  runWithTimeLimit?(ms: number, work: () => void): boolean;
}

/** The key that sets each condition after an algorithm's name, in the order used in a canonical id. */
export const CONDITION_KEYS = { lookahead: 'k', heuristic: 'heuristic', sight: 'sight', seed: 'seed' } as const;

/**
 * Returns the algorithm with this tuning, which replaces any earlier one. The id omits values that the untuned
 * algorithm already has. The name includes them all, so that each pane of a race shows how it differs from the others.
 */
export function applyTuning(algorithm: Algorithm, { parameters, conditions }: Tuning): Algorithm {
  const untuned = algorithm.tuned?.untuned ?? algorithm;
  const settings = [
    ...Object.keys(parameters)
      .sort()
      .map((key) => ({ text: `${key}=${parameters[key]}`, differs: parameters[key] !== untuned.parameters?.[key] })),
    ...(Object.keys(CONDITION_KEYS) as (keyof AgentConditions)[])
      .filter((name) => conditions[name] !== undefined)
      .map((name) => ({
        text: `${CONDITION_KEYS[name]}=${formatCondition(name, conditions[name])}`,
        differs: conditions[name] !== untuned.fixed?.[name],
      })),
  ];
  if (settings.length === 0) return untuned;
  return {
    ...untuned,
    id: [untuned.id, ...settings.filter(({ differs }) => differs).map(({ text }) => text)].join(':'),
    name: [untuned.name, ...settings.map(({ text }) => text)].join(' '),
    parameters: { ...untuned.parameters, ...parameters },
    fixed: { ...untuned.fixed, ...conditions },
    tuned: { untuned, parameters, conditions },
  };
}

function formatCondition(name: keyof AgentConditions, value: ParameterValue | undefined): string {
  return value === Infinity ? 'inf' : name === 'sight' && value === 0 ? 'none' : String(value);
}

/**
 * Returns the conditions that an algorithm runs under. Its fixed values take priority, then the requested values, then
 * the defaults.
 */
export function resolveConditions({ fixed }: Algorithm, requested: Partial<AgentConditions>): AgentConditions {
  return {
    lookahead: fixed?.lookahead ?? requested.lookahead ?? DEFAULT_CONDITIONS.lookahead,
    heuristic: fixed?.heuristic ?? requested.heuristic ?? DEFAULT_CONDITIONS.heuristic,
    sight: fixed?.sight ?? requested.sight ?? DEFAULT_CONDITIONS.sight,
    seed: fixed?.seed ?? requested.seed ?? DEFAULT_CONDITIONS.seed,
  };
}
