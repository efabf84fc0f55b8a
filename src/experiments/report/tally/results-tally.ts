import { InputError, withErrorPrefix } from '../../../formats/input-error.js';
import { CONDITION_PARSERS, findConditionByKey, splitTuning } from '../../../formats/options/tuning.js';
import { MAX_EXPERIMENT_RUNS, type ResultRow } from '../../../formats/results/result-row.js';
import { CaseTable } from './case-table.js';
import { ROW_RULES } from './row-conditions.js';
import { RunSample } from './run-sample.js';
import { SparseNumberArray } from './sparse-number-array.js';
import { canStream, StreamingScores } from './streaming-scores.js';

const RULE_GETTERS = Object.values(ROW_RULES);

/** The results of all runs on one map. */
export class MapTally {
  readonly cases = new CaseTable();
  readonly streamed = new StreamingScores();
  /** The samples, grouped by algorithm id. */
  readonly samples = new Map<string, RunSample[]>();
  /**
   * The optimal cost of each scenario case, as the scenario states it and as rtsim found it. It is recorded only under
   * the rules that scenarios assume: 8 moves, and no cutting of corners.
   */
  readonly optimalCosts = { stated: new SparseNumberArray(), found: new SparseNumberArray() };
  id: string | undefined;

  constructor(
    /** The map's first row. It supplies the name and the rules, which all of its rows share. */
    readonly row: ResultRow,
  ) {}

  get name(): string {
    return this.row.map;
  }

  get caseCount(): number {
    return this.cases.length + this.streamed.caseCount;
  }

  get allSamples(): RunSample[] {
    return [...this.samples.values()].flat();
  }

  storeRun(sample: RunSample, row: ResultRow): void {
    const index = this.cases.findOrAdd(row);
    sample.add(index, row);
    if (row.stated_optimal !== undefined && row.moves_allowed === 8 && row.cut_corners === 0) {
      this.optimalCosts.stated.set(index, row.stated_optimal);
      this.optimalCosts.found.set(index, row.optimal);
    }
  }
}

/** Records which runs of an experiment have been read. */
interface ExperimentCoverage {
  readonly shards: number;
  /** 1 for each run number that has been read. Undefined if the rows do not give their run numbers. */
  present: Uint8Array | undefined;
}

/**
 * Accumulates the rows of any number of results files as they are read. A run that appears more than once is counted
 * once.
 */
export class ResultsTally {
  readonly maps = new Map<string, MapTally>();
  readonly experiments = new Map<string | undefined, ExperimentCoverage>();
  private sampleCount = 0;
  private readonly parsedAlgorithms = new Map<string, Partial<ResultRow>>();

  /**
   * Pass `runsPerCase` when only the summary of a single experiment is needed. Most cases are then scored without being
   * stored.
   */
  constructor(private readonly runsPerCase?: number) {}

  add(rawRow: ResultRow, file: string): void {
    const row = rawRow.algorithm.includes(':') ? { ...rawRow, ...this.parseAlgorithmField(rawRow.algorithm) } : rawRow;
    const map = this.getMapTally(row);
    const sample = this.getSample(map, row, file);
    const coverage = this.getCoverage(row);
    if (this.runsPerCase === undefined || !canStream(row)) map.storeRun(sample, row);
    else if (!coverage.present?.[row.run ?? -1]) map.streamed.add(sample, row, this.runsPerCase);
    if (row.run === undefined) coverage.present = undefined;
    else if (coverage.present) coverage.present[row.run] = 1;
  }

  /**
   * Moves conditions from an algorithm id into their own columns, as if a flag had set them. For example, `LSS:k=4`
   * becomes LSS with a lookahead of 4.
   */
  private parseAlgorithmField(algorithm: string): Partial<ResultRow> {
    const existing = this.parsedAlgorithms.get(algorithm);
    if (existing) return existing;
    const id = detachedCopy(algorithm);
    const { name, tuningArguments } = splitTuning(id);
    const fields = { algorithm: name };
    for (const [key, text] of tuningArguments) {
      const condition = findConditionByKey(key);
      if (condition)
        Reflect.set(
          fields,
          condition,
          withErrorPrefix(`${id}: ${key}`, () => CONDITION_PARSERS[condition](text)),
        );
      else fields.algorithm += `:${key}=${text}`;
    }
    this.parsedAlgorithms.set(id, fields);
    return fields;
  }

  private getMapTally(row: ResultRow): MapTally {
    let map = this.maps.get(row.map);
    if (!map) {
      map = new MapTally(detachedCopy(row));
      this.maps.set(map.name, map);
    }
    map.id ??= row.map_id && detachedCopy(row.map_id);
    if (row.map_id !== undefined && row.map_id !== map.id) {
      throw new InputError(`two different maps are called ${row.map} in these files. Report on them separately.`);
    }
    for (const value of RULE_GETTERS) {
      if (value(row) === value(map.row)) continue;
      throw new InputError(`${row.map} was run under different rules in these files. Report on them separately.`);
    }
    return map;
  }

  private getSample({ samples }: MapTally, row: ResultRow, file: string): RunSample {
    const existing = samples.get(row.algorithm)?.find((sample) => sample.accepts(row));
    if (existing) return existing;
    const sample = new RunSample(detachedCopy(row), file, this.sampleCount++);
    if (!samples.get(row.algorithm)?.push(sample)) samples.set(sample.row.algorithm, [sample]);
    return sample;
  }

  private getCoverage({ experiment, runs = Infinity, shards }: ResultRow): ExperimentCoverage {
    let coverage = this.experiments.get(experiment);
    if (!coverage) {
      coverage = { shards: shards || 1, present: runs <= MAX_EXPERIMENT_RUNS ? new Uint8Array(runs) : undefined };
      this.experiments.set(detachedCopy(experiment), coverage);
    }
    return coverage;
  }
}

/**
 * Copies a value that will be stored. In V8, a substring would otherwise keep the whole block of text that it was cut
 * from in memory.
 */
function detachedCopy<T>(value: T): T {
  return structuredClone(value);
}
