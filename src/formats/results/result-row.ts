import { FIXED_RULE_COLUMNS, OPTIONAL_RULES, type RuleFields } from './rule-columns.js';

/** How `bench --keep-going` records a run in which the agent crashed, or took too long over a move. */
const FAILURE_STATUSES = ['failed', 'timeout'] as const;
export const RESULT_STATUSES = ['solved', 'unreachable', 'limit', ...FAILURE_STATUSES] as const;

export type FailureStatus = (typeof FAILURE_STATUSES)[number];
export type ResultStatus = (typeof RESULT_STATUSES)[number];

/** Returns how the agent failed in any trial of a run, or undefined if it did not fail. */
export function getFailureStatus({
  status,
  last_status = status,
}: Pick<ResultRow, 'status' | 'last_status'>): FailureStatus | undefined {
  return last_status === 'failed' || last_status === 'timeout' ? last_status : undefined;
}

/** One row of a results file, which describes one run of an experiment. See docs/fields.md for the columns. */
export interface ResultRow extends RuleFields {
  readonly map: string;
  readonly sx: number;
  readonly sy: number;
  readonly gx: number;
  readonly gy: number;
  readonly algorithm: string;
  readonly lookahead: number;
  readonly status: ResultStatus;
  readonly cost: number;
  /** The optimal cost, or infinity if no goal can be reached. */
  readonly optimal: number;
  readonly moves: number;
  readonly episodes: number;
  readonly expansions: number;
  readonly seconds: number;
  // The remaining columns are optional, because a user may have deleted them in a spreadsheet.
  /** The number of the start and goal pair, or its line in a scenario. It is 0 for a level's own start and goals. */
  readonly case?: number;
  readonly stated_optimal?: number;
  readonly path?: string;
  /** A digest of the walls, which distinguishes two maps with the same name. */
  readonly map_id?: string;
  readonly glyphs?: string;
  /** The heuristic and sight that were in effect. A sight of 0 means that the agent sensed only its neighbours. */
  readonly heuristic?: string;
  readonly sight?: number;
  /** All the algorithm's parameters, including defaults, as in `a=1:w=8`. */
  readonly parameters?: string;
  /** These three are for a custom module: its random seed, the name that it declares, and a digest of its files. */
  readonly seed?: number;
  readonly algorithm_name?: string;
  readonly module_id?: string;
  /**
   * The value of `--trials`. The columns from `status` to `seconds` describe the first trial, while those from here to
   * `total_seconds` cover all the trials.
   */
  readonly trials?: string;
  readonly trials_run?: number;
  /** The first trial that changed nothing that could affect the next, if there was one. */
  readonly converged_at?: number;
  readonly last_status?: ResultStatus;
  readonly last_cost?: number;
  readonly total_cost?: number;
  readonly total_seconds?: number;
  /** The run's number in the whole experiment, from 0. `runs` is the total number of runs. */
  readonly run?: number;
  readonly runs?: number;
  readonly shard?: number;
  readonly shards?: number;
  /** The bundled levels that the experiment took as a folder, as in `bench levels`, with spaces between the names. */
  readonly bundled_levels?: string;
  /** The most expansions before any one move of the first trial. Older files do not have it. */
  readonly max_expansions?: number;
  /**
   * A digest of all the inputs that determine the rows. It is the last column and has a fixed length, so a truncated
   * row can be detected.
   */
  readonly experiment?: string;
}

/** A row's case, as a message names it. */
export function caseName(run: Pick<ResultRow, 'map' | 'case'>): string {
  return run.case === 0 ? run.map : `case ${run.case} of ${run.map}`;
}

export const REQUIRED_COLUMNS = [
  'map',
  'sx',
  'sy',
  'gx',
  'gy',
  'algorithm',
  'lookahead',
  'status',
  'cost',
  'optimal',
  'moves',
  'episodes',
  'expansions',
  'seconds',
] as const;

export type ResultColumn = keyof ResultRow;

export const MODULE_COLUMNS: readonly ResultColumn[] = ['seed', 'algorithm_name', 'module_id'];

export const TRIAL_COLUMNS: readonly ResultColumn[] = [
  'trials',
  'trials_run',
  'converged_at',
  'last_status',
  'last_cost',
  'total_cost',
  'total_seconds',
];

/** These columns are written only if the experiment needs them. */
const OPTIONAL_COLUMNS: readonly ResultColumn[] = [
  'glyphs',
  'heuristic',
  'sight',
  'parameters',
  ...MODULE_COLUMNS,
  ...TRIAL_COLUMNS,
  ...OPTIONAL_RULES.map(({ column }) => column),
];

/** These optional columns come just before the last, so that the others keep their positions in older files. */
const LATE_COLUMNS: readonly ResultColumn[] = ['bundled_levels', 'max_expansions'];

/** Returns all the columns of a results file in order, given the optional ones that it needs. */
export function resultColumnsWith(optional: readonly ResultColumn[]): ResultColumn[] {
  return [
    ...REQUIRED_COLUMNS,
    'case',
    'stated_optimal',
    'path',
    'map_id',
    ...FIXED_RULE_COLUMNS,
    ...OPTIONAL_COLUMNS.filter((column) => optional.includes(column)),
    'run',
    'runs',
    'shard',
    'shards',
    ...LATE_COLUMNS.filter((column) => optional.includes(column)),
    'experiment',
  ];
}

export const ALL_COLUMNS = resultColumnsWith([...OPTIONAL_COLUMNS, ...LATE_COLUMNS]);

export function formatResultsHeader(columns: readonly ResultColumn[]): string {
  return `${columns.join(',')}\n`;
}

export const EXPERIMENT_DIGEST_LENGTH = 13;

/** The greatest number of runs in one experiment. */
export const MAX_EXPERIMENT_RUNS = 5_000_000;

/**
 * Returns the shard, from 1, that does a run. Runs are numbered one agent configuration after another, so assigning
 * them in rotation spreads the slow ones evenly.
 */
export function shardForRun(run: number, shards: number): number {
  return (run % shards) + 1;
}

/**
 * Matches text that a spreadsheet would run as a formula, even after apostrophes. Writing one more apostrophe before it
 * keeps it as text.
 */
export const FORMULA_PATTERN = /^'*[=+\-@]/;
