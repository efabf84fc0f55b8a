import type { Estimate, HeuristicName } from './heuristic.js';
import type { Planner, Situation } from './planner.js';

/** The options of a run that may differ from one agent to the next. */
export interface Conditions {
  readonly lookahead: number;
  readonly heuristic: HeuristicName;
  /** How far the agent sees; 0 for its neighbours alone. */
  readonly sight: number;
  readonly seed: number;
}

export const DEFAULT_CONDITIONS: Conditions = { lookahead: 1, heuristic: 'grid', sight: 0, seed: 1 };

export type Value = number | string | boolean;

/** An algorithm's own settings, such as w. */
export type Parameters = Readonly<Record<string, Value>>;

/** What may follow a name, as in `wLSS:w=4:k=8`. */
export interface Tuning {
  readonly parameters: Parameters;
  readonly conditions: Partial<Conditions>;
}

/** A way to choose moves, with its parameters. */
export interface Algorithm {
  /** What `--algo` takes, and results record. It is canonical: two ways to write one agent give one id. */
  readonly id: string;
  /** What the screen shows. */
  readonly name: string;
  /** The values in force. */
  readonly parameters?: Parameters;
  /** Its parameter w is the weight of a built-in learning rule. */
  readonly weighted?: boolean;
  /** Conditions that hold whatever the run's options say. */
  readonly fixed?: Partial<Conditions>;
  /** What it learns is good for one trial, so the next starts from the first h again. */
  readonly forgets?: boolean;
  /** Where parameters followed its name: those, and the algorithm without them. */
  readonly tuned?: Tuning & { readonly plain: Algorithm };
  planner(situation: Situation, parameters: Parameters): Planner;

  // The rest is for agents that are not built in.

  /** A first h of its own. */
  firstH?(situation: Situation, parameters: Parameters): Estimate;
  /** Of a recorded path: how many trials it holds. */
  readonly recordedTrials?: number;
  /** A person is not told that no goal can be reached, which would give the map away. */
  readonly untold?: boolean;
  /** What its author should be told. */
  readonly notes?: readonly string[];
  /** It was seen to give two different runs for one task. */
  readonly unrepeatable?: boolean;
  /** For code that may never return: runs `work`, cuts it off after `ms`, and tells whether it had ended. */
  withinTime?(ms: number, work: () => void): boolean;
}

/** The key of each condition after a name, in the order of a canonical name. */
export const CONDITION_KEYS = { lookahead: 'k', heuristic: 'heuristic', sight: 'sight', seed: 'seed' } as const;

/**
 * The algorithm with this tuning in place of any that it had. Its id leaves out what the plain algorithm has anyway,
 * and its name keeps all, so that each pane of a race says how it differs.
 */
export function tune(algorithm: Algorithm, { parameters, conditions }: Tuning): Algorithm {
  const plain = algorithm.tuned?.plain ?? algorithm;
  const settings = [
    ...Object.keys(parameters)
      .sort()
      .map((key) => ({ text: `${key}=${parameters[key]}`, differs: parameters[key] !== plain.parameters?.[key] })),
    ...(Object.keys(CONDITION_KEYS) as (keyof Conditions)[])
      .filter((name) => conditions[name] !== undefined)
      .map((name) => ({
        text: `${CONDITION_KEYS[name]}=${conditionText(name, conditions[name])}`,
        differs: conditions[name] !== plain.fixed?.[name],
      })),
  ];
  if (settings.length === 0) return plain;
  return {
    ...plain,
    id: [plain.id, ...settings.filter(({ differs }) => differs).map(({ text }) => text)].join(':'),
    name: [plain.name, ...settings.map(({ text }) => text)].join(' '),
    parameters: { ...plain.parameters, ...parameters },
    fixed: { ...plain.fixed, ...conditions },
    tuned: { plain, parameters, conditions },
  };
}

function conditionText(name: keyof Conditions, value: Value | undefined): string {
  return value === Infinity ? 'inf' : name === 'sight' && value === 0 ? 'none' : String(value);
}

/** The conditions that an algorithm runs under, when the options ask for these. */
export function conditionsOf({ fixed }: Algorithm, asked: Partial<Conditions>): Conditions {
  return {
    lookahead: fixed?.lookahead ?? asked.lookahead ?? DEFAULT_CONDITIONS.lookahead,
    heuristic: fixed?.heuristic ?? asked.heuristic ?? DEFAULT_CONDITIONS.heuristic,
    sight: fixed?.sight ?? asked.sight ?? DEFAULT_CONDITIONS.sight,
    seed: fixed?.seed ?? asked.seed ?? DEFAULT_CONDITIONS.seed,
  };
}
