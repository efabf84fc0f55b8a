import { formatNumber } from '../../../formats/format-numbers.js';
import type { ReferenceCost } from '../../model/walk/cost-distribution.js';
import type { Rect } from '../frame.js';
import { displayWidth, wrapAndTruncate } from '../text-width.js';

/** The largest fraction of the histogram's height that the labels may take. */
const MAX_HEIGHT_FRACTION = 0.55;

/** The label of a reference cost, placed beside the vertical line that marks the cost. */
interface HistogramLabel {
  readonly reference: ReferenceCost;
  readonly text: string;
  readonly lineX: number;
  readonly left: number;
  readonly width: number;
  /** The line of text that the label is on, counted from the top. */
  readonly row: number;
}

export interface HistogramLabelLayout {
  readonly labels: readonly HistogramLabel[];
  readonly rows: number;
}

type UnplacedLabel = Omit<HistogramLabel, 'left' | 'row'>;

/** Lays out the labels of the reference costs. It uses their short names if the full ones take too much space. */
export function layOutHistogramLabels(
  references: readonly ReferenceCost[],
  columnForCost: (cost: number) => number,
  rect: Rect,
): HistogramLabelLayout {
  const createLabels = (nameOf: (reference: ReferenceCost, maxWidth: number) => string): UnplacedLabel[] =>
    references.map((reference) => {
      const cost = formatNumber(reference.cost, reference.cost < 100 ? 1 : 0);
      const text = `${nameOf(reference, Math.max(2, rect.width - cost.length - 1))} ${cost}`;
      return { reference, text, lineX: columnForCost(reference.cost), width: displayWidth(text) };
    });
  const fullLabels = createLabels(({ name }) => name);
  if (fullLabels.every((label) => candidateColumns(label, rect).length > 0)) {
    const layout = arrangeLabels(fullLabels, rect);
    if (layout.rows <= MAX_HEIGHT_FRACTION * rect.height) return layout;
  }
  // A name that is wider than the whole chart is shortened, so that the cost is never cut off.
  return arrangeLabels(
    createLabels(({ shortName }, maxWidth) => wrapAndTruncate(shortName, maxWidth, 1)[0] ?? ''),
    rect,
  );
}

function arrangeLabels(unplaced: readonly UnplacedLabel[], rect: Rect): HistogramLabelLayout {
  const labels = [unplaced, unplaced.toReversed()]
    .flatMap((order) => candidateArrangements(order, rect))
    .reduce((a, b) => (clutterScore(b) < clutterScore(a) ? b : a));
  return { labels, rows: rowCount(labels) };
}

/** Returns the columns at which a label can start: to the right of its line or to the left, wherever it fits. */
function candidateColumns({ lineX, width }: UnplacedLabel, rect: Rect): number[] {
  return [lineX + 2, lineX - 1 - width].filter((x) => x >= rect.x && x + width <= rect.x + rect.width);
}

/**
 * Returns one arrangement for every combination of left and right. Each label goes below the earlier ones that it would
 * overlap.
 */
function candidateArrangements(unplaced: readonly UnplacedLabel[], rect: Rect): HistogramLabel[][] {
  const addLabel = (labels: HistogramLabel[], label: UnplacedLabel, left: number): HistogramLabel[] => {
    const placed = { ...label, left, row: 0 };
    const overlapping = labels.filter(
      (other) => leftEdge(other) < rightEdge(placed) && leftEdge(placed) < rightEdge(other),
    );
    return [...labels, { ...placed, row: rowCount(overlapping) }];
  };
  return unplaced.reduce<HistogramLabel[][]>(
    (all, label) => {
      const sides = candidateColumns(label, rect);
      return all.flatMap((labels) =>
        (sides.length > 0 ? sides : [rect.x]).map((left) => addLabel(labels, label, left)),
      );
    },
    [[]],
  );
}

const leftEdge = ({ left, lineX }: HistogramLabel): number => Math.min(left, lineX);
const rightEdge = ({ left, width, lineX }: HistogramLabel): number => Math.max(left + width, lineX + 1) + 1;

function rowCount(labels: readonly HistogramLabel[]): number {
  return Math.max(0, ...labels.map(({ row }) => row + 1));
}

/**
 * Scores an arrangement, where lower is better. The number of rows matters most, and then the number of labels that
 * cover a line.
 */
function clutterScore(labels: readonly HistogramLabel[]): number {
  const coversLine = ({ left, width, row }: HistogramLabel): boolean =>
    labels.some((above) => above.row < row && above.lineX >= left && above.lineX < left + width);
  return labels.length * rowCount(labels) + labels.filter(coversLine).length;
}
