import { counted, formatNumber } from '../formats/numbers.js';
import type { ResultRow } from '../formats/results.js';
import { analyse, type MapSet } from './analysis.js';
import { badCaseLines } from './bad-cases.js';
import { caseOf, countMaps, merge, missingLines, statedCostLines } from './merge.js';
import { oddTimeLines } from './odd-times.js';
import { paperComparison } from './paper-comparison.js';
import { costPlots, factorPlots, type Plot } from './plots.js';
import { groupBy } from './statistics.js';
import { nameOf } from './table.js';
import { duelTable, factorTable, summaryTable, worstCaseTable } from './tables.js';
import { plotAsText } from './text-plot.js';

type Block = readonly string[];

/** What `bench` ends with. */
export function summaryLines(rows: readonly ResultRow[], paper: boolean): string[] {
  const sets = analyse(merge(rows));
  return joined([missingLines(rows), ...sets.flatMap((set) => summaryBlocks(set, paper)), statedCostLines(rows)]);
}

export function fullReport(
  rows: readonly ResultRow[],
  paper: boolean,
  columns: number,
): { lines: string[]; plots: Plot[] } {
  const sets = analyse(merge(rows));
  const details = (set: MapSet): Block[] => [
    ...set.duels.map(factorTable),
    worstCaseTable(set),
    ...costPlots(set).map((plot) => plotAsText(plot, columns)),
  ];
  const blocks = sets.flatMap((set) => [...summaryBlocks(set, paper), ...details(set)]);
  return {
    lines: joined([missingLines(rows), ...blocks, statedCostLines(rows), badCaseLines(sets)]),
    plots: sets.flatMap((set) => [...costPlots(set), ...factorPlots(set)]),
  };
}

function summaryBlocks(set: MapSet, paper: boolean): Block[] {
  const { title, rows, duels } = set;
  const [maps, cases] = [countMaps(rows), new Set(rows.map(caseOf)).size];
  return [
    [`== ${title}: ${counted(maps, 'map')}, ${counted(cases, 'case')}, ${counted(rows.length, 'run')}`],
    [...summaryTable(set), ...unsolvedLines(rows), ...oddTimeLines(rows)],
    duels.length > 0 ? duelTable(set) : [],
    ...(paper ? paperComparison(set) : []),
  ];
}

function unsolvedLines(rows: readonly ResultRow[]): string[] {
  const unreachable = new Set(rows.filter(({ status }) => status === 'unreachable').map(caseOf)).size;
  const stopped = groupBy(
    rows.filter(({ status }) => status === 'limit'),
    ({ algorithm }) => algorithm,
  );
  const counts = [...stopped].map(([id, group]) => `${formatNumber(group.length)} of ${nameOf(id)}`).join(', ');
  return [
    unreachable > 0 ? `Left out: ${counted(unreachable, 'case')} with no path.` : '',
    counts && `Left out, which lowers their means: the runs that hit the move limit (${counts}).`,
  ].filter(Boolean);
}

function joined(blocks: readonly Block[]): string[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, i) => (i > 0 ? ['', ...block] : block));
}
