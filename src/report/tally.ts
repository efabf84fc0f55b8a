import { InputError, within } from '../formats/input-error.js';
import { MOST_RUNS, type ResultRow } from '../formats/results.js';
import { CONDITION_READERS, conditionNamed, splitTuning } from '../formats/tuning.js';
import { CaseList } from './case-list.js';
import { Column } from './column.js';
import { RULES } from './conditions.js';
import { mayPass, PassingCases } from './passing-cases.js';
import { Sample } from './sample.js';

const RULE_VALUES = Object.values(RULES);

/** All that was run on one map. */
export class MapTally {
  readonly cases = new CaseList();
  readonly passing = new PassingCases();
  /** By algorithm. */
  readonly samples = new Map<string, Sample[]>();
  /** For the cases of scenarios, where the rules are the ones that they assume. */
  readonly lengths = { stated: new Column(), found: new Column() };
  id: string | undefined;

  constructor(
    /** Its first row, which stands for all in the map's name and rules. */
    readonly row: ResultRow,
  ) {}

  get name(): string {
    return this.row.map;
  }

  get caseCount(): number {
    return this.cases.length + this.passing.count;
  }

  get allSamples(): Sample[] {
    return [...this.samples.values()].flat();
  }

  keep(sample: Sample, row: ResultRow): void {
    const index = this.cases.indexOf(row);
    sample.add(index, row);
    if (row.stated_optimal !== undefined && row.moves_allowed === 8 && row.cut_corners === 0) {
      this.lengths.stated.set(index, row.stated_optimal);
      this.lengths.found.set(index, row.optimal);
    }
  }
}

/** Which runs of an experiment have been seen. */
interface Attendance {
  readonly shards: number;
  /** Undefined if the rows do not tell. */
  present: Uint8Array | undefined;
}

/** The rows of any number of results files, added up as they come, with each run once. */
export class Tally {
  readonly maps = new Map<string, MapTally>();
  readonly experiments = new Map<string | undefined, Attendance>();
  private sampleCount = 0;
  private readonly tunings = new Map<string, Partial<ResultRow>>();

  /** For the summary of one batch, give its number of `variants`: most cases then need not be kept. */
  constructor(private readonly variants?: number) {}

  add(given: ResultRow, file: string): void {
    const row = given.algorithm.includes(':') ? { ...given, ...this.tuningOf(given.algorithm) } : given;
    const map = this.mapOf(row);
    const sample = this.sampleOf(map, row, file);
    const attendance = this.attendanceOf(row);
    if (this.variants === undefined || !mayPass(row)) map.keep(sample, row);
    else if (!attendance.present?.[row.run ?? -1]) map.passing.add(sample, row, this.variants);
    if (row.run === undefined) attendance.present = undefined;
    else if (attendance.present) attendance.present[row.run] = 1;
  }

  /** `LSS:k=4` is LSS at one of its lookaheads, so a condition after a name counts as if a flag had set it. */
  private tuningOf(algorithm: string): Partial<ResultRow> {
    const known = this.tunings.get(algorithm);
    if (known) return known;
    const id = kept(algorithm);
    const { name, settings } = splitTuning(id);
    const tuning = { algorithm: name };
    for (const [key, text] of settings) {
      const condition = conditionNamed(key);
      if (condition)
        Reflect.set(
          tuning,
          condition,
          within(`${id}: ${key}`, () => CONDITION_READERS[condition](text)),
        );
      else tuning.algorithm += `:${key}=${text}`;
    }
    this.tunings.set(id, tuning);
    return tuning;
  }

  private mapOf(row: ResultRow): MapTally {
    let map = this.maps.get(row.map);
    if (!map) {
      map = new MapTally(kept(row));
      this.maps.set(map.name, map);
    }
    map.id ??= row.map_id && kept(row.map_id);
    if (row.map_id !== undefined && row.map_id !== map.id) {
      throw new InputError(`two different maps are called ${row.map} in these files. Report them apart.`);
    }
    for (const value of RULE_VALUES) {
      if (value(row) === value(map.row)) continue;
      throw new InputError(`${row.map} was run under different rules in these files. Report them apart.`);
    }
    return map;
  }

  private sampleOf({ samples }: MapTally, row: ResultRow, file: string): Sample {
    const known = samples.get(row.algorithm)?.find((sample) => sample.takes(row));
    if (known) return known;
    const sample = new Sample(kept(row), file, this.sampleCount++);
    if (!samples.get(row.algorithm)?.push(sample)) samples.set(sample.row.algorithm, [sample]);
    return sample;
  }

  private attendanceOf({ experiment, runs = Infinity, shards }: ResultRow): Attendance {
    let attendance = this.experiments.get(experiment);
    if (!attendance) {
      attendance = { shards: shards || 1, present: runs <= MOST_RUNS ? new Uint8Array(runs) : undefined };
      this.experiments.set(kept(experiment), attendance);
    }
    return attendance;
  }
}

/** A copy, since a field would keep alive the whole piece of text that it was cut from. */
function kept<T>(value: T): T {
  return structuredClone(value);
}
