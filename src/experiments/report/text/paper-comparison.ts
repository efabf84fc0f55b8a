import { formatNumber } from '../../../formats/format-numbers.js';
import { findPaperMapSet, PAPER_MAPS } from '../../bench/plan/paper-protocol.js';
import type { MapSet, VariantSummary } from '../analysis/analysis.js';
import { formatComparisonName, totalScore } from '../analysis/comparisons.js';
import { ROW_CONDITIONS } from '../tally/row-conditions.js';
import { formatStatistic, formatTextTable } from './format-table.js';
import { PUBLISHED_RESULTS, type PublishedRow } from './published-results.js';

/** The paper's percentages of wins, ties and losses over all ten lookaheads, from Sections 7.1 and 7.2. */
const PUBLISHED_OUTCOMES: Record<string, readonly number[] | undefined> = {
  'games daLSS LSS': [69.9, 20.9, 9.2],
  'mazes daLSS LSS': [75.1, 3.3, 21.7],
  'games daRTAA RTAA': [71.2, 20.5, 8.3],
  'mazes daRTAA RTAA': [78.0, 2.7, 19.4],
};

type ComparedColumn = readonly [
  title: string,
  ours: (summary: VariantSummary) => number,
  theirs: (row: PublishedRow) => number,
];

const TABLE_COLUMNS: readonly (readonly ComparedColumn[])[] = [
  [
    ['mean cost', ({ cost }) => cost.mean, (row) => row[1]],
    ['episodes', ({ episodes }) => episodes, (row) => row[2]],
  ],
  [
    ['exp/ep', (summary) => summary.expansionsPerEpisode, (row) => row[5]],
    ['us/ep', (summary) => summary.msPerEpisode * 1000, (row) => row[4] * 1000],
    ['ms/run', (summary) => summary.msPerRun, (row) => row[3]],
  ],
];

/** Formats tables that show our results beside those of Hernández and Baier. Returns blocks of lines. */
export function formatPaperComparison(set: MapSet): string[][] {
  const { id, summaries, comparisons } = set;
  if (id === 'maps') return [['The paper has no results for these maps.']];
  const matched = summaries.flatMap((summary) => {
    const { algorithm } = summary.variant;
    const published =
      Object.hasOwn(PUBLISHED_RESULTS[id], algorithm) && summary.cost.count > 0 ? PUBLISHED_RESULTS[id][algorithm] : [];
    return published.filter(([k]) => k === summary.lookahead).map((row) => ({ summary, row }));
  });
  if (matched.length === 0) return [['The paper has no results for these algorithms and lookaheads.']];
  const tables = TABLE_COLUMNS.map((columns) =>
    formatTextTable(
      ['algorithm', 'k', ...columns.flatMap(([title]) => [title, 'paper', 'ratio'])],
      matched.map(({ summary, row }) => [
        summary.variant.label,
        formatNumber(summary.lookahead),
        ...columns.flatMap(([, ours, theirs]) => [
          formatStatistic(ours(summary)),
          formatStatistic(theirs(row)),
          (ours(summary) / theirs(row)).toFixed(2),
        ]),
      ]),
    ),
  );
  const formatShares = (values: readonly number[]): string => values.map((value) => value.toFixed(1)).join(' / ');
  const outcomes = comparisons.first.flatMap((comparison) => {
    const published = PUBLISHED_OUTCOMES[`${id} ${comparison.challenger.algorithm} ${comparison.reference.algorithm}`];
    return published
      ? [
          [
            formatComparisonName(comparison),
            formatShares(totalScore(comparison.mapComparisons).percentages),
            formatShares(published),
          ],
        ]
      : [];
  });
  return [
    ['Compared with Hernandez and Baier, JAIR 43 (2012):', ...tables[0]],
    [...tables[1], "The paper's times are from a 2 GHz Xeon; for LSS-LRTA* it counts learning as expansions too."],
    outcomes.length > 0 ? formatTextTable(['wins / ties / losses, %', 'here', 'paper (k = 1 to 512)'], outcomes) : [],
    describeProtocolDifferences(set),
  ];
}

/** Lists how the runs differ from the paper's protocol, so that the reader does not misread the ratios. */
function describeProtocolDifferences({ id, maps, summaries }: MapSet): string[] {
  const paperMapCount = Object.values(PAPER_MAPS)
    .flat()
    .filter((name) => findPaperMapSet(`${name}.map`) === id).length;
  const rows = maps.flatMap((map) => map.allSamples.map(({ row }) => row));
  const reasons = [
    maps.length < paperMapCount && `only ${maps.length} of its ${paperMapCount} maps`,
    rows.some((row) => row.cut_corners === 0) && 'corners not cut',
    rows.some((row) => row.moves_allowed === 4) && '4 moves',
    rows.some((row) => row.known === 1) && 'a known map',
    rows.some(ROW_CONDITIONS.heuristic) && 'another heuristic',
    rows.some(ROW_CONDITIONS.sight) && 'longer sight',
    rows.some((row) => row.stated_optimal !== undefined) && "a scenario's pairs",
    summaries.some(({ cost }) => cost.stopped > 0) && 'runs that failed',
  ].filter(Boolean);
  return reasons.length > 0 ? [`Not the paper's protocol: ${reasons.join(', ')}.`] : [];
}
