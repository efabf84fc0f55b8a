import { formatNumber } from '../formats/numbers.js';
import type { CostMark } from '../picture/spread.js';
import { type Face, facesUpTo } from './faces.js';
import type { Rect } from './frame.js';
import type { Repertoire } from './glyphs.js';
import { clipLines } from './text-layout.js';

/** The flags may take this share of a chart's height. */
const FLAG_SHARE = 0.55;

/** A mark's label, beside a pole that stands at its cost. */
export interface Flag {
  readonly mark: CostMark;
  readonly text: string;
  readonly pole: number;
  readonly left: number;
  readonly width: number;
  /** From the top. */
  readonly tier: number;
}

export interface Flags {
  readonly face: Face;
  readonly flags: readonly Flag[];
  readonly rows: number;
}

type Label = Omit<Flag, 'left' | 'tier'>;

/** The marks' flags in the largest type that has room. Short names come before small letters. */
export function flagsFor(
  marks: readonly CostMark[],
  poleOf: (cost: number) => number,
  rect: Rect,
  glyphs: Repertoire,
): Flags {
  let last!: Flags;
  for (const face of facesUpTo(rect.height / 4, glyphs)) {
    for (const key of ['name', 'shortName'] as const) {
      const labels = marks.map((mark): Label => {
        const cost = formatNumber(mark.cost, mark.cost < 100 ? 1 : 0);
        // A name that is wider than the whole chart is shortened, so that the cost is never cut off.
        const name =
          key === 'name'
            ? mark.name
            : (clipLines(mark.shortName, Math.max(2, rect.width - cost.length - 1), 1)[0] ?? '');
        const text = `${name} ${cost}`;
        return { mark, text, pole: poleOf(mark.cost), width: Math.ceil(face.measure(text)) };
      });
      if ((face.large || key === 'name') && labels.some((label) => sidesOf(label, rect).length === 0)) continue;
      const flags = [labels, labels.toReversed()]
        .flatMap((order) => arrangementsOf(order, rect))
        .reduce((a, b) => (clutterOf(b) < clutterOf(a) ? b : a));
      last = { face, flags, rows: face.rows * tiersOf(flags) };
      if (last.rows <= FLAG_SHARE * rect.height) return last;
    }
  }
  return last;
}

/** Where a label can begin: to the right of its pole, or to the left. */
function sidesOf({ pole, width }: Label, rect: Rect): number[] {
  return [pole + 2, pole - 1 - width].filter((x) => x >= rect.x && x + width <= rect.x + rect.width);
}

/** Every choice of sides. Each flag hangs below those that it would touch. */
function arrangementsOf(labels: readonly Label[], rect: Rect): Flag[][] {
  const hang = (flags: Flag[], label: Label, left: number): Flag[] => {
    const flag = { ...label, left, tier: 0 };
    const touched = flags.filter((other) => startOf(other) < endOf(flag) && startOf(flag) < endOf(other));
    return [...flags, { ...flag, tier: tiersOf(touched) }];
  };
  return labels.reduce<Flag[][]>(
    (all, label) => {
      const sides = sidesOf(label, rect);
      return all.flatMap((flags) => (sides.length > 0 ? sides : [rect.x]).map((left) => hang(flags, label, left)));
    },
    [[]],
  );
}

const startOf = ({ left, pole }: Flag): number => Math.min(left, pole);
const endOf = ({ left, width, pole }: Flag): number => Math.max(left + width, pole + 1) + 1;

function tiersOf(flags: readonly Flag[]): number {
  return Math.max(0, ...flags.map(({ tier }) => tier + 1));
}

/** Few tiers matter most, and then that few labels cover a pole. */
function clutterOf(flags: readonly Flag[]): number {
  const covers = ({ left, width, tier }: Flag): boolean =>
    flags.some((above) => above.tier < tier && above.pole >= left && above.pole < left + width);
  return flags.length * tiersOf(flags) + flags.filter(covers).length;
}
