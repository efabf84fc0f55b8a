import { createHash, type Hash } from 'node:crypto';
import {
  MODULE_COLUMNS,
  type ResultColumn,
  resultColumnsWith,
  TRIAL_COLUMNS,
} from '../../../formats/results/result-row.js';
import type { BenchPlan } from '../plan/bench-plan.js';
import { formatDigest } from './format-digest.js';

/** The columns and the experiment digest with which a results file is written. */
export interface ResultsFormat {
  readonly columns: readonly ResultColumn[];
  /**
   * Identifies the experiment. Two plans that produce the same rows have the same digest, wherever their files are
   * stored.
   */
  readonly digest: string;
  /** Whether this is the format of version 0.1.0. */
  readonly isLegacy?: boolean;
  /**
   * True if the plan's modules import other files and this format's digest does not cover them, so a change to those
   * files would go unnoticed.
   */
  readonly ignoresImports?: boolean;
}

/**
 * Returns the formats in which a plan can be written. The first is for new files. The others are those of
 * earlier versions that can describe the plan, so that files begun by those versions can be finished.
 */
export function resultsFormatsFor(plan: BenchPlan): ResultsFormat[] {
  const { maps, configs, modules, trials, seed, glyphs } = plan;
  const needsColumn = {
    heuristic:
      maps.some(({ conditions }) => 'heuristic' in conditions) ||
      configs.some(({ fixed }) => (fixed.heuristic ?? 'grid') !== 'grid'),
    sight: maps.some(({ conditions }) => 'sight' in conditions) || configs.some(({ fixed }) => fixed.sight),
    parameters: configs.some(({ parameters }) => parameters),
  };
  const commonColumns: ResultColumn[] = glyphs === undefined ? [] : ['glyphs'];
  const hash = legacyHash(plan);
  const legacy = {
    columns: resultColumnsWith(commonColumns),
    digest: formatDigest(hash.copy()),
    isLegacy: true,
    ignoresImports: modules.some(({ importHashes }) => importHashes),
  };

  const ruleColumns = maps.flatMap(({ optionalRuleColumns }) => optionalRuleColumns);
  const usesNewConditions = needsColumn.heuristic || needsColumn.sight || trials !== 1;
  if (usesNewConditions) hash.update(JSON.stringify([trials, maps.map(({ conditions }) => conditions)]));
  for (const { importHashes: imported } of modules) hash.update(imported);
  if (modules.length > 0 && seed !== 1) hash.update(`seed ${seed}`);
  for (const { name, ruleFields, optionalRuleColumns } of maps) {
    for (const column of optionalRuleColumns.toSorted())
      hash.update(JSON.stringify([name, column, ruleFields[column]]));
  }
  const optional = [
    ...ruleColumns,
    ...commonColumns,
    ...(['heuristic', 'sight', 'parameters'] as const).filter((column) => needsColumn[column]),
    ...(modules.length > 0 ? MODULE_COLUMNS : []),
    ...(trials === 1 ? [] : TRIAL_COLUMNS),
  ];
  const digest = formatDigest(hash);
  const bundled: ResultColumn[] = plan.bundledLevels ? ['bundled_levels'] : [];
  const lateColumnSets: ResultColumn[][] = [[...bundled, 'max_expansions'], bundled, []];
  return [
    ...lateColumnSets.map((late) => ({ columns: resultColumnsWith([...optional, ...late]), digest })),
    ...(usesNewConditions || ruleColumns.length > 0 ? [] : [legacy]),
  ];
}

/**
 * Hashes a plan as version 0.1.0 did. Existing results files contain this digest, so its input must never change. Add
 * new data to the hash afterwards.
 */
function legacyHash({ maps, configs, maxMoves, modules }: BenchPlan): Hash {
  const legacyConfigs = configs.map(({ algorithm, lookahead }) => ({ algorithm, lookahead }));
  const hash = createHash('sha256').update(JSON.stringify([legacyConfigs, maxMoves]));
  for (const { source } of modules) hash.update(source);
  for (const { name, grid, rules, cases } of maps) {
    // This hashes one JSON array whose last element is the list of cases. The list is added one case at a time, to save
    // memory.
    hash.update(JSON.stringify([name, grid.width, rules.cutCorners, rules.ties, rules.known, []]).slice(0, -2));
    for (let i = 0; i < cases.length; i++) {
      const { number, start, goals } = cases.get(i);
      const points = goals.map((goal) => grid.point(goal));
      hash.update(`${i > 0 ? ',' : ''}${JSON.stringify([number, grid.point(start), points])}`);
    }
    hash.update(']]').update(grid.walls);
  }
  return hash;
}
