/** How `bench --keep-going` records a run in which the agent crashed, or took too long over a move. */
export const FAULT_STATUSES = ['failed', 'timeout'] as const;
export const STATUSES = ['solved', 'unreachable', 'limit', ...FAULT_STATUSES] as const;

export type FaultStatus = (typeof FAULT_STATUSES)[number];
export type Status = (typeof STATUSES)[number];

/** How the agent broke down in a run, in any of its trials, if it did. */
export function faultOf({
  status,
  last_status = status,
}: Pick<ResultRow, 'status' | 'last_status'>): FaultStatus | undefined {
  return last_status === 'failed' || last_status === 'timeout' ? last_status : undefined;
}

/** One run of a batch: a row of a results file. docs/fields.md describes the columns. */
export interface ResultRow {
  readonly map: string;
  readonly sx: number;
  readonly sy: number;
  readonly gx: number;
  readonly gy: number;
  readonly algorithm: string;
  readonly lookahead: number;
  readonly status: Status;
  readonly cost: number;
  /** Infinite where no goal can be reached. */
  readonly optimal: number;
  readonly moves: number;
  readonly episodes: number;
  readonly expansions: number;
  readonly seconds: number;
  // A spreadsheet's user may have deleted any of the rest.
  /** 0 for a level's own start and goals; else the number of the pair, or the scenario's line. */
  readonly case?: number;
  readonly stated_optimal?: number;
  readonly path?: string;
  /** A digest of the walls, which tells apart two maps of one name. */
  readonly map_id?: string;
  readonly moves_allowed?: number;
  readonly cut_corners?: number;
  readonly known?: number;
  readonly ties?: string;
  readonly max_moves?: number;
  readonly glyphs?: string;
  /** Those in force. A sight of 0 is the neighbours alone. */
  readonly heuristic?: string;
  readonly sight?: number;
  /** All of the algorithm's own, defaults too, as in `a=1:w=8`. */
  readonly parameters?: string;
  /** For a module: the seed of its random numbers, the name that it gives itself, and a digest of its files. */
  readonly seed?: number;
  readonly algorithm_name?: string;
  readonly module_id?: string;
  /** As `--trials` gave it. `status` to `seconds` are the first trial's, and these tell of them all. */
  readonly trials?: string;
  readonly trials_run?: number;
  /** The first trial that left nothing new for the next, if there was one. */
  readonly converged_at?: number;
  readonly last_status?: Status;
  readonly last_cost?: number;
  readonly total_cost?: number;
  readonly total_seconds?: number;
  /** Its number in the whole experiment, from 0, and how many that has. */
  readonly run?: number;
  readonly runs?: number;
  readonly shard?: number;
  readonly shards?: number;
  /** A digest of all that decides the rows. It comes last, so a row that was cut short cannot pass for whole. */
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

export type Column = keyof ResultRow;

export const MODULE_COLUMNS: readonly Column[] = ['seed', 'algorithm_name', 'module_id'];

export const TRIAL_COLUMNS: readonly Column[] = [
  'trials',
  'trials_run',
  'converged_at',
  'last_status',
  'last_cost',
  'total_cost',
  'total_seconds',
];

/** A file has these only if its experiment has a use for them. */
const OPTIONAL_COLUMNS: readonly Column[] = [
  'glyphs',
  'heuristic',
  'sight',
  'parameters',
  ...MODULE_COLUMNS,
  ...TRIAL_COLUMNS,
];

/** The columns of a file that has these optional ones. */
export function columnsWith(optional: readonly Column[]): Column[] {
  return [
    ...REQUIRED_COLUMNS,
    'case',
    'stated_optimal',
    'path',
    'map_id',
    'moves_allowed',
    'cut_corners',
    'known',
    'ties',
    'max_moves',
    ...OPTIONAL_COLUMNS.filter((column) => optional.includes(column)),
    'run',
    'runs',
    'shard',
    'shards',
    'experiment',
  ];
}

export const ALL_COLUMNS = columnsWith(OPTIONAL_COLUMNS);

export function headerOf(columns: readonly Column[]): string {
  return `${columns.join(',')}\n`;
}

export const EXPERIMENT_LENGTH = 13;

/** In one experiment. */
export const MOST_RUNS = 5_000_000;

/** Runs are numbered variant by variant and dealt out in turn, so each shard gets its share of the slow ones. */
export function shardOf(run: number, shards: number): number {
  return (run % shards) + 1;
}

/** A spreadsheet would run text that begins like this as a formula; an apostrophe before it keeps it text. */
export const FORMULA = /^'*[=+\-@]/;
