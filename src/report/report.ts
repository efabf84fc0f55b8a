import { countMaps } from '../bench/count-maps.js';
import { counted } from '../formats/numbers.js';
import type { Plot } from '../picture/plot.js';
import { type Analysis, analyse, type MapSet } from './analysis.js';
import { sumOf } from './lists.js';
import { paperComparison } from './paper-comparison.js';
import { costPlots } from './plots.js';
import {
  missingLines,
  mixtureLines,
  oddTimeLines,
  sharedConditions,
  statedCostLines,
  unsolvedLines,
  versionLines,
} from './remarks.js';
import { convergenceTable, duelTable, factorTable, summaryTable, worstCaseTable } from './tables.js';
import type { Tally } from './tally.js';
import { worstLossBlocks } from './worst-losses.js';

/** What `bench` ends with. */
export function summaryLines(tally: Tally, paper: boolean): string[] {
  return joined(blocksOf<string>(analyse(tally), paper, () => []));
}

/** Lines of text, with plots among them. `paper` sets the published figures beside ours. */
export function fullReport(analysis: Analysis, paper: boolean): (string | Plot)[] {
  const details = (set: MapSet): (string | Plot)[][] => [
    ...set.duels.first.map(factorTable),
    worstCaseTable(set),
    ...costPlots(analysis, set).map((plot) => [plot]),
  ];
  return joined([...blocksOf(analysis, paper, details), ...worstLossBlocks(analysis)]);
}

function blocksOf<T>(analysis: Analysis, paper: boolean, details: (set: MapSet) => T[][]): (string | T)[][] {
  const { tally } = analysis;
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
  const cases = sumOf(maps, (map) => map.caseCount);
  const runs = sumOf(maps, (map) => sumOf(map.allSamples, (sample) => sample.runs));
  const facts = [
    counted(countMaps(maps), 'map'),
    counted(cases, 'case'),
    counted(runs, 'run'),
    ...sharedConditions(set),
  ];
  return `== ${title}: ${facts.join(', ')}`;
}

function joined<T>(blocks: readonly T[][]): (string | T)[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, i) => (i > 0 ? ['', ...block] : block));
}
