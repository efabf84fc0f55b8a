import { formatCount } from '../../formats/format-numbers.js';
import type { Plot } from '../../formats/results/plot-data.js';
import { countMaps } from '../bench/plan/count-maps.js';
import { analyseResults, type MapSet, type ResultsAnalysis } from './analysis/analysis.js';
import { sumBy } from './array-helpers.js';
import { buildCostPlots } from './plots/report-plots.js';
import type { ResultsTally } from './tally/results-tally.js';
import {
  describeMissingRuns,
  describeMixedRuns,
  describeModuleVersions,
  describeStatedCosts,
  describeTimeOutliers,
  describeUnsolvedRuns,
  sharedConditions,
} from './text/caveats.js';
import { formatPaperComparison } from './text/paper-comparison.js';
import {
  formatComparisonTable,
  formatConvergenceTable,
  formatFactorTable,
  formatSummaryTable,
  formatWorstCaseTable,
} from './text/report-tables.js';
import { formatWorstLosses } from './text/worst-losses.js';

/** Formats the short report that `bench` prints when it finishes. */
export function formatBenchSummary(tally: ResultsTally, compareWithPaper: boolean): string[] {
  return joinBlocks(buildBlocks<string>(analyseResults(tally), compareWithPaper, () => []));
}

/**
 * Builds the output of `rtsim report`: lines of text with plots between them. `compareWithPaper` adds the published
 * results beside ours.
 */
export function buildFullReport(analysis: ResultsAnalysis, compareWithPaper: boolean): (string | Plot)[] {
  const details = (set: MapSet): (string | Plot)[][] => [
    ...set.comparisons.first.map(formatFactorTable),
    formatWorstCaseTable(set),
    ...buildCostPlots(analysis, set).map((plot) => [plot]),
  ];
  return joinBlocks([...buildBlocks(analysis, compareWithPaper, details), ...formatWorstLosses(analysis)]);
}

function buildBlocks<T>(
  analysis: ResultsAnalysis,
  compareWithPaper: boolean,
  details: (set: MapSet) => T[][],
): (string | T)[][] {
  const { tally } = analysis;
  const hasBaseline = analysis.baseline !== undefined;
  const blocks = analysis.sets.flatMap((set) => [
    [formatSetHeading(set)],
    [...formatSummaryTable(set), ...describeUnsolvedRuns(set), ...describeMixedRuns(set), ...describeTimeOutliers(set)],
    formatComparisonTable(set.comparisons.first, 'improvement', hasBaseline),
    hasBaseline && set.comparisons.first.length === 0
      ? ['Here the baseline shares no case with another algorithm.']
      : [],
    formatConvergenceTable(set),
    formatComparisonTable(set.comparisons.total, 'improvement in total cost', hasBaseline),
    ...(compareWithPaper ? formatPaperComparison(set) : []),
    ...details(set),
  ]);
  return [[...describeMissingRuns(tally), ...describeModuleVersions(analysis)], ...blocks, describeStatedCosts(tally)];
}

function formatSetHeading(set: MapSet): string {
  const { title, maps } = set;
  const cases = sumBy(maps, (map) => map.caseCount);
  const runs = sumBy(maps, (map) => sumBy(map.allSamples, (sample) => sample.runs));
  const facts = [
    formatCount(countMaps(maps), 'map'),
    formatCount(cases, 'case'),
    formatCount(runs, 'run'),
    ...sharedConditions(set),
  ];
  return `== ${title}: ${facts.join(', ')}`;
}

/** Joins the non-empty blocks, with a blank line between them. */
function joinBlocks<T>(blocks: readonly T[][]): (string | T)[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, i) => (i > 0 ? ['', ...block] : block));
}
