import { PAPER_MAPS, paperSetOf } from '../bench/paper-protocol.js';
import { formatNumber } from '../formats/numbers.js';
import type { MapSet, Summary } from './analysis.js';
import { CONDITIONS } from './conditions.js';
import { duelName, scoreOf } from './duels.js';
import { PUBLISHED, type PublishedRow } from './paper-tables.js';
import { figure, table } from './table-layout.js';

/** Wins, ties and losses in per cent over all ten lookaheads, from Sections 7.1 and 7.2. */
const PUBLISHED_OUTCOMES: Record<string, readonly number[] | undefined> = {
  'games daLSS LSS': [69.9, 20.9, 9.2],
  'mazes daLSS LSS': [75.1, 3.3, 21.7],
  'games daRTAA RTAA': [71.2, 20.5, 8.3],
  'mazes daRTAA RTAA': [78.0, 2.7, 19.4],
};

type Measure = readonly [title: string, ours: (summary: Summary) => number, theirs: (row: PublishedRow) => number];

const MEASURES: readonly (readonly Measure[])[] = [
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

/** Our figures beside those of Hernández and Baier, as blocks of lines. */
export function paperComparison(set: MapSet): string[][] {
  const { id, summaries, duels } = set;
  if (id === 'maps') return [['The paper has no figures for these maps.']];
  const matched = summaries.flatMap((summary) => {
    const { algorithm } = summary.contender;
    const published = Object.hasOwn(PUBLISHED[id], algorithm) && summary.cost.count > 0 ? PUBLISHED[id][algorithm] : [];
    return published.filter(([k]) => k === summary.lookahead).map((row) => ({ summary, row }));
  });
  if (matched.length === 0) return [['The paper has no figures for these algorithms and lookaheads.']];
  const tables = MEASURES.map((measures) =>
    table(
      ['algorithm', 'k', ...measures.flatMap(([title]) => [title, 'paper', 'ratio'])],
      matched.map(({ summary, row }) => [
        summary.contender.label,
        formatNumber(summary.lookahead),
        ...measures.flatMap(([, ours, theirs]) => [
          figure(ours(summary)),
          figure(theirs(row)),
          (ours(summary) / theirs(row)).toFixed(2),
        ]),
      ]),
    ),
  );
  const shares = (values: readonly number[]): string => values.map((value) => value.toFixed(1)).join(' / ');
  const outcomes = duels.first.flatMap((duel) => {
    const published = PUBLISHED_OUTCOMES[`${id} ${duel.challenger.algorithm} ${duel.incumbent.algorithm}`];
    return published ? [[duelName(duel), shares(scoreOf(duel.bouts).shares), shares(published)]] : [];
  });
  return [
    ['Beside Hernandez and Baier, JAIR 43 (2012):', ...tables[0]],
    [...tables[1], "The paper's times are from a 2 GHz Xeon; for LSS-LRTA* it counts learning as expansions too."],
    outcomes.length > 0 ? table(['wins / ties / losses, %', 'here', 'paper (k = 1 to 512)'], outcomes) : [],
    departures(set),
  ];
}

/** How the runs differ from the paper's protocol, so that a ratio is not misread. */
function departures({ id, maps, summaries }: MapSet): string[] {
  const all = Object.values(PAPER_MAPS)
    .flat()
    .filter((name) => paperSetOf(`${name}.map`) === id).length;
  const rows = maps.flatMap((map) => map.allSamples.map(({ row }) => row));
  const reasons = [
    maps.length < all && `only ${maps.length} of its ${all} maps`,
    rows.some((row) => row.cut_corners === 0) && 'corners not cut',
    rows.some((row) => row.moves_allowed === 4) && '4 moves',
    rows.some((row) => row.known === 1) && 'a known map',
    rows.some(CONDITIONS.heuristic) && 'another heuristic',
    rows.some(CONDITIONS.sight) && 'longer sight',
    rows.some((row) => row.stated_optimal !== undefined) && "a scenario's pairs",
    summaries.some(({ cost }) => cost.stopped > 0) && 'runs that failed',
  ].filter(Boolean);
  return reasons.length > 0 ? [`Not the paper's protocol: ${reasons.join(', ')}.`] : [];
}
