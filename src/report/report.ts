import { countMaps } from '../bench/count-maps.js';
import { counted } from '../formats/numbers.js';
import { type Analysis, analyse, type MapSet } from './analysis.js';
import { paperComparison } from './paper-comparison.js';
import { costPlots, factorPlots, type Plot } from './plots.js';
import {
  missingLines,
  mixtureLines,
  oddTimeLines,
  sharedConditions,
  statedCostLines,
  unsolvedLines,
  versionLines,
} from './remarks.js';
import { sumOf } from './statistics.js';
import { convergenceTable, duelTable, factorTable, summaryTable, worstCaseTable } from './tables.js';
import type { Tally } from './tally.js';
import { plotAsText } from './text-plot.js';
import { worstLossBlocks } from './worst-losses.js';

type Block = readonly string[];

export interface ReportOptions {
  readonly paper?: boolean;
  /** As `--baseline` takes it. */
  readonly baseline?: string;
}

/** What `bench` ends with. */
export function summaryLines(tally: Tally, options: ReportOptions): string[] {
  return joined(blocksOf(tally, analyse(tally, options.baseline), options, () => []));
}

export function fullReport(tally: Tally, options: ReportOptions, columns: number): { lines: string[]; plots: Plot[] } {
  const analysis = analyse(tally, options.baseline);
  const details = (set: MapSet): Block[] => [
    ...set.duels.first.map(factorTable),
    worstCaseTable(set),
    ...costPlots(set).map((plot) => plotAsText(plot, columns)),
  ];
  return {
    lines: joined([...blocksOf(tally, analysis, options, details), ...worstLossBlocks(analysis)]),
    plots: analysis.sets.flatMap((set) => [...costPlots(set), ...factorPlots(set)]),
  };
}

function blocksOf(
  tally: Tally,
  analysis: Analysis,
  { paper }: ReportOptions,
  details: (set: MapSet) => Block[],
): Block[] {
  const isBaseline = analysis.baseline !== undefined;
  const blocks = analysis.sets.flatMap((set) => [
    [headingOf(set)],
    [...summaryTable(set), ...unsolvedLines(set), ...mixtureLines(set), ...oddTimeLines(set)],
    duelTable(set.duels.first, 'improvement', isBaseline),
    isBaseline && set.duels.first.length === 0 ? ['Here the baseline shares no case with another algorithm.'] : [],
    convergenceTable(set),
    duelTable(set.duels.total, 'improvement in total cost', isBaseline),
    ...(paper ? paperComparison(set) : []),
    ...details(set),
  ]);
  return [[...missingLines(tally), ...versionLines(analysis)], ...blocks, statedCostLines(tally)];
}

function headingOf(set: MapSet): string {
  const { title, maps } = set;
  const cases = sumOf(maps, (map) => map.cases.length);
  const runs = sumOf(maps, (map) => sumOf(map.allSamples, (sample) => sample.runs));
  const facts = [
    counted(countMaps(maps), 'map'),
    counted(cases, 'case'),
    counted(runs, 'run'),
    ...sharedConditions(set),
  ];
  return `== ${title}: ${facts.join(', ')}`;
}

function joined(blocks: readonly Block[]): string[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, i) => (i > 0 ? ['', ...block] : block));
}
